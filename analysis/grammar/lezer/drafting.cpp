#include "analysis/grammar/lezer/drafting.hpp"

#include <fmt/format.h>

#include "analysis/base/components.hpp"

namespace gls::lezer {
namespace {

class Drafter {
 public:
  Drafter(const Context& context, Expansion expansion)
      : terms_(context.terms), expansion_(std::move(expansion)), starts_(expansion_.tops) {}

  Drafted run() {
    takeSimpleSkips();
    numberSymbols(reachable());
    nameSymbols();
    for (const std::vector<TermId>& starts : skipStarts_) {
      SkipSet& set = result_.marks.skipSets.emplace_back();
      for (const TermId term : starts) set.starts.push_back(result_.numbers[term]);
    }
    addStartRules();
    for (const Production& production : expansion_.productions) addRule(production);
    result_.draft.policy = {
        .numbering = Numbering::BySymbol, .keepsUnreachableStates = true, .readerChecksNames = true};
    result_.draft.algorithm = Algorithm::Lr1;
    return std::move(result_);
  }

 private:
  /// A lone token is skipped without a parser. What is left of a skip set is one more start.
  void takeSimpleSkips() {
    skipStarts_.resize(expansion_.skips.size());
    std::vector<std::set<TermId>> compoundStarts(skipStarts_.size());
    std::erase_if(expansion_.productions, [&](const Production& production) {
      if (terms_[production.head].kind != Term::Kind::Skip) return false;
      if (production.parts.empty()) return true;
      const std::size_t set = std::ranges::find(expansion_.skips, production.head) - expansion_.skips.begin();
      const TermId first = production.parts.front().term;
      skipStarts_[set].push_back(first);
      if (production.parts.size() == 1 && terms_[first].isTerminal() && !compoundStarts[set].contains(first))
        return true;
      if (compoundStarts[set].empty()) starts_.push_back(production.head);
      compoundStarts[set].insert(first);
      return false;
    });
  }

  /// An exported rule that nothing uses is expanded, but is in no state.
  IndexVector<TermId, bool> reachable() const {
    std::vector<Digraph::Edge> uses;
    for (const Production& production : expansion_.productions) {
      for (const Part& part : production.parts) uses.push_back({production.head.value(), part.term.value()});
    }
    const Digraph graph(terms_.size(), uses);
    IndexVector<TermId, bool> reached(terms_.size());
    for (const TermId start : starts_) reached[start] = true;
    for (std::vector<TermId> open = starts_; !open.empty();) {
      const TermId user = open.back();
      open.pop_back();
      for (const Digraph::Vertex used : graph.successors(user.value())) {
        if (!reached[TermId(used)]) open.emplace_back(used);
        reached[TermId(used)] = true;
      }
    }
    return reached;
  }

  void numberSymbols(const IndexVector<TermId, bool>& reached) {
    auto& symbols = result_.draft.symbols;
    result_.numbers.resize(terms_.size());
    symbols.add({"@eof", true, Origin::Builtin});
    for (const TermId id : terms_.ids()) {
      const Term& term = terms_[id];
      if (!term.isTerminal()) continue;
      result_.numbers[id] = symbols.add({.name = term.name, .span = term.span});
      if (term.kind == Term::Kind::Undefined) symbols.back().undefined = Severity::Error;
    }
    for (const TermId start : std::span(starts_).subspan(1)) {
      const Term& term = terms_[start];
      choosers_.push_back(symbols.add(
          {term.kind == Term::Kind::Top ? "@top:" + term.name : "@skipping", true, Origin::Builtin}));
    }
    result_.terminalCount = symbols.size();
    symbols.add({"@start", false, Origin::Builtin});
    for (const TermId id : terms_.ids()) {
      const Term& term = terms_[id];
      if (term.isTerminal() || !reached[id]) continue;
      const bool isHelper = term.kind == Term::Kind::Repeat || term.kind == Term::Kind::Skip;
      result_.numbers[id] =
          symbols.add({term.name, false, isHelper ? Origin::Helper : Origin::Written, {}, term.span});
    }
  }

  /// Names that were declared stay. Any other that is taken gets its base before it, or else a number.
  void nameSymbols() {
    IndexVector<SymbolId, const Term*> yielding(result_.draft.symbols.size());
    for (const TermId id : terms_.ids()) {
      const Term& term = terms_[id];
      if (result_.numbers[id].valid() && (term.base.valid() || term.kind == Term::Kind::InlineRule)) {
        yielding[result_.numbers[id]] = &term;
      }
    }
    std::unordered_map<std::string, std::size_t> taken;
    for (const bool yields : {false, true}) {
      for (const SymbolId id : yielding.ids()) {
        if ((yielding[id] != nullptr) != yields) continue;
        std::string& name = result_.draft.symbols[id].name;
        if (yields && yielding[id]->base.valid() && taken.contains(name))
          name = fmt::format("{}/{}", terms_[yielding[id]->base].name, name);
        while (const std::size_t earlier = taken[name]++) name += fmt::format("-{}", earlier);
      }
    }
  }

  void addStartRules() {
    IndexVector<TermId, SkipId> skips(terms_.size(), SkipId(0));
    for (const Production& production : expansion_.productions) skips[production.head] = production.skip;
    Draft& draft = result_.draft;
    for (std::size_t at = 0; at < starts_.size(); ++at) {
      Rule rule{SymbolId(result_.terminalCount), static_cast<std::uint32_t>(draft.rhs.size()),
                at == 0 ? 1U : 2U};
      if (at > 0) draft.rhs.push_back(choosers_[at - 1]);
      draft.rhs.push_back(result_.numbers[starts_[at]]);
      draft.rules.push_back(rule);
      result_.marks.rules.push_back({.skip = skips[starts_[at]], .alternative = RuleId(at)});
    }
    draft.rhsSpans.resize(draft.rhs.size());
    result_.marks.gaps.resize(draft.rhs.size() + draft.rules.size());
  }

  void addRule(const Production& production) {
    const SymbolId lhs = result_.numbers[production.head];
    if (!lhs.valid()) return;
    const Term& head = terms_[production.head];
    Draft& draft = result_.draft;
    const auto size = static_cast<std::uint32_t>(production.parts.size());
    draft.rules.push_back(
        {lhs, static_cast<std::uint32_t>(draft.rhs.size()), size, {}, head.span, production.span});
    for (const Part& part : production.parts) {
      draft.rhs.push_back(result_.numbers[part.term]);
      draft.rhsSpans.push_back(part.span);
    }
    std::vector<Gap>& gaps = result_.marks.gaps;
    gaps.insert(gaps.end(), production.gaps.begin(), production.gaps.begin() + size + 1);
    RuleMarks& marks =
        result_.marks.rules.emplace_back(RuleMarks{.skip = production.skip, .rank = production.rank});
    marks.alternative = alternatives_.try_emplace(production.span, draft.rules.size() - 1).first->second;
    if (head.kind == Term::Kind::Top) marks.role = RuleMarks::Role::Top;
    if (head.kind == Term::Kind::Repeat && size == 2 && production.parts.front().term == production.head) {
      marks.role = RuleMarks::Role::Join;
    }
  }

  const IndexVector<TermId, Term>& terms_;
  Expansion expansion_;
  std::vector<TermId> starts_;
  /// For each start but the first.
  std::vector<SymbolId> choosers_;
  std::vector<std::vector<TermId>> skipStarts_;
  std::map<Span, RuleId> alternatives_;
  Drafted result_;
};

}  // namespace

Drafted makeDraft(const Context& context, Expansion expansion) {
  return Drafter(context, std::move(expansion)).run();
}

}  // namespace gls::lezer
