#include "analysis/ide/diagnostics/novelty.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <unordered_map>

namespace gls::ide {
namespace {

constexpr std::string_view kNewMark = " (new)";

using Print = std::uint64_t;

Print joinedPrint(Print print, Print next) { return (print ^ (print >> 29)) * 0x9E3779B97F4A7C15 + next; }

/// Fingerprints of one grammar's symbols and rules, equal to those of their likes in another.
class Prints {
 public:
  explicit Prints(const Grammar& grammar) : grammar_(grammar) {
    for (const SymbolId symbol : grammar.symbols()) {
      // The number in the name of an action changes with the actions above it.
      const bool numbered = grammar.symbol(symbol).origin == Origin::MidRule;
      symbols_.add(numbered ? kAction : std::hash<std::string>()(grammar.name(symbol)));
    }
    sorted_.assign(symbols_.begin(), symbols_.end());
    std::ranges::sort(sorted_);
  }

  void blurNamesMissingIn(const Prints& other) {
    for (const SymbolId symbol : grammar_.symbols()) {
      if (!std::ranges::binary_search(other.sorted_, symbols_[symbol]))
        symbols_[symbol] = grammar_.isTerminal(symbol) ? kOtherToken : kOtherNonterminal;
    }
  }

  Print of(SymbolId symbol) const { return symbols_[symbol]; }
  Print of(RuleId rule) const {
    Print print = of(grammar_.rule(rule).lhs);
    for (const SymbolId symbol : grammar_.rhs(rule)) print = joinedPrint(print, of(symbol));
    return joinedPrint(print, 0);
  }
  /// A move can swap the two rules, so their order does not count.
  Print of(const lr::Clash& clash) const {
    return of(clash.rule) + (clash.rival.valid() ? of(clash.rival) : 0);
  }

 private:
  static constexpr Print kAction = 1;
  static constexpr Print kOtherToken = 2;
  static constexpr Print kOtherNonterminal = 3;

  const Grammar& grammar_;
  IndexVector<SymbolId, Print> symbols_;
  std::vector<Print> sorted_;
};

std::pair<Prints, Prints> comparablePrints(const Grammar& before, const Grammar& now) {
  std::pair<Prints, Prints> prints(before, now);
  prints.first.blurNamesMissingIn(prints.second);
  prints.second.blurNamesMissingIn(prints.first);
  return prints;
}

/// An edit leaves most rules where they were.
void dropCommonEnds(std::vector<Print>& old, std::vector<std::pair<Print, RuleId>>& current) {
  const auto fronts = std::ranges::mismatch(old, current, {}, {}, &std::pair<Print, RuleId>::first);
  old.erase(old.begin(), fronts.in1);
  current.erase(current.begin(), fronts.in2);
  while (!old.empty() && !current.empty() && old.back() == current.back().first) {
    old.pop_back();
    current.pop_back();
  }
}

}  // namespace

std::vector<lr::Clash> newClashes(const Baseline& baseline, const lr::Automaton& automaton) {
  std::vector<lr::Clash> clashes = automaton.verdict().clashes;
  if (clashes.empty() || baseline.clashes.empty()) return clashes;
  const std::pair<Prints, Prints> prints = comparablePrints(*baseline.grammar, automaton.grammar());
  const Prints& before = prints.first;
  const Prints& now = prints.second;
  std::unordered_map<Print, std::size_t> known;
  for (const lr::Clash& clash : baseline.clashes) {
    const Print sides = before.of(clash);
    clash.tokens.forEach([&](SymbolId token) { ++known[joinedPrint(sides, before.of(token))]; });
  }
  for (lr::Clash& clash : clashes) {
    const Print sides = now.of(clash);
    for (const SymbolId token : clash.tokens.elements()) {
      const auto old = known.find(joinedPrint(sides, now.of(token)));
      if (old == known.end() || old->second == 0) continue;
      --old->second;
      clash.tokens.erase(token);
    }
  }
  std::erase_if(clashes, [](const lr::Clash& clash) { return clash.tokens.empty(); });
  return clashes;
}

std::vector<RuleId> newRules(const Grammar& before, const Grammar& now) {
  const std::pair<Prints, Prints> prints = comparablePrints(before, now);
  std::vector<Print> old;
  std::vector<std::pair<Print, RuleId>> current;
  for (const RuleId rule : before.allRules()) old.push_back(prints.first.of(rule));
  for (const RuleId rule : now.allRules()) current.emplace_back(prints.second.of(rule), rule);
  dropCommonEnds(old, current);
  // Sorted, and matched one to one: a copy of an old rule is new.
  std::ranges::sort(old);
  std::ranges::sort(current);
  std::vector<RuleId> rules;
  auto match = old.begin();
  for (const auto& [print, rule] : current) {
    while (match != old.end() && *match < print) ++match;
    if (match != old.end() && *match == print) {
      ++match;
    } else if (!now.rule(rule).head.empty() && now.useful(rule)) {
      rules.push_back(rule);
    }
  }
  std::ranges::sort(rules);
  return rules;
}

void markNew(Diagnostic& conflict) { conflict.message += kNewMark; }

bool isMarkedNew(const Diagnostic& diagnostic) { return diagnostic.message.ends_with(kNewMark); }

}  // namespace gls::ide
