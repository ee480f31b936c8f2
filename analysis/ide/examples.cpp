#include "analysis/ide/examples.hpp"

#include <algorithm>
#include <set>

#include "analysis/explain/carrier.hpp"
#include "analysis/explain/explainer.hpp"
#include "analysis/ide/document.hpp"

namespace gls::ide {
namespace {

/// The first that the group has, cut down to the group's two sides.
lr::Conflict firstConflictOf(const lr::Automaton& automaton, const lr::ConflictGroup& group) {
  const RuleId rival = group.shift ? RuleId{} : group.other.rule;
  lr::Conflict conflict{.state = group.states.front(), .shift = group.shift, .rules = {group.rule}};
  if (rival.valid()) conflict.rules.insert(conflict.rules.begin(), rival);
  for (const lr::Clash& clash :
       std::ranges::equal_range(automaton.verdict().clashes, conflict.state, {}, &lr::Clash::state)) {
    if (clash.rule != group.rule || clash.rival != rival) continue;
    TokenSet tokens = clash.tokens;
    tokens.intersect(group.tokens);
    // The end of the input makes for the longest examples.
    if (tokens.size() > 1) tokens.erase(kEndMarker);
    conflict.token = tokens.front();
  }
  return conflict;
}

/// Those that the diagnostics show, then others of their roots, which a hover may show.
std::vector<lr::ConflictGroup> groupsToExplain(const lr::Automaton& automaton, const ConflictChoice& choice) {
  ConflictFindings findings = choice.findingsIn(automaton);
  std::vector<lr::ConflictGroup> groups = std::move(findings.loose.groups);
  if (findings.roots.empty()) return groups;
  for (const explain::Root& root : findings.roots) groups.push_back(root.sample);
  std::ranges::move(choice.from(automaton).groups, std::back_inserter(groups));
  std::set<Examples::Sides> seen;
  std::erase_if(groups, [&](const lr::ConflictGroup& each) {
    return !seen.insert({each.rule, each.other, each.shift}).second;
  });
  return groups;
}

}  // namespace

void Examples::update(const Document& document) {
  const lr::Automaton* automaton = document.automaton();
  if (automaton == nullptr || automaton->verdict().clashes.empty()) {
    *this = {};
    return;
  }
  const std::size_t revision = document.construction().revision();
  const bool sameRules = std::exchange(revision_, revision) == revision;
  if (!sameRules) carryOver(*automaton);
  grammar_ = document.construction().snapshot().grammar;
  const ConflictChoice choice(Expectations(*automaton), document.options().conflictLimit);
  if (std::exchange(choice_, choice) != choice || !sameRules) stage_ = Stage::Sketch;
}

void Examples::carryOver(const lr::Automaton& automaton) {
  if (shown_.empty()) return;
  explain::Carrier carrier(*grammar_, automaton);
  for (const auto& [sides, explanation] : std::exchange(shown_, {})) {
    const Sides moved{
        carrier.ruleFor(sides.rule), {carrier.ruleFor(sides.other.rule), sides.other.dot}, sides.shift};
    if (std::optional<explain::Explanation> carried = carrier.carry(explanation)) {
      shown_.emplace(moved, std::move(*carried));
    }
  }
}

Examples::Findings Examples::sketch(const lr::Automaton& automaton, const ConflictChoice& choice,
                                    const Progress& progress) {
  Findings findings;
  const std::vector<lr::ConflictGroup> groups = groupsToExplain(automaton, choice);
  explain::Explainer explainer(automaton, progress);
  for (const lr::ConflictGroup& group : groups) {
    progress.report({"sketching examples", findings.sides.size(), groups.size()});
    findings.sides.push_back({group.rule, group.other, group.shift});
    findings.explanations.push_back(explainer.sketch(firstConflictOf(automaton, group)));
  }
  return findings;
}

std::optional<Job> Examples::nextJob(const Document& document) {
  if (stage_ == Stage::Done) return std::nullopt;
  return [this, version = document.construction().snapshot(), stage = stage_, choice = *choice_,
          earlier = findings_](const Progress& progress) -> Delivery {
    const lr::Automaton& automaton = version.automaton(progress);
    const auto findings =
        std::make_shared<Findings>(stage == Stage::Sketch ? sketch(automaton, choice, progress) : *earlier);
    if (stage != Stage::Sketch) {
      explain::Explainer(automaton, progress)
          .prove(findings->explanations,
                 stage == Stage::Quick ? explain::kQuickBudget : explain::kDeepBudget);
    }
    if (stage == Stage::Deep) {
      for (explain::Explanation& explanation : findings->explanations) explanation.open = false;
    }
    return [this, findings, stage] { receive(findings, stage); };
  };
}

void Examples::receive(const std::shared_ptr<const Findings>& findings, Stage finished) {
  findings_ = findings;
  stage_ = Stage::Done;
  std::map<Sides, explain::Explanation> before = std::exchange(shown_, {});
  for (std::size_t at = 0; at < findings->sides.size(); ++at) {
    const explain::Explanation& found = findings->explanations[at];
    if (found.open) stage_ = finished == Stage::Sketch ? Stage::Quick : Stage::Deep;
    auto kept = before.extract(findings->sides[at]);
    if (found.open && kept && kept.mapped().kind == explain::Kind::Ambiguous) {
      shown_.insert(std::move(kept));
    } else {
      shown_.emplace(findings->sides[at], found);
    }
  }
}

const explain::Explanation* Examples::of(const lr::ConflictGroup& group) const {
  const auto found = shown_.find({group.rule, group.other, group.shift});
  if (found == shown_.end()) return nullptr;
  const lr::Conflict& conflict = found->second.conflict;
  const bool belongs =
      group.tokens.contains(conflict.token) && std::ranges::binary_search(group.states, conflict.state);
  return belongs ? &found->second : nullptr;
}

const explain::Explanation* Examples::of(const lr::Clash& clash, SymbolId preferred) const {
  const explain::Explanation* best = nullptr;
  for (auto each = shown_.lower_bound({clash.rule, {RuleId(0), 0}});
       each != shown_.end() && each->first.rule == clash.rule; ++each) {
    const auto& [sides, explanation] = *each;
    const lr::Conflict& conflict = explanation.conflict;
    if (clash.rival != (sides.shift ? RuleId{} : sides.other.rule)) continue;
    if (conflict.state != clash.state || !clash.tokens.contains(conflict.token)) continue;
    if (best == nullptr || conflict.token == preferred) best = &explanation;
  }
  return best;
}

}  // namespace gls::ide
