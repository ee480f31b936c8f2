#include "analysis/grammar/bnf/binder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/syntax/bnf/blocks.hpp"
#include "analysis/syntax/bnf/subscripts.hpp"

namespace gls::bnf {
namespace {

constexpr std::size_t kMostCandidates = 4;

}  // namespace

void Binder::bind(const syntax::Token& head, std::span<const syntax::Token> tokens, RuleId first) {
  using syntax::TokenKind;
  semantics_.rules.resize(draft_.rules.size());
  symbols_.assign(1, {head.name, &head});
  TokenKind previous = TokenKind::Arrow;
  for (const syntax::Token& token : tokens) {
    const bool symbol = token.kind == TokenKind::Name || token.kind == TokenKind::String;
    if (std::exchange(previous, token.kind) != TokenKind::Directive && symbol)
      symbols_.push_back({spellingOf(token.span.in(text_), token.kind == TokenKind::String), &token});
  }
  std::ranges::stable_sort(symbols_, {}, &Named::spelling);

  for (const RuleId rule : IndexRange<RuleId>(first.value(), draft_.rules.size())) {
    std::vector<std::string>& occurrences = semantics_.rules[rule].occurrences;
    occurrences.resize(draft_.rules[rule].rhsSize + 1);
    for (const auto& [spelling, token] : symbols_) {
      const Position position = positionOf(token->span, rule);
      const std::string_view typed = token->span.in(text_);
      if (position.valid() && spelled(spelling).size() == 1 && block::occurrence(typed, 0) == typed.size())
        occurrences[position.value()] = typed;
    }
  }

  int depth = 0;
  for (const syntax::Token& token : tokens) {
    depth +=
        static_cast<int>(token.kind == TokenKind::Open) - static_cast<int>(token.kind == TokenKind::Close);
    if (token.kind != TokenKind::Code) continue;
    if (depth == 0) {
      bindBlock(token.span, first);
    } else {
      diagnostics_.push_back(
          {token.span, Severity::Error, code::kSyntax,
           "equations cannot stand within EBNF brackets: give the group a rule of its own"});
    }
  }
}

std::shared_ptr<const Semantics> Binder::finish() {
  semantics_.rules.resize(draft_.rules.size());
  for (const RuleId rule : draft_.rules.ids())
    semantics_.rules[rule].occurrences.resize(draft_.rules[rule].rhsSize + 1);
  return std::make_shared<const Semantics>(std::move(semantics_));
}

NameId Binder::spellingOf(std::string_view typed, bool quoted) const {
  if (!quoted) return parsed_.names.find(typed);
  // `'E'` is not the nonterminal `E`.
  const NameId name = parsed_.names.find(match::unquoted(typed));
  return parsed_.names.defined(name) ? NameId(parsed_.names.size() + name.value()) : name;
}

std::span<const Binder::Named> Binder::spelled(NameId spelling) const {
  return std::ranges::equal_range(symbols_, spelling, {}, &Named::spelling);
}

void Binder::bindBlock(Span span, RuleId first) {
  const Block& typed = *std::ranges::lower_bound(parsed_.blocks, span, {}, &Block::span);
  const IndexRange<RuleId> rules(first.value(), draft_.rules.size());
  for (const RuleId rule : rules) {
    semantics_.rules[rule].block = span;
    semantics_.rules[rule].whole = semantics_.rules[rule].whole && typed.whole;
  }
  for (const Equation& each : typed.equations) {
    const EquationId id = semantics_.equations.add(each);
    for (const RuleId rule : rules) semantics_.rules[rule].equations.push_back({id, {}});
    for (AttributeReference& reference : semantics_.equations[id].references) {
      const bool resolved = resolve(reference);
      bool always = true;
      for (const RuleId rule : rules) {
        const Position position = resolved ? positionOf(reference.target, rule) : Position{};
        semantics_.rules[rule].equations.back().positions.push_back(position);
        always = always && position.valid();
      }
      if (!resolved || always) continue;
      diagnostics_.push_back(
          {reference.occurrence, Severity::Error, code::kAttributeOccurrence,
           fmt::format(
               "'{}' is optional or repeated here, so it has no one value: spell the alternatives out",
               reference.occurrence.in(text_))});
    }
  }
}

bool Binder::resolve(AttributeReference& reference) {
  const std::string_view typed = reference.occurrence.in(text_);
  const Glyph first = characterAt(typed, 0).glyph;
  const auto matches = spelled(spellingOf(typed, first == Glyph::Quote || first == Glyph::DoubleQuote));
  if (matches.empty()) {
    reportStranger(reference);
    return false;
  }
  reference.target = matches.front().token->span;
  if (matches.size() == 1) return true;
  Diagnostic diagnostic{
      .span = reference.occurrence,
      .code = code::kAttributeOccurrence,
      .message = fmt::format("'{}' is ambiguous: the rule has it {} times", typed, matches.size()),
      .notes = {fmt::format("number those on the right side, as {0}1 and {0}2", typed)}};
  for (const Named& each : matches.first(std::min(matches.size(), kMostCandidates)))
    diagnostic.related.push_back({each.token->span, "it may be this one"});
  diagnostics_.push_back(std::move(diagnostic));
  return false;
}

void Binder::reportStranger(const AttributeReference& reference) {
  const std::string_view typed = reference.occurrence.in(text_);
  Diagnostic diagnostic{.span = reference.occurrence,
                        .code = code::kAttributeOccurrence,
                        .message = fmt::format("'{}' is not in this rule", typed)};
  NameId meant = parsed_.names.find(typed);
  if (!parsed_.names.defined(meant)) meant = numberedNonterminal(parsed_.names, typed);
  for (const auto& [spelling, token] : symbols_) {
    if (token->name != meant || spelled(spelling).size() > 1 || diagnostic.fixes.size() == kMostCandidates)
      continue;
    const std::string other(token->span.in(text_));
    diagnostic.fixes.push_back({fmt::format("Write '{}'", other), {{reference.occurrence, other}}});
  }
  diagnostics_.push_back(std::move(diagnostic));
}

Position Binder::positionOf(Span target, RuleId rule) const {
  const Rule& within = draft_.rules[rule];
  if (target == within.head) return kLeftSide;
  const auto spans = std::span(draft_.rhsSpans).subspan(within.rhsBegin, within.rhsSize);
  const auto found = std::ranges::lower_bound(spans, target);
  return found != spans.end() && *found == target ? Position(found - spans.begin() + 1) : Position{};
}

}  // namespace gls::bnf
