#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/ide/wording.hpp"
#include "server/render/attributes.hpp"
#include "server/render/trial.hpp"

namespace gls::server {
namespace {

std::string stackOf(const Grammar& grammar, const run::Trace& trace, const run::Step& step) {
  const std::vector<run::Cell> cells = trace.stack(step, kMostSymbolsPerStep);
  std::string text = cells.front().below.valid() ? " …" : "";
  for (const run::Cell& cell : cells) {
    if (cell.symbol.valid()) text.append(" ").append(ide::spokenName(grammar, cell.symbol));
    if (cell.state.valid()) text.append(" ").append(std::to_string(cell.state.value()));
  }
  return text.substr(1);
}

std::string inputFrom(const Grammar& grammar, const ide::Trial& trial, std::size_t position) {
  const auto rest = std::span(trial.words).subspan(position);
  std::string text;
  for (const run::Word& word : rest.first(std::min(rest.size(), kMostSymbolsPerStep))) {
    text += fmt::format("{:.60} ", word.span.empty() ? std::string_view(grammar.name(word.symbol))
                                                     : word.span.in(trial.input));
  }
  return text + (rest.size() > kMostSymbolsPerStep ? "…" : grammar.name(kEndMarker));
}

std::string actionOf(const Grammar& grammar, const run::Trace& trace, const run::Step& step) {
  switch (step.move) {
    case run::Move::Shift:
      return fmt::format("shift {}", step.target.value());
    case run::Move::Reduce:
      return fmt::format("reduce {}: {}", step.rule.value(), ide::spokenRule(grammar, step.rule));
    case run::Move::Expand:
      return fmt::format("expand {}: {}", step.rule.value(), ide::spokenRule(grammar, step.rule));
    case run::Move::Match:
      return "match " + ide::spokenName(grammar, trace.cells[step.top].symbol);
    case run::Move::Accept:
      return "accept";
    case run::Move::Error:
      break;
  }
  return "error";
}

Table stepTable(const Grammar& grammar, const ide::Trial& trial, std::size_t mostSteps) {
  const std::vector<run::Step>& steps = trial.trace.steps;
  const std::size_t skipped = steps.size() - std::min(steps.size(), mostSteps);
  const std::size_t gap = skipped == 0 ? steps.size() : mostSteps / 2;
  const bool chooses =
      std::ranges::any_of(steps, [](const run::Step& step) { return step.choice != run::Choice::Only; });
  TableRow header{{"step"}, {"stack"}, {"input"}, {"action"}};
  if (chooses) header.emplace_back();
  const std::size_t columns = header.size();
  return {std::move(header), columns, skipped == 0 ? steps.size() : mostSteps + 1,
          [&grammar, &trial, skipped, gap, columns](std::size_t at) {
            TableRow row{{"…"}, {ide::counted(skipped, "step") + " left out"}};
            if (at != gap) {
              const std::size_t number = at < gap ? at : at - 1 + skipped;
              const run::Step& step = trial.trace.steps[number];
              row = {{std::to_string(number + 1)},
                     {stackOf(grammar, trial.trace, step)},
                     {inputFrom(grammar, trial, step.position)},
                     {actionOf(grammar, trial.trace, step)},
                     {ide::describeChoice(grammar, step)}};
            }
            row.resize(columns);
            return row;
          }};
}

void printDerivation(Page& page, const Grammar& grammar, const run::Trace& trace) {
  // A derivation is quadratic in its rules.
  constexpr std::size_t kMostRules = 200;
  const bool topDown = !trace.cells.front().state.valid();
  const std::vector<RuleId> rules = trace.rules();
  std::string numbers;
  for (const RuleId rule : rules)
    numbers.append(numbers.empty() ? "" : " ").append(std::to_string(rule.value()));
  page.heading(topDown ? "Left parse" : "Right parse");
  page.paragraph(numbers);

  page.heading(topDown ? "Leftmost derivation" : "Rightmost derivation");
  if (rules.size() > kMostRules)
    return page.paragraph(fmt::format("Left out: it has over {} steps.", kMostRules));
  std::vector<TableRow> rows;
  for (const auto& form :
       run::derivationOf(grammar, trace.tree, topDown ? run::Side::Leftmost : run::Side::Rightmost)) {
    rows.push_back({{rows.empty() ? "" : "⇒"},
                    {form.empty() ? "ε" : fmt::to_string(fmt::join(ide::spokenNames(grammar, form), " "))}});
  }
  page.table(tableOf({}, std::move(rows)));
}

}  // namespace

void printSteps(Page& page, const Grammar& grammar, const ide::Trial& trial, std::size_t mostSteps) {
  page.heading("Steps");
  page.table(stepTable(grammar, trial, mostSteps));
}

void printParse(Page& page, const Grammar& grammar, const ide::Trial& trial) {
  printDerivation(page, grammar, trial.trace);
  page.heading("Tree");
  page.tree(trial.trace.tree, ide::labellerOf(grammar, trial));
  if (trial.decoration) printValues(page, trial);
}

}  // namespace gls::server
