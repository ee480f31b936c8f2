#include "analysis/rewrite/transform/write_back.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "analysis/rewrite/edits.hpp"
#include "analysis/rewrite/writer.hpp"
#include "analysis/text/look_alikes.hpp"

namespace gls::rewrite {
namespace {

struct Explicitness {
  bool spacesInNewText = false;
  bool spacesEverywhere = false;
  /// A `%notation` line.
  bool pinsNotation = false;
  /// Around the terminals that could be taken for a terminator, a comment or the empty word.
  bool quotes = false;
};

constexpr std::array<Explicitness, 6> kAttempts = {{
    {},
    {.spacesInNewText = true},
    {.pinsNotation = true},
    {.spacesInNewText = true, .spacesEverywhere = true},
    {.spacesInNewText = true, .spacesEverywhere = true, .pinsNotation = true},
    {.spacesInNewText = true, .spacesEverywhere = true, .pinsNotation = true, .quotes = true},
}};

bool isFragile(std::string_view typed) {
  constexpr std::array<std::string_view, 10> kFragile = {";", ".",   ",",       "$",     "~",
                                                         "#", "eps", "epsilon", "empty", "lambda"};
  return std::ranges::find(kFragile, typed) != kFragile.end();
}

/// What a grammar comes to, whatever the order and spelling of its rules.
struct Gist {
  std::string start;
  std::set<std::vector<std::string>> rules;
  bool operator==(const Gist&) const = default;
};

/// The name of a helper follows its spelling, and that of any symbol the look-alike that comes first.
std::string gistName(const Grammar& grammar, SymbolId id) {
  return grammar.symbol(id).origin == Origin::Helper ? "" : withoutLookAlikes(grammar.name(id));
}

Gist gistOf(const Grammar& grammar) {
  const Rule& first = grammar.rule(RuleId(0));
  Gist gist{gistName(grammar, first.head.empty() ? grammar.rhs(RuleId(0)).front() : first.lhs)};
  for (const RuleId id : grammar.allRules()) {
    const Rule& rule = grammar.rule(id);
    if (grammar.symbol(rule.lhs).origin != Origin::Written) continue;
    std::vector<std::string> names{gistName(grammar, rule.lhs)};
    for (const SymbolId symbol : grammar.rhs(id)) names.push_back(gistName(grammar, symbol));
    gist.rules.insert(std::move(names));
  }
  return gist;
}

class Speller {
 public:
  Speller(const RuleSet& rules, Explicitness explicitness)
      : rules_(rules),
        grammar_(rules.grammar()),
        outline_(rules.outline()),
        explicitness_(explicitness),
        style_(outline_),
        writer_(outline_, style_) {
    if (style_.joint.empty() ? explicitness.spacesInNewText : rules.dropsCommas()) style_.joint = " ";
    Namer namer(outline_, style_);
    for (const RuleSet::Invention& each : rules.inventions()) {
      names_[each.symbol] =
          namer.fresh(outline_.typed(outline_.rules()[homeOf(each.namesake)].head), each.role);
      if (each.start) newStarts_[each.parent] = each.symbol;
    }
  }

  bool isAlwaysReadAsMeant() const { return style_.sectionMark.valid(); }

  std::vector<TextEdit> edits() {
    for (const auto& [id, original] : rules_.originals()) writeChanges(id, original);
    for (const RuleSet::Invention& each : rules_.inventions()) writeInvention(each);
    for (const Mention& mention : grammar_.mentions()) {
      if (rules_.originals().contains(mention.symbol) && rules_[mention.symbol].empty())
        writer_.removeMention(mention.span);
      if (mention.role == Mention::Role::Start && newStarts_.contains(mention.symbol))
        writer_.edit(mention.span, names_[newStarts_[mention.symbol]]);
    }
    if (explicitness_.spacesEverywhere) respellUntouched();
    if (explicitness_.pinsNotation) pinNotation();
    return writer_.finish();
  }

  Gist gist() const {
    const auto nameOf = [&](SymbolId id) {
      return names_.contains(id) ? withoutLookAlikes(names_.at(id)) : gistName(grammar_, id);
    };
    const auto asStart = [&](SymbolId id) { return newStarts_.contains(id) ? newStarts_.at(id) : id; };
    const SymbolId accept = grammar_.acceptSymbol();
    Gist gist{nameOf(rules_.isWritten(accept) ? accept : asStart(rules_.starts().front()))};
    for (const SymbolId id : rules_.nonterminals()) {
      if (!rules_.isWritten(id) && !names_.contains(id)) continue;
      for (const Production& each : rules_[id]) {
        std::vector<std::string> names{nameOf(id)};
        for (const Use& use : each.rhs) {
          // A helper that got a rule may still stand for an operator elsewhere.
          const bool asTyped = each.rule.valid() && rules_.isWritten(id) && id != accept;
          names.push_back(asTyped ? gistName(grammar_, use.symbol)
                                  : nameOf(id == accept ? asStart(use.symbol) : use.symbol));
        }
        gist.rules.insert(std::move(names));
      }
    }
    return gist;
  }

 private:
  const Productions& typedProductions(SymbolId id) const {
    return rules_.originals().contains(id) ? rules_.originals().at(id) : rules_[id];
  }

  /// The first or the last rule that was typed for a nonterminal.
  TypedRuleId homeOf(SymbolId id, Writer::Side side = Writer::Side::Above) const {
    const auto [first, last] = std::ranges::minmax_element(typedProductions(id), {}, &Production::slot);
    return outline_.slots()[(side == Writer::Side::Above ? first : last)->slot].rule;
  }

  std::string spelt(const Use& use) const {
    if (names_.contains(use.symbol)) return names_.at(use.symbol);
    if (use.span.empty()) return grammar_.name(use.symbol);
    const std::string typed(use.span.in(outline_.text()));
    return explicitness_.quotes && grammar_.isTerminal(use.symbol) && isFragile(typed) ? "'" + typed + "'"
                                                                                       : typed;
  }

  std::string spelt(const Production& production) const {
    std::vector<std::string> symbols;
    symbols.reserve(production.rhs.size());
    for (const Use& use : production.rhs) symbols.push_back(spelt(use));
    return style_.alternative(symbols, production.precedence.in(outline_.text()));
  }

  /// For an alternative that moves: the writer keeps its comments where it was.
  std::string withoutComments(const Slot& slot) const {
    std::string text;
    for (const TokenId token : tokensFrom(slot.first, slot.last)) {
      if (outline_.is(token, TokenKind::Comment)) continue;
      if (token != slot.first)
        text += outline_.is(before(token), TokenKind::Comment) ? " " : outline_.gap(token);
      text += outline_.typed(token);
    }
    return text;
  }

  void writeChanges(SymbolId id, const Productions& original) {
    std::map<SlotId, std::vector<const Production*>> bySlot;
    for (const Production& each : original) bySlot[each.slot];
    for (const Production& each : rules_[id]) bySlot[each.slot].push_back(&each);
    // The first rule of a file names the start symbol, so it must not vanish.
    const auto filled = std::ranges::find_if(bySlot, [](const auto& entry) { return !entry.second.empty(); });
    SlotId moved;
    if (bySlot.begin()->first == SlotId(0) && filled != bySlot.end() && rules_.isStart(id) &&
        outline_.slots()[filled->first].rule != TypedRuleId(0)) {
      moved = filled->first;
      std::swap(bySlot.begin()->second, filled->second);
    }
    const auto asTyped = [](const Production* each) { return each->rule.valid(); };
    for (const auto& [slot, productions] : bySlot) {
      const bool untouched = !productions.empty() && std::ranges::all_of(productions, asTyped);
      if (untouched && productions[0]->slot == slot) continue;
      std::vector<std::string> texts;
      for (const Production* each : productions) texts.push_back(spelt(*each));
      if (untouched) texts = {withoutComments(outline_.slots()[moved])};
      writer_.replace(slot, std::move(texts));
      rewritten_.insert(slot);
    }
  }

  void writeInvention(const RuleSet::Invention& invention) {
    Writer::NewRule rule{names_[invention.symbol], {}};
    for (const Production& each : rules_[invention.symbol])
      rule.alternatives.push_back({spelt(each), each.slot});
    const Writer::Side side = invention.start ? Writer::Side::Above : Writer::Side::Below;
    writer_.addRule(homeOf(invention.parent, side), std::move(rule), side);
    const Production& startRule = rules_[grammar_.acceptSymbol()].front();
    if (invention.start && startRule.slot.valid())
      writer_.edit(startRule.rhs[0].span, names_[invention.symbol]);
  }

  void respellUntouched() {
    for (const SlotId id : outline_.slots().ids()) {
      const Slot& slot = outline_.slots()[id];
      if (rewritten_.contains(id)) continue;
      for (const TokenId token : tokensFrom(slot.first, slot.last)) {
        if (!outline_.is(token, TokenKind::Name)) continue;
        const Span span = outline_.span(token);
        if (token != slot.first && outline_.is(before(token), TokenKind::Name) && outline_.gap(token).empty())
          writer_.edit({span.begin, span.begin}, " ");
        if (explicitness_.quotes && isFragile(outline_.typed(token)))
          writer_.edit(span, "'" + std::string(outline_.typed(token)) + "'");
      }
    }
  }

  void pinNotation() {
    bool ebnf = false;
    for (const syntax::Token& token : outline_.tree().tokens) {
      if (token.kind == TokenKind::Directive && token.span.in(outline_.text()) == "%notation") return;
      ebnf = ebnf || token.kind == TokenKind::Open || token.kind == TokenKind::Postfix ||
             token.kind == TokenKind::Punctuation;
    }
    writer_.addDeclaration(ebnf ? "%notation ebnf" : "%notation bnf");
  }

  const RuleSet& rules_;
  const Grammar& grammar_;
  const Outline& outline_;
  Explicitness explicitness_;
  Style style_;
  Writer writer_;
  std::map<SymbolId, std::string> names_;
  std::map<SymbolId, SymbolId> newStarts_;
  std::set<SlotId> rewritten_;
};

}  // namespace

std::vector<TextEdit> writeBack(const Subject& subject, const RuleSet& rules) {
  for (const Explicitness& attempt : kAttempts) {
    Speller speller(rules, attempt);
    std::vector<TextEdit> edits = speller.edits();
    if (speller.isAlwaysReadAsMeant()) return edits;
    const std::string text = applied(subject.text, edits);
    const Reading reading = subject.dialect.makeReader()->read(text, std::nullopt, subject.options);
    if (reading.grammar && gistOf(*reading.grammar) == speller.gist()) return edits;
  }
  throw Refusal("in this file's notation, the new rules would be read as another grammar");
}

}  // namespace gls::rewrite
