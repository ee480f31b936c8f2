#include "analysis/rewrite/writer.hpp"

#include <gtest/gtest.h>

#include "analysis/rewrite/edits.hpp"
#include "tests/rewrite/read.hpp"

namespace gls::rewrite {
namespace {

template <class Change>
std::string written(const std::string& text, Change change) {
  const test::Read read(text);
  const Outline outline(read.text, read.reader->tree());
  const Style style(outline);
  Writer writer(outline, style);
  change(writer);
  return applied(text, writer.finish());
}

TEST(Writer, AddsPrecedenceBeforeTheAction) {
  const auto change = [](Writer& writer) {
    writer.addPrecedence(SlotId(0), "X");
    writer.addPrecedence(SlotId(1), "Y");
  };
  EXPECT_EQ(written("%%\ne: '-' e  { f(); } | 'n' /* c */;", change),
            "%%\ne: '-' e %prec X  { f(); } | 'n' %prec Y /* c */;");
}

TEST(Writer, AddsDeclarationsWhereTheyBelong) {
  const auto last = [](Writer& writer) { writer.addDeclaration("%left A"); };
  EXPECT_EQ(written("%token A // a\r\n\r\n%%\r\ne: A;", last), "%token A // a\r\n%left A\r\n\r\n%%\r\ne: A;");
  EXPECT_EQ(written("%%\ne: 'a';", last), "%left A\n%%\ne: 'a';");
  EXPECT_EQ(written("# title\nE -> A", last), "# title\n%left A\nE -> A");
  const auto above = [](Writer& writer) { writer.addDeclaration("%left +", {6, 7}, Writer::Side::Above); };
  EXPECT_EQ(written("%left *\nE -> a", above), "%left +\n%left *\nE -> a");
}

}  // namespace
}  // namespace gls::rewrite
