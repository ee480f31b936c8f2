#include "analysis/explain/working/merging.hpp"

#include <map>

namespace gls::explain {

IndexVector<lr::StateId, Merger> mergersOf(const lr::Automaton& lalr, const lr::Automaton& canonical) {
  std::map<std::vector<Item>, lr::StateId> byCore;
  for (const lr::StateId state : lalr.states()) byCore.emplace(lalr.kernel(state), state);
  IndexVector<lr::StateId, Merger> mergers(lalr.stateCount(), {{}, lalr.grammar().noTokens()});
  for (const lr::StateId state : canonical.states()) {
    mergers[byCore.at(canonical.kernel(state))].members.push_back(state);
  }
  for (const lr::Clash& clash : lalr.verdict().clashes) mergers[clash.state].newConflicts.unite(clash.tokens);
  for (const lr::Clash& clash : canonical.verdict().clashes) {
    mergers[byCore.at(canonical.kernel(clash.state))].newConflicts.subtract(clash.tokens);
  }
  return mergers;
}

}  // namespace gls::explain
