#include "analysis/ide/diagnostics/undefined.hpp"

#include <fmt/format.h>

#include <map>

#include "analysis/grammar/spelling.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

/// Each suggestion costs a look at all names. With more undefined names than this, they are not slips.
constexpr std::size_t kMostSuggestions = 20;
constexpr std::size_t kMostOtherUses = 4;

/// Each undefined symbol with its uses, in the order of the text.
std::map<SymbolId, std::vector<Span>> usesOfUndefined(const Grammar& grammar) {
  std::map<SymbolId, std::vector<Span>> uses;
  BitSet<SymbolId> undefined(grammar.symbolCount());
  for (const SymbolId symbol : grammar.terminals()) {
    if (!grammar.symbol(symbol).undefined) continue;
    undefined.insert(symbol);
    uses[symbol] = {};
  }
  if (uses.empty()) return uses;
  for (const RuleId rule : grammar.allRules()) {
    const auto rhs = grammar.rhs(rule);
    for (std::size_t at = 0; at < rhs.size(); ++at) {
      if (undefined.contains(rhs[at])) uses[rhs[at]].push_back(grammar.rhsSpans(rule)[at]);
    }
  }
  for (auto& [symbol, spans] : uses) {
    std::erase_if(spans, [](Span span) { return span.empty(); });
    if (spans.empty()) spans.push_back(grammar.symbol(symbol).span);
    std::ranges::sort(spans);
    spans.erase(std::ranges::unique(spans).begin(), spans.end());
  }
  return uses;
}

void suggest(const Grammar& grammar, std::string_view text, SymbolId meant, std::span<const Span> uses,
             Diagnostic& diagnostic) {
  // A terminal is spelt as it was typed elsewhere, with its quotes.
  const Symbol& symbol = grammar.symbol(meant);
  const std::string spelling(symbol.terminal && !symbol.span.empty() ? symbol.span.in(text) : symbol.name);
  diagnostic.message += fmt::format("; did you mean {}?", quotedName(grammar, meant));
  Fix& fix = diagnostic.fixes.emplace_back("Change to " + quotedName(grammar, meant));
  if (uses.size() > 1) fix.title += fmt::format(" ({} places)", uses.size());
  for (const Span use : uses) fix.edits.push_back({use, spelling});
}

}  // namespace

BitSet<SymbolId> reportUndefined(const Grammar& grammar, std::string_view text,
                                 std::vector<Diagnostic>& diagnostics) {
  BitSet<SymbolId> suggested(grammar.symbolCount());
  std::size_t looks = 0;
  for (const auto& [symbol, uses] : usesOfUndefined(grammar)) {
    Diagnostic diagnostic{.span = uses.front(),
                          .severity = *grammar.symbol(symbol).undefined,
                          .code = code::kUndefinedSymbol,
                          .message = "undefined symbol " + quotedName(grammar, symbol),
                          .label = "this has no rule, and is taken as a token"};
    const std::size_t shown = std::min(uses.size() - 1, kMostOtherUses);
    for (const Span use : std::span(uses).subspan(1, shown))
      diagnostic.related.push_back({use, "also used here"});
    if (shown + 1 < uses.size()) diagnostic.notes.push_back(fmt::format("used in {} places", uses.size()));
    const SymbolId meant = looks++ < kMostSuggestions ? nearestName(grammar, symbol) : SymbolId{};
    if (meant.valid()) {
      suggested.insert(meant);
      suggest(grammar, text, meant, uses, diagnostic);
    }
    diagnostics.push_back(std::move(diagnostic));
  }
  return suggested;
}

}  // namespace gls::ide
