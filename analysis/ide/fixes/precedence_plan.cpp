#include "analysis/ide/fixes/precedence_plan.hpp"

#include <algorithm>

namespace gls::ide {

void PrecedencePlan::declare(SymbolId token, Rank rank, Associativity associativity) {
  if (site_.grammar.symbol(token).precedence.level != 0 || !declared_.insert(token).second) return;
  levels_[rank].associativity = associativity;
  levels_[rank].names.push_back(site_.typed(token));
}

bool PrecedencePlan::hasOwnPrec(RuleId rule) const {
  const Span slot = site_.outline.span(site_.outline.slots()[site_.slotOf(rule)]);
  return std::ranges::any_of(site_.grammar.mentions(), [&](const Mention& mention) {
    return mention.role == Mention::Role::RulePrecedence && slot.contains(mention.span.begin);
  });
}

void PrecedencePlan::lend(RuleId rule, SymbolId token) {
  const rewrite::SlotId slot = site_.slotOf(rule);
  if (slot.valid() && site_.grammar.rule(rule).precedenceSymbol != token && !hasOwnPrec(rule))
    precs_.emplace(slot, site_.typed(token));
}

void PrecedencePlan::declare(RuleId rule, Rank rank, bool free, std::string_view name) {
  const Grammar& grammar = site_.grammar;
  const SymbolId source = grammar.rule(rule).precedenceSymbol;
  const rewrite::SlotId slot = site_.slotOf(rule);
  if (!slot.valid()) return;
  if (hasOwnPrec(rule) || (free && source.valid() && grammar.precedence(rule).level == 0)) {
    if (source.valid()) declare(source, rank, usualAssociativity(rank));
    return;
  }
  std::string fresh(name);
  for (const SymbolId symbol : grammar.symbols()) {
    if (grammar.name(symbol) != name) continue;
    // The file's own `UMINUS` serves, but a token of that name which stands in rules does not.
    if (grammar.isTerminal(symbol) && !grammar.useful(symbol) && grammar.symbol(symbol).precedence.level != 0)
      return lend(rule, symbol);
    fresh = rewrite::Namer(site_.outline, site_.style).fresh(name, "prec");
  }
  Level& level = levels_.try_emplace(rank, Level{usualAssociativity(rank), {}}).first->second;
  if (std::ranges::find(level.names, fresh) == level.names.end()) level.names.push_back(fresh);
  precs_.emplace(slot, fresh);
}

std::vector<PrecedencePlan::Line> PrecedencePlan::typedLines() const {
  std::map<std::uint32_t, Line> byLevel;
  for (const Mention& mention : site_.grammar.mentions()) {
    const Precedence precedence = site_.grammar.symbol(mention.symbol).precedence;
    if (mention.role != Mention::Role::Precedence || precedence.level == 0) continue;
    Line& line = byLevel[precedence.level];
    line.last = std::max(line.last, mention.span);
    line.associativity = precedence.associativity;
    if (table_ != nullptr && !line.rank) line.rank = table_->rankOf(mention.symbol);
  }
  std::vector<Line> lines;
  lines.reserve(byLevel.size());
  for (const auto& [level, line] : byLevel) lines.push_back(line);
  return lines;
}

std::string_view PrecedencePlan::directiveFor(Rank rank, Associativity associativity) const {
  if (associativity == Associativity::Left) return "%left";
  if (associativity == Associativity::Right) return "%right";
  // A file that any yacc can read stays so.
  const auto uses = [&](std::string_view word) { return site_.subject.text.find(word) != std::string::npos; };
  if (!site_.style.sectionMark.valid() || uses("%precedence") || uses("%define") || uses("%empty"))
    return "%precedence";
  return rank <= Rank::Open ? "%nonassoc" : "%right";
}

std::vector<TextEdit> PrecedencePlan::edits() const {
  rewrite::Writer writer = site_.writer();
  const std::vector<Line> lines = typedLines();
  for (const auto& entry : levels_) {
    const Rank rank = entry.first;
    const Level& level = entry.second;
    std::string names;
    for (const std::string& name : level.names) names.append(" ").append(name);
    const auto same = std::ranges::find_if(lines, [&](const Line& line) {
      return line.rank == rank && rank > Rank::Open &&
             (line.associativity == level.associativity || level.associativity == usualAssociativity(rank));
    });
    const auto tighter =
        std::ranges::find_if(lines, [&](const Line& line) { return rank <= Rank::Open || line.rank > rank; });
    const std::string line = std::string(directiveFor(rank, level.associativity)) + names;
    if (same != lines.end()) {
      writer.edit({same->last.end, same->last.end}, names);
    } else if (tighter != lines.end()) {
      writer.addDeclaration(line, tighter->last, rewrite::Writer::Side::Above);
    } else if (!lines.empty()) {
      writer.addDeclaration(line, lines.back().last, rewrite::Writer::Side::Below);
    } else {
      writer.addDeclaration(line);
    }
  }
  for (const auto& [slot, name] : precs_) writer.addPrecedence(slot, name);
  return writer.finish();
}

}  // namespace gls::ide
