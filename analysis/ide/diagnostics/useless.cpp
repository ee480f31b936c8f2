#include "analysis/ide/diagnostics/useless.hpp"

#include <ranges>

#include "analysis/base/components.hpp"
#include "analysis/ide/diagnostics/alternatives.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

struct Cause {
  SymbolId symbol;
  /// The written nonterminals that are useless because of it, nearest first. Each has one cause only.
  std::vector<SymbolId> effects;
  /// It is in a ring of symbols that spoil one another.
  bool circular = false;
};

enum class Spreads : std::uint8_t { ToUsers, ToUsed };

template <class Affected>
std::vector<Digraph::Edge> spreadAmong(const Grammar& grammar, Affected affected, Spreads direction) {
  std::vector<Digraph::Edge> edges;
  for (const RuleId rule : grammar.allRules()) {
    const SymbolId lhs = grammar.rule(rule).lhs;
    if (!affected(lhs)) continue;
    for (const SymbolId used : grammar.rhs(rule)) {
      if (grammar.isTerminal(used) || !affected(used)) continue;
      edges.push_back({lhs.value(), used.value()});
      if (direction == Spreads::ToUsers) std::swap(edges.back().from, edges.back().to);
    }
  }
  return edges;
}

/// The first written symbol of each component of affected nonterminals that no other one spreads to.
template <class Affected>
std::vector<Cause> causesAmong(const Grammar& grammar, Affected affected, Spreads direction) {
  bool any = false;
  for (const SymbolId symbol : grammar.nonterminals()) any = any || affected(symbol);
  if (!any) return {};

  const auto isWritten = [&](SymbolId symbol) { return grammar.symbol(symbol).origin == Origin::Written; };
  const Digraph graph(grammar.symbolCount(), spreadAmong(grammar, affected, direction));
  std::vector<SymbolId> leaders;
  graph.forEachComponent([&](std::span<const Digraph::Vertex> component) {
    SymbolId first;
    for (const Digraph::Vertex member : component) {
      const SymbolId symbol(member);
      if (!grammar.isTerminal(symbol) && affected(symbol) && isWritten(symbol))
        first = std::min(first, symbol);
    }
    if (first.valid()) leaders.push_back(first);
  });

  // Backwards, a component comes after all that spread to it.
  std::vector<Cause> causes;
  BitSet<SymbolId> explained(grammar.symbolCount());
  for (const SymbolId leader : leaders | std::views::reverse) {
    if (explained.contains(leader)) continue;
    explained.insert(leader);
    Cause& cause = causes.emplace_back(leader);
    std::vector<SymbolId> queue{leader};
    for (std::size_t at = 0; at < queue.size(); ++at) {
      for (const Digraph::Vertex successor : graph.successors(queue[at].value())) {
        const SymbolId symbol(successor);
        cause.circular = cause.circular || symbol == cause.symbol;
        if (explained.contains(symbol)) continue;
        explained.insert(symbol);
        queue.push_back(symbol);
        if (isWritten(symbol)) cause.effects.push_back(symbol);
      }
    }
  }
  return causes;
}

Diagnostic describeCause(const Grammar& grammar, const Cause& cause, std::string_view code,
                         std::string_view predicate) {
  constexpr std::size_t kMostRelated = 5;
  const auto sentenceOn = [&](SymbolId symbol) { return quotedName(grammar, symbol).append(predicate); };
  Diagnostic diagnostic{.span = grammar.symbol(cause.symbol).span,
                        .severity = Severity::Warning,
                        .code = code,
                        .message = sentenceOn(cause.symbol)};
  for (const SymbolId effect : std::span(cause.effects).first(std::min(cause.effects.size(), kMostRelated))) {
    diagnostic.related.push_back({grammar.symbol(effect).span, "so " + sentenceOn(effect)});
  }
  if (cause.effects.size() > kMostRelated) {
    diagnostic.notes.push_back("this makes " + counted(cause.effects.size(), "other nonterminal") +
                               " useless");
  }
  return diagnostic;
}

void reportSpoiltRules(const Grammar& grammar, std::size_t limit, std::vector<Diagnostic>& diagnostics) {
  std::vector<RuleId> rules;
  for (const RuleId rule : grammar.allRules()) {
    if (grammar.useful(grammar.rule(rule).lhs) && !grammar.useful(rule) && !grammar.isStartRule(rule)) {
      rules.push_back(rule);
    }
  }
  reportAlternatives(grammar, rules, limit, diagnostics, [&](RuleId rule) -> Diagnostic {
    const SymbolId culprit =
        *std::ranges::find_if(grammar.rhs(rule), [&](SymbolId used) { return !grammar.productive(used); });
    return {.code = code::kUselessRule,
            .message = spokenRule(grammar, rule) + " is useless: " + quotedName(grammar, culprit) +
                       " derives no sentence"};
  });
}

}  // namespace

void reportUnproductive(const Grammar& grammar, std::size_t limit, std::vector<Diagnostic>& diagnostics) {
  const std::vector<Cause> causes =
      causesAmong(grammar, [&](SymbolId symbol) { return !grammar.productive(symbol); }, Spreads::ToUsers);
  if (causes.empty()) return;
  BitSet<SymbolId> starts(grammar.symbolCount());
  for (const RuleId rule : grammar.rulesOf(grammar.acceptSymbol())) {
    for (const SymbolId symbol : grammar.rhs(rule)) starts.insert(symbol);
  }
  const auto isStart = [&](SymbolId symbol) { return starts.contains(symbol); };
  for (const Cause& cause : causes) {
    Diagnostic diagnostic = describeCause(grammar, cause, code::kUnproductive, " derives no sentence");
    diagnostic.label = cause.circular ? "no alternative ends the recursion" : "this has no rule";
    if (isStart(cause.symbol) || std::ranges::any_of(cause.effects, isStart)) {
      if (!grammar.policy().readerChecksNames) diagnostic.severity = Severity::Error;
      diagnostic.notes.emplace_back("the start symbol derives no sentence, so no input is accepted");
    }
    diagnostics.push_back(std::move(diagnostic));
  }
  if (!grammar.policy().readerChecksNames) reportSpoiltRules(grammar, limit, diagnostics);
}

void reportUnreachable(const Grammar& grammar, const BitSet<SymbolId>& excused,
                       std::vector<Diagnostic>& diagnostics) {
  if (!grammar.productive(grammar.acceptSymbol())) return;
  const auto unreachable = [&](SymbolId symbol) {
    return !grammar.useful(symbol) && grammar.productive(symbol);
  };
  const auto isExcused = [&](SymbolId symbol) { return excused.contains(symbol); };
  for (const Cause& cause : causesAmong(grammar, unreachable, Spreads::ToUsed)) {
    if (isExcused(cause.symbol) || (cause.circular && std::ranges::any_of(cause.effects, isExcused)))
      continue;
    Diagnostic diagnostic = describeCause(grammar, cause, code::kUnreachable, " is unreachable");
    diagnostic.label = "no sentence of the start symbol uses this";
    diagnostic.unnecessary = true;
    diagnostics.push_back(std::move(diagnostic));
  }
}

void reportUnusedTokens(const Grammar& grammar, const BitSet<SymbolId>& excused,
                        std::vector<Diagnostic>& diagnostics) {
  BitSet<SymbolId> used = excused;
  for (const Mention& mention : grammar.mentions()) {
    if (mention.role == Mention::Role::RulePrecedence) used.insert(mention.symbol);
  }
  // A token of a useless rule is not reported: the rule is.
  bool allUseful = true;
  for (const SymbolId symbol : grammar.nonterminals()) allUseful = allUseful && grammar.useful(symbol);
  if (!allUseful) {
    for (const RuleId rule : grammar.allRules()) {
      for (const SymbolId symbol : grammar.rhs(rule)) used.insert(symbol);
    }
  }
  for (const SymbolId token : grammar.terminals()) {
    if (grammar.useful(token) || used.contains(token)) continue;
    const Symbol& symbol = grammar.symbol(token);
    if (symbol.origin != Origin::Written || symbol.undefined || symbol.span.empty()) continue;
    diagnostics.push_back({.span = symbol.span,
                           .severity = Severity::Hint,
                           .code = code::kUnusedToken,
                           .message = "token " + quotedName(grammar, token) + " is never used",
                           .unnecessary = true});
  }
}

}  // namespace gls::ide
