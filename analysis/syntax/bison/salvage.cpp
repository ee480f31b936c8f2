#include "analysis/syntax/bison/salvage.hpp"

#include "analysis/syntax/bison/code.hpp"

namespace gls::bison {
namespace {

/// The end of the symbol, bar, directive, action or comment at `at`, or `at` if there is none.
Offset grammarTokenEnd(Source text, Offset at, CodeScanner& scanner) {
  const char first = text[at];
  if (kNameStart(first) || (first == '%' && kLetter(text[at + 1]))) return text.skip(at + 1, kNamePart);
  if (first == '|') return text[at + 1] == '|' || text[at - 1] == '|' ? at : at + 1;
  if (first == ';') return text.skip(at + 1, kSpace) == text.size() ? at + 1 : at;
  const bool comment = text.has(at, "/*") || text.has(at, "//");
  if (first != '{' && first != '\'' && first != '"' && !comment) return at;
  const Extent extent = first == '{' ? scanner.closedCode(at) : scanner.passOpaque(at);
  return extent.open.empty() ? extent.end : at;
}

}  // namespace

std::optional<Offset> findSwallowedGrammar(Source text, Span swallowed) {
  // An action may begin within and end below.
  CodeScanner scanner(text, Doubts::Trust);
  text = text.before(swallowed.end);
  Offset rest = swallowed.begin;
  // Names alone are as likely to be the end of some code or prose.
  bool telling = true;
  std::size_t words = 0;
  for (Offset at = rest; (at = text.skip(at, kSpace)) < text.size();) {
    const Offset end = grammarTokenEnd(text, at, scanner);
    if (end > at) {
      telling = telling || text[at] == '|' || text[at] == '{';
      ++words;
      at = end;
    } else if (text[at] == ':' && rest == swallowed.begin && words == 1) {
      ++at;
    } else {
      telling = text[at] == '}';
      rest = at = text.skip(at + 1, kNamePart);
    }
  }
  return telling ? std::optional(rest) : std::nullopt;
}

}  // namespace gls::bison
