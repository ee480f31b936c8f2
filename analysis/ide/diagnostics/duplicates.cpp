#include "analysis/ide/diagnostics/duplicates.hpp"

#include "analysis/base/hash_index.hpp"
#include "analysis/ide/diagnostics/alternatives.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {

std::vector<Duplicate> findDuplicates(const Grammar& grammar) {
  std::vector<Duplicate> duplicates;
  HashIndex<RuleId> seen(grammar.rules().size());
  for (const RuleId rule : grammar.rules()) {
    const SymbolId lhs = grammar.rule(rule).lhs;
    const Hash hash = hashOf(grammar.rhs(rule), lhs.value());
    const RuleId original = seen.find(hash, [&](RuleId other) {
      return grammar.rule(other).lhs == lhs && std::ranges::equal(grammar.rhs(other), grammar.rhs(rule));
    });
    if (original.valid()) {
      duplicates.push_back({rule, original});
    } else {
      seen.insert(hash, rule);
    }
  }
  return duplicates;
}

void reportDuplicates(const Grammar& grammar, std::span<const Duplicate> duplicates, std::size_t limit,
                      std::vector<Diagnostic>& diagnostics) {
  std::vector<RuleId> rules;
  for (const Duplicate duplicate : duplicates) rules.push_back(duplicate.rule);
  reportAlternatives(grammar, rules, limit, diagnostics, [&](RuleId rule) {
    const Span original =
        grammar.rule(std::ranges::lower_bound(duplicates, rule, {}, &Duplicate::rule)->original).span;
    Diagnostic diagnostic{.code = code::kDuplicateRule,
                          .message = "duplicate rule: " + spokenRule(grammar, rule)};
    if (original == grammar.rule(rule).span) {
      diagnostic.label = "this gives it in two ways";
    } else {
      diagnostic.related.push_back({original, "first given here"});
    }
    return diagnostic;
  });
}

}  // namespace gls::ide
