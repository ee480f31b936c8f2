#include "analysis/ide/navigation/names.hpp"

#include <algorithm>
#include <map>

#include "analysis/run/lexicon.hpp"

namespace gls::ide {
namespace {

/// What the grammar says of each token.
class TokenSymbols {
 public:
  struct Meaning {
    SymbolId symbol{};
    Use::Role role = Use::Role::Call;
  };

  explicit TokenSymbols(const Source& source) : source_(source), meanings_(source.tree.tokens.size()) {
    const Grammar& grammar = *source.grammar;
    for (const RuleId rule : grammar.allRules()) {
      note(grammar.rule(rule).head, grammar.rule(rule).lhs, Use::Role::Definition);
      for (std::size_t at = 0; at < grammar.rhs(rule).size(); ++at) {
        note(grammar.rhsSpans(rule)[at], grammar.rhs(rule)[at], Use::Role::Call);
      }
    }
    for (const auto& [span, symbol, role] : grammar.mentions()) {
      if (!symbol.valid()) continue;
      const bool defines = role == Mention::Role::Declaration && grammar.isTerminal(symbol);
      note(span, symbol, defines ? Use::Role::Definition : Use::Role::Mention);
    }
    addRepeats();
  }

  const Meaning& operator[](syntax::TokenId id) const { return meanings_[id.value()]; }

 private:
  static bool canName(const syntax::Token& token) {
    return token.kind == syntax::TokenKind::Name || token.kind == syntax::TokenKind::String ||
           token.kind == syntax::TokenKind::Character;
  }
  static std::size_t spellingOf(const syntax::Token& token) {
    return (2 * std::size_t{token.name.value()}) + (token.kind == syntax::TokenKind::Name ? 0 : 1);
  }

  void note(Span span, SymbolId symbol, Use::Role role) {
    const std::span<const syntax::Token> tokens = source_.tree.tokens;
    if (span.empty()) return;
    // Most often it is the token after the last one.
    if (next_ >= tokens.size() || tokens[next_].span.begin != span.begin)
      next_ = source_.tokensBefore(span.begin);
    if (next_ == tokens.size() || tokens[next_].span != span) return;
    const syntax::Token& token = tokens[next_++];
    // Where rules are far from what was typed, the glossary has all but the literals.
    const bool trusted = source_.grammar->policy().readerChecksNames
                             ? token.kind == syntax::TokenKind::String && source_.grammar->isTerminal(symbol)
                             : canName(token);
    if (!trusted) return;
    meanings_[next_ - 1] = {symbol, role};
    if (!token.name.valid()) return;
    if (bySpelling_.size() <= spellingOf(token)) bySpelling_.resize(spellingOf(token) + 1);
    bySpelling_[spellingOf(token)] = symbol;
  }

  /// No rule keeps the place of the second `a` in `a* b a*`, whose lists are one.
  void addRepeats() {
    for (std::size_t at = 0; at < source_.tree.nodes.size(); at += source_.tree.nodes[at].descendants + 1) {
      const syntax::Node& node = source_.tree.nodes[at];
      const bool inRule = node.kind == syntax::NodeKind::Rule;
      if (!inRule) {
        const Keyword* directive =
            node.first < node.last ? source_.directiveOf(source_.tree.tokens[node.first]) : nullptr;
        if (directive == nullptr || !directive->takesSymbols()) continue;
      }
      for (std::size_t id = node.first.value(); id < node.last.value(); ++id) {
        const syntax::Token& token = source_.tree.tokens[syntax::TokenId(id)];
        if (meanings_[id].symbol.valid() || !canName(token) || !token.name.valid() ||
            spellingOf(token) >= bySpelling_.size())
          continue;
        meanings_[id] = {bySpelling_[spellingOf(token)], inRule ? Use::Role::Call : Use::Role::Mention};
      }
    }
  }

  const Source& source_;
  std::vector<Meaning> meanings_;
  std::vector<SymbolId> bySpelling_;
  std::size_t next_ = 0;
};

}  // namespace

Names::Names(const Source& source, std::span<const ValueReference> values) : text_(source.text) {
  if (source.grammar == nullptr) return;
  bySymbol_.resize(source.grammar->symbolCount());
  std::vector<Use> glossary = addGlossary(*source.grammar);
  addSymbols(source);
  overlay(valueUses(source, values));
  overlay(sentenceUses(source));
  overlay(std::move(glossary));
  if (source.grammar->semantics() != nullptr) {
    overlay(equationUses(*source.grammar));
    findSubscripts(*source.grammar);
  }
  placeEntities();
  findSections(source);
}

std::vector<Use> Names::addGlossary(const Grammar& grammar) {
  std::vector<Use> uses;
  const Glossary* glossary = grammar.glossary();
  if (glossary == nullptr) return uses;
  for (const Definition& each : glossary->definitions) {
    const EntityId id = entities_.add({each.kind, each.span, each.whole, each.symbol, false, each.summary});
    if (each.symbol.valid() && !bySymbol_[each.symbol].valid()) bySymbol_[each.symbol] = id;
  }
  for (const auto& [span, definition] : glossary->references) {
    const bool defines = span == glossary->definitions[definition].span;
    uses.push_back({span, EntityId(definition.value()), defines ? Use::Role::Definition : Use::Role::Call});
  }
  return uses;
}

EntityId Names::entityOf(const Grammar& grammar, SymbolId symbol) {
  if (!bySymbol_[symbol].valid()) {
    const bool undefined = grammar.symbol(symbol).undefined.has_value();
    const bool isToken = grammar.isTerminal(symbol) && !undefined;
    bySymbol_[symbol] = entities_.add({.kind = isToken ? Definition::Kind::Token : Definition::Kind::Rule,
                                       .symbol = symbol,
                                       .undefined = undefined});
  }
  return bySymbol_[symbol];
}

void Names::addSymbols(const Source& source) {
  const TokenSymbols symbols(source);
  uses_.reserve(source.tree.tokens.size());
  for (const syntax::TokenId id : source.tree.tokens.ids()) {
    const auto [symbol, role] = symbols[id];
    if (symbol.valid())
      uses_.push_back({source.tree.tokens[id].span, entityOf(*source.grammar, symbol), role});
  }
}

std::vector<Use> Names::valueUses(const Source& source, std::span<const ValueReference> values) {
  std::vector<Use> uses;
  std::map<Span, EntityId> labels;
  for (const ValueReference& each : values) {
    if (each.name.empty() || !each.symbol.valid()) continue;
    if (!each.byLabel) {
      uses.push_back({each.name, entityOf(*source.grammar, each.symbol), Use::Role::Value});
      continue;
    }
    EntityId& label = labels[each.target];
    if (!label.valid()) {
      label = entities_.add({.kind = Definition::Kind::Parameter, .span = each.target, .whole = each.target});
      uses.push_back({each.target, label, Use::Role::Definition});
    }
    entities_[label].whole.end = std::max(entities_[label].whole.end, each.span.end);
    uses.push_back({each.name, label, Use::Role::Value});
  }
  return uses;
}

std::vector<Use> Names::sentenceUses(const Source& source) {
  std::vector<Use> uses;
  if (source.grammar->sentenceTests().empty()) return uses;
  const run::Lexicon lexicon(*source.grammar, source.text);
  for (const SentenceTest& test : source.grammar->sentenceTests()) {
    for (const run::Word& word : lexicon.split(test.sentence.in(source.text))) {
      if (!word.symbol.valid() || word.span.empty()) continue;
      const Offset end = word.value.empty() ? word.span.end : std::min(word.span.end, word.value.begin - 1);
      uses.push_back({{test.sentence.begin + word.span.begin, test.sentence.begin + end},
                      entityOf(*source.grammar, word.symbol),
                      Use::Role::Sentence});
    }
  }
  return uses;
}

void Names::overlay(std::vector<Use> winners) {
  if (winners.empty()) return;
  std::ranges::stable_sort(winners, {}, &Use::span);
  std::vector<Use> merged;
  merged.reserve(uses_.size() + winners.size());
  auto old = uses_.begin();
  for (const Use& winner : winners) {
    for (; old != uses_.end() && old->span.begin < winner.span.end; ++old) {
      if (old->span.end <= winner.span.begin) merged.push_back(*old);
    }
    if (merged.empty() || merged.back().span.end <= winner.span.begin) merged.push_back(winner);
  }
  merged.insert(merged.end(), old, uses_.end());
  uses_ = std::move(merged);
}

void Names::placeEntities() {
  for (const Use::Role role : {Use::Role::Definition, Use::Role::Mention, Use::Role::Call}) {
    for (const Use& use : uses_) {
      Entity& entity = entities_[use.entity];
      if (use.role == role && entity.span.empty()) entity.span = entity.whole = use.span;
    }
  }
}

void Names::findSections(const Source& source) {
  auto use = uses_.begin();
  for (const syntax::Node& node : source.tree.nodes) {
    if (node.kind != syntax::NodeKind::Rule) continue;
    const Span span = source.spanOf(node);
    while (use != uses_.end() && use->span.begin < span.begin) ++use;
    if (use == uses_.end() || use->span.begin >= span.end || use->role != Use::Role::Definition) continue;
    sections_.push_back({span, use->span, use->entity});
    if (entities_[use->entity].span == use->span) entities_[use->entity].whole = span;
    ++use;
  }

  std::vector<const Section*> open;
  auto next = sections_.begin();
  for (Use& each : uses_) {
    for (; next != sections_.end() && next->head.begin < each.span.begin; ++next) open.push_back(&*next);
    while (!open.empty() && open.back()->span.end <= each.span.begin) open.pop_back();
    if (!open.empty()) each.owner = open.back()->entity;
  }
}

const Use* Names::at(Offset offset) const {
  const auto after =
      std::ranges::upper_bound(uses_, offset, {}, [](const Use& each) { return each.span.begin; });
  return after != uses_.begin() && after[-1].span.touches(offset) ? &after[-1] : nullptr;
}

EntityId Names::ownerAt(Offset offset) const {
  auto section =
      std::ranges::upper_bound(sections_, offset, {}, [](const Section& each) { return each.span.begin; });
  while (section != sections_.begin()) {
    if ((--section)->span.contains(offset)) return section->entity;
  }
  return {};
}

}  // namespace gls::ide
