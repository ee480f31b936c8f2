#include "analysis/ide/hover/symbol.hpp"

#include <fmt/format.h>

#include "analysis/ide/hover/item_set.hpp"
#include "analysis/ide/wording.hpp"
#include "analysis/run/shortest.hpp"

namespace gls::ide {
namespace {

std::string describeTerminal(const Grammar& grammar, SymbolId symbol) {
  if (grammar.symbol(symbol).undefined) return "undefined, taken as a terminal";
  if (grammar.marks() != nullptr) return "terminal";
  const auto [level, associativity] = grammar.symbol(symbol).precedence;
  if (level == 0) return "terminal, no precedence";
  std::uint32_t highest = 0;
  for (const SymbolId each : grammar.terminals())
    highest = std::max(highest, grammar.symbol(each).precedence.level);
  constexpr std::array kAssociativities{"no associativity", "left-associative", "right-associative",
                                        "non-associative"};
  return fmt::format("terminal, precedence {} of {}{}, {}", level, highest,
                     highest > 1 ? " (higher binds tighter)" : "",
                     kAssociativities[static_cast<std::size_t>(associativity)]);
}

std::string describeNonterminal(const Grammar& grammar, SymbolId symbol) {
  std::string text = grammar.nullable(symbol) ? "nullable" : "not nullable";
  if (!grammar.useful(symbol) && grammar.productive(grammar.acceptSymbol()) && grammar.productive(symbol)) {
    text += ", unreachable";
  }
  if (!grammar.productive(symbol)) text += ", derives no sentence";
  const Origin origin = grammar.symbol(symbol).origin;
  if (origin == Origin::MidRule) return "action within a rule: the parser reduces an empty rule to run it";
  if (origin == Origin::Helper) return "EBNF, " + text;
  // As typed: dropped rules count, and those that EBNF made of one alternative count once.
  std::size_t alternatives = 0;
  std::optional<Span> previous;
  for (const RuleId id : grammar.allRules()) {
    const Rule& rule = grammar.rule(id);
    if (rule.lhs == symbol && std::exchange(previous, rule.span) != rule.span) ++alternatives;
  }
  return fmt::format("nonterminal, {}, {}", counted(alternatives, "rule"), text);
}

std::string showSet(const Grammar& grammar, std::string_view title, const TokenSet& tokens, bool withEmpty) {
  constexpr std::size_t kTitleWidth = 9;
  std::string text =
      fitted(spokenNames(grammar, inReadingOrder(grammar, tokens)), "  ", kHoverWidth - kTitleWidth - 3);
  if (withEmpty) text += text.empty() ? "ε" : "  ε";
  return padded(std::string(title), kTitleWidth) + (text.empty() ? "∅" : text);
}

std::string showShortest(const Grammar& grammar, SymbolId symbol) {
  const run::Shortest shortest(grammar);
  const std::uint64_t length = shortest.length(symbol);
  std::string text = length == 0 ? "shortest ε" : "shortest";
  constexpr std::size_t kCountWidth = 24;
  for (const SymbolId token : shortest.sentence(symbol, kHoverWidth)) {
    const std::string longer = text + " " + spokenName(grammar, token);
    if (widthOf({longer}) + kCountWidth > kHoverWidth) {
      return length < run::Shortest::kHuge ? fmt::format("{} … ({})", text, counted(length, "token"))
                                           : text + " …";
    }
    text = longer;
  }
  return text;
}

/// A state, and the one that the symbol leads to.
struct Step {
  Lines before;
  Lines after;
  std::string way;
};

Step showStep(const lr::Automaton& automaton, const Occurrence& occurrence, lr::StateId state,
              std::size_t mostLines) {
  const auto isBefore = [&](Item item) {
    return occurrence.items.empty() ? automaton.grammar().next(item) == occurrence.symbol
                                    : std::ranges::binary_search(occurrence.items, item);
  };
  const auto isAfter = [&](Item item) { return item.dot > 0 && isBefore({item.rule, item.dot - 1}); };
  const lr::StateId target = automaton.successor(state, occurrence.symbol);
  return {showItemSet(automaton, {state, mostLines, isBefore}),
          target.valid() ? showItemSet(automaton, {target, mostLines, isAfter})
                         : Lines{"none: precedence took this shift away"},
          showWayTo(automaton, state)};
}

/// Side by side where they fit, else one below the other.
Lines layOutSteps(std::span<const Step> steps, const std::string& title) {
  constexpr std::size_t kLeastColumn = 36;
  constexpr std::size_t kGap = 3;
  std::size_t left = std::max(kLeastColumn, widthOf({title}) + kGap);
  std::size_t right = 0;
  for (const Step& step : steps) {
    left = std::max(left, widthOf(step.before) + kGap);
    right = std::max(right, widthOf(step.after));
  }
  const bool beside = left + right <= kHoverWidth;
  Lines lines;
  for (const Step& step : steps) {
    if (!lines.empty()) lines.emplace_back();
    if (beside) {
      if (lines.empty()) lines = sideBySide({title}, {"After it"}, left);
      append(lines, sideBySide(step.before, step.after, left));
      lines.push_back(step.way);
    } else {
      lines.push_back(title);
      append(lines, step.before);
      append(lines, {step.way, "After it"});
      append(lines, step.after);
    }
  }
  return lines;
}

}  // namespace

std::vector<lr::StateId> statesBefore(const lr::Automaton& automaton, const Occurrence& occurrence) {
  BitSet<lr::StateId> found(automaton.stateCount());
  for (const Item item : occurrence.items) {
    for (const lr::StateId state : automaton.statesWith(item)) found.insert(state);
  }
  if (occurrence.items.empty()) {
    for (const lr::StateId state : automaton.states()) {
      if (automaton.successor(state, occurrence.symbol).valid()) found.insert(state);
    }
  }
  std::vector<lr::StateId> states = found.elements();
  if (automaton.verdict().clashes.empty()) return states;
  std::ranges::stable_partition(states, [&](lr::StateId state) {
    return !clashesIn(automaton, state).empty() ||
           !clashesIn(automaton, automaton.successor(state, occurrence.symbol)).empty();
  });
  return states;
}

Lines showFacts(const Grammar& grammar, const FirstFollow& sets, SymbolId symbol) {
  const bool terminal = grammar.isTerminal(symbol);
  Lines lines{spokenName(grammar, symbol) + "   " +
              (terminal ? describeTerminal(grammar, symbol) : describeNonterminal(grammar, symbol))};
  // The sets know nothing of rules that were dropped.
  if (!terminal && grammar.rulesOf(symbol).empty()) return lines;
  lines.push_back(showSet(grammar, "FIRST", sets.first(symbol), grammar.nullable(symbol)));
  lines.push_back(showSet(grammar, "FOLLOW", sets.follow(symbol), false));
  if (!terminal && grammar.productive(symbol)) lines.push_back(showShortest(grammar, symbol));
  return lines;
}

Lines showStatesAround(const lr::Automaton& automaton, const Occurrence& occurrence, std::size_t mostLines) {
  // A set from a book shows whole. A larger one is cut anyway, so it may as well leave room for others.
  constexpr std::size_t kWholeSetLines = 14;
  constexpr std::size_t kCutSetLines = 6;
  const std::vector<lr::StateId> states = statesBefore(automaton, occurrence);
  if (states.empty()) {
    return {occurrence.items.empty() ? "No state expects it."
                                     : "No state has this rule: it is never reached."};
  }
  const std::string title = (occurrence.items.empty() ? "Before " : "Before this ") +
                            spokenName(automaton.grammar(), occurrence.symbol);
  std::vector<Step> steps;
  Lines lines;
  for (const lr::StateId state : states) {
    steps.push_back(showStep(automaton, occurrence, state, kWholeSetLines));
    const bool cut = std::max(steps.back().before.size(), steps.back().after.size()) == kWholeSetLines;
    if (cut || layOutSteps(std::span(steps).last(1), title).size() > mostLines) {
      steps.back() = showStep(automaton, occurrence, state, kCutSetLines);
    }
    Lines longer = layOutSteps(steps, title);
    if (!lines.empty() && longer.size() > mostLines) {
      append(lines, {"", showOtherStates(std::span(states).subspan(steps.size() - 1), "")});
      break;
    }
    lines = std::move(longer);
  }
  return lines;
}

}  // namespace gls::ide
