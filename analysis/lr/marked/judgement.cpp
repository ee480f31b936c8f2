#include "analysis/lr/marked/judgement.hpp"

#include <map>

#include "analysis/lr/marked/scanning.hpp"

namespace gls::lr::marked {
namespace {

/// The tokens of the conflicts that are listed, by core and sides.
using Listed = std::map<std::tuple<CoreId, RuleId, RuleId>, TokenSet>;

void listTies(const States& states, StateId state, Row& row, Listed& listed, Verdict& verdict) {
  const CoreId core = states.coreOf(state);
  const std::vector<PlacedItem>& completions = states.cores->cores[core].completions;
  const std::size_t first = verdict.clashes.size();
  TokenSet shifted = row.shifts;
  shifted.clear();
  for (Row::Tie& tie : row.ties) {
    RuleId rule = completions[tie.completion].item.rule;
    RuleId rival = tie.rival ? completions[*tie.rival].item.rule : RuleId();
    if (tie.rival && rule < rival) std::swap(rule, rival);
    const auto [known, isNew] = listed.try_emplace({core, rule, rival}, tie.tokens);
    if (!isNew) tie.tokens.subtract(known->second);
    if (tie.tokens.empty()) continue;
    known->second.unite(tie.tokens);
    if (tie.rival) {
      verdict.reduceReduce += tie.tokens.size();
    } else {
      shifted.unite(tie.tokens);
    }
    verdict.clashes.push_back({state, rule, rival, std::move(tie.tokens)});
  }
  verdict.shiftReduce += shifted.size();
  std::ranges::stable_sort(std::span(verdict.clashes).subspan(first), {}, &Clash::rule);
}

}  // namespace

Judgement::Judgement(const Grammar& grammar, const States& states, bool usesMarks, const Progress& progress)
    : lostShifts(states.size()) {
  const Cores& cores = *states.cores;
  IndexVector<CoreId, Contest> contests;
  contests.reserve(cores.cores.size());
  for (const CoreId id : cores.cores.ids()) contests.emplace_back(grammar, cores, id, usesMarks);
  ScanCheck scanning(grammar, cores);
  Listed listed;
  Row row;
  Ahead scratch;
  for (const StateId state : lostShifts.ids()) {
    if (state.value() % 256 == 0) progress.report({"settling conflicts", state.value(), states.size()});
    const CoreId id = states.coreOf(state);
    const Core& core = cores.cores[id];
    contests[id].settle(states, state, row);
    if (!row.ties.empty()) listTies(states, state, row, listed, verdict);
    if (row.shifts != core.shifts) {
      scratch = {core.shifts};
      scratch.tokens.subtract(row.shifts);
      lostShifts[state] = sets.intern(scratch);
    }
    const Item first = core.kernel.front();
    const bool isComplete = !grammar.next(first).valid();
    if (!states.isExact() || (isComplete && grammar.isStartRule(first.rule))) continue;
    if (isComplete) states.assignAhead(scratch, state, Place(cores.closureOf(id).nonterminals.size()));
    scanning.add(state, row, isComplete ? scratch.skip : grammar.marks()->rules[first.rule].skip);
  }
  if (!states.isExact()) return;
  scanFaults = scanning.finish(progress);
  for (const auto [state, one, other] : states.skipMismatches()) {
    scanFaults.push_back({.kind = ScanFault::Kind::SkipMismatch, .state = state, .items = {one, other}});
  }
}

}  // namespace gls::lr::marked
