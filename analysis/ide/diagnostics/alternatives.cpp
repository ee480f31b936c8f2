#include "analysis/ide/diagnostics/alternatives.hpp"

#include <algorithm>

#include "analysis/ide/wording.hpp"

namespace gls::ide {

void reportAlternatives(const Grammar& grammar, std::span<const RuleId> rules, std::size_t limit,
                        std::vector<Diagnostic>& diagnostics,
                        const std::function<Diagnostic(RuleId)>& describe) {
  for (std::size_t reported = 0; !rules.empty(); ++reported) {
    if (reported > 0 && reported >= limit) {
      diagnostics.back().notes.push_back("the same holds for " + counted(rules.size(), "more rule"));
      return;
    }
    const Rule& rule = grammar.rule(rules.front());
    const auto sameAlternative = [&](RuleId other) { return grammar.rule(other).span == rule.span; };
    const auto count = std::ranges::find_if_not(rules, sameAlternative) - rules.begin();
    Diagnostic& diagnostic = diagnostics.emplace_back(describe(rules.front()));
    diagnostic.span = rule.span;
    diagnostic.severity = Severity::Warning;
    // The rules of one alternative are neighbours.
    const auto siblings = grammar.rulesOf(rule.lhs);
    const auto here = std::ranges::lower_bound(siblings, rules.front());
    const auto first = std::find_if_not(std::reverse_iterator(here), siblings.rend(), sameAlternative).base();
    diagnostic.unnecessary = std::find_if_not(here, siblings.end(), sameAlternative) - first <= count;
    rules = rules.subspan(count);
  }
}

}  // namespace gls::ide
