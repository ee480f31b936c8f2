#include "analysis/ide/fixes/operator_table.hpp"

#include <algorithm>

namespace gls::ide {

OperatorTable::OperatorTable(const lr::Automaton& automaton, SymbolId operand)
    : grammar_(automaton.grammar()),
      operand_(operand),
      continuations_(explain::continuationsOf(grammar_, operand)) {
  rankContinuations();
  for (const lr::Clash& clash : automaton.verdict().clashes) {
    if (clash.rival.valid() || explain::lastOperandOf(grammar_, clash.rule) != operand) continue;
    clash.tokens.forEach([&](SymbolId token) {
      if (!continues(token)) return;
      rules_.insert(clash.rule);
      tokens_.insert(token);
    });
  }
}

void OperatorTable::rankContinuations() {
  for (const auto [token, rule] : continuations_) {
    const std::optional<Rank> usual = usualInfixRank(grammar_.name(token));
    // `E . name` and `E [ E ]` are closed on the right; `E is Type` and `E < Constant` may be comparisons.
    const SymbolId last = explain::lastOperandOf(grammar_, rule);
    const bool binary = last == operand_ || (last.valid() && usual && usual != Rank::Implication &&
                                             grammar_.rhs(rule).size() > 2);
    // A word after an operand may be any part of the syntax.
    const bool postfix =
        usual || usualPrefixRank(grammar_.name(token)) || isPunctuation(grammar_.name(token));
    if (binary || !ranks_.contains(token)) ranks_[token] = binary || !postfix ? usual : Rank::Postfix;
  }
  const auto has = [&](Rank rank) {
    return std::ranges::any_of(ranks_, [&](const auto& entry) { return entry.second == rank; });
  };
  // Two signs have two usual meanings, and their company tells which.
  const bool likeC = has(Rank::BitOr) && has(Rank::BitAnd);
  const bool likeMathematics = has(Rank::Comparison) && std::ranges::none_of(ranks_, [&](const auto& entry) {
                                 const std::string word = plainWordOf(grammar_.name(entry.first));
                                 return entry.second == Rank::Equality && word != "<>" && word != "≠";
                               });
  for (auto& [token, rank] : ranks_) {
    const std::string word = plainWordOf(grammar_.name(token));
    if (likeC && (word == "^" || word == "caret")) rank = Rank::BitXor;
    if (likeMathematics && word == "=") rank = Rank::Equality;
  }
}

std::optional<Rank> OperatorTable::rankOf(SymbolId token) const {
  if (continues(token)) return ranks_.at(token);
  const std::optional<Rank> prefix = usualPrefixRank(grammar_.name(token));
  return prefix ? prefix : usualInfixRank(grammar_.name(token));
}

bool OperatorTable::isPrefix(RuleId rule) const {
  const auto rhs = grammar_.rhs(rule);
  return grammar_.isTerminal(rhs[0]) || (rhs.size() == 2 && rhs[0] != operand_);
}

SymbolId OperatorTable::operatorOf(RuleId rule) const {
  const std::vector<SymbolId> tokens =
      explain::operatorTokensOf(grammar_, grammar_.rhs(rule)[isPrefix(rule) ? 0 : 1]);
  return tokens.empty() ? SymbolId{} : tokens.front();
}

std::optional<Rank> OperatorTable::rankOf(RuleId rule) const {
  const auto rhs = grammar_.rhs(rule);
  const SymbolId sign = operatorOf(rule);
  if (!sign.valid()) return std::nullopt;
  if (isPrefix(rule)) {
    if (rhs.size() == 2) return usualPrefixRank(grammar_.name(sign));
    const bool cast = rhs.size() == 4 && grammar_.name(sign).find('(') != std::string::npos;
    return cast ? Rank::Unary : Rank::Open;
  }
  if (rhs[0] != operand_) {
    // What has a mere name on its left assigns to it, even if its sign is called EQUAL.
    const std::optional<Rank> rank = usualInfixRank(grammar_.name(sign));
    return rank == Rank::Equality || rhs.size() > 3 ? Rank::Assignment : rank;
  }
  // One rule has one level, so the tokens of its `op` must agree. All comparisons may share one.
  const auto joined = [](std::optional<Rank> rank) {
    return rank == Rank::Comparison ? Rank::Equality : rank;
  };
  for (const SymbolId token : explain::operatorTokensOf(grammar_, rhs[1])) {
    if (joined(rankOf(token)) != joined(rankOf(sign))) return std::nullopt;
  }
  return rankOf(sign);
}

}  // namespace gls::ide
