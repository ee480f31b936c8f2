#include "analysis/text/number.hpp"

#include <gtest/gtest.h>

#include <tuple>

namespace gls {
namespace {

TEST(Number, EndsWhereItsSpellingDoes) {
  const std::tuple<const char*, double, std::size_t> cases[] = {
      {"13.25", 13.25, 5}, {"-2e+2-1", -200, 5}, {"1+2", 1, 1},
      {"1else", 1, 1},     {"0x10", 0, 1},       {".5.", 0.5, 2},
  };
  for (const auto& [text, value, size] : cases) {
    const Number number = numberAtStartOf(text).value_or(Number{});
    EXPECT_EQ(number.value, value) << text;
    EXPECT_EQ(number.size, size) << text;
  }
}

TEST(Number, IsDecimalAndInRange) {
  for (const char* text : {"", "-", ".", "e1", " 1", "+1", "inf", "nan", "1e999", "1e-999"})
    EXPECT_FALSE(numberAtStartOf(text)) << text;
}

}  // namespace
}  // namespace gls
