#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/grammar/glossary.hpp"
#include "analysis/grammar/marks.hpp"
#include "analysis/ide/fixes/proposal.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

bool isLiteral(const Grammar& grammar, SymbolId token) { return grammar.name(token).starts_with('"'); }

/// The file's own template for keywords, if it has one for this token.
std::string keywordForm(const Site& site, const std::string& base, std::string_view literal) {
  for (const Definition& each : site.grammar.glossary()->definitions) {
    const std::string_view whole = each.whole.in(site.subject.text);
    const bool takesOne = whole.substr(0, whole.find('{')).find(',') == whole.npos &&
                          site.outline.typed(site.outline.tokenAt(each.span.end)) == "<";
    if (each.kind == Definition::Kind::Rule && takesOne && whole.find("@specialize") != whole.npos &&
        whole.find("<" + base + ",") != whole.npos)
      return fmt::format("{}<{}>", each.name, literal);
  }
  return fmt::format("@specialize<{}, {}>", base, literal);
}

void proposeKeyword(const Site& site, SymbolId keyword, SymbolId base, Proposals& proposals) {
  const Grammar& grammar = site.grammar;
  std::set<Span> uses;
  for (const RuleId rule : grammar.rules()) {
    for (std::size_t at = 0; at < grammar.rhs(rule).size(); ++at) {
      const Span span = grammar.rhsSpans(rule)[at];
      if (grammar.rhs(rule)[at] == keyword &&
          site.outline.is(site.outline.tokenAt(span.begin), syntax::TokenKind::String))
        uses.insert(span);
    }
  }
  Proposal proposal{Remedy::Scanning,
                    fmt::format("Make {} a keyword, by @specialize of {}", grammar.name(keyword),
                                quotedName(grammar, base)),
                    {}};
  for (const Span use : uses)
    proposal.edits.push_back({use, keywordForm(site, grammar.name(base), use.in(site.subject.text))});
  proposals.push_back(std::move(proposal));
}

void proposeTokenPrecedence(const Site& site, SymbolId winner, SymbolId loser, Proposals& proposals) {
  const rewrite::Outline& outline = site.outline;
  const auto bare = [&](SymbolId token) {
    const std::string& name = site.grammar.name(token);
    return isLiteral(site.grammar, token) ? name : name.substr(0, name.find('<'));
  };
  const std::string line = fmt::format("@precedence {{ {}, {} }}", bare(winner), bare(loser));
  const auto end = static_cast<Offset>(site.subject.text.size());
  TextEdit edit{{end, end}, fmt::format("{0}@tokens {{ {1} }}{0}", site.style.lineEnding, line)};
  for (const syntax::Node& node : site.subject.tree.nodes) {
    if (node.kind != syntax::NodeKind::Declaration || outline.typed(node.first) != "@tokens") continue;
    const syntax::TokenId first = node.first.next().next();
    const std::string gap = outline.startsLine(first)
                                ? std::string(site.style.lineEnding).append(outline.lineBefore(first))
                                : " ";
    const Offset at = outline.gapSpan(rewrite::before(node.last)).begin;
    edit = {{at, at}, gap + line};
  }
  proposals.push_back({Remedy::Scanning,
                       fmt::format("Give {} precedence over {}", quotedName(site.grammar, winner),
                                   quotedName(site.grammar, loser)),
                       {edit},
                       true});
}

}  // namespace

void proposeScanning(const Site& site, const Diagnostic& diagnostic, Proposals& proposals) {
  const Grammar& grammar = site.grammar;
  const auto names = [&](SymbolId token) {
    return diagnostic.message.find(" " + quotedName(grammar, token) + " ") <
           diagnostic.message.find(" overlap:");
  };
  for (const Overlap& overlap : grammar.marks()->lexicon.overlaps) {
    if (!names(overlap.shorter) || !names(overlap.longer)) continue;
    for (const auto& [one, other] :
         {std::pair(overlap.longer, overlap.shorter), {overlap.shorter, overlap.longer}}) {
      // A keyword is a text that the other token matches whole.
      if (isLiteral(grammar, one) && !isLiteral(grammar, other) && overlap.shorterText == overlap.longerText)
        proposeKeyword(site, one, other, proposals);
      proposeTokenPrecedence(site, one, other, proposals);
    }
  }
}

}  // namespace gls::ide
