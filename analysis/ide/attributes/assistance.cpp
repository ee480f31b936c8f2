#include "analysis/ide/attributes/assistance.hpp"

#include <algorithm>
#include <set>

#include "analysis/ide/attributes/wording.hpp"
#include "analysis/ide/document.hpp"
#include "analysis/ide/trial.hpp"

namespace gls::ide {
namespace {

/// The rule that has most of the symbols of the alternative around a block.
RuleId ruleOfBlock(const Source& source, const syntax::Token& block) {
  const std::vector<const syntax::Node*> around = source.nodesAround(block);
  const Grammar& grammar = *source.grammar;
  RuleId best;
  for (const RuleId rule : grammar.rules()) {
    const Span last = grammar.semantics()->rules[rule].block;
    if (last.empty() || around.empty() || !source.spanOf(*around.back()).contains(last.begin)) continue;
    if (!best.valid() || grammar.rhs(rule).size() > grammar.rhs(best).size()) best = rule;
  }
  return best;
}

/// The longest of the rule's occurrences that `before` ends in.
Position occurrenceEnding(const RuleSemantics& rule, std::string_view before) {
  Position best;
  for (std::size_t at = 0; at < rule.occurrences.size(); ++at) {
    const std::string& name = rule.occurrences[at];
    if (name.empty() || !before.ends_with(name)) continue;
    if (!best.valid() || name.size() > rule.occurrences[best.value()].size()) best = Position(at);
  }
  return best;
}

void offerAttributes(const run::Attribution& attribution, SymbolId symbol, Direction mark,
                     Completions& result) {
  std::set<std::string> offered;
  const auto offer = [&](const std::string& name, std::string detail) {
    if (offered.insert(name).second)
      result.list.push_back({name, Completion::Kind::Name, Definition::Kind::Prop, std::move(detail)});
  };
  for (const run::AttributeId id : attribution.signature(symbol)) {
    const run::Attribute& attribute = attribution[id];
    // The half-typed name is no attribute yet.
    const auto beingTyped = [&](run::BindingId each) {
      return attribution[each].equation->references.front().name.begin == result.span.begin;
    };
    if (!attribute.given && std::ranges::all_of(attribute.definitions, beingTyped)) continue;
    if (mark == Direction::Unknown || mark == attribute.direction)
      offer(attribute.name, describeAttribute(attribute));
  }
  if (!attribution.grammar().isTerminal(symbol) || mark == Direction::Inherited) return;
  for (const char* name : {"text", "value"}) offer(name, "given by the sentence");
}

bool endsInArrow(std::string_view text) { return text.ends_with("↑") || text.ends_with("↓"); }

}  // namespace

std::optional<Completions> completionsInEquations(const Source& source, Offset offset) {
  if (source.grammar == nullptr || source.grammar->semantics() == nullptr || offset == 0) return std::nullopt;
  const syntax::Token* block = source.tokenAt(offset - 1);
  if (block == nullptr || block->kind != syntax::TokenKind::Code) return std::nullopt;
  if (offset >= block->span.end && block->span.in(source.text).ends_with('}')) return std::nullopt;
  Completions result{{offset, offset}};
  const auto before = [&] { return source.text.substr(0, result.span.begin); };
  while (isWordByte(before().back()) && !endsInArrow(before())) --result.span.begin;
  while (result.span.end < block->span.end && isWordByte(source.text[result.span.end]) &&
         static_cast<unsigned char>(source.text[result.span.end]) < 0x80)
    ++result.span.end;
  const RuleId rule = ruleOfBlock(source, *block);
  if (!rule.valid()) return result;

  const run::Attribution attribution(*source.grammar);
  const RuleSemantics& semantics = attribution.semanticsOf(rule);
  for (const auto& [selector, mark] : {std::pair<std::string_view, Direction>(".", Direction::Unknown),
                                       {"↑", Direction::Synthesized},
                                       {"↓", Direction::Inherited}}) {
    if (!before().ends_with(selector)) continue;
    const Position position =
        occurrenceEnding(semantics, before().substr(0, before().size() - selector.size()));
    if (position.valid()) offerAttributes(attribution, attribution.symbolAt(rule, position), mark, result);
    result.signalled = true;
    return result;
  }
  for (const Position position : attribution.positions(rule)) {
    const std::string& name = semantics.occurrences[position.value()];
    const SymbolId symbol = attribution.symbolAt(rule, position);
    const auto kind = source.grammar->isTerminal(symbol) ? Definition::Kind::Token : Definition::Kind::Rule;
    if (!name.empty())
      result.list.push_back({name, Completion::Kind::Name, kind, signatureOf(attribution, symbol)});
  }
  for (const char* word : {"check", "if", "then", "else", "and", "or", "not", "true", "false"})
    result.list.push_back({word, Completion::Kind::Word});
  return result;
}

std::vector<Hint> valueHints(const Document& document, Span within) {
  std::vector<Hint> hints;
  if (!Trials::possible(document) || document.grammar()->semantics() == nullptr) return hints;
  Trials trials(document);
  for (const SentenceTest& test : document.grammar()->sentenceTests()) {
    if (!test.accept || !within.touches(test.span.end)) continue;
    const Trial trial = trials.run(test.sentence.in(document.text().view()), kTestStepLimit);
    const std::string values = trial.accepted() ? rootValues(trial.trace.tree, *trial.decoration) : "";
    if (!values.empty()) hints.push_back({test.span.end, " ⇒ " + values});
  }
  return hints;
}

}  // namespace gls::ide
