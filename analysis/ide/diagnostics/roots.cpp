#include "analysis/ide/diagnostics/roots.hpp"

#include <fmt/format.h>

#include <set>

#include "analysis/explain/operators.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

/// Those that could be shifted and have no level, and those of the rules that have none.
std::vector<SymbolId> operatorsToBlame(const Grammar& grammar, const explain::Root& root) {
  TokenSet blamed = grammar.noTokens();
  for (const RuleId rule : root.rules) {
    if (explain::hasPrecedence(grammar, rule)) continue;
    const auto rhs = grammar.rhs(rule);
    const SymbolId sign = rhs[grammar.isTerminal(rhs[0]) ? 0 : 1];
    for (const SymbolId token : explain::operatorTokensOf(grammar, sign)) blamed.insert(token);
  }
  if (grammar.marks() == nullptr) {
    root.all.tokens.forEach([&](SymbolId token) {
      if (grammar.symbol(token).precedence.level == 0) blamed.insert(token);
    });
  }
  return blamed.elements();
}

void speakOfOperators(const Grammar& grammar, const explain::Root& root, Diagnostic& diagnostic) {
  constexpr std::size_t kMostNamed = 2;
  std::vector<SymbolId> operators = operatorsToBlame(grammar, root);
  const bool ties = operators.empty() && explain::hasPrecedence(grammar, root.sample.rule);
  if (operators.empty()) operators = root.all.tokens.elements();
  const bool named = operators.size() <= kMostNamed;
  diagnostic.message = fmt::format(
      "{} has no {} for {}: {}", quotedName(grammar, root.operand), ties ? "associativity" : "precedence",
      named ? listedNames(grammar, operators) : counted(operators.size(), "operator"),
      counted(root.all.count, "shift/reduce conflict"));
  if (!named)
    diagnostic.notes.insert(diagnostic.notes.begin(), "operators: " + listedNames(grammar, operators));
}

/// The squiggle runs on over the alternatives that follow at once. Those past an action or a gap are related.
void showOtherAlternatives(const Grammar& grammar, std::string_view text, const explain::Root& root,
                           Diagnostic& diagnostic) {
  constexpr std::size_t kMostRelated = 5;
  const bool blamesRules = !explain::hasPrecedence(grammar, root.sample.rule);
  std::set<Span> places;
  for (const RuleId rule : root.rules) {
    if (!blamesRules || !explain::hasPrecedence(grammar, rule)) places.insert(grammar.rule(rule).span);
  }
  Span& span = diagnostic.span;
  std::size_t others = 0;
  for (const Span place : places) {
    if (place.begin >= span.begin && place.end <= span.end) continue;
    if (place.begin >= span.end &&
        Span{span.end, place.begin}.in(text).find_first_not_of("| \t\r\n") == text.npos) {
      span.end = place.end;
    } else if (++others <= kMostRelated) {
      diagnostic.related.push_back({place, "and the same here"});
    }
  }
  if (others > kMostRelated) diagnostic.notes.push_back("in " + counted(root.rules.size(), "rule"));
}

}  // namespace

void widenToRoot(const Grammar& grammar, std::string_view text, const explain::Root& root,
                 Diagnostic& diagnostic) {
  if (root.kind == explain::Root::Kind::Operators) speakOfOperators(grammar, root, diagnostic);
  if (root.kind == explain::Root::Kind::Nonterminals) {
    const SymbolId one = grammar.rule(root.sample.other.rule).lhs;
    const SymbolId other = grammar.rule(root.sample.rule).lhs;
    diagnostic.message = fmt::format("{} can end alike in many ways: {}",
                                     one == other ? "alternatives of " + quotedName(grammar, one)
                                                  : listedNames(grammar, std::vector{one, other}),
                                     counted(root.all.count, "reduce/reduce conflict"));
  }
  showOtherAlternatives(grammar, text, root, diagnostic);
}

}  // namespace gls::ide
