#include "analysis/grammar/lezer/context.hpp"

#include <fmt/format.h>

#include "analysis/grammar/spelling.hpp"
#include "analysis/text/utf8.hpp"

namespace gls::lezer {

// Each suggestion costs a look at all names. With more undefined names than this, they are not slips.
constexpr std::size_t kMostSuggestions = 50;

Context::Context(Syntax& parsed)
    : syntax(parsed),
      forest(parsed.forest),
      used(parsed.declared.size()),
      diagnostics(parsed.tree.diagnostics),
      instances_(parsed.declared.size()) {
  for (const DeclaredId id : syntax.declared.ids()) {
    const Name name = syntax.declared[id].name;
    const auto [first, isNew] = byName_.try_emplace(name.id, id);
    if (isNew) continue;
    used[id] = true;
    report(name.span, code::kDeclaration, fmt::format("'{}' is defined twice", forest.text(name.id)))
        .related = {{syntax.declared[first->second].name.span, "first defined here"}};
  }
}

Diagnostic& Context::report(Span span, std::string_view code, std::string message, Severity severity) {
  if (!reported_.emplace(span, code).second) return repeated_ = {};
  return diagnostics.emplace_back(Diagnostic{span, severity, code, std::move(message)});
}

void Context::reportUndefined(ExprId use, std::string_view what, std::span<const Name> candidates) {
  const Span span = forest[use].nameSpan;
  Diagnostic& diagnostic =
      report(span, code::kUndefinedSymbol, fmt::format("undefined {} '{}'", what, forest.text(use)));
  if (diagnostic.message.empty() || ++suggestions_ > kMostSuggestions) return;
  const std::u32string typed = utf8::decodeAll(forest.text(use));
  for (const Name candidate : candidates) {
    const std::string& name = forest.text(candidate.id);
    if (!isSlipFor(typed, utf8::decodeAll(name))) continue;
    meant.insert(candidate.id);
    diagnostic.message += fmt::format("; did you mean '{}'?", name);
    diagnostic.fixes.push_back({fmt::format("Change to '{}'", name), {{span, name}}});
    return;
  }
}

void Context::spend(std::size_t work, Span culprit) {
  work_ += work;
  if (work_ <= kExpansionLimit) return;
  throw LimitReached{
      culprit,
      fmt::format("expanding this takes the grammar past {} symbols, which is the limit", kExpansionLimit)};
}

DeclaredId Context::find(NameId name) const {
  const auto found = byName_.find(name);
  return found == byName_.end() ? DeclaredId() : found->second;
}

std::vector<Name> Context::namesToSuggest(bool tokensOnly) const {
  std::vector<Name> names;
  if (suggestions_ >= kMostSuggestions) return names;
  for (const Declared& each : syntax.declared) {
    if (tokensOnly ? each.kind == Declared::Kind::Token : each.kind != Declared::Kind::Top)
      names.push_back(each.name);
  }
  return names;
}

bool Context::checkArguments(ExprId use, const Declared& declared) {
  const std::size_t wanted = declared.parameters.size();
  if (forest[use].childCount == wanted) return true;
  used[find(declared.name.id)] = true;
  report(forest[use].span, code::kDeclaration,
         fmt::format("'{}' takes {} argument{}, but is given {}", forest.text(use), wanted,
                     wanted == 1 ? "" : "s", forest[use].childCount))
      .related = {{declared.name.span, "defined here"}};
  return false;
}

Context::Instance Context::instantiate(DeclaredId id, ExprId use) {
  used[id] = true;
  const Declared& declared = syntax.declared[id];
  if (declared.parameters.empty()) return {declared.props, declared.body};
  if (++instances_[id] > kInstanceLimit) {
    throw LimitReached{
        declared.name.span,
        fmt::format("'{}' has more than {} instances, which is the limit; does it call itself with "
                    "an ever larger argument?",
                    forest.text(declared.name.id), kInstanceLimit)};
  }
  const IndexRange<ExprId> all(declared.first.value(), declared.last().value() + 1);
  spend(all.size(), declared.name.span);
  std::vector<ExprId> copies;
  const auto copyOf = [&](ExprId original) { return copies[original.value() - declared.first.value()]; };
  std::vector<ExprId> children;
  for (const ExprId original : all) {
    const Expr expr = forest[original];
    children.clear();
    for (const ExprId child : forest.children(original)) children.push_back(copyOf(child));
    const auto parameter = std::ranges::find(declared.parameters, expr.text, &Name::id);
    if ((expr.kind == ExprKind::Name || expr.kind == ExprKind::Parameter) &&
        parameter != declared.parameters.end()) {
      copies.push_back(
          substitute(original, forest.child(use, parameter - declared.parameters.begin()), children));
    } else {
      copies.push_back(std::ranges::equal(children, forest.children(original)) ? original
                                                                               : forest.add(expr, children));
    }
  }
  return {copyOf(declared.props), copyOf(declared.body)};
}

ExprId Context::substitute(ExprId id, ExprId argument, std::span<const ExprId> children) {
  const Expr parameter = forest[id];
  const Expr given = forest[argument];
  const bool isBareName = given.kind == ExprKind::Name && given.childCount == 0;
  if (parameter.kind == ExprKind::Parameter) {
    if (!isBareName && given.kind != ExprKind::String) {
      report(given.span, code::kDeclaration, "this goes into a prop, so it must be a name or a string")
          .related = {{parameter.span, "used here"}};
    }
    return forest.add({ExprKind::Text, given.text.valid() ? given.text : parameter.text, given.span});
  }
  if (children.empty()) return argument;
  if (isBareName) return forest.add({ExprKind::Name, given.text, parameter.span, given.nameSpan}, children);
  report(given.span, code::kDeclaration, "this is given arguments, so it must be the name of a template")
      .related = {{parameter.span, "called here"}};
  return argument;
}

}  // namespace gls::lezer
