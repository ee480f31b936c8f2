#include "analysis/lr/exact/annotations.hpp"

#include <fmt/format.h>

#include "analysis/lr/limits.hpp"

namespace gls::lr::exact {
namespace {

class Annotator {
 public:
  Annotator(const Cores& cores, const Automaton& lalr)
      : cores_(cores), lalr_(lalr), arrivals_(cores.size()), lookaheads_(cores.size()) {
    result_.ofCore.resize(cores.size());
    for (const CoreId core : cores.ids()) {
      for (const Core::Edge& edge : cores[core].edges)
        arrivals_[edge.target].push_back({core, edge.firstSource});
    }
  }

  Annotations run(bool usesPrecedence, const Progress& progress) {
    const std::vector<Conflict> conflicts = conflictsOf(lalr_);
    for (const Conflict& conflict : conflicts) {
      progress.report({"tracing conflicts for IELR(1)", result_.inadequacies.size(), conflicts.size()});
      annotateSite(conflict, usesPrecedence);
      while (!untraced_.empty()) {
        const auto [core, annotation] = untraced_.back();
        untraced_.pop_back();
        for (const Arrival arrival : arrivals_[core]) annotatePredecessor(arrival, *annotation);
      }
    }
    return std::move(result_);
  }

 private:
  struct Arrival {
    CoreId from;
    std::uint32_t firstSource;
  };

  void annotateSite(const Conflict& conflict, bool usesPrecedence) {
    const Grammar& grammar = lalr_.grammar();
    Inadequacy inadequacy{conflict.token, conflict.shift, {}};
    const Precedence ofToken =
        conflict.shift && usesPrecedence ? grammar.symbol(conflict.token).precedence : Precedence{};
    for (const RuleId rule : conflict.rules)
      inadequacy.winners.push_back(winnerOf(grammar.precedence(rule), ofToken));

    const CoreId core(conflict.state.value());
    begin(result_.inadequacies.add(std::move(inadequacy)));
    for (std::size_t at = 0; at < conflict.rules.size(); ++at) {
      const RuleId rule = conflict.rules[at];
      trace(core, cores_[core].placeOf(grammar, {rule, grammar.rule(rule).rhsSize}),
            draft_.contributions[at]);
    }
    keepIfUnstable(core);
  }

  void annotatePredecessor(Arrival arrival, const Annotation& later) {
    begin(later.inadequacy);
    for (std::size_t at = 0; at < later.contributions.size(); ++at) {
      draft_.contributions[at].always = later.contributions[at].always;
      for (const Place item : later.contributions[at].kernelItems) {
        trace(arrival.from, cores_[arrival.from].sources[arrival.firstSource + item.value()],
              draft_.contributions[at]);
      }
    }
    keepIfUnstable(arrival.from);
  }

  void begin(InadequacyId inadequacy) {
    draft_.inadequacy = inadequacy;
    draft_.contributions.resize(result_.inadequacies[inadequacy].winners.size());
    for (Annotation::Contribution& each : draft_.contributions) {
      each.always = false;
      each.kernelItems.clear();
    }
  }

  /// Adds the ways in which the token gets into the lookahead of `place`.
  void trace(CoreId core, Place place, Annotation::Contribution& contribution) {
    if (contribution.always) return;
    const SymbolId token = result_.inadequacies[draft_.inadequacy].token;
    const auto add = [&](Place item) {
      std::vector<Place>& items = contribution.kernelItems;
      const auto at = std::ranges::lower_bound(items, item);
      if ((at == items.end() || *at != item) && lookahead(core, item).contains(token)) items.insert(at, item);
    };
    const Core::Goto* follows = cores_[core].gotoAt(place);
    if (follows == nullptr) {
      add(place);
    } else if (follows->always.contains(token)) {
      contribution.always = true;
      contribution.kernelItems.clear();
    } else {
      follows->kernelItems.forEach(add);
    }
  }

  const TokenSet& lookahead(CoreId core, Place item) {
    lookaheads_[core].resize(cores_[core].kernel.size());
    std::optional<TokenSet>& known = lookaheads_[core][item];
    if (!known) known = lalr_.lookahead(StateId(core.value()), cores_[core].kernel[item.value()]);
    return *known;
  }

  /// If no single reduction that may come changes the choice, then no set of them does.
  void keepIfUnstable(CoreId core) {
    const auto& contributions = draft_.contributions;
    const auto choiceWith = [&](std::size_t extra) {
      return result_.inadequacies[draft_.inadequacy].choice(
          [&](std::size_t at) { return at == extra || contributions[at].always; });
    };
    bool stable = true;
    for (std::size_t at = 0; stable && at < contributions.size(); ++at) {
      stable = contributions[at].kernelItems.empty() || choiceWith(at) == choiceWith(contributions.size());
    }
    if (stable) return;
    const auto [kept, isNew] = result_.ofCore[core].insert(draft_);
    if (!isNew) return;
    size_ += contributions.size();
    if (size_ > kAnnotationLimit) {
      throw LimitExceeded(
          fmt::format("IELR(1) needs more than {} annotations, which is the limit", kAnnotationLimit));
    }
    untraced_.emplace_back(core, &*kept);
  }

  const Cores& cores_;
  const Automaton& lalr_;
  IndexVector<CoreId, std::vector<Arrival>> arrivals_;
  IndexVector<CoreId, IndexVector<Place, std::optional<TokenSet>>> lookaheads_;
  Annotations result_;
  std::size_t size_ = 0;
  Annotation draft_;
  std::vector<std::pair<CoreId, const Annotation*>> untraced_;
};

}  // namespace

Annotations annotate(const Cores& cores, const Automaton& lalr, bool usesPrecedence,
                     const Progress& progress) {
  return Annotator(cores, lalr).run(usesPrecedence, progress);
}

}  // namespace gls::lr::exact
