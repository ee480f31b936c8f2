#include "analysis/explain/search/growth.hpp"

#include <algorithm>

namespace gls::explain::search {
namespace {

class Growth {
 public:
  Growth(const Task& task, const run::Shortest& shortest)
      : task_(task), items_(task.items), grammar_(task.items.grammar()), shortest_(shortest) {}

  std::optional<run::Tree> run(std::span<const Move> moves) {
    for (const Move& move : moves) {
      if (move.kind == Move::Kind::Climb) closeAll();
      make(move);
    }
    closeAll();
    return tooLarge_ ? std::nullopt : std::optional(std::move(tree_));
  }

 private:
  struct OpenNode {
    ItemId item;
    std::vector<run::NodeId> children{};
  };

  void make(const Move& move) {
    switch (move.kind) {
      case Move::Kind::Open:
        openOnStack(move.item);
        open_.back().children.push_back(tree_.addDot());
        closeIfComplete();
        break;
      case Move::Kind::Climb:
        openOnStack(move.item);
        attach(inHand_);
        break;
      case Move::Kind::Rise:
        rise(move.item);
        break;
      case Move::Kind::Attach:
        attach(inHand_);
        break;
      case Move::Kind::Skip:
        attach(emptyTree(items_[open_.back().item].next));
        break;
      case Move::Kind::Read:
        read(move.symbol);
        break;
    }
  }

  void openOnStack(ItemId item) {
    open_.push_back({item});
    for (const SymbolId symbol : items_.before(item)) open_.back().children.push_back(tree_.addLeaf(symbol));
  }

  void rise(ItemId item) {
    open_.push_back({item});
    for (const SymbolId symbol : items_.before(item)) open_.back().children.push_back(emptyTree(symbol));
    attach(inHand_);
  }

  void read(SymbolId symbol) {
    hasToken_ = true;
    const bool written = symbol != kEndMarker || grammar_.policy().shiftsEndMarker;
    inHand_ = written ? tree_.addLeaf(symbol) : run::NodeId{};
  }

  void attach(run::NodeId child) {
    if (child.valid()) open_.back().children.push_back(child);
    open_.back().item = open_.back().item.next();
    closeIfComplete();
  }

  void closeIfComplete() {
    const Items::Entry& entry = items_[open_.back().item];
    if (entry.next.valid()) return;
    inHand_ = tree_.addBranch(grammar_, entry.item.rule, open_.back().children);
    open_.pop_back();
  }

  run::NodeId emptyTree(SymbolId symbol) {
    constexpr std::size_t kMostNodes = 100'000;
    tooLarge_ = tooLarge_ || tree_.size() + shortest_.treeSize(symbol) > kMostNodes;
    return tooLarge_ ? tree_.addLeaf(symbol) : shortest_.addTree(tree_, symbol);
  }

  /// Gives the innermost open node leaves for all its further children.
  void closeWithLeaves(std::size_t depth) {
    while (open_.size() > depth) {
      read(items_[open_.back().item].next);
      attach(inHand_);
    }
  }

  /// Leaves `goal` in hand.
  void deriveToken(SymbolId goal) {
    const Distances::Table& toGoal = task_.distances.toGoal(goal);
    const std::size_t depth = open_.size();
    read(task_.token);
    for (SymbolId corner = task_.token; corner != goal;) {
      const ItemId step = *std::ranges::find_if(items_.beginningWith(corner), [&](ItemId item) {
        const Cost rest = toGoal[items_[item].lhs];
        return rest != kUnreachable && rest + task_.distances.costOfRise(item) == toGoal[corner];
      });
      rise(step);
      closeWithLeaves(depth);
      corner = items_[step].lhs;
    }
  }

  void closeAll() {
    while (!open_.empty() && !hasToken_) {
      const SymbolId next = items_[open_.back().item].next;
      if (items_.sets().first(next).contains(task_.token)) {
        deriveToken(next);
        attach(inHand_);
      } else {
        attach(emptyTree(next));
      }
    }
    closeWithLeaves(0);
  }

  const Task& task_;
  const Items& items_;
  const Grammar& grammar_;
  const run::Shortest& shortest_;
  run::Tree tree_;
  std::vector<OpenNode> open_;
  /// None for an end marker that the grammar does not write.
  run::NodeId inHand_;
  bool hasToken_ = false;
  bool tooLarge_ = false;
};

}  // namespace

std::optional<run::Tree> growTree(const Task& task, const run::Shortest& shortest,
                                  std::span<const Move> moves) {
  return Growth(task, shortest).run(moves);
}

}  // namespace gls::explain::search
