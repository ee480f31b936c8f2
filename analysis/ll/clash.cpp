#include "analysis/ll/clash.hpp"

#include <array>
#include <map>
#include <tuple>

namespace gls::ll {

std::string_view titleOf(Clash::Kind kind) {
  constexpr std::array kTitles{"FIRST/FIRST", "FIRST/FOLLOW", "FOLLOW/FOLLOW"};
  return kTitles[static_cast<std::size_t>(kind)];
}

std::vector<Clash> clashesOf(const Table& table, SymbolId nonterminal) {
  std::map<std::tuple<RuleId, RuleId, Clash::Kind>, TokenSet> found;
  table.contested(nonterminal).forEach([&](SymbolId token) {
    const std::vector<RuleId> rules = table.byPreference(nonterminal, token);
    for (const RuleId rule : std::span(rules).subspan(1)) {
      Clash::Kind kind = Clash::Kind::FollowFollow;
      if (table.starts(rules.front()).contains(token)) {
        kind = table.starts(rule).contains(token) ? Clash::Kind::FirstFirst : Clash::Kind::FirstFollow;
      }
      found.try_emplace({rule, rules.front(), kind}, table.grammar().terminalCount())
          .first->second.insert(token);
    }
  });
  std::vector<Clash> clashes;
  for (auto& [sides, tokens] : found) {
    const auto [rule, rival, kind] = sides;
    clashes.push_back({kind, rule, rival, std::move(tokens)});
  }
  return clashes;
}

}  // namespace gls::ll
