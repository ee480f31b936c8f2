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
        progress.poll();
        for (const Arrival arrival : arrivals_[core]) annotatePredecessor(arrival, annotation);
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
    for (const RuleId rule : conflict.rules) {
      const Precedence ofRule = grammar.precedence(rule);
      // Bison takes a `%precedence` tie for a reduction here, and so splits more states than it needs to.
      const bool tie =
          ofRule.level != 0 && ofRule.level == ofToken.level && ofToken.associativity == Associativity::None;
      inadequacy.winners.push_back(tie ? Winner::Reduce : winnerOf(ofRule, ofToken));
    }

    const CoreId core(conflict.state.value());
    result_.inadequacies.push_back(std::move(inadequacy));
    draft_.clear();
    for (std::uint32_t at = 0; at < conflict.rules.size(); ++at) {
      const RuleId rule = conflict.rules[at];
      trace(core, cores_[core].placeOf(grammar, {rule, grammar.rule(rule).rhsSize}), at);
    }
    keepIfUnstable(core);
  }

  void annotatePredecessor(Arrival arrival, Annotation later) {
    draft_.clear();
    for (const auto [reduction, item] : result_.of(later)) {
      if (item.valid()) {
        trace(arrival.from, cores_[arrival.from].sources[arrival.firstSource + item.value()], reduction);
      } else {
        draft_.push_back({reduction, {}});
      }
    }
    keepIfUnstable(arrival.from);
  }

  /// Adds the ways in which the token gets into the lookahead of `place`.
  void trace(CoreId core, Place place, std::uint32_t reduction) {
    if (!draft_.empty() && draft_.back() == Contribution{reduction, {}}) return;
    const SymbolId token = result_.inadequacies.back().token;
    const auto add = [&](Place item) {
      if (lookahead(core, item).contains(token)) draft_.push_back({reduction, item});
    };
    const Core::Goto* follows = cores_[core].gotoAt(place);
    if (follows == nullptr) {
      add(place);
    } else if (follows->always.contains(token)) {
      while (!draft_.empty() && draft_.back().reduction == reduction) draft_.pop_back();
      draft_.push_back({reduction, {}});
    } else {
      follows->sources.forEach(add);
    }
  }

  const TokenSet& lookahead(CoreId core, Place item) {
    lookaheads_[core].resize(cores_[core].kernel.size());
    std::optional<TokenSet>& known = lookaheads_[core][item];
    if (!known) known = lalr_.lookahead(StateId(core.value()), cores_[core].kernel[item.value()]);
    return *known;
  }

  /// If no single reduction that may come changes the choice, then no set of them does.
  bool draftIsStable() const {
    const auto choiceWith = [&](std::size_t extra) {
      return result_.inadequacies.back().choice([&](std::uint32_t at) {
        return at == extra || std::ranges::binary_search(draft_, Contribution{at, {}});
      });
    };
    return std::ranges::all_of(draft_, [&](Contribution each) {
      return !each.kernelItem.valid() || choiceWith(each.reduction) == choiceWith(Inadequacy::kNoAction);
    });
  }

  void keepIfUnstable(CoreId core) {
    std::ranges::sort(draft_);
    draft_.erase(std::ranges::unique(draft_).begin(), draft_.end());
    if (draftIsStable()) return;
    // Inadequacies are traced one at a time, so a twin would be among the core's last annotations.
    const InadequacyId inadequacy(result_.inadequacies.size() - 1);
    std::vector<Annotation>& kept = result_.ofCore[core];
    for (auto twin = kept.rbegin(); twin != kept.rend() && twin->inadequacy == inadequacy; ++twin) {
      if (std::ranges::equal(result_.of(*twin), draft_)) return;
    }
    std::vector<Contribution>& all = result_.contributions;
    if (all.size() > kAnnotationLimit) {
      throw LimitExceeded(
          fmt::format("IELR(1) needs more than {} annotations, which is the limit", kAnnotationLimit));
    }
    kept.push_back(
        {inadequacy, static_cast<std::uint32_t>(all.size()), static_cast<std::uint32_t>(draft_.size())});
    all.insert(all.end(), draft_.begin(), draft_.end());
    untraced_.emplace_back(core, kept.back());
  }

  const Cores& cores_;
  const Automaton& lalr_;
  IndexVector<CoreId, std::vector<Arrival>> arrivals_;
  IndexVector<CoreId, IndexVector<Place, std::optional<TokenSet>>> lookaheads_;
  Annotations result_;
  /// Of the annotation that is being made, for the last inadequacy.
  std::vector<Contribution> draft_;
  std::vector<std::pair<CoreId, Annotation>> untraced_;
};

}  // namespace

Annotations annotate(const Cores& cores, const Automaton& lalr, bool usesPrecedence,
                     const Progress& progress) {
  return Annotator(cores, lalr).run(usesPrecedence, progress);
}

}  // namespace gls::lr::exact
