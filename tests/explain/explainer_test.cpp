#include "analysis/explain/explainer.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>
#include <string>

#include "analysis/lr/workshop.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/random_grammar.hpp"

namespace gls::explain {
namespace {

std::string leavesOf(const Grammar& grammar, std::span<const SymbolId> form) {
  std::string text;
  for (const SymbolId leaf : form)
    text.append(text.empty() ? "" : " ").append(leaf.valid() ? grammar.name(leaf) : "•");
  return text;
}

/// Checks that the example is a derivation that takes its action in the conflict's state.
void expectDerivation(const lr::Automaton& automaton, const Explanation& explanation,
                      const Example& example) {
  const Grammar& grammar = automaton.grammar();
  const run::Tree& tree = example.tree;
  std::vector<Item> dots;
  for (const run::NodeId node : IndexRange<run::NodeId>(0, tree.size())) {
    if (tree.isLeaf(node)) continue;
    std::vector<SymbolId> children;
    for (const run::NodeId child : tree.children(node)) {
      if (tree.isDot(child)) dots.push_back({tree.rule(node), static_cast<std::uint32_t>(children.size())});
      if (!tree.isDot(child)) children.push_back(tree.symbol(child));
    }
    EXPECT_TRUE(std::ranges::equal(children, grammar.rhs(tree.rule(node))));
  }
  ASSERT_EQ(dots, std::vector{example.item});
  std::vector<SymbolId> leaves = tree.frontier();
  const SymbolId root = tree.symbol(tree.root());
  if (root == grammar.acceptSymbol()) leaves.push_back(kEndMarker);
  EXPECT_EQ(leaves.at(stackOf(tree).size() + 1), explanation.conflict.token);
  if (explanation.cutOff) return;
  const lr::StateId origin = follow(automaton, lr::kStartState, example.prefix);
  EXPECT_EQ(follow(automaton, origin, stackOf(tree)), explanation.conflict.state);
  EXPECT_TRUE(root == grammar.acceptSymbol() ? example.prefix.empty()
                                             : automaton.successor(origin, root).valid());
}

void expectProof(const lr::Automaton& automaton, const Explanation& explanation) {
  ASSERT_EQ(explanation.examples.size(), explanation.kind == Kind::Spurious ? 0U : 2U);
  if (explanation.examples.empty()) return;
  for (const Example& example : explanation.examples) expectDerivation(automaton, explanation, example);
  const run::Tree& one = explanation.examples.front().tree;
  const run::Tree& other = explanation.examples.back().tree;
  EXPECT_NE(explanation.examples.front().item, explanation.examples.back().item);
  if (explanation.kind == Kind::Lookahead) {
    EXPECT_GE(explanation.k, 2U);
    EXPECT_EQ(stackOf(one), stackOf(other));
  }
  if (explanation.kind != Kind::Ambiguous) return;
  EXPECT_EQ(one.symbol(one.root()), other.symbol(other.root()));
  EXPECT_EQ(one.frontier(), other.frontier());
}

/// The first conflict's kind, and the leaves of its examples.
std::string firstExplained(std::string_view text, Algorithm algorithm = Algorithm::Lalr) {
  lr::Workshop workshop;
  const lr::Automaton& automaton = workshop.build(test::readGrammar(text), {algorithm});
  const Explanation explanation = explainAll(automaton, lr::conflictsOf(automaton)).at(0);
  expectProof(automaton, explanation);
  std::string result(nameOf(explanation.kind));
  if (explanation.k != 0) result += " " + std::to_string(explanation.k);
  if (explanation.cutOff) result += " cut off";
  for (const Example& example : explanation.examples) {
    result += ": " + leavesOf(automaton.grammar(), example.tree.frontier());
    if (explanation.kind == Kind::Ambiguous) break;
  }
  for (const StrayLookahead& stray : explanation.strays) {
    result += ": " + show(automaton.grammar(), stray.rule) + " by " + std::to_string(stray.chain.size());
  }
  return result;
}

TEST(Explainer, GivesEachConflictItsKind) {
  const std::pair<const char*, const char*> cases[] = {
      {"E -> E + E | n", "ambiguous: E + E • + E"},
      {"S -> i S | i S e S | x", "ambiguous: i i S • e S"},
      {"S -> A | B\nA -> x\nB -> x", "ambiguous: x •"},
      {"%%\ns: a | b; a: 'x'; b: 'x';", "ambiguous: 'x' • $end"},
      {"S -> S | x", "ambiguous: S •"},
      {"S -> A A\nA -> a | ε", "ambiguous: • a"},
      // The readings part again within the L that both expect.
      {"S -> A x L z | B x L\nA -> a\nB -> a\nL -> y | y z", "ambiguous: a • x y z"},
      {"S -> A x y | B x z\nA -> a\nB -> a", "lookahead 2: a • x y: a • x z"},
      {"S -> A x x | B x x x\nA -> a\nB -> a", "lookahead 3: a • x x: a • x x x"},
      // LR(2), but not LALR(2).
      {"S -> a A x y | a B x z | b A x z | b B x y\nA -> c\nB -> c", "lookahead 2: b c • x z: b c • x y"},
      {"S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c", "merge: a c • d: b c • d"},
      // Unambiguous, and no k will do.
      {"S -> A L y | B L z\nA -> a\nB -> a\nL -> x | L x", "unknown: a • x y: a • x z"},
  };
  for (const auto& [text, expected] : cases) EXPECT_EQ(firstExplained(text), expected) << text;
}

TEST(Explainer, GoesBackOverNoShiftThatPrecedenceTookAway) {
  // Only after 'p' can both x and y precede 'd', and there 'c' is never shifted.
  EXPECT_EQ(firstExplained(
                "%left 'c'\n%%\n"
                "s: 'p' x 'd' | 'p' y 'd' | 'p' e 'c' 'c' | 'q' x 'd' | 'r' y 'd' | 'q' y 'f' | 'r' x 'f';\n"
                "e: %empty %prec 'c'; x: 'c' 'g'; y: 'c' 'g';"),
            "unknown cut off: 'p' 'c' 'g' • 'd': 'p' 'c' 'g' • 'd'");
}

TEST(Explainer, TellsWhatAWeakMethodAdds) {
  EXPECT_EQ(firstExplained("S -> L = R | R\nL -> * R | id\nR -> L", Algorithm::Slr), "spurious: R → L by 2");
  EXPECT_EQ(firstExplained("S -> a | a b", Algorithm::Lr0), "spurious: S → a by 0");
  EXPECT_EQ(firstExplained("E -> E + E | n", Algorithm::Slr), "ambiguous: E + E • + E");
}

TEST(Explainer, SetsTheExampleIntoAWholeSentence) {
  lr::Workshop workshop;
  const lr::Automaton& automaton =
      workshop.build(test::readGrammar("S -> id = E end\nE -> E + E | ( E ) | n"), {});
  const Explanation explanation = explainAll(automaton, lr::conflictsOf(automaton)).at(0);
  EXPECT_EQ(leavesOf(automaton.grammar(), explanation.examples.at(0).sentence), "id = n + n • + n end");
}

TEST(Explainer, StaysOpenWithoutBudgetAndStopsWhenCancelled) {
  lr::Workshop workshop;
  const lr::Automaton& automaton = workshop.build(test::readGrammar("E -> E + E | n"), {});
  Progress progress;
  Explainer explainer(automaton, progress);
  std::vector explanations{explainer.sketch(lr::conflictsOf(automaton).at(0))};
  explainer.prove(explanations, {.each = 1, .inAll = 1});
  EXPECT_TRUE(explanations[0].open);
  EXPECT_EQ(explanations[0].kind, Kind::Unknown);
  expectProof(automaton, explanations[0]);
  progress.cancel();
  EXPECT_THROW(explainer.prove(explanations, kQuickBudget), Cancelled);
}

/// Runs a parser that may take every LR(0) action, from every short stack that leads to a conflict.
class BruteForce {
 public:
  BruteForce(const lr::Automaton& cut, const lr::Automaton& uncut)
      : grammar_(cut.grammar()), cut_(cut), uncut_(uncut) {
    for (const lr::StateId state : uncut.states()) {
      complete_.emplace_back();
      for (const lr::Reduction& each : uncut.actions(state).reductions) complete_.back().push_back(each.rule);
    }
  }

  /// Whether two actions can both take `length` tokens, or both accept.
  bool agree(const lr::Conflict& conflict, std::size_t length) const {
    std::vector<std::pair<lr::StateId, Stack>> ways{{lr::kStartState, {lr::kStartState}}};
    for (std::size_t at = 0; at < ways.size() && at < 200; ++at) {
      const auto [state, stack] = ways[at];
      if (state == conflict.state && agreeOn(stack, conflict, length)) return true;
      for (const lr::Transition& each : cut_.transitions(state))
        ways.emplace_back(each.target, pushed(stack, each.symbol));
    }
    return false;
  }

 private:
  using Stack = std::vector<lr::StateId>;
  using Stacks = std::set<Stack>;

  Stack pushed(Stack stack, SymbolId symbol) const {
    stack.push_back(uncut_.successor(stack.back(), symbol));
    return stack;
  }
  Stack reduced(Stack stack, RuleId rule) const {
    stack.resize(stack.size() - grammar_.rhs(rule).size());
    return pushed(stack, grammar_.rule(rule).lhs);
  }
  Stacks after(Stacks stacks, SymbolId token) const {
    Stacks shifted;
    for (std::vector<Stack> open(stacks.begin(), stacks.end()); !open.empty() && stacks.size() < 100;) {
      const Stack stack = open.back();
      open.pop_back();
      if (uncut_.successor(stack.back(), token).valid()) shifted.insert(pushed(stack, token));
      for (const RuleId rule : complete_[stack.back()]) {
        if (stack.size() < 12 && stacks.insert(reduced(stack, rule)).second)
          open.push_back(reduced(stack, rule));
      }
    }
    return shifted;
  }

  bool agreeOn(const Stack& stack, const lr::Conflict& conflict, std::size_t length) const {
    std::vector<Stacks> actions;
    if (conflict.shift) actions.push_back({pushed(stack, conflict.token)});
    for (const RuleId rule : conflict.rules) actions.push_back(after({reduced(stack, rule)}, conflict.token));
    std::vector<std::tuple<std::vector<Stacks>, SymbolId, std::size_t>> open{{actions, conflict.token, 1}};
    while (!open.empty()) {
      auto [readings, last, taken] = open.back();
      open.pop_back();
      std::erase(readings, Stacks{});
      if (readings.size() < 2) continue;
      if (taken == length || last == kEndMarker) return true;
      for (const SymbolId token : grammar_.terminals()) {
        std::vector<Stacks> next = readings;
        for (Stacks& each : next) each = after(each, token);
        open.emplace_back(next, token, taken + 1);
      }
    }
    return false;
  }

  const Grammar& grammar_;
  const lr::Automaton& cut_;
  const lr::Automaton& uncut_;
  IndexVector<lr::StateId, std::vector<RuleId>> complete_;
};

/// Random grammars hardly ever have a merge conflict. This one has, until the random rules spoil it.
constexpr std::string_view kMergingRules =
    "\nN0: t0 P t1 | t1 Q t1 | t0 Q N1 | t1 P N2; P: t2 t2; Q: t2 t2;\n";

TEST(Explainer, BruteForceFindsNothingBehindLookaheadAndMerge) {
  std::map<Kind, std::size_t> kinds;
  std::size_t confirmed = 0;
  lr::Workshop cutShop;
  lr::Workshop uncutShop;
  for (unsigned seed = 0; seed < 600; ++seed) {
    const test::RandomGrammar random(seed, {.moreRules = 2 + seed % 4, .precedence = seed % 3 == 0});
    const std::string text = random.bison() + std::string(seed % 2 == 0 ? kMergingRules : "");
    SCOPED_TRACE(text);
    const auto grammar = test::readGrammar(text);
    const lr::Automaton& automaton = cutShop.build(grammar, {});
    const BruteForce brute(automaton, uncutShop.build(grammar, {.usesPrecedence = false}));
    const Progress progress;
    Explainer explainer(automaton, progress);
    for (const lr::Conflict& conflict : lr::conflictsOf(automaton)) {
      Explanation explanation = explainer.sketch(conflict);
      explainer.prove({&explanation, 1}, kQuickBudget);
      expectProof(automaton, explanation);
      ++kinds[explanation.kind];
      if (explanation.kind == Kind::Merge || explanation.kind == Kind::Lookahead) {
        EXPECT_FALSE(brute.agree(conflict, std::max<std::size_t>(explanation.k, 1)))
            << conflict.state.value();
      } else if (explanation.kind == Kind::Ambiguous && seed % 10 == 0 && brute.agree(conflict, 2)) {
        ++confirmed;
      }
    }
  }
  EXPECT_GT(kinds[Kind::Merge], 20U);
  EXPECT_GT(kinds[Kind::Lookahead], 100U);
  EXPECT_GT(confirmed, 20U) << "brute force is blind";
}

TEST(Explainer, ExamplesHoldForEveryAlgorithmInTheTextbookDialect) {
  lr::Workshop workshop;
  for (unsigned seed = 0; seed < 250; ++seed) {
    const std::string text = test::RandomGrammar(seed).bnf();
    SCOPED_TRACE(text);
    const lr::Automaton& automaton =
        workshop.build(test::readGrammar(text), {static_cast<Algorithm>(seed % 5)});
    const Progress progress;
    Explainer explainer(automaton, progress);
    for (const lr::Conflict& conflict : lr::conflictsOf(automaton)) {
      Explanation explanation = explainer.sketch(conflict);
      explainer.prove({&explanation, 1}, kQuickBudget);
      expectProof(automaton, explanation);
    }
  }
}

}  // namespace
}  // namespace gls::explain
