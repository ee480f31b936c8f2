#include "analysis/syntax/lezer/lexer.hpp"

#include <algorithm>

#include "analysis/syntax/lezer/literals.hpp"
#include "analysis/text/utf8.hpp"

namespace gls::lezer {
namespace {

bool isLezerSpace(char32_t code) {
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
  return code == 0xFEFF || std::ranges::any_of(characterClass("whitespace"), [code](Range range) {
           return range.first <= code && code < range.last;
         });
}

/// Outside ASCII, all but the blocks of punctuation, symbols and pictures.
bool isNamePart(char32_t code) {
  if (code < 0x80) {
    return ((code | 0x20) >= 'a' && (code | 0x20) <= 'z') || (code >= '0' && code <= '9') || code == '_' ||
           code == '-';
  }
  if (code < 0xC0) return code == 0xAA || code == 0xB5 || code == 0xBA;
  const auto within = [code](char32_t first, char32_t last) { return first <= code && code <= last; };
  return code != 0xD7 && code != 0xF7 && !within(0x2000, 0x206F) && !within(0x2190, 0x2BFF) &&
         !within(0x3000, 0x3004) && !within(0xFFF0, 0xFFFF) && !within(0x1F000, 0x1FFFF) &&
         !isLezerSpace(code);
}

class Tokeniser {
  using Kind = syntax::TokenKind;

 public:
  Tokeniser(std::string_view text, Literals literals) : text_(text), literals_(literals) {}

  syntax::Tree run() {
    tree_.tokens.reserve(text_.size() / 4);
    for (skipWhile(isLezerSpace); at_ < text_.size(); skipWhile(isLezerSpace)) {
      begin_ = at_;
      const Kind kind = scan();
      tree_.tokens.push_back({.span = span(), .kind = kind});
    }
    return std::move(tree_);
  }

 private:
  Span span() const { return {static_cast<Offset>(begin_), static_cast<Offset>(at_)}; }
  std::size_t endOfLine() const { return std::min(text_.find_first_of("\r\n", at_), text_.size()); }

  template <class Wanted>
  void skipWhile(Wanted wanted) {
    while (at_ < text_.size()) {
      const auto byte = static_cast<unsigned char>(text_[at_]);
      const utf8::Character next = byte < 0x80 ? utf8::Character{byte, 1} : utf8::decode(text_, at_);
      if (!wanted(next.code)) return;
      at_ += next.size;
    }
  }

  Kind spoilt(const char* message) {
    tree_.diagnostics.push_back({.span = span(), .code = code::kSyntax, .message = message});
    return Kind::Skipped;
  }

  Kind scan() {
    skipWhile(isNamePart);
    if (at_ > begin_) return Kind::Name;
    const std::string_view two = text_.substr(at_, 2);
    if (two == "//" || two == "/*") return scanComment();
    if (two == "$[" || two == "![") {
      at_ += 2;
      return scanUntil(']') ? Kind::Character : spoilt("this character set lacks its ']'");
    }
    const char first = two.front();
    at_ += utf8::decode(text_, at_).size;
    if (first == '"' || first == '\'') {
      return scanUntil(first) ? Kind::String : spoilt("this string lacks its closing quote");
    }
    if (first == '@') {
      skipWhile(isNamePart);
      return at_ > begin_ + 1 ? Kind::Directive : spoilt("a name must follow '@'");
    }
    const auto among = [first](std::string_view all) { return all.find(first) != all.npos; };
    if (among("{([<")) return Kind::Open;
    if (among("})]>")) return Kind::Close;
    if (among("*+?")) return Kind::Postfix;
    if (among("!~.,:$=")) return Kind::Punctuation;
    if (first == '|') return Kind::Bar;
    skipWhile([&](char32_t code) { return code == utf8::decode(text_, begin_).code; });
    return spoilt("this character has no meaning here; text to be matched goes in quotes");
  }

  Kind scanComment() {
    if (text_[at_ + 1] == '/') {
      at_ = endOfLine();
      return Kind::Comment;
    }
    const std::size_t close = commentsClose_ ? text_.find("*/", at_ + 2) : text_.npos;
    commentsClose_ = close != text_.npos;
    at_ = commentsClose_ ? close + 2 : endOfLine();
    return commentsClose_ ? Kind::Comment : spoilt("this comment lacks its '*/'");
  }

  /// Stops after `close`; without one, at the end of the line or the text.
  bool scanUntil(char close) {
    for (bool escaped = false; at_ < text_.size(); ++at_) {
      const char each = text_[at_];
      if ((each == '\n' || each == '\r') && (escaped || literals_ == Literals::EndWithLine)) break;
      if (each == close && !escaped) {
        ++at_;
        return true;
      }
      escaped = !escaped && each == '\\';
    }
    return false;
  }

  std::string_view text_;
  Literals literals_;
  std::size_t begin_ = 0;
  std::size_t at_ = 0;
  bool commentsClose_ = true;
  syntax::Tree tree_;
};

}  // namespace

syntax::Tree tokenise(std::string_view text, Literals literals) { return Tokeniser(text, literals).run(); }

}  // namespace gls::lezer
