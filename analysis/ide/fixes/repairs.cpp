#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <set>

#include "analysis/ide/fixes/proposal.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

/// With `%token` lines that have no type, if there are any.
void declareToken(const Site& site, const std::string& name, rewrite::Writer& writer) {
  const syntax::Node* last = nullptr;
  for (const syntax::Node& node : site.subject.tree.nodes) {
    if (node.first >= site.outline.rules().front().first) break;
    if (node.kind == syntax::NodeKind::Declaration && site.outline.typed(node.first) == "%token")
      last = &node;
  }
  if (last == nullptr) return writer.addDeclaration("%token " + name);
  writer.addDeclaration("%token " + name, site.outline.span(last->first), rewrite::Writer::Side::Below);
}

void proposeDefinitions(const Site& site, const Diagnostic& diagnostic, Proposals& proposals) {
  const std::string name(diagnostic.span.in(site.subject.text));
  const rewrite::SlotId slot = site.outline.slotAt(diagnostic.span.begin);
  // In a file without `%%`, capitals are the nonterminals.
  const bool likeToken = site.style.sectionMark.valid() &&
                         std::ranges::none_of(name, [](unsigned char c) { return std::islower(c) != 0; });
  Proposals both;
  if (slot.valid() && !site.outline.rules()[site.outline.slots()[slot].rule].broken) {
    rewrite::Writer writer = site.writer();
    writer.addRule(site.outline.slots()[slot].rule, {name, {{site.style.alternative({})}}});
    both.push_back({Remedy::Repair, fmt::format("Create a rule for '{}'", name), writer.finish(), true});
  }
  rewrite::Writer writer = site.writer();
  declareToken(site, name, writer);
  both.insert(likeToken ? both.begin() : both.end(),
              {Remedy::Repair, fmt::format("Declare '{}' as a token", name), writer.finish(),
               !likeToken || !diagnostic.fixes.empty()});
  proposals.insert(proposals.end(), both.begin(), both.end());
}

/// With all rules that use it, and those that this leaves without a rule. All of them are useless.
void proposeRemovalOfSymbol(const Site& site, SymbolId useless, Proposals& proposals) {
  const Grammar& grammar = site.grammar;
  std::map<SymbolId, std::vector<RuleId>> involving;
  std::map<SymbolId, std::size_t> rulesLeft;
  for (const RuleId rule : grammar.allRules()) {
    if (grammar.useful(rule)) continue;
    involving[grammar.rule(rule).lhs].push_back(rule);
    ++rulesLeft[grammar.rule(rule).lhs];
    for (const SymbolId symbol : grammar.rhs(rule)) involving[symbol].push_back(rule);
  }
  rewrite::Writer writer = site.writer();
  std::vector<SymbolId> gone{useless};
  std::set<RuleId> removed;
  for (std::size_t at = 0; at < gone.size(); ++at) {
    for (const RuleId rule : involving[gone[at]]) {
      if (!removed.insert(rule).second) continue;
      if (!site.slotOf(rule).valid()) return;
      writer.replace(site.slotOf(rule), {});
      const SymbolId lhs = grammar.rule(rule).lhs;
      if (--rulesLeft[lhs] == 0 && lhs != useless && !grammar.useful(lhs)) gone.push_back(lhs);
    }
  }
  // An EBNF alternative can have a useful reading too.
  std::set<Span> places;
  for (const RuleId rule : removed) places.insert(grammar.rule(rule).span);
  for (const RuleId rule : grammar.rules()) {
    if (grammar.useful(rule) && places.contains(grammar.rule(rule).span)) return;
  }
  for (const Mention& mention : grammar.mentions()) {
    if (std::ranges::find(gone, mention.symbol) != gone.end()) writer.removeMention(mention.span);
  }
  const bool used =
      std::ranges::any_of(removed, [&](RuleId rule) { return grammar.rule(rule).lhs != useless; });
  proposals.push_back(
      {Remedy::Repair,
       fmt::format("Remove {}{}", quotedName(grammar, useless), used ? " and what uses it" : ""),
       writer.finish(), true});
}

void proposeRemovalOfAlternative(const Site& site, const Diagnostic& diagnostic, Proposals& proposals) {
  const bool duplicate = diagnostic.code == code::kDuplicateRule;
  for (const RuleId rule : site.grammar.allRules()) {
    if (site.grammar.rule(rule).span != diagnostic.span || !site.ownSlotOf(rule).valid()) continue;
    rewrite::Writer writer = site.writer();
    writer.replace(site.ownSlotOf(rule), {});
    proposals.push_back({Remedy::Repair,
                         duplicate ? "Remove the duplicate alternative" : "Remove the useless alternative",
                         writer.finish(), !duplicate});
  }
}

}  // namespace

bool hasRepairs(const Diagnostic& diagnostic) {
  constexpr std::array kCodes{code::kUndefinedSymbol, code::kUnreachable,   code::kUnproductive,
                              code::kUselessRule,     code::kDuplicateRule, code::kExpectMismatch};
  return std::ranges::find(kCodes, diagnostic.code) != kCodes.end();
}

void proposeRepairs(const Site& site, const Diagnostic& diagnostic, Proposals& proposals) {
  const bool sure = diagnostic.fixes.size() == 1 &&
                    (diagnostic.severity == Severity::Error || diagnostic.code == code::kUndefinedSymbol);
  for (const Fix& fix : diagnostic.fixes) proposals.push_back({Remedy::Repair, fix.title, fix.edits, !sure});
  if (!site.offers("%token")) return;
  if (diagnostic.code == code::kUndefinedSymbol) {
    proposeDefinitions(site, diagnostic, proposals);
  } else if (diagnostic.code == code::kDuplicateRule || diagnostic.code == code::kUselessRule) {
    proposeRemovalOfAlternative(site, diagnostic, proposals);
  } else if (diagnostic.code == code::kExpectMismatch && site.automaton != nullptr) {
    proposeExpect(site, proposals);
  } else if (diagnostic.code == code::kUnreachable || diagnostic.code == code::kUnproductive) {
    for (const SymbolId symbol : site.grammar.nonterminals()) {
      if (site.grammar.symbol(symbol).span == diagnostic.span)
        proposeRemovalOfSymbol(site, symbol, proposals);
    }
  }
}

}  // namespace gls::ide
