#include "protocol/json_writer.hpp"

#include <algorithm>

#include "analysis/text/utf8.hpp"

namespace gls::protocol {
namespace {

constexpr auto kStandsForItself = [] {
  std::array<bool, 256> table{};
  for (std::size_t byte = ' '; byte < 0x7F; ++byte) table[byte] = byte != '"' && byte != '\\';
  return table;
}();

void appendEscaped(std::string& out, char32_t code) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  if (code == '\n') {
    out += "\\n";
  } else if (utf8::isControl(code)) {
    // More than JSON asks for, since the command line's may go to a terminal.
    out += "\\u";
    for (int shift = 12; shift >= 0; shift -= 4) out += kDigits[code >> shift & 0xF];
  } else {
    if (code == '"' || code == '\\') out += '\\';
    utf8::append(out, code);
  }
}

}  // namespace

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name);
  out_ += ':';
  afterValue_ = false;
  return *this;
}

JsonWriter& JsonWriter::value(std::string_view text) {
  separate();
  out_ += '"';
  while (true) {
    const std::size_t plain =
        std::ranges::find_if_not(text, [](unsigned char byte) { return kStandsForItself[byte]; }) -
        text.begin();
    out_.append(text.substr(0, plain));
    if (plain == text.size()) break;
    const utf8::Character character = utf8::decode(text, plain);
    appendEscaped(out_, character.code);
    text.remove_prefix(plain + character.size);
  }
  out_ += '"';
  return *this;
}

JsonWriter& JsonWriter::raw(std::string_view json) {
  separate();
  out_ += json;
  return *this;
}

JsonWriter& JsonWriter::open(char bracket) {
  separate();
  out_ += bracket;
  afterValue_ = false;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  out_ += bracket;
  afterValue_ = true;
  return *this;
}

}  // namespace gls::protocol
