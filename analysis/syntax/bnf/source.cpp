#include "analysis/syntax/bnf/source.hpp"

#include <fmt/core.h>

#include "analysis/text/line_ending.hpp"

namespace gls::bnf {

void Source::error(Span span, std::string message, std::vector<Fix> fixes) {
  diagnostics.push_back(
      {.span = span, .code = code::kSyntax, .message = std::move(message), .fixes = std::move(fixes)});
}

void Source::doubt(Span span, std::string message, std::vector<Fix> fixes) {
  diagnostics.push_back({.span = span,
                         .severity = Severity::Information,
                         .code = code::kNotation,
                         .message = std::move(message),
                         .fixes = std::move(fixes)});
}

TextEdit Source::quoting(Span span) const {
  // Straight after a name, the quote would be a prime.
  const bool apart = span.begin == 0 || text[span.begin - 1] == ' ';
  const char quote = span.in(text).find('\'') == text.npos ? '\'' : '"';
  return {span, fmt::format("{0}{1}{2}{1}", apart ? "" : " ", quote, span.in(text))};
}

TextEdit Source::declaring(std::string_view line) const {
  return insertion(text.starts_with("\uFEFF") ? 3 : 0, fmt::format("{}{}", line, lineEndingOf(text)));
}

}  // namespace gls::bnf
