#include "analysis/text/decode.hpp"

#include <gtest/gtest.h>

namespace gls {
namespace {

TEST(Decode, GivesTheSameTextHoweverItWasSaved) {
  using Form = Encoding::Form;
  using namespace std::string_literals;
  struct Case {
    std::string bytes;
    std::string text;
    Encoding encoding;
  };
  for (const auto& [bytes, text, encoding] :
       std::initializer_list<Case>{{"S → é\r\n", "S → é\r\n", {}},
                                   {"\xEF\xBB\xBFS", "S", {Form::Utf8, true}},
                                   {"\xFF\xFES\0\x92\x21\x3D\xD8\x00\xDE"s, "S→😀", {Form::Utf16Le, true}},
                                   {"\xFE\xFF\0S\x21\x92"s, "S→", {Form::Utf16Be, true}},
                                   {"S\0:\0x\0"s, "S:x", {Form::Utf16Le}},
                                   {"S \x96> \x91\xE9\x92", "S –> ‘é’", {Form::Windows1252}},
                                   {"S → x → \xE9", "S → x → \xE9", {}}}) {
    const Decoded decoded = decodeFile(bytes);
    EXPECT_EQ(decoded.text, text);
    EXPECT_EQ(decoded.encoding, encoding) << text;
    EXPECT_EQ(encodeFile(text, encoding), bytes);
  }
  EXPECT_EQ(encodeFile("S → a", {Form::Windows1252}), std::nullopt);
}

}  // namespace
}  // namespace gls
