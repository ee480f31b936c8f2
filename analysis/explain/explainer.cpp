#include "analysis/explain/explainer.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>

#include "analysis/explain/search/growth.hpp"
#include "analysis/explain/search/setting.hpp"
#include "analysis/explain/uncut.hpp"

namespace gls::explain {
namespace {

using Outcome = search::Result::Outcome;

/// The search for a common stack ends by itself. This is for grammars in which it would end late.
constexpr Budget kSketchBudget{1'000'000, 20'000'000};
/// A cell with more pairs of actions than this can still be found ambiguous, but nothing else.
constexpr std::size_t kMostOpenings = 500;

}  // namespace

class Explainer::Prover {
 public:
  Prover(const lr::Automaton& automaton, const Progress& progress)
      : automaton_(automaton),
        grammar_(automaton.grammar()),
        progress_(progress),
        items_(grammar_),
        distances_(items_),
        stacks_(automaton, items_, progress),
        shortest_(grammar_),
        setting_(stacks_, items_, shortest_) {}

  Explanation sketch(const lr::Conflict& conflict) {
    Explanation explanation{conflict};
    if (findStrays(explanation)) return explanation;
    const search::Task task = taskOf(stacks_, conflict.state, conflict);
    const search::Result common = findCommonStack(task);
    explanation.examples = examplesOf(task, common);
    explanation.open = !explanation.examples.empty();
    if (!explanation.open) sketchApart(explanation, common.outcome == Outcome::NoneExists);
    return explanation;
  }

  void prove(std::span<Explanation> explanations, Budget budget) {
    // Where a search failed, those for the same rules are likely to fail too, and get less.
    std::map<std::pair<bool, std::vector<RuleId>>, std::size_t> failures;
    work_ = 0;
    for (std::size_t at = 0; at < explanations.size(); ++at) {
      Explanation& explanation = explanations[at];
      if (!explanation.open) continue;
      progress_.report({"searching for examples", at, explanations.size()});
      if (borrow(explanation) || work_ >= budget.inAll) continue;
      std::size_t& failed = failures[{explanation.conflict.shift, explanation.conflict.rules}];
      const std::size_t each = std::max(budget.each / (failed + 1), std::min(budget.each, kQuickBudget.each));
      if (!proveAmbiguous(explanation, each) && !proveLookahead(explanation, each)) ++failed;
    }
    // What was found late may serve those before it.
    for (Explanation& explanation : explanations) {
      progress_.poll();
      if (explanation.open) borrow(explanation);
    }
  }

 private:
  using Actions = std::tuple<SymbolId, bool, std::vector<RuleId>>;
  static Actions actionsOf(const lr::Conflict& conflict) {
    return {conflict.token, conflict.shift, conflict.rules};
  }

  search::ItemId reductionOf(RuleId rule) const { return items_.idOf({rule, grammar_.rule(rule).rhsSize}); }

  search::Task taskOf(search::Stacks& stacks, lr::StateId state, const lr::Conflict& conflict) {
    if (stacks.footprint() + distances_.footprint() > search::kMostFootprint / 2) {
      stacks.forget();
      distances_.forget();
    }
    search::Task task{stacks, distances_, items_, progress_, state, conflict.token};
    const auto pairWith = [&](search::ItemId other, std::span<const RuleId> rules) {
      for (const RuleId rule : rules) {
        if (task.openings.size() <= kMostOpenings) task.openings.push_back({reductionOf(rule), other});
      }
    };
    if (conflict.shift) {
      for (const Item item : itemsThatShift(stacks.automaton(), state, conflict.token)) {
        pairWith(items_.idOf(item), conflict.rules);
      }
    }
    for (std::size_t at = 1; at < conflict.rules.size() && task.openings.size() <= kMostOpenings; ++at) {
      pairWith(reductionOf(conflict.rules[at]), std::span(conflict.rules).first(at));
    }
    return task;
  }

  /// Every conflict needs its plain examples, so the budget for all does not stop these searches but shortens
  /// them.
  search::Result findCommonStack(const search::Task& task) {
    const std::size_t budget = sketchWork_ < kSketchBudget.inAll ? kSketchBudget.each : kQuickBudget.each;
    search::Result result = search::findCommonStack(task, 1, budget);
    sketchWork_ += result.work;
    return result;
  }

  static bool provesNone(const search::Task& task, const search::Result& result) {
    return result.outcome == Outcome::NoneExists && task.openings.size() <= kMostOpenings;
  }

  /// Two, or none.
  std::vector<Example> examplesOf(const search::Task& task, const search::Result& result) {
    if (result.outcome != Outcome::Found) return {};
    std::vector<Example> examples;
    for (const std::vector<search::Move>& moves : result.moves) {
      std::optional<run::Tree> tree = search::growTree(task, shortest_, moves);
      if (!tree) return {};
      examples.push_back({items_[moves.front().item].item, std::move(*tree)});
      if (&task.stacks == &stacks_) setting_.place(examples.back(), task.state);
    }
    return examples;
  }

  Uncut& uncut() {
    if (!uncut_) uncut_.emplace(items_, progress_);
    return *uncut_;
  }

  bool findStrays(Explanation& explanation) {
    if (automaton_.algorithm() != Algorithm::Lr0 && automaton_.algorithm() != Algorithm::Slr) return false;
    const lr::Conflict& conflict = explanation.conflict;
    const lr::StateId twin = uncut().twinOf(automaton_, conflict.state);
    if (!twin.valid()) return false;
    std::vector<RuleId> strays = conflict.rules;
    std::erase_if(strays, [&](RuleId rule) { return uncut().reduces(twin, rule, conflict.token); });
    if (conflict.rules.size() - strays.size() + (conflict.shift ? 1 : 0) > 1) return false;
    if (!chains_) chains_.emplace(grammar_, items_.sets());
    explanation.kind = Kind::Spurious;
    for (const RuleId rule : strays) {
      explanation.strays.push_back({rule, chains_->inFollow(grammar_.rule(rule).lhs, conflict.token)});
    }
    return true;
  }

  /// An example for each of the first two actions that have one, on stacks of their own.
  std::vector<Example> examplesApart(search::Stacks& stacks, lr::StateId state,
                                     const lr::Conflict& conflict) {
    search::Task task = taskOf(stacks, state, conflict);
    std::vector<search::ItemId> actions;
    actions.reserve(conflict.rules.size() + 1);
    for (const RuleId rule : conflict.rules) actions.push_back(reductionOf(rule));
    if (conflict.shift && !task.openings.empty()) actions.push_back(task.openings.front()[1]);
    std::vector<Example> examples;
    for (const search::ItemId action : actions) {
      task.openings = {{action, action}};
      std::vector<Example> twice = examplesOf(task, findCommonStack(task));
      if (!twice.empty()) examples.push_back(std::move(twice.front()));
      if (examples.size() == 2) return examples;
    }
    return {};
  }

  /// For a conflict whose actions were not found on one stack.
  void sketchApart(Explanation& explanation, bool noCommonStack) {
    const lr::Conflict& conflict = explanation.conflict;
    explanation.examples = examplesApart(stacks_, conflict.state, conflict);
    const lr::StateId twin = uncut().twinOf(automaton_, conflict.state);
    if (!twin.valid()) return;
    // LR(1) may keep a shift that precedence takes from LALR, so only the uncut automaton can speak for it.
    const search::Task task = taskOf(uncut().stacks(), twin, conflict);
    const search::Result common = findCommonStack(task);
    if (provesNone(task, common) && !explanation.examples.empty()) {
      explanation.kind = Kind::Merge;
      return;
    }
    explanation.cutOff = noCommonStack && common.outcome != Outcome::OutOfBudget;
    if (common.outcome == Outcome::Found) explanation.examples = examplesOf(task, common);
    if (explanation.examples.empty()) explanation.examples = examplesApart(task.stacks, twin, conflict);
  }

  static bool settle(Explanation& explanation, Kind kind, std::vector<Example> examples) {
    if (examples.empty()) return false;
    explanation.kind = kind;
    explanation.open = false;
    explanation.examples = std::move(examples);
    return true;
  }

  /// Takes the ambiguity of another state with the same actions, if its stack can lead here too.
  bool borrow(Explanation& explanation) {
    const auto known = ambiguities_.find(actionsOf(explanation.conflict));
    if (known == ambiguities_.end()) return false;
    for (std::vector<Example> examples : known->second) {
      const auto leadsHere = [&](Example& each) { return setting_.place(each, explanation.conflict.state); };
      if (std::ranges::all_of(examples, leadsHere))
        return settle(explanation, Kind::Ambiguous, std::move(examples));
    }
    return false;
  }

  bool proveAmbiguous(Explanation& explanation, std::size_t budget) {
    constexpr std::size_t kMostToLend = 8;
    const search::Task task = taskOf(stacks_, explanation.conflict.state, explanation.conflict);
    const search::Result result = search::findAmbiguity(task, budget);
    work_ += result.work;
    if (!settle(explanation, Kind::Ambiguous, examplesOf(task, result))) return false;
    auto& known = ambiguities_[actionsOf(explanation.conflict)];
    if (known.size() < kMostToLend) known.push_back(explanation.examples);
    return true;
  }

  bool proveLookahead(Explanation& explanation, std::size_t budget) {
    const search::Task task = taskOf(stacks_, explanation.conflict.state, explanation.conflict);
    const search::Result result = search::findAgreement(task, kMostLookahead, budget);
    work_ += result.work;
    if (!provesNone(task, result)) return false;
    explanation.k = result.longestAgreement + 1;
    std::vector<Example> longer = examplesOf(task, search::findCommonStack(task, explanation.k, budget));
    return settle(explanation, Kind::Lookahead, longer.empty() ? explanation.examples : longer);
  }

  const lr::Automaton& automaton_;
  const Grammar& grammar_;
  const Progress& progress_;
  search::Items items_;
  search::Distances distances_;
  search::Stacks stacks_;
  run::Shortest shortest_;
  search::Setting setting_;
  std::optional<Uncut> uncut_;
  std::optional<ChainFinder> chains_;
  std::map<Actions, std::vector<std::vector<Example>>> ambiguities_;
  std::size_t sketchWork_ = 0;
  std::size_t work_ = 0;
};

Explainer::Explainer(const lr::Automaton& automaton, const Progress& progress)
    : prover_(std::make_unique<Prover>(automaton, progress)) {}

Explainer::~Explainer() = default;

Explanation Explainer::sketch(const lr::Conflict& conflict) { return prover_->sketch(conflict); }

void Explainer::prove(std::span<Explanation> explanations, Budget budget) {
  prover_->prove(explanations, budget);
}

std::vector<Explanation> explainAll(const lr::Automaton& automaton, std::span<const lr::Conflict> conflicts,
                                    const Progress& progress) {
  if (conflicts.empty()) return {};
  Explainer explainer(automaton, progress);
  std::vector<Explanation> explanations;
  for (const lr::Conflict& conflict : conflicts) {
    progress.report({"sketching examples", explanations.size(), conflicts.size()});
    explanations.push_back(explainer.sketch(conflict));
  }
  explainer.prove(explanations, kQuickBudget);
  explainer.prove(explanations, kDeepBudget);
  for (Explanation& explanation : explanations) explanation.open = false;
  return explanations;
}

}  // namespace gls::explain
