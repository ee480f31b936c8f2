#include "analysis/ide/hover/item_set.hpp"

#include <ranges>

#include "analysis/ide/wording.hpp"
#include "analysis/text/utf8.hpp"

namespace gls::ide {
namespace {

constexpr std::size_t kItemWidth = 52;
constexpr std::size_t kLookaheadWidth = 28;

std::string stateLabel(lr::StateId state) { return "I" + std::to_string(state.value()); }

class ItemSetWriter {
 public:
  ItemSetWriter(const lr::Automaton& automaton, const ItemSetView& view)
      : grammar_(automaton.grammar()),
        view_(view),
        actions_(automaton.actions(view.state)),
        items_(automaton.kernel(view.state)),
        contested_(grammar_.noTokens()),
        contestedShifts_(contested_),
        contestedRules_(grammar_.rules().size()) {
    std::ranges::copy(lr::closureOf(grammar_, items_), std::back_inserter(items_));
    for (const lr::Clash& clash :
         view.clash != nullptr ? std::span(view.clash, 1) : clashesIn(automaton, view.state)) {
      contested_.unite(clash.tokens);
      contestedRules_.insert(clash.rule);
      if (clash.rival.valid()) {
        contestedRules_.insert(clash.rival);
      } else {
        contestedShifts_.unite(clash.tokens);
      }
    }
  }

  Lines write() const {
    const std::vector<Item> shown = chooseItems();
    Lines lines;
    for (const Item item : shown) lines.push_back(spokenItem(grammar_, item, kItemWidth));
    addColumn(lines, shown, 5, &ItemSetWriter::lookaheadOf);
    addColumn(lines, shown, 3, &ItemSetWriter::markOf);
    if (shown.size() < items_.size())
      lines.push_back("… " + counted(items_.size() - shown.size(), "more item"));
    const std::string label = stateLabel(view_.state);
    return sideBySide({label}, lines, std::max<std::size_t>(5, label.size() + 2));
  }

 private:
  bool accepts(Item item) const { return grammar_.isStartRule(item.rule) && !grammar_.next(item).valid(); }
  bool reduces(Item item) const { return !grammar_.isStartRule(item.rule) && !grammar_.next(item).valid(); }

  bool inConflict(Item item) const {
    if (reduces(item)) return contestedRules_.contains(item.rule);
    return contestedShifts_.contains(accepts(item) ? kEndMarker : grammar_.next(item));
  }

  std::vector<Item> chooseItems() const {
    if (items_.size() <= view_.mostLines) return items_;
    // One item in focus and both sides of a conflict show, however many more there are of either.
    enum Rank : std::uint8_t { Essential, Focus, Conflict, Other };
    std::vector<std::pair<Rank, std::size_t>> ranked;
    bool hasFocus = false;
    bool hasShift = false;
    for (std::size_t at = 0; at < items_.size(); ++at) {
      const Item item = items_[at];
      Rank rank = Other;
      if (inConflict(item)) rank = reduces(item) || !std::exchange(hasShift, true) ? Focus : Conflict;
      if (view_.inFocus && view_.inFocus(item)) {
        rank = std::exchange(hasFocus, true) ? std::min(rank, Conflict) : Essential;
      }
      ranked.emplace_back(rank, at);
    }
    std::ranges::sort(ranked);
    ranked.resize(view_.mostLines - 1);
    std::ranges::sort(ranked, {}, &std::pair<Rank, std::size_t>::second);
    std::vector<Item> chosen;
    chosen.reserve(ranked.size());
    for (const auto& [rank, at] : ranked) chosen.push_back(items_[at]);
    return chosen;
  }

  std::string lookaheadOf(Item item) const {
    if (accepts(item)) {
      return grammar_.policy().shiftsEndMarker ? "accept" : "accept on " + grammar_.name(kEndMarker);
    }
    const auto reduction = std::ranges::find(actions_.reductions, item.rule, &lr::Reduction::rule);
    if (!reduces(item) || reduction == actions_.reductions.end()) return {};
    if (reduction->lookahead.empty()) return "on no token";
    std::vector<SymbolId> tokens = inReadingOrder(grammar_, reduction->lookahead);
    const auto spell = [&](std::size_t width) {
      std::vector<std::string> names;
      names.reserve(tokens.size());
      for (const SymbolId token : tokens) names.push_back(spokenName(grammar_, token));
      return "on " + fitted(names, " ", width);
    };
    std::string text = spell(kLookaheadWidth);
    if (!inConflict(item) || text == spell(2 * kLookaheadWidth)) return text;
    // The list is cut, and must keep the tokens that matter.
    std::ranges::stable_partition(tokens, [this](SymbolId token) { return contested_.contains(token); });
    return spell(kLookaheadWidth);
  }

  std::string markOf(Item item) const {
    if (!inConflict(item)) return {};
    if (view_.clash == nullptr) return "← conflict";
    if (accepts(item)) return "← accept";
    return reduces(item) ? "← reduce" : "← shift";
  }

  /// Only the lines that have a cell decide where the column starts.
  void addColumn(Lines& lines, std::span<const Item> items, std::size_t gap,
                 std::string (ItemSetWriter::*cellOf)(Item) const) const {
    Lines cells;
    std::size_t width = 0;
    for (std::size_t at = 0; at < items.size(); ++at) {
      cells.push_back((this->*cellOf)(items[at]));
      if (!cells[at].empty()) width = std::max(width, utf8::displayWidth(lines[at]));
    }
    for (std::size_t at = 0; at < items.size(); ++at) {
      if (!cells[at].empty()) lines[at] = padded(std::move(lines[at]), width + gap) + cells[at];
    }
  }

  const Grammar& grammar_;
  const ItemSetView& view_;
  lr::Actions actions_;
  std::vector<Item> items_;
  TokenSet contested_;
  TokenSet contestedShifts_;
  BitSet<RuleId> contestedRules_;
};

}  // namespace

Lines showItemSet(const lr::Automaton& automaton, const ItemSetView& view) {
  return ItemSetWriter(automaton, view).write();
}

std::string showWayTo(const lr::Automaton& automaton, lr::StateId state) {
  if (state == lr::kStartState) return "reached by: ε (the start)";
  const std::vector<SymbolId> path = automaton.pathTo(state);
  if (path.empty()) return "never reached: precedence cut it off";
  constexpr std::string_view kLead = "reached by:";
  std::string text;
  for (const SymbolId symbol : path | std::views::reverse) {
    const std::string longer = " " + spokenName(automaton.grammar(), symbol) + text;
    if (kLead.size() + 2 + utf8::displayWidth(longer) > kHoverWidth) return std::string(kLead) + " …" + text;
    text = longer;
  }
  return std::string(kLead) + text;
}

std::string showOtherStates(std::span<const lr::StateId> states, std::string_view what) {
  constexpr std::size_t kMostLabels = 8;
  std::string text = counted(states.size(), "more state").append(what).append(":");
  for (const lr::StateId state : states.first(std::min(states.size(), kMostLabels))) {
    text.append(" ").append(stateLabel(state));
  }
  return states.size() > kMostLabels ? text + " …" : text;
}

std::span<const lr::Clash> clashesIn(const lr::Automaton& automaton, lr::StateId state) {
  return std::ranges::equal_range(automaton.verdict().clashes, state, {}, &lr::Clash::state);
}

}  // namespace gls::ide
