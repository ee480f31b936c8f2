#include "analysis/text/text.hpp"

#include <gtest/gtest.h>

#include <random>

namespace gls {
namespace {

std::vector<std::string> linesOf(const Text& text) {
  std::vector<std::string> lines(text.lineCount());
  for (std::size_t at = 0; at < lines.size(); ++at) lines[at] = text.line(at).in(text.view());
  return lines;
}

TEST(Text, KnowsAllThreeLineEnds) {
  const Text text("a\nb\r\nc\rd");
  EXPECT_EQ(linesOf(text), (std::vector<std::string>{"a", "b", "c", "d"}));
  EXPECT_EQ(text.lineOf(4), 1);
  EXPECT_EQ(text.lineOf(5), 2);
}

TEST(Text, KeepsItsLinesAndSumsUpItsChangesThroughEdits) {
  std::mt19937 random(3);
  Text text("ab\r\ncd\n");
  for (int round = 0; round < 1000; ++round) {
    const std::string before(text.view());
    std::optional<Change> sum;
    for (int edit = 0; edit < 3; ++edit) {
      const auto begin = static_cast<Offset>(random() % (text.size() + 1));
      const auto end = std::min(text.size(), static_cast<Offset>(begin + random() % 4));
      std::string typed(random() % 4, ' ');
      for (char& letter : typed) letter = "ab\r\n"[random() % 4];
      const Change change = text.replace({begin, end}, typed);
      sum = sum ? sum->then(change) : change;
      ASSERT_EQ(linesOf(text), linesOf(Text(std::string(text.view()))));
    }
    ASSERT_EQ(before.substr(0, sum->begin), text.view().substr(0, sum->begin));
    ASSERT_EQ(before.substr(sum->oldEnd), text.view().substr(sum->newEnd));
  }
}

}  // namespace
}  // namespace gls
