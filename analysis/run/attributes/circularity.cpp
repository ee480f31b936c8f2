#include "analysis/run/attributes/circularity.hpp"

#include <algorithm>
#include <deque>
#include <iterator>
#include <queue>

#include "analysis/run/attributes/rule_graph.hpp"

namespace gls::run {
namespace {

using Verdict = Circularity::Verdict;

/// The rules that occur in the tree of some sentence.
struct RuleGraphs {
  explicit RuleGraphs(const Attribution& attribution) : uses(attribution.grammar().symbolCount()) {
    const Grammar& grammar = attribution.grammar();
    for (const RuleId rule : grammar.rules()) graphs.emplace_back(attribution, rule);
    for (const RuleId rule : attribution.rules()) {
      if (!grammar.useful(rule)) continue;
      rules.push_back(rule);
      for (std::uint32_t dot = 0; dot < grammar.rhs(rule).size(); ++dot)
        uses[grammar.rhs(rule)[dot]].push_back({rule, dot});
    }
  }

  std::vector<RuleId> rules;
  IndexVector<RuleId, RuleGraph> graphs;
  IndexVector<SymbolId, std::vector<Item>> uses;
};

/// Keeps one relation for each nonterminal: the union over its subtrees.
Circularity testStrongly(const Grammar& grammar, const RuleGraphs& all, std::size_t budget) {
  IndexVector<SymbolId, Needs> needs(grammar.symbolCount());
  IndexVector<RuleId, bool> queued(grammar.rules().size(), true);
  // Grammars are written from the top down.
  std::deque<RuleId> queue(all.rules.rbegin(), all.rules.rend());
  std::vector<const Needs*> below;
  for (std::size_t work = 0; !queue.empty(); queue.pop_front()) {
    if (work > budget) return {Verdict::Unknown};
    const RuleId rule = queue.front();
    queued[rule] = false;
    below.clear();
    for (const SymbolId symbol : grammar.rhs(rule)) below.push_back(&needs[symbol]);
    const RuleGraph::Summary summary = all.graphs[rule].summarise(below);
    if (summary.circular) return {Verdict::Unknown, rule};
    Needs& known = needs[grammar.rule(rule).lhs];
    work += summary.work + known.size();
    if (std::ranges::includes(known, summary.needs)) continue;
    Needs united;
    std::ranges::set_union(known, summary.needs, std::back_inserter(united));
    known = std::move(united);
    for (const Item use : all.uses[grammar.rule(rule).lhs]) {
      if (!queued[use.rule]) queue.push_back(use.rule);
      queued[use.rule] = true;
    }
  }
  return {};
}

/// Finds every relation that a subtree can have, those of smaller subtrees first. To have a circle counts as
/// one more relation, which passes up to the root; so the first to arrive there is a smallest witness. A
/// relation within that of a smaller subtree closes no new circle, and is dropped.
class ExactTest {
 public:
  ExactTest(const Attribution& attribution, const RuleGraphs& all, std::size_t budget)
      : grammar_(attribution.grammar()),
        root_(attribution.root()),
        all_(all),
        budget_(budget),
        kept_(grammar_.symbolCount()) {}

  Circularity run() {
    for (const SymbolId token : grammar_.terminals()) offers_.emplace(1, subtrees_.add({.symbol = token}));
    for (const RuleId rule : all_.rules) {
      if (grammar_.rhs(rule).empty()) offer(rule, {});
    }
    while (!offers_.empty() && work_ <= budget_) {
      const SubtreeId id = offers_.top().second;
      offers_.pop();
      const SymbolId symbol = subtrees_[id].symbol;
      if (isCovered(subtrees_[id])) continue;
      if (symbol == root_ && subtrees_[id].circle.valid())
        return {Verdict::Some, subtrees_[id].circle, treeOf(id)};
      kept_[symbol].push_back(id);
      for (const Item use : all_.uses[symbol]) combine(use);
    }
    if (anyCircle_.valid()) return {Verdict::Some, anyCircle_};
    return {work_ > budget_ ? Verdict::Unknown : Verdict::None};
  }

 private:
  using SubtreeId = Index<struct SubtreeTag>;
  struct Subtree {
    SymbolId symbol;
    RuleId rule{};
    std::vector<SubtreeId> children{};
    std::size_t size = 1;
    Needs needs{};
    /// Where a circle closes in it.
    RuleId circle{};
  };
  using Offer = std::pair<std::size_t, SubtreeId>;
  static constexpr std::size_t kHugeSize = std::size_t{1} << 30;

  bool isCovered(const Subtree& subtree) {
    return std::ranges::any_of(kept_[subtree.symbol], [&](SubtreeId id) {
      const Subtree& other = subtrees_[id];
      work_ += other.needs.size() + 1;
      return other.circle.valid() ||
             (!subtree.circle.valid() && std::ranges::includes(other.needs, subtree.needs));
    });
  }

  /// Tries the subtree that was kept last at `use`, with all choices for the other symbols. Further left it
  /// is left out: that is another use's work.
  void combine(Item use) {
    const auto rhs = grammar_.rhs(use.rule);
    std::vector<std::span<const SubtreeId>> choices;
    for (std::size_t at = 0; at < rhs.size(); ++at) {
      std::span<const SubtreeId> choice = kept_[rhs[at]];
      if (at == use.dot) choice = choice.last(1);
      if (at < use.dot && rhs[at] == rhs[use.dot]) choice = choice.first(choice.size() - 1);
      if (++work_ > budget_ || choice.empty()) return;
      choices.push_back(choice);
    }
    std::vector<std::size_t> picks(rhs.size());
    for (std::size_t carry = 0; carry < rhs.size() && work_ <= budget_;) {
      std::vector<SubtreeId> children(rhs.size());
      for (std::size_t at = 0; at < rhs.size(); ++at) children[at] = choices[at][picks[at]];
      offer(use.rule, std::move(children));
      for (carry = 0; carry < rhs.size() && ++picks[carry] == choices[carry].size(); ++carry)
        picks[carry] = 0;
    }
  }

  void offer(RuleId rule, std::vector<SubtreeId> children) {
    Subtree subtree{grammar_.rule(rule).lhs, rule, std::move(children)};
    std::vector<const Needs*> below;
    for (const SubtreeId id : subtree.children) {
      subtree.size = std::min(subtree.size + subtrees_[id].size, kHugeSize);
      subtree.circle = std::min(subtree.circle, subtrees_[id].circle);
      below.push_back(&subtrees_[id].needs);
    }
    RuleGraph::Summary summary = all_.graphs[rule].summarise(below);
    work_ += summary.work;
    subtree.needs = std::move(summary.needs);
    if (summary.circular && !subtree.circle.valid()) subtree.circle = anyCircle_ = rule;
    if (isCovered(subtree)) return;
    const std::size_t size = subtree.size;
    offers_.emplace(size, subtrees_.add(std::move(subtree)));
  }

  Tree treeOf(SubtreeId top) const {
    Tree tree;
    if (subtrees_[top].size > Circularity::kMostWitnessNodes) return tree;
    std::vector<RuleId> leftParse;
    for (std::vector<SubtreeId> pending{top}; !pending.empty();) {
      const Subtree& next = subtrees_[pending.back()];
      pending.pop_back();
      if (next.rule.valid()) leftParse.push_back(next.rule);
      pending.insert(pending.end(), next.children.rbegin(), next.children.rend());
    }
    return treeOfLeftParse(grammar_, leftParse);
  }

  const Grammar& grammar_;
  SymbolId root_;
  const RuleGraphs& all_;
  std::size_t budget_;
  std::size_t work_ = 0;
  IndexVector<SubtreeId, Subtree> subtrees_;
  IndexVector<SymbolId, std::vector<SubtreeId>> kept_;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers_;
  RuleId anyCircle_;
};

}  // namespace

Circularity testCircularity(const Attribution& attribution, std::size_t budget) {
  const RuleGraphs all(attribution);
  Circularity strong = testStrongly(attribution.grammar(), all, 10 * budget);
  if (strong.verdict == Verdict::StronglyNone) return strong;
  Circularity exact = ExactTest(attribution, all, budget).run();
  if (!exact.rule.valid()) exact.rule = strong.rule;
  return exact;
}

}  // namespace gls::run
