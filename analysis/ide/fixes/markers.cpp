#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <ranges>

#include "analysis/grammar/glossary.hpp"
#include "analysis/ide/fixes/operator_table.hpp"
#include "analysis/ide/fixes/proposal.hpp"
#include "analysis/ide/wording.hpp"

// The fixes for a grammar with marks, whose levels have names and stand within the rules.
namespace gls::ide {
namespace {

std::string_view keywordOf(Associativity associativity) {
  if (associativity == Associativity::None) return "";
  return associativity == Associativity::Left ? " @left" : " @right";
}

/// The level whose marker stands just before the offset; null if there is none.
const Definition* levelBefore(const Site& site, Offset offset) {
  const syntax::TokenId token = site.outline.tokenAt(offset);
  if (token.value() == 0) return nullptr;
  const Glossary& glossary = *site.grammar.glossary();
  const Reference* reference = glossary.at(site.outline.span(rewrite::before(token)).end - 1);
  if (reference == nullptr || reference->span.end > offset) return nullptr;
  const Definition& definition = glossary.definitions[reference->definition];
  return definition.kind == Definition::Kind::Precedence ? &definition : nullptr;
}

/// Before a symbol, and before the brackets around it, as in `("+" | "-")`: a marker reaches only to the end
/// of its group. None if the symbol was typed in another rule.
std::optional<Offset> gapBefore(const Site& site, Item item) {
  const Span rule = site.grammar.rule(item.rule).span;
  const Offset symbol = site.grammar.rhsSpans(item.rule)[item.dot].begin;
  if (!rule.contains(symbol)) return std::nullopt;
  std::vector<Offset> open;
  for (const syntax::TokenId token :
       rewrite::tokensFrom(site.outline.tokenAt(rule.begin), site.outline.tokenAt(symbol))) {
    if (site.outline.typed(token) == "(") open.push_back(site.outline.span(token).begin);
    if (site.outline.typed(token) == ")" && !open.empty()) open.pop_back();
  }
  return open.empty() ? symbol : open.front();
}

std::string unusedName(const Site& site, Definition::Kind kind, std::string_view wanted) {
  std::string stem;
  std::ranges::copy_if(wanted, std::back_inserter(stem),
                       [](unsigned char c) { return std::isalpha(c) != 0; });
  if (stem.empty()) stem = "prefer";
  stem[0] = static_cast<char>(std::tolower(stem[0]));
  const auto taken = [&](const std::string& name) {
    return std::ranges::any_of(site.grammar.glossary()->definitions, [&](const Definition& each) {
      return each.kind == kind && each.name == name;
    });
  };
  std::string name = stem;
  for (int number = 2; taken(name); ++number) name = stem + std::to_string(number);
  return name;
}

/// Markers to be put in rules, and the levels that they need.
class MarkerPlan {
 public:
  MarkerPlan(const Site& site, const OperatorTable* table) : site_(site) {
    for (const Definition& each : site.grammar.glossary()->definitions) {
      if (each.kind == Definition::Kind::Precedence) typed_.push_back(&each);
    }
    std::ranges::sort(typed_, {}, &Definition::span);
    if (table == nullptr) return;
    for (const auto [token, rule] : table->continuations()) {
      const std::optional<Offset> gap = gapBefore(site, {rule, 1});
      const Definition* level = gap ? levelBefore(site, *gap) : nullptr;
      if (level != nullptr && table->rankOf(token)) ranked_.emplace(*table->rankOf(token), level);
    }
    for (const Definition* level : typed_) {
      if (const std::optional<Rank> rank = rankNamed(level->name)) ranked_.emplace(*rank, level);
    }
  }

  /// A gap that has a marker keeps it, and its level gets the associativity if it has none.
  void mark(Offset gap, Rank rank, Associativity associativity, std::string_view name, bool atEnd = false) {
    if (const Definition* level = atEnd ? nullptr : levelBefore(site_, gap)) {
      const bool bare =
          !site_.outline.is(site_.outline.tokenAt(level->span.end), syntax::TokenKind::Directive);
      if (bare) insertions_.emplace(level->span.end, keywordOf(associativity));
      return;
    }
    const auto [known, isNew] = marked_.try_emplace(gap, rank);
    torn_ = torn_ || known->second != rank;
    if (!isNew) return;
    const Definition* level = typedLevelFor(rank, associativity, name);
    if (level == nullptr)
      added_.try_emplace(rank, unusedName(site_, Definition::Kind::Precedence, name), associativity);
    const std::string marker = "!" + (level != nullptr ? level->name : added_[rank].first);
    insertions_[gap] = atEnd ? " " + marker : marker + " ";
  }

  /// Whether one gap was wanted on two levels, as that of `("+" | "*")` is.
  bool isTorn() const { return torn_; }
  bool addsLevel() const { return !added_.empty(); }

  std::vector<TextEdit> edits() {
    std::string block;
    // The tightest comes first.
    for (const auto& each : std::views::reverse(added_)) {
      const std::string entry = each.second.first + std::string(keywordOf(each.second.second));
      const auto looser = ranked_.lower_bound(each.first);
      if (typed_.empty()) {
        block += (block.empty() ? "" : ", ") + entry;
      } else if (looser != ranked_.begin()) {
        insertions_[std::prev(looser)->second->span.begin] += entry + separator();
      } else {
        syntax::TokenId past = site_.outline.tokenAt(typed_.back()->span.end);
        if (site_.outline.is(past, syntax::TokenKind::Directive)) past = past.next();
        insertions_[site_.outline.gapSpan(past).begin] += separator() + entry;
      }
    }
    if (!block.empty()) {
      const Offset top = site_.outline.span(site_.subject.tree.nodes.front().first).begin;
      insertions_[top] = fmt::format("@precedence {{ {0} }}{1}{1}", block, site_.style.lineEnding);
    }
    std::vector<TextEdit> edits;
    for (const auto& [offset, text] : insertions_) {
      if (!text.empty()) edits.push_back({{offset, offset}, text});
    }
    return edits;
  }

 private:
  /// Null if the file has none that serves.
  const Definition* typedLevelFor(Rank rank, Associativity associativity, std::string_view name) const {
    if (rank > Rank::Open)
      return ranked_.contains(rank) && associativity == usualAssociativity(rank) ? ranked_.at(rank) : nullptr;
    const auto namesake = std::ranges::find(typed_, plainWordOf(name), &Definition::name);
    return namesake != typed_.end() ? *namesake : nullptr;
  }

  std::string separator() const {
    const syntax::TokenId last = site_.outline.tokenAt(typed_.back()->span.begin);
    if (!site_.outline.startsLine(last)) return ", ";
    return fmt::format(",{}{}", site_.style.lineEnding, site_.outline.lineBefore(last));
  }

  const Site& site_;
  std::vector<const Definition*> typed_;
  std::map<Rank, const Definition*> ranked_;
  std::map<Rank, std::pair<std::string, Associativity>> added_;
  std::map<Offset, std::string> insertions_;
  std::map<Offset, Rank> marked_;
  bool torn_ = false;
};

void markOperator(const Site& site, Item item, Rank rank, Associativity associativity, MarkerPlan& plan) {
  if (const std::optional<Offset> gap = gapBefore(site, item))
    plan.mark(*gap, rank, associativity, nameOf(rank));
}

/// Returns whether the usual order settles the group.
bool proposeOperatorMarkers(const Site& site, const lr::ConflictGroup& group, Proposals& proposals) {
  const Grammar& grammar = site.grammar;
  const SymbolId operand = explain::lastOperandOf(grammar, group.rule);
  if (!group.shift || !operand.valid()) return false;
  const OperatorTable table(*site.automaton, operand);
  if (!table.continues(group.tokens.front())) return false;

  const std::optional<Rank> own = table.rankOf(group.rule);
  if (table.operatorOf(group.rule).valid() && grammar.rhs(group.rule)[0] == operand) {
    for (const Associativity side : {Associativity::Left, Associativity::Right}) {
      MarkerPlan plan(site, &table);
      markOperator(site, {group.rule, 1}, own.value_or(Rank::Sequence), side, plan);
      // A marker wins against every rule without one, so a new level alone may settle more than it should.
      proposals.push_back(
          {Remedy::Associativity,
           fmt::format("Make {} {}-associative", quotedName(grammar, grammar.rhs(group.rule)[1]),
                       side == Associativity::Left ? "left" : "right"),
           plan.edits(),
           (table.rules().size() > 1 && plan.addsLevel()) ||
               side != usualAssociativity(own.value_or(Rank::Sum))});
    }
  }
  MarkerPlan plan(site, &table);
  bool guess = false;
  const auto markUsually = [&](Item item, std::optional<Rank> rank) {
    guess = guess || !rank;
    if (rank) markOperator(site, item, *rank, usualAssociativity(*rank), plan);
  };
  for (const RuleId rule : table.rules()) {
    const std::uint32_t size = grammar.rule(rule).rhsSize;
    markUsually({rule, !table.isPrefix(rule) ? 1 : size == 2 ? 0 : size - 1}, table.rankOf(rule));
  }
  for (const auto [token, rule] : table.continuations()) {
    if (table.tokens().contains(token) && !table.rules().contains(rule))
      markUsually({rule, 1}, table.rankOf(token));
  }
  proposals.push_back(
      {Remedy::Levels,
       fmt::format("Give the operators of {} the usual precedence", quotedName(grammar, operand)),
       plan.edits(), guess || plan.isTorn()});
  return own && table.rankOf(group.tokens.front());
}

}  // namespace

void proposeMarkers(const Site& site, const lr::ConflictGroup& group, Proposals& proposals) {
  const Grammar& grammar = site.grammar;
  if (grammar.marks() == nullptr || grammar.glossary() == nullptr) return;
  if (proposeOperatorMarkers(site, group, proposals)) return;
  const Span reduced = grammar.rule(group.rule).span;
  const Span other =
      group.shift ? grammar.rhsSpans(group.other.rule)[group.other.dot] : grammar.rule(group.other.rule).span;
  if (reduced.empty() || other.empty()) return;
  const auto nameOfRule = [&](RuleId rule) -> const std::string& {
    return grammar.name(grammar.rule(rule).lhs);
  };
  const auto preferReducing = [&](RuleId rule) {
    MarkerPlan plan(site, nullptr);
    plan.mark(grammar.rule(rule).span.end, Rank::Yielding, Associativity::None, nameOfRule(rule), true);
    proposals.push_back({Remedy::Preference,
                         fmt::format("Prefer {} with a ! marker", spokenRule(grammar, rule)), plan.edits(),
                         true});
  };
  if (group.shift) {
    const SymbolId token = group.tokens.front();
    MarkerPlan plan(site, nullptr);
    plan.mark(other.begin, Rank::Yielding, Associativity::Right, grammar.name(token));
    proposals.push_back(preferenceForShift(grammar, group, plan.edits()));
  } else {
    preferReducing(group.other.rule);
  }
  preferReducing(group.rule);

  const std::string marker = "~" + unusedName(site, Definition::Kind::Ambiguity, nameOfRule(group.rule));
  std::vector<TextEdit> edits{group.shift ? TextEdit{{other.begin, other.begin}, marker + " "}
                                          : TextEdit{{other.end, other.end}, " " + marker}};
  if (other != reduced) edits.push_back({{reduced.end, reduced.end}, " " + marker});
  std::ranges::sort(edits, {}, &TextEdit::span);
  proposals.push_back(
      {Remedy::Split, "Let the parser try both readings, with " + marker, std::move(edits), true});
}

}  // namespace gls::ide
