#include "analysis/grammar/bison/values.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace gls::bison {

using syntax::Token;

Values::Values(Context& context, SymbolTable& symbols)
    : context_(context), symbols_(symbols), rest_(context.syntax.references()) {
  actions_.reserve(std::min(rest_.size(), context.syntax.tree().nodes.size()));
}

void Values::addAction(const Token& code, std::uint32_t before, SymbolId midRule) {
  while (!rest_.empty() && rest_.front().span.begin < code.span.begin) rest_ = rest_.subspan(1);
  std::size_t count = 0;
  while (count < rest_.size() && rest_[count].span.begin < code.span.end) ++count;
  if (count > 0) actions_.push_back({rest_.first(count), before, midRule});
  rest_ = rest_.subspan(count);
}

void Values::addLabel(const Token& label) {
  labels_.push_back({static_cast<std::uint32_t>(context_.draft.rhs.size() - 1), &label});
}

void Values::endAlternative(RuleId rule, const Token* label) {
  for (auto action = actions_.rbegin(); action != actions_.rend() && !action->rule.valid(); ++action) {
    action->rule = rule;
    action->headLabel = label;
  }
}

void Values::check(std::vector<ValueReference>* list) {
  for (const Action& action : actions_) {
    for (const Reference& reference : action.references) {
      const Target target = resolve(action, reference);
      if (target.valid && !reference.location) checkType(reference, symbolOf(action, target));
      if (list != nullptr) list->push_back(describe(action, reference, target));
    }
  }
}

Values::Target Values::resolve(const Action& action, const Reference& reference) {
  if (reference.kind == Reference::Kind::Result) return {true};
  if (reference.kind == Reference::Kind::NestedType) {
    complain(reference, "has a type with > in it, which Bison cannot read here; give that type a name");
    return {};
  }
  if (reference.kind != Reference::Kind::Position) return resolveName(action, reference);
  if (reference.number <= static_cast<std::int32_t>(action.before)) return {true, reference.number};
  const std::string count = action.before == 0   ? "no symbol comes"
                            : action.before == 1 ? "only 1 symbol comes"
                                                 : fmt::format("only {} symbols come", action.before);
  complain(reference, fmt::format("is out of range: {} before this action", count));
  return {};
}

Values::Target Values::resolveName(const Action& action, const Reference& reference) {
  const std::vector<Candidate> candidates = candidatesFor(action, reference);
  const auto fits = [](const Candidate& each) { return each.obstacle.empty(); };
  const auto fitting = std::ranges::count_if(candidates, fits);
  if (fitting != 1 || candidates.size() > 1) {
    Diagnostic& diagnostic = complain(
        reference, fitting == 0   ? "names no symbol that this action can see"
                   : fitting == 1 ? "may not mean the symbol that you expect"
                                  : "is ambiguous; use a number, or label one symbol as in exp[left]");
    if (fitting == 1) diagnostic.severity = Severity::Warning;
    for (const Candidate& each : candidates) {
      const char* const meaning = fitting == 1 ? "it means this" : "it could mean this";
      diagnostic.related.push_back({each.span, fits(each) ? meaning : each.obstacle});
    }
    if (fitting != 1) return {};
  }
  const Candidate& found = *std::ranges::find_if(candidates, fits);
  const bool result = found.position == (action.midRule.valid() ? action.before + 1 : 0);
  return {true, result ? std::nullopt : std::optional(static_cast<std::int32_t>(found.position)), found.label,
          found.name};
}

std::vector<Values::Candidate> Values::candidatesFor(const Action& action, const Reference& reference) const {
  const Rule& rule = ruleOf(action);
  const Span typed = reference.name();
  const bool bracketed = reference.kind == Reference::Kind::BracketedName;
  std::vector<Candidate> candidates;
  for (std::uint32_t position = 0; position <= rule.rhsSize; ++position) {
    const Token* label = labelAt(action, position);
    const auto consider = [&](std::string_view name, Span span, const Token* by) {
      if (!typed.in(context_.text).starts_with(name)) return;
      const Span matched{typed.begin, typed.begin + static_cast<Offset>(name.size())};
      // Past a dot or a dash the host language may go on: `$exp.line`.
      if (matched != typed && (bracketed || kWordPart(context_.text[matched.end]))) return;
      std::string obstacle;
      if (action.midRule.valid() && (position == 0 || position > action.before + 1)) {
        obstacle = "an action within a rule sees only the symbols before it";
      } else if (by != label) {
        obstacle = fmt::format("this goes by its label, {}", context_.names()[label->name]);
      } else if (!bracketed && name.find_first_of(".-") != name.npos) {
        obstacle = fmt::format("this needs brackets: $[{}]", name);
      }
      candidates.push_back({position, by, matched, span, std::move(obstacle)});
    };
    const Span span = position == 0 ? rule.head : context_.draft.rhsSpans[rule.rhsBegin + position - 1];
    consider(span.in(context_.text), span, nullptr);
    if (label != nullptr) consider(context_.names()[label->name], label->span, label);
  }
  return candidates;
}

const Token* Values::labelAt(const Action& action, std::uint32_t position) const {
  if (position == 0) return action.headLabel;
  const std::uint32_t symbol = ruleOf(action).rhsBegin + position - 1;
  const auto found = std::ranges::lower_bound(labels_, symbol, {}, &Label::symbol);
  return found != labels_.end() && found->symbol == symbol ? found->token : nullptr;
}

SymbolId Values::symbolOf(const Action& action, const Target& target) const {
  if (!target.position) return action.midRule.valid() ? action.midRule : ruleOf(action).lhs;
  if (*target.position <= 0) return {};
  return context_.draft.rhs[ruleOf(action).rhsBegin + *target.position - 1];
}

/// Types are all or nothing: the first that is seen, be it in a reference, calls for all others.
void Values::checkType(const Reference& reference, SymbolId symbol) {
  if (symbol.valid()) symbols_.noteValueUsed(symbol);
  if (reference.hasType()) {
    if (untyped_) complain(reference, "has a type, but the values before it have none; declare their types");
    context_.typed = true;
  } else if (symbol.valid() && (!symbols_.typeOf(symbol).empty() || symbols_.isUndefined(symbol))) {
    return;
  } else if (!context_.typed) {
    untyped_ = true;
  } else {
    reportUntyped(reference, symbol);
  }
}

void Values::reportUntyped(const Reference& reference, SymbolId symbol) {
  const std::string explicitly = fmt::format("$<type>{}", reference.span.in(context_.text).substr(1));
  if (!symbol.valid()) {
    complain(reference, fmt::format("has no type, since it lies outside the rule; write {}", explicitly));
  } else if (symbols_.isMidRule(symbol)) {
    complain(reference, fmt::format("has no type, since it is the value of an action; write {}", explicitly));
  } else {
    complain(reference,
             fmt::format("has no type: declare one, as in %type <type> {}", symbols_.spelling(symbol)));
  }
}

ValueReference Values::describe(const Action& action, const Reference& reference,
                                const Target& target) const {
  ValueReference result{.span = reference.span, .location = reference.location};
  const bool bare = reference.kind == Reference::Kind::Name;
  if (bare || reference.kind == Reference::Kind::BracketedName)
    result.name = target.valid ? target.name : reference.name();
  if (bare) result.span.end = result.name.end;
  if (reference.hasType()) result.type = reference.type().in(context_.text);
  if (!target.valid) return result;
  result.position = target.position;
  result.symbol = symbolOf(action, target);
  if (!result.symbol.valid()) return result;
  if (!reference.hasType() && !reference.location)
    result.type = symbols_.typeOf(result.symbol).in(context_.text);
  result.byLabel = target.label != nullptr;
  const Rule& rule = ruleOf(action);
  if (result.byLabel) {
    const Span label = target.label->span;
    const std::string_view name = context_.names()[target.label->name];
    const Offset begin = label.begin + static_cast<Offset>(label.in(context_.text).find(name));
    result.target = {begin, begin + static_cast<Offset>(name.size())};
  } else if (target.position || action.midRule.valid()) {
    result.target =
        context_.draft.rhsSpans[rule.rhsBegin + (target.position ? *target.position - 1 : action.before)];
  } else {
    result.target = rule.head;
  }
  return result;
}

Diagnostic& Values::complain(const Reference& reference, std::string_view problem) {
  Diagnostic& diagnostic =
      context_.error(reference.span, fmt::format("{} {}", reference.span.in(context_.text), problem));
  diagnostic.code = code::kValueReference;
  return diagnostic;
}

}  // namespace gls::bison
