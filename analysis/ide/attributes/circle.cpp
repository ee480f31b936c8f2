#include "analysis/ide/attributes/circle.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/attributes/findings.hpp"
#include "analysis/ide/attributes/wording.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

constexpr std::size_t kMostLinks = 12;

std::string bracketedWitness(const Grammar& grammar, const run::Tree& tree) {
  constexpr std::size_t kLongest = 200;
  std::string text;
  bool opened = true;
  tree.walk(
      [&](run::NodeId node) {
        text += (opened ? "" : " ") + spokenName(grammar, tree.symbol(node));
        opened = !tree.isLeaf(node);
        if (opened) text += tree.children(node).empty() ? "[ε" : "[";
        return true;
      },
      [&](run::NodeId node) {
        if (!tree.isLeaf(node)) text += ']';
        opened = false;
      });
  const std::string shown = fmt::format("{:.{}}", text, kLongest);
  return shown.size() < text.size() ? shown + "…" : text;
}

}  // namespace

Circle circleOf(const run::Attribution& attribution, const run::Circularity& circularity) {
  const run::Dependencies graph(attribution, circularity.witness);
  std::vector<run::InstanceId> links = graph.schedule().circle;
  const auto ruleOf = [&](run::InstanceId id) { return attribution[graph[id].binding].rule; };
  std::ranges::rotate(links, std::ranges::find(links, circularity.rule, ruleOf));
  Circle circle{.tree = bracketedWitness(attribution.grammar(), circularity.witness)};
  const auto nameOfLink = [&](run::InstanceId id) {
    return spokenSite(attribution, ruleOf(id), attribution[graph[id].binding].target());
  };
  for (const run::InstanceId id : links) {
    circle.equations.push_back(graph[id].binding);
    if (circle.equations.size() <= kMostLinks) circle.chain += nameOfLink(id) + " needs ";
  }
  if (links.size() > kMostLinks) circle.chain += "… needs ";
  if (!links.empty()) circle.chain += nameOfLink(links.front());
  return circle;
}

void findCircle(const run::Attribution& attribution, AttributeFindings& findings) {
  using Verdict = run::Circularity::Verdict;
  const Grammar& grammar = attribution.grammar();
  const run::Circularity circularity = run::testCircularity(attribution);
  if (circularity.verdict == Verdict::StronglyNone || circularity.verdict == Verdict::None) return;
  Diagnostic diagnostic{
      .span = circularity.rule.valid() ? grammar.rule(circularity.rule).span : placeOfGrammar(grammar),
      .code = code::kCircular};
  if (circularity.verdict == Verdict::Unknown) {
    diagnostic.severity = Severity::Warning;
    diagnostic.code = code::kLimit;
    diagnostic.message =
        fmt::format("the attributes may be circular: the exact test passes its limit of {} steps",
                    run::kCircularityBudget);
    return findings.add(std::move(diagnostic));
  }
  const Circle circle = circleOf(attribution, circularity);
  if (circle.equations.empty()) {
    diagnostic.message = "circular attributes: in some tree with this rule, an attribute needs itself";
    diagnostic.notes = {fmt::format("no such tree was found within the limits of {} nodes and {} steps",
                                    run::Circularity::kMostWitnessNodes, run::kCircularityBudget)};
    return findings.add(std::move(diagnostic));
  }
  diagnostic.span = attribution[circle.equations.front()].equation->span;
  diagnostic.message = "circular attributes: " + circle.chain;
  diagnostic.notes = {"a smallest tree with the circle: " + circle.tree};
  for (std::size_t at = 1; at < std::min(circle.equations.size(), kMostLinks); ++at) {
    const Span span = attribution[circle.equations[at]].equation->span;
    if (span != diagnostic.span && std::ranges::count(diagnostic.related, span, &Related::span) == 0)
      diagnostic.related.push_back({span, "the circle passes here"});
  }
  findings.add(std::move(diagnostic));
}

}  // namespace gls::ide
