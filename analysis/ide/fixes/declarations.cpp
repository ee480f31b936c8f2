#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/grammar/vocabulary.hpp"
#include "analysis/ide/fixes/proposal.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {

void proposeIelr(const Site& site, Proposals& proposals) {
  const bool byVariable =
      keywordNamed(vocabularyOf(site.subject.dialect.name).variables, "lr.type") != nullptr;
  if (!byVariable && !site.offers("%algorithm")) return;
  const std::string line = byVariable ? "%define lr.type ielr" : "%algorithm ielr";
  rewrite::Writer writer = site.writer();
  if (!site.grammar.requestedAlgorithm()) writer.addDeclaration(line);
  for (const syntax::TokenId token : site.subject.tree.tokens.ids()) {
    if (site.outline.typed(token) == (byVariable ? "lr.type" : "%algorithm"))
      writer.edit(site.outline.span(token.next()), "ielr");
  }
  proposals.push_back({Remedy::Algorithm, "Keep the merged states apart with " + line, writer.finish()});
}

void proposeExpect(const Site& site, Proposals& proposals) {
  const Grammar& grammar = site.grammar;
  const lr::Verdict& verdict = site.automaton->verdict();
  if (!site.offers("%expect") || (verdict.reduceReduce > 0 && !grammar.policy().expectsReduceReduce)) return;
  rewrite::Writer writer = site.writer();
  std::vector<std::string> lines;
  for (const Expectation::Kind kind : {Expectation::Kind::ShiftReduce, Expectation::Kind::ReduceReduce}) {
    const bool shift = kind == Expectation::Kind::ShiftReduce;
    const std::size_t found = shift ? verdict.shiftReduce : verdict.reduceReduce;
    const Expectation* written = nullptr;
    for (const Expectation& each : grammar.expectations()) {
      if (each.kind == kind && !each.rule.valid()) written = &each;
    }
    if (found == (written != nullptr ? written->count : 0)) continue;
    lines.push_back(fmt::format("{} {}", shift ? "%expect" : "%expect-rr", found));
    if (written != nullptr) {
      writer.edit(written->span, lines.back());
    } else {
      writer.addDeclaration(lines.back());
    }
  }
  if (lines.empty()) return;
  const std::size_t total = verdict.shiftReduce + verdict.reduceReduce;
  proposals.push_back(
      {Remedy::Expect,
       fmt::format("Declare {} (keeps {})", fmt::join(lines, " and "), counted(total, "conflict")),
       writer.finish(), true});
}

}  // namespace gls::ide
