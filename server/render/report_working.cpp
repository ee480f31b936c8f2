#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/ide/hover/chain.hpp"
#include "analysis/ide/wording.hpp"
#include "server/render/report.hpp"

namespace gls::server {
namespace {

std::string labelOfState(lr::StateId state) { return fmt::format("I{}", state.value()); }

void printMerging(Page& page, const Grammar& grammar, const Working::Merging& merging) {
  const lr::Automaton& lalr = *merging.lalr;
  page.heading("Merging by core");
  page.paragraph(fmt::format("{} merge into {}.", ide::counted(merging.canonical.stateCount(), "LR(1) state"),
                             ide::counted(lalr.stateCount(), "LALR(1) state")));
  std::vector<TableRow> rows;
  for (const lr::StateId state : lalr.states()) {
    const auto& [members, newConflicts] = merging.mergers[state];
    std::vector<std::uint32_t> numbers;
    numbers.reserve(members.size());
    for (const lr::StateId member : members) numbers.push_back(member.value());
    const std::size_t first = rows.size();
    for (const Item item : lalr.kernel(state)) {
      TableRow& row = rows.emplace_back(TableRow{{}, {}, {show(grammar, item)}, {}, {}});
      if (!fitsTable(grammar) || !showsLookahead(lalr, item)) continue;
      for (const lr::StateId member : members) {
        row[3].text += (row[3].text.empty() ? "{ " : " { ") +
                       spelt(grammar, merging.canonical.lookahead(member, item)) + " }";
      }
    }
    rows[first][0].text = std::to_string(state.value());
    rows[first][1].text = fmt::to_string(fmt::join(numbers, " "));
    if (!newConflicts.empty()) rows[first][4] = {"new conflict on " + spelt(grammar, newConflicts), true};
  }
  page.table(
      tableOf({{"LALR(1)"}, {"LR(1)"}, {"kernel"}, {fitsTable(grammar) ? "lookaheads in each" : ""}, {}},
              std::move(rows)));
}

void printPropagation(Page& page, const Grammar& grammar, const explain::Propagation& propagation) {
  constexpr std::size_t kMostPassColumns = 12;
  const auto& items = propagation.items;
  std::vector<TableRow> links;
  for (const auto& source : items) {
    for (const explain::KernelItemId target : source.targets) {
      const bool first = target == source.targets.front();
      links.push_back({{first ? labelOfState(source.state) : ""},
                       {first ? show(grammar, source.item) : ""},
                       {labelOfState(items[target].state)},
                       {show(grammar, items[target].item)}});
    }
  }
  page.heading("Propagation of lookaheads");
  page.table(tableOf({{"from"}, {}, {"to"}, {}}, std::move(links)));

  const bool byColumn = propagation.passes <= kMostPassColumns && fitsTable(grammar);
  TableRow header{{"state"}, {"item"}, {"spontaneous"}};
  for (std::size_t pass = 1; byColumn && pass <= propagation.passes; ++pass)
    header.push_back({fmt::format("pass {}", pass)});
  if (!byColumn) header.push_back({"gained"});
  page.heading("Passes");
  page.table(
      {header, header.size(), items.size(), [&](std::size_t at) {
         const auto& each = items[explain::KernelItemId(at)];
         TableRow row{
             {labelOfState(each.state)}, {show(grammar, each.item)}, {spelt(grammar, each.spontaneous)}};
         if (byColumn) {
           for (std::size_t pass = 1; pass <= propagation.passes; ++pass)
             row.push_back({spelt(grammar, each.after(pass))});
           return row;
         }
         std::string& gained = row.emplace_back().text;
         for (const auto& [pass, tokens] : each.gains) {
           gained += fmt::format("{}pass {}: {}", gained.empty() ? "" : "   ", pass, spelt(grammar, tokens));
         }
         return row;
       }});
}

void printWhy(Page& page, const Grammar& grammar, const Working::Why& why) {
  const std::string token = ide::quotedName(grammar, why.token);
  if (why.reasons.empty()) page.heading(token + " is in none of these sets");
  for (const auto& [symbol, state, item, chain] : why.reasons) {
    const std::string set =
        symbol.valid() ? fmt::format("FOLLOW({})", grammar.name(symbol))
                       : fmt::format("the lookahead of {} in {}", show(grammar, item), labelOfState(state));
    if (chain.empty()) {
      page.heading(symbol.valid()
                       ? fmt::format("{} is not in {}", token, set)
                       : fmt::format("{} is in {}, by no chain that the parser can take", token, set));
      continue;
    }
    page.heading(fmt::format("Why {} is in {}", token, set));
    std::vector<TableRow> rows;
    for (const explain::Link& link : chain) {
      TableRow& row = rows.emplace_back();
      if (state.valid()) row.push_back({link.state.valid() ? labelOfState(link.state) : ""});
      row.push_back({link.state.valid() ? show(grammar, link.item) : show(grammar, link.item.rule)});
      row.push_back({ide::reasonOf(grammar, link, why.token)});
    }
    page.table(tableOf({}, std::move(rows)));
  }
}

void printPrefix(Page& page, const lr::Automaton& automaton, const Working::Prefix& prefix) {
  const Grammar& grammar = automaton.grammar();
  const std::string symbols = prefix.symbols.empty() ? "ε" : show(grammar, prefix.symbols);
  const std::uint32_t last = prefix.states.back().value();
  page.heading(prefix.viable()
                   ? fmt::format("The viable prefix {} leads to state {}", symbols, last)
                   : fmt::format("{} is not a viable prefix: state {} has no transition on {}", symbols, last,
                                 ide::quotedName(grammar, prefix.symbols[prefix.states.size() - 1])));
  std::string stack = "stack: 0";
  for (std::size_t at = 1; at < prefix.states.size(); ++at) {
    stack += fmt::format(" {} {}", grammar.name(prefix.symbols[at - 1]), prefix.states[at].value());
  }
  page.paragraph(stack);
  page.table(itemTable(automaton, prefix.states.back(), true));
}

void printSentences(Page& page, const Grammar& grammar, const run::Sentences& sentences) {
  page.heading("Sentences");
  const auto& list = sentences.list;
  if (!list.empty()) {
    page.table({{}, 1, list.size(), [&](std::size_t at) {
                  return TableRow{{list[at].empty() ? "ε" : show(grammar, list[at])}};
                }});
  }
  if (sentences.end == run::Sentences::End::Language)
    page.paragraph(list.empty() ? "The language is empty." : "The language has no more.");
  if (sentences.end == run::Sentences::End::Budget) {
    page.paragraph(
        fmt::format("The search stopped at its limit of {} tokens written.", run::kSentenceBudget));
  }
}

}  // namespace

void printWorking(Page& page, const ide::Document& document, const Working& working) {
  if (working.merging) printMerging(page, *document.grammar(), *working.merging);
  if (working.propagation) printPropagation(page, *document.grammar(), *working.propagation);
  if (working.why) printWhy(page, *document.grammar(), *working.why);
  if (working.prefix) printPrefix(page, *document.automaton(), *working.prefix);
  if (working.sentences) printSentences(page, *document.grammar(), *working.sentences);
}

}  // namespace gls::server
