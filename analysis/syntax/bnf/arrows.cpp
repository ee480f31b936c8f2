#include "analysis/syntax/bnf/arrows.hpp"

namespace gls::bnf {
namespace {

/// More lines with a weak arrow than any preamble has.
constexpr int kDecisiveLines = 6;

/// Past a comment of several lines that starts at `at`.
Offset pastBlockComment(std::string_view text, Offset at) {
  const std::string_view opener = text.substr(at, 2);
  if (opener != "/*" && opener != "(*") return at;
  const std::size_t close = text.find(opener == "/*" ? "*/" : "*)", at + 2);
  return close == text.npos ? at : match::spaces(text, static_cast<Offset>(close) + 2);
}

bool hasFontlessArrow(std::string_view text, Offset at) {
  const auto head = match::head(text, at, match::ArrowFamily::Fontless);
  return head && head->arrow && head->arrow->family == match::ArrowFamily::Fontless;
}

}  // namespace

bool looksLikePreamble(std::string_view text, const match::Head& head) {
  const std::string_view name = head.name.in(text);
  if (!head.arrow || !isWeak(head.arrow->family)) return false;
  const Span rest{match::spaces(text, head.arrow->span.end), match::restOfLine(text, head.arrow->span.end)};
  const std::string_view value = rest.in(text);
  if (value.find_first_of("|\"'") != value.npos && !value.starts_with('{')) return false;
  const bool set =
      name.size() <= 3 && !isLower(name.front()) && (value.starts_with('{') || value.starts_with('('));
  return set || (isUpper(name.front()) &&
                 isOneOfFolded(name,
                               "grammar terminals nonterminals non-terminals variables "
                               "tokens start productions rules example exercise note alphabet"));
}

Offset pastOpeningOfSet(std::string_view text, Offset at) {
  const auto head = match::head(text, at);
  const bool opens = head ? looksLikePreamble(text, *head) : characterAt(text, at).code == '{';
  return opens ? match::setOfRules(text, at) : at;
}

match::ArrowFamily findArrow(std::string_view text) {
  std::optional<match::ArrowFamily> preamble;
  std::optional<match::ArrowFamily> weak;
  std::optional<match::ArrowFamily> strong;
  int weakLines = 0;
  int strongLines = 0;
  bool afterName = false;
  bool fontless = false;
  for (Offset at = 0; at < text.size() && weakLines < kDecisiveLines;) {
    at = pastBlockComment(text, match::spaces(text, at));
    if (!weak && !strong) at = pastOpeningOfSet(text, at);
    const auto head = match::head(text, at);
    const auto arrow = head ? head->arrow : afterName ? match::arrow(text, at) : std::nullopt;
    if (head || !match::endsLine(text, at)) afterName = head && !arrow;
    if (arrow && !isWeak(arrow->family)) {
      strong = strong.value_or(arrow->family);
      ++strongLines;
      if (strongLines >= weakLines && (weakLines == 0 || strongLines > kDecisiveLines)) break;
    } else if (arrow && head && looksLikePreamble(text, *head)) {
      preamble = arrow->family;
    } else if (arrow && arrow->family == weak.value_or(arrow->family)) {
      if (strong) return *weak;
      weak = arrow->family;
      ++weakLines;
    }
    fontless = fontless || (!arrow && hasFontlessArrow(text, at));
    at = match::restOfLine(text, at);
    at += characterAt(text, at).size;
  }
  if (strong && strongLines >= weakLines) return *strong;
  if (fontless && !weak) return match::ArrowFamily::Fontless;
  return weak.value_or(preamble.value_or(match::ArrowFamily::Single));
}

}  // namespace gls::bnf
