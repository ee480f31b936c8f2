#include "analysis/grammar/lezer/naming.hpp"

#include <fmt/format.h>

#include <array>

namespace gls::lezer {
namespace {

class GlossaryBuilder {
  using Kind = Definition::Kind;

 public:
  explicit GlossaryBuilder(const Context& context)
      : context_(context), syntax_(context.syntax), forest_(context.forest) {}

  Glossary run(std::size_t typedCount, const Numbers& numbers) {
    defineDeclared();
    // The expressions of declarations follow one another, with those of other parts in between.
    auto owner = syntax_.declared.begin();
    for (const ExprId id : IndexRange<ExprId>(0, typedCount)) {
      while (owner != syntax_.declared.end() && owner->last() < id) ++owner;
      visit(id, owner != syntax_.declared.end() && owner->first <= id ? &*owner : nullptr);
    }
    for (const ExternalBlock& block : syntax_.externals) {
      for (const Name name : block.conflicts) referToDeclared(name);
    }
    describeRules(numbers);
    std::ranges::sort(result_.references, {}, &Reference::span);
    return std::move(result_);
  }

 private:
  DefinitionId define(Kind kind, Name name, Span whole, std::string summary = {}) {
    const DefinitionId id =
        result_.definitions.add({kind, forest_.text(name.id), name.span, whole, std::move(summary)});
    result_.references.push_back({name.span, id});
    byPlace_[name.span.begin] = id;
    if (kind != Kind::Rule && kind != Kind::Token && kind != Kind::Parameter)
      byName_.try_emplace({kind, name.id}, id);
    return id;
  }

  void defineDeclared() {
    for (const Declared& declared : syntax_.declared) {
      define(declared.isRule() ? Kind::Rule : Kind::Token, declared.name, declared.span);
      for (const Name parameter : declared.parameters) {
        define(Kind::Parameter, parameter, declared.span, "parameter of " + forest_.text(declared.name.id));
      }
    }
    constexpr std::array kEffects{"no associativity", "left-associative", "right-associative", "a cut"};
    std::size_t rank = 0;
    for (const auto& [name, kind] : syntax_.precedences) {
      define(Kind::Precedence, name, name.span,
             fmt::format("precedence {} of {} (the first binds tightest), {}", ++rank,
                         syntax_.precedences.size(), kEffects[static_cast<std::size_t>(kind)]));
    }
    for (const Name name : syntax_.dialects) define(Kind::Dialect, name, name.span, "dialect");
    for (const Name name : syntax_.externalProps) define(Kind::Prop, name, name.span, "external prop");
  }

  bool refer(Kind kind, Name name) {
    const auto found = byName_.find({kind, name.id});
    if (found == byName_.end() || name.span.empty()) return false;
    result_.references.push_back({name.span, found->second});
    return true;
  }
  void referTo(Name definition, Span use) {
    result_.references.push_back({use, byPlace_[definition.span.begin]});
  }
  void referToDeclared(Name use) {
    if (const DeclaredId id = context_.find(use.id); id.valid()) referTo(syntax_.declared[id].name, use.span);
  }

  void visit(ExprId id, const Declared* owner) {
    const Expr expr = forest_[id];
    const Name name{expr.text, expr.nameSpan};
    if (expr.kind == ExprKind::Name || expr.kind == ExprKind::Parameter) {
      const auto parameters = owner != nullptr ? std::span(owner->parameters) : std::span<const Name>();
      const auto parameter = std::ranges::find(parameters, name.id, &Name::id);
      if (parameter != parameters.end()) return referTo(*parameter, name.span);
      if (expr.kind == ExprKind::Name) referToDeclared(name);
    } else if (expr.kind == ExprKind::InlineRule && !name.span.empty()) {
      define(Kind::Rule, name, expr.span);
    } else if (expr.kind == ExprKind::Precedence) {
      refer(Kind::Precedence, name);
    } else if (expr.kind == ExprKind::Ambiguity && !refer(Kind::Ambiguity, name)) {
      define(Kind::Ambiguity, name, expr.span,
             "ambiguity: where both sides of a conflict have it, the parser tries both");
    } else if (expr.kind == ExprKind::Prop && !refer(Kind::Prop, name) && forest_.text(id) == "@dialect") {
      for (const ExprId part : forest_.children(id)) {
        if (forest_[part].kind == ExprKind::Text)
          refer(Kind::Dialect, {forest_[part].text, forest_[part].nameSpan});
      }
    }
  }

  void describeRules(const Numbers& numbers) {
    struct Tally {
      std::size_t instances = 0;
      std::size_t productions = 0;
      SymbolId symbol;
    };
    IndexVector<DefinitionId, Tally> tallies(result_.definitions.size());
    for (const TermId id : context_.terms.ids()) {
      const Term& term = context_.terms[id];
      const auto found = byPlace_.find(term.span.begin);
      if (found == byPlace_.end() || result_.definitions[found->second].span != term.span) continue;
      Tally& tally = tallies[found->second];
      tally = {tally.instances + 1, tally.productions + term.productions, numbers[id]};
    }
    for (const DefinitionId id : tallies.ids()) {
      Definition& definition = result_.definitions[id];
      const auto [instances, productions, symbol] = tallies[id];
      if (instances == 1) definition.symbol = symbol;
      if (definition.kind == Kind::Token && instances != 1) {
        definition.summary = instances == 0 ? "token rule that no rule uses directly"
                                            : fmt::format("gives {} tokens", instances);
      }
      if (definition.kind != Kind::Rule) continue;
      definition.summary = instances == 0 ? "never used, so the generator does not check it"
                                          : fmt::format("expands to {} production{}", productions,
                                                        productions == 1 ? "" : "s");
      if (instances > 1) definition.summary += fmt::format(" in {} instances", instances);
      if (instances == 1 && !symbol.valid())
        definition.summary += "; it is inlined, or merged with an equal rule";
    }
  }

  const Context& context_;
  const Syntax& syntax_;
  const Forest& forest_;
  Glossary result_;
  std::unordered_map<Offset, DefinitionId> byPlace_;
  std::map<std::pair<Kind, NameId>, DefinitionId> byName_;
};

}  // namespace

Glossary makeGlossary(const Context& context, std::size_t typedCount, const Numbers& numbers) {
  return GlossaryBuilder(context).run(typedCount, numbers);
}

std::vector<Mention> mentionsOf(const Glossary& glossary, const Draft& draft, std::size_t textSize) {
  // For each offset, where the symbol that starts there ends.
  std::vector<Offset> held(textSize + 1);
  for (const Span span : draft.rhsSpans) held[span.begin] = span.end;
  for (const Rule& rule : draft.rules) held[rule.head.begin] = rule.head.end;
  std::vector<Mention> mentions;
  for (const auto [span, id] : glossary.references) {
    const Definition& definition = glossary.definitions[id];
    if (!definition.symbol.valid() || held[span.begin] == span.end) continue;
    mentions.push_back({span, definition.symbol,
                        span == definition.span ? Mention::Role::Declaration : Mention::Role::Other});
  }
  return mentions;
}

void reportUnused(Context& context) {
  for (const DeclaredId id : context.used.ids()) {
    const Declared& declared = context.syntax.declared[id];
    if (context.used[id] || context.meant.contains(declared.name.id)) continue;
    context
        .report(declared.name.span, declared.isRule() ? code::kUnreachable : code::kUnusedToken,
                fmt::format("{} '{}' is never used", declared.isRule() ? "rule" : "token",
                            context.forest.text(declared.name.id)),
                Severity::Warning)
        .unnecessary = true;
  }
}

}  // namespace gls::lezer
