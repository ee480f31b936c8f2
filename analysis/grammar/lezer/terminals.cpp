#include "analysis/grammar/lezer/terminals.hpp"

#include <fmt/format.h>

namespace gls::lezer {

Terminals::Terminals(Context& context)
    : context_(context),
      forest_(context.forest),
      blocks_(context.syntax.tokenBlocks.size()),
      externals_(context.syntax.externals.size()) {
  for (const auto& literal : context.syntax.tokenBlocks.front().literals) {
    declaredLiterals_.try_emplace(forest_[literal.first].text, literal);
  }
  for (const DeclaredId id : context.syntax.declared.ids()) {
    const Declared& declared = context.syntax.declared[id];
    if (declared.kind != Declared::Kind::External) continue;
    const std::string& name = forest_.text(declared.name.id);
    const TermId term =
        add(name, declared.name.span, readProps(context, declared.props, Bearer::Token, name));
    byDeclaration_[id] = exported_[name] = term;
    externals_[declared.block].push_back(term);
  }
}

TermId Terminals::add(std::string name, Span span, const Props& props) {
  return context_.terms.add({.name = std::move(name), .span = span, .hasNode = !props.nodeName.empty()});
}

void Terminals::scan(std::size_t block, TermId term, ExprId use) {
  blocks_[block].tokens.emplace_back(term, use);
  addToken(context_, blocks_[block].nfa, use);
}

TermId Terminals::literal(ExprId string) {
  TermId& term = byShape_[forest_[string].shape];
  if (term.valid()) return term;
  const auto declared = declaredLiterals_.find(forest_[string].text);
  const Props props = declared == declaredLiterals_.end() ? Props()
                                                          : readProps(context_, declared->second.second,
                                                                      Bearer::Literal, forest_.text(string));
  term = add(asLiteral(forest_.text(string)), forest_[string].span, props);
  scan(0, term, string);
  return term;
}

TermId Terminals::named(DeclaredId id, ExprId use) {
  const Declared& declared = context_.syntax.declared[id];
  context_.used[id] = true;
  if (declared.kind == Declared::Kind::External) return byDeclaration_[id];
  TermId& term = byShape_[forest_[use].shape];
  if (term.valid()) return term;
  const bool isFallback = declared.kind == Declared::Kind::Fallback;
  const ExprId typed = context_.instantiate(id, use).props;
  const Props props =
      readProps(context_, typed, isFallback ? Bearer::Fallback : Bearer::Token, forest_.text(use));
  term = add(forest_.spell(use), declared.name.span, props);
  if ((props.exported || !props.nodeName.empty()) && declared.parameters.empty())
    exported_[forest_.text(use)] = term;
  if (isFallback) {
    blocks_[declared.block].fallback = term;
  } else {
    scan(declared.block, term, use);
  }
  return term;
}

std::vector<std::string> Terminals::textsOf(ExprId content) {
  std::vector<std::string> texts;
  for (const ExprId branch : forest_[content].kind == ExprKind::Choice
                                 ? forest_.children(content)
                                 : std::span<const ExprId>(&content, 1)) {
    std::string& text = texts.emplace_back();
    for (std::vector<ExprId> ahead{branch}; !ahead.empty();) {
      const ExprId next = ahead.back();
      ahead.pop_back();
      const ExprKind kind = forest_[next].kind;
      if (kind != ExprKind::String && kind != ExprKind::Sequence && !isMarker(kind)) {
        context_.report(forest_[content].span, code::kDeclaration,
                        "expected a string, or a choice of strings");
        return {};
      }
      if (kind == ExprKind::String) text += forest_.text(next);
      context_.spend(kind == ExprKind::String ? forest_.text(next).size() : 1, forest_[content].span);
      ahead.insert(ahead.end(), forest_.children(next).rbegin(), forest_.children(next).rend());
    }
  }
  return texts;
}

TermId Terminals::specialized(ExprId expr, TermId base) {
  const Props props = readProps(context_, forest_.child(expr, 0), Bearer::Token, {});
  const ExprId content = forest_.child(expr, 2);
  const Span span = forest_[content].span;
  TermId term;
  for (const std::string& text : textsOf(content)) {
    const auto [entry, isNew] =
        specializations_.try_emplace({base, text}, Specialization{term, forest_[expr].kind, props, span});
    Specialization& known = entry->second;
    if (!known.term.valid()) {
      known.term = add(asLiteral(text), span, props);
      context_.terms[known.term].base = base;
      if (!props.nodeName.empty()) exported_[props.nodeName] = known.term;
    }
    const char* difference = nullptr;
    if (term.valid() && known.term != term) difference = "together with other texts";
    if (known.props.nodeName != props.nodeName) difference = "under another name";
    if (known.props.dialect != props.dialect) difference = "for another dialect";
    if (known.kind != forest_[expr].kind)
      difference = known.kind == ExprKind::Extend ? "by @extend" : "by @specialize";
    if (difference != nullptr) {
      context_
          .report(span, code::kDeclaration,
                  fmt::format("{} is already made a token of '{}' {}", asLiteral(text),
                              context_.terms[base].name, difference))
          .related = {{known.span, "first here"}};
    }
    term = known.term;
  }
  return term.valid() ? term : undefined(expr);
}

TermId Terminals::undefined(ExprId use) {
  TermId& term = undefined_[forest_[use].shape];
  if (!term.valid())
    term = context_.terms.add({Term::Kind::Undefined, forest_.spell(use), forest_[use].span});
  return term;
}

void Terminals::setExternalBase(std::size_t block, TermId base) {
  for (const TermId term : externals_[block]) context_.terms[term].base = base;
}

TermId Terminals::exportedAs(const std::string& name) const {
  const auto found = exported_.find(name);
  return found == exported_.end() ? TermId() : found->second;
}

}  // namespace gls::lezer
