#include "tests/support/random_grammar.hpp"

#include <algorithm>
#include <array>

namespace gls::test {

RandomGrammar::RandomGrammar(unsigned seed, Shape shape)
    : random_(seed), shape_(shape), namesUsed_(std::max(shape.terminals, shape.nonterminals)) {
  for (std::size_t at = 0; at < shape.terminals; ++at) terminals_.push_back('t' + std::to_string(at));
  for (std::size_t at = 0; at < shape.nonterminals; ++at) nonterminals_.push_back('N' + std::to_string(at));
  start_ = nonterminals_.front();
  // The first rules lead from each nonterminal to later ones only, so that most symbols are useful.
  for (std::size_t at = 0; at < shape.nonterminals; ++at) {
    Production rule = anyRule(nonterminals_[at]);
    const std::size_t later = shape.nonterminals - at - 1;
    for (std::string& symbol : rule.rhs) {
      if (symbol.front() == 'N') symbol = later == 0 ? anyTerminal() : nonterminals_[at + 1 + below(later)];
    }
    rules_.push_back(std::move(rule));
  }
  for (std::size_t count = 0; count < shape.moreRules; ++count) rules_.push_back(anyRule(anyNonterminal()));
  dealPrecedence();
}

RandomGrammar::Production RandomGrammar::anyRule(std::string lhs) {
  Production rule{.lhs = std::move(lhs)};
  rule.rhs.resize(below(8) == 0 ? 0 : 1 + below(shape_.longestRule));
  for (std::string& symbol : rule.rhs) symbol = anySymbol();
  if (shape_.precedence && below(5) == 0) rule.prec = anyTerminal();
  return rule;
}

void RandomGrammar::dealPrecedence() {
  constexpr std::array kDirectives = {"%left", "%right", "%nonassoc", "%precedence"};
  levels_.assign(shape_.precedence ? 3 : 0, {});
  for (Level& level : levels_) level.directive = kDirectives[below(kDirectives.size())];
  for (const std::string& terminal : terminals_) {
    const std::size_t level = below(levels_.size() + 1);
    if (level < levels_.size()) levels_[level].tokens.push_back(terminal);
  }
}

void RandomGrammar::rename(std::string& name) {
  const std::string old = name;
  name = old.front() + std::to_string(namesUsed_++);
  const auto follow = [&](std::string& use) { use = use == old ? name : use; };
  for (Production& rule : rules_) {
    follow(rule.lhs);
    follow(rule.prec);
    std::ranges::for_each(rule.rhs, follow);
  }
  for (Level& level : levels_) std::ranges::for_each(level.tokens, follow);
  follow(start_);
}

void RandomGrammar::mutate() {
  const auto rule = rules_.begin() + below(rules_.size());
  const bool crowded = rules_.size() > shape_.nonterminals + shape_.moreRules;
  switch (below(10)) {
    case 0:
    case 1:
      if (!crowded) {
        rules_.insert(rule, anyRule(anyNonterminal()));
      } else if (std::ranges::count(rules_, rule->lhs, &Production::lhs) > 1) {
        rules_.erase(rule);
      }
      break;
    case 2:
      std::swap(*rule, rules_[below(rules_.size())]);
      break;
    case 3:
      if (rule->rhs.size() < shape_.longestRule) {
        const std::size_t at = below(rule->rhs.size() + 1);
        rule->rhs.insert(rule->rhs.begin() + at, anySymbol());
      }
      break;
    case 4:
      if (!rule->rhs.empty()) rule->rhs.erase(rule->rhs.begin() + below(rule->rhs.size()));
      break;
    case 5:
      *rule = anyRule(rule->lhs);
      break;
    case 6:
      dealPrecedence();
      break;
    case 7:
      start_ = below(2) == 0 ? nonterminals_.front() : anyNonterminal();
      break;
    case 8:
      rename(below(2) == 0 ? terminals_[below(terminals_.size())]
                           : nonterminals_[below(nonterminals_.size())]);
      break;
    default:
      std::swap(terminals_.front(), terminals_[below(terminals_.size())]);
  }
}

std::string RandomGrammar::write(const char* separator, const char* arrow, const char* terminator) const {
  std::string text;
  const auto list = [&](const std::string& opening, const std::vector<std::string>& names) {
    text += opening;
    for (const std::string& name : names) text.append(" ").append(name);
  };
  list("%token", terminals_);
  for (const Level& level : levels_) {
    if (!level.tokens.empty()) list('\n' + level.directive, level.tokens);
  }
  text.append("\n%start ").append(start_).append(separator);
  for (const Production& rule : rules_) {
    list(rule.lhs + arrow, rule.rhs);
    if (rule.rhs.empty()) text += " %empty";
    if (!rule.prec.empty()) text.append(" %prec ").append(rule.prec);
    text += terminator;
  }
  return text;
}

std::string RandomGrammar::bison() const { return write("\n%%\n", ":", " ;\n"); }
std::string RandomGrammar::bnf() const { return write("\n", " ->", "\n"); }

}  // namespace gls::test
