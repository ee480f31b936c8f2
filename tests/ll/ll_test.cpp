#include <gmock/gmock.h>

#include "analysis/ll/clash.hpp"
#include "analysis/ll/left_recursion.hpp"
#include "tests/support/grammars.hpp"

namespace gls::ll {
namespace {

using Texts = std::vector<std::string>;

TEST(LlClashes, HaveTheirKind) {
  const std::vector<std::pair<std::string, Texts>> cases = {
      {"S -> a S | b", {}},
      {"S -> a b | a c | a", {"FIRST/FIRST 1 2 a", "FIRST/FIRST 1 3 a"}},
      {"S -> A a\nA -> ε | a", {"FIRST/FOLLOW 3 2 a"}},
      {"S -> A a\nA -> ε | B\nB -> ε", {"FOLLOW/FOLLOW 2 3 a"}},
  };
  for (const auto& [text, expected] : cases) {
    const auto grammar = test::readGrammar(text);
    const Table table(*grammar, FirstFollow(*grammar));
    Texts found;
    for (const SymbolId symbol : grammar->nonterminals()) {
      for (const auto& [kind, rule, rival, tokens] : clashesOf(table, symbol)) {
        found.push_back(std::string(titleOf(kind)) + " " + std::to_string(rival.value()) + " " +
                        std::to_string(rule.value()) + " " + show(*grammar, tokens.elements()));
      }
    }
    EXPECT_EQ(found, expected) << text;
  }
}

TEST(LeftRecursion, IsFoundWithItsCycle) {
  const std::vector<std::pair<std::string, Texts>> cases = {
      {"S -> a S | B S | b\nB -> c", {}},
      {"S -> S a | S b | c", {"S → • S a;"}},
      {"S -> N S a | b\nN -> ε", {"S → N • S a;"}},
      {"S -> A a | b\nA -> A c | S d | ε", {"S → • A a;A → • S d;", "A → • A c;"}},
      {"S -> a\nU -> U b | c", {}},
  };
  for (const auto& [text, expected] : cases) {
    const auto grammar = test::readGrammar(text);
    Texts found;
    for (const LeftRecursion& cycle : findLeftRecursion(*grammar, 10)) {
      found.emplace_back();
      for (const Item item : cycle) found.back() += show(*grammar, item) + ";";
    }
    EXPECT_EQ(found, expected) << text;
  }
}

}  // namespace
}  // namespace gls::ll
