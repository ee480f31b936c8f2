#include <gmock/gmock.h>

#include "analysis/explain/working/chain.hpp"
#include "analysis/explain/working/classes.hpp"
#include "analysis/explain/working/merging.hpp"
#include "analysis/explain/working/prefix.hpp"
#include "analysis/explain/working/propagation.hpp"
#include "analysis/lr/workshop.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/random_grammar.hpp"

namespace gls::explain {
namespace {

template <class Check>
void forRandomGrammars(unsigned count, Check check) {
  for (unsigned seed = 0; seed < count; ++seed) {
    const test::RandomGrammar random(seed,
                                     {.moreRules = 2 + seed % 5, .longestRule = 3, .precedence = false});
    const std::string text = seed % 2 == 0 ? random.bnf() : random.bison();
    SCOPED_TRACE(text);
    check(test::readGrammar(text));
  }
}

TEST(Working, ClassesNestAndAgreeWithEachConstruction) {
  forRandomGrammars(600, [](const std::shared_ptr<const Grammar>& grammar) {
    const std::vector<Membership> classes = classify(grammar);
    lr::Workshop workshop;
    bool weakerHolds = false;
    for (const Membership& each : std::span(classes).subspan(1)) {
      const bool holds = workshop.build(grammar, {each.algorithm, false}).verdict().clashes.empty();
      EXPECT_EQ(each.holds(), holds) << nameOf(each.algorithm);
      EXPECT_TRUE(holds || !weakerHolds);
      weakerHolds = holds;
      if (!each.lrWitness) continue;
      EXPECT_THAT(lr::conflictsOf(workshop.build(grammar, {each.lrWitness->automaton, false})),
                  testing::Contains(each.lrWitness->conflict));
    }
    bool reduced = true;
    for (const RuleId rule : grammar->rules()) reduced = reduced && grammar->useful(rule);
    EXPECT_TRUE(!reduced || !classes.front().holds() || classes.back().holds());
  });
}

TEST(Working, LalrIsCanonicalMergedByCoreAndWhatPropagationGives) {
  forRandomGrammars(300, [](const std::shared_ptr<const Grammar>& grammar) {
    lr::Workshop workshop;
    const lr::ExactAutomaton canonical = workshop.buildExact(grammar, {Algorithm::Lr1, false});
    const lr::Automaton& lalr = workshop.build(grammar, {Algorithm::Lalr, false});
    const auto mergers = mergersOf(lalr, canonical);
    const Propagation propagation = propagate(lalr, FirstFollow(*grammar));
    for (const Propagation::KernelItem& each : propagation.items) {
      if (grammar->isStartRule(each.item.rule)) continue;
      TokenSet merged = grammar->noTokens();
      for (const lr::StateId member : mergers[each.state].members)
        merged.unite(canonical.lookahead(member, each.item));
      ASSERT_EQ(merged, lalr.lookahead(each.state, each.item)) << show(*grammar, each.item);
      ASSERT_EQ(merged, each.after(propagation.passes)) << show(*grammar, each.item);
    }
  });
}

/// Each link must build on what the one before it showed. Returns the symbol of the last.
SymbolId conclusionOf(const Grammar& grammar, const Chain& chain, SymbolId token) {
  SymbolId shown = token;
  for (const Link& link : chain) {
    const SymbolId lhs = grammar.rule(link.item.rule).lhs;
    const SymbolId symbol = grammar.next(link.item);
    const SymbolId premise = link.kind == Link::Kind::Starts ? symbol
                             : link.kind == Link::Kind::Ends ? lhs
                                                             : link.neighbour;
    EXPECT_EQ(link.kind == Link::Kind::EndsInput ? kEndMarker : premise, shown);
    shown = link.kind == Link::Kind::Starts ? lhs : symbol;
  }
  return chain.empty() ? SymbolId{} : shown;
}

TEST(Working, AChainExistsJustForTheTokensOfASet) {
  forRandomGrammars(150, [](const std::shared_ptr<const Grammar>& grammar) {
    const FirstFollow sets(*grammar);
    const ChainFinder chains(*grammar, sets);
    lr::Workshop workshop;
    for (const SymbolId token : grammar->terminals()) {
      const auto check = [&](const Chain& chain, const TokenSet& set, SymbolId symbol) {
        EXPECT_EQ(conclusionOf(*grammar, chain, token), set.contains(token) ? symbol : SymbolId{});
      };
      for (const SymbolId symbol : grammar->nonterminals()) {
        if (symbol == grammar->acceptSymbol()) continue;
        check(chains.inFirst(symbol, token), sets.first(symbol), symbol);
        check(chains.inFollow(symbol, token), sets.follow(symbol), symbol);
      }
      const lr::Automaton& automaton =
          workshop.build(grammar, {token.value() % 2 == 0 ? Algorithm::Lalr : Algorithm::Lr1});
      for (const lr::StateId state : automaton.states()) {
        for (const auto& [rule, lookahead] : automaton.actions(state).reductions) {
          check(chains.inLookahead(automaton, state, {rule, grammar->rule(rule).rhsSize}, token), lookahead,
                grammar->rule(rule).lhs);
        }
      }
    }
  });
}

TEST(Working, PropagationGoesAsInTheBook) {
  const auto grammar = test::readGrammar("S -> L = R | R\nL -> * R | id\nR -> L");
  lr::Workshop workshop;
  const Propagation propagation = propagate(workshop.build(grammar, {}), FirstFollow(*grammar));
  std::vector<std::string> spontaneous;
  std::vector<std::string> inLastPass;
  for (const Propagation::KernelItem& each : propagation.items) {
    if (each.spontaneous.contains(test::symbolNamed(*grammar, "=")))
      spontaneous.push_back(show(*grammar, each.item));
    if (each.after(2) != each.after(3)) inLastPass.push_back(show(*grammar, each.item));
  }
  EXPECT_THAT(spontaneous, testing::ElementsAre("L → * • R", "L → id •"));
  EXPECT_THAT(inLastPass, testing::ElementsAre("S → L = R •"));
  EXPECT_EQ(propagation.passes, 3U);
}

}  // namespace
}  // namespace gls::explain
