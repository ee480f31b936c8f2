#pragma once

#include <cstddef>
#include <random>
#include <string>
#include <vector>

namespace gls::test {

/// A seeded random grammar that can be edited, and written in either dialect. Its terminals are `t0`, `t1`, …
/// and its nonterminals `N0`, `N1`, …
class RandomGrammar {
 public:
  struct Shape {
    std::size_t terminals = 4;
    std::size_t nonterminals = 4;
    /// Beside the one that each nonterminal starts with.
    std::size_t moreRules = 6;
    std::size_t longestRule = 4;
    bool precedence = true;
  };

  explicit RandomGrammar(unsigned seed) : RandomGrammar(seed, Shape{}) {}
  RandomGrammar(unsigned seed, Shape shape);

  /// Adds, removes, moves or changes a rule, or changes a precedence, a name or the start symbol.
  void mutate();

  std::string bison() const;
  std::string bnf() const;

 private:
  struct Production {
    std::string lhs;
    std::vector<std::string> rhs;
    std::string prec;
  };
  struct Level {
    std::string directive;
    std::vector<std::string> tokens;
  };

  std::size_t below(std::size_t bound) { return random_() % bound; }
  std::string anyTerminal() { return terminals_[below(terminals_.size())]; }
  std::string anyNonterminal() { return nonterminals_[below(nonterminals_.size())]; }
  std::string anySymbol() { return below(2) == 0 ? anyTerminal() : anyNonterminal(); }
  Production anyRule(std::string lhs);
  void dealPrecedence();
  void rename(std::string& name);
  std::string write(const char* separator, const char* arrow, const char* terminator) const;

  std::mt19937 random_;
  Shape shape_;
  std::vector<std::string> terminals_;
  std::vector<std::string> nonterminals_;
  std::vector<Production> rules_;
  std::vector<Level> levels_;
  std::string start_;
  std::size_t namesUsed_ = 0;
};

}  // namespace gls::test
