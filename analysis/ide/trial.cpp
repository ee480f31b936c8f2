#include "analysis/ide/trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "analysis/ide/attributes/wording.hpp"
#include "analysis/ide/document.hpp"
#include "analysis/ide/wording.hpp"
#include "analysis/run/ll_parser.hpp"

namespace gls::ide {
namespace {

std::string describeExpected(const Grammar& grammar, std::vector<SymbolId> tokens) {
  constexpr std::size_t kMostExpected = 12;
  if (tokens.empty()) return "no token can come here";
  if (tokens.front() == kEndMarker) std::rotate(tokens.begin(), tokens.begin() + 1, tokens.end());
  std::string text = "expected ";
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const bool last = at + 1 == tokens.size();
    if (at == kMostExpected && !last) return fmt::format("{} or one of {} more", text, tokens.size() - at);
    if (at > 0) text += last ? " or " : ", ";
    text += tokens[at] == kEndMarker ? "the end" : quotedName(grammar, tokens[at]);
  }
  return text;
}

}  // namespace

Span Trial::stop() const {
  const auto end = static_cast<Offset>(input.size());
  if (decoration && decoration->failed.valid()) {
    const auto [first, last] = trace.tree.tokensOf(decoration->dependencies[decoration->failed].node);
    if (first < last) return {words[first].span.begin, words[last - 1].span.end};
  }
  return trace.position < words.size() ? words[trace.position].span : Span{end, end};
}

const run::Step* Trial::firstConflict() const {
  const auto step = std::ranges::find_if(trace.steps, [](const run::Step& each) {
    return each.choice == run::Choice::ShiftOverReduce || each.choice == run::Choice::EarlierRule;
  });
  return step == trace.steps.end() ? nullptr : &*step;
}

bool Trials::possible(const Document& document) {
  return document.summary().complete &&
         (document.automaton() != nullptr || document.predictiveTable() != nullptr);
}

Trials::Trials(const Document& document)
    : document_(&document), lexicon_(*document.grammar(), document.text().view()) {
  if (document.automaton() != nullptr) lrParser_.emplace(*document.automaton());
  if (document.grammar()->semantics() != nullptr)
    attribution_ = std::make_shared<const run::Attribution>(*document.grammar());
}

Trial Trials::run(std::string_view input, std::size_t stepLimit) {
  Trial trial{input, lexicon_.split(input), {}};
  const run::Sentence sentence = run::sentenceOf(trial.words);
  trial.trace = lrParser_ ? lrParser_->parse(sentence, stepLimit)
                          : run::parsePredictively(*document_->predictiveTable(), sentence, stepLimit);
  if (!attribution_ || !trial.trace.accepted()) return trial;
  run::Tree& tree = trial.trace.tree;
  if (attribution_->decoratesStartRule())
    tree.addBranch(*document_->grammar(), RuleId(0), std::array{tree.root()});
  constexpr std::size_t kPartsPerStep = run::Dependencies::kMostParts / run::kStepLimit;
  trial.decoration = run::decorate(attribution_, tree, input, trial.words, stepLimit * kPartsPerStep);
  return trial;
}

std::string describeOutcome(const Grammar& grammar, const Trial& trial) {
  const run::Trace& trace = trial.trace;
  const bool atEnd = trace.position >= trial.words.size();
  std::string place = "the end";
  if (!atEnd) {
    const run::Word& word = trial.words[trace.position];
    place = fmt::format("{} (token {})",
                        word.symbol.valid() ? quotedName(grammar, word.symbol)
                                            : fmt::format("'{:.60}'", word.span.in(trial.input)),
                        trace.position + 1);
    if (!word.symbol.valid()) place += ", which is no terminal of the grammar";
  }
  switch (trace.outcome) {
    case run::Outcome::Accepted:
      return trial.accepted() ? "accepted" : describeFailure(trace.tree, *trial.decoration);
    case run::Outcome::Rejected:
      return fmt::format("rejected at {}: {}", place, describeExpected(grammar, trace.expected));
    case run::Outcome::Loops:
      return fmt::format("stopped at {}: the parser would {} {} for ever", place,
                         trace.steps.back().move == run::Move::Expand ? "expand" : "come back to",
                         trace.steps.back().rule.valid() ? spokenRule(grammar, trace.steps.back().rule)
                                                         : "shifting the end marker");
    case run::Outcome::TooLong:
      break;
  }
  return fmt::format("stopped at {}: the parse passes the limit of {} steps", place, trace.steps.size());
}

run::Labeller labellerOf(const Grammar& grammar, const Trial& trial) {
  return [&grammar, &trial](run::NodeId node) {
    const run::Tree& tree = trial.trace.tree;
    return trial.decoration ? decoratedLabel(tree, *trial.decoration, node)
                            : spokenName(grammar, tree.symbol(node));
  };
}

std::vector<std::string> describeIncidents(const Trial& trial) {
  std::vector<std::string> lines;
  if (!trial.decoration) return lines;
  for (const run::Incident& each : trial.decoration->incidents)
    lines.push_back(describeIncident(trial.trace.tree, *trial.decoration, each));
  return lines;
}

std::string describeChoice(const Grammar& grammar, const run::Step& step) {
  if (step.choice == run::Choice::Only) return {};
  if (step.move == run::Move::Error) return "precedence: non-associative";
  std::string loser = "shifting";
  if (step.loser.valid())
    loser = (step.move == run::Move::Expand ? "" : "reducing ") + spokenRule(grammar, step.loser);
  if (step.choice == run::Choice::Precedence) return "precedence: preferred to " + loser;
  return fmt::format("conflict: preferred to {}{}", loser,
                     step.move == run::Move::Expand ? "" : ", as in yacc");
}

}  // namespace gls::ide
