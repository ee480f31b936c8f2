#include "analysis/ide/hover/brackets.hpp"

#include <algorithm>

#include "analysis/ide/wording.hpp"
#include "analysis/text/utf8.hpp"

namespace gls::ide {
namespace {

/// Lays out one tree from left to right, and stops before each leaf so that another tree can keep pace.
class BracketLayout {
 public:
  BracketLayout(const Grammar& grammar, const run::Tree& tree) : grammar_(grammar), tree_(tree) {
    IndexVector<run::NodeId, bool> hasLeaves;
    for (const run::NodeId node : IndexRange<run::NodeId>(0, tree.size())) {
      hasLeaves.push_back(tree.isLeaf(node) ||
                          std::ranges::any_of(tree.children(node), [&](run::NodeId child) {
                            return static_cast<bool>(hasLeaves[child]);
                          }));
    }
    tree.walk(
        [&](run::NodeId node) {
          if (tree.isLeaf(node)) {
            steps_.push_back({Step::Kind::Leaf, tree.isDot(node) ? "•" : nameOf(node)});
          } else if (!hasLeaves[node]) {
            steps_.push_back({Step::Kind::Empty, "ε"});
          } else {
            steps_.push_back({Step::Kind::Open});
          }
          return static_cast<bool>(hasLeaves[node]);
        },
        [&](run::NodeId node) {
          if (!tree.isLeaf(node) && hasLeaves[node]) steps_.push_back({Step::Kind::Close, nameOf(node)});
        });
  }

  /// Returns the first column that is free for the next leaf.
  std::size_t advance() {
    for (; next_ < steps_.size() && steps_[next_].kind != Step::Kind::Leaf; ++next_) {
      const Step& step = steps_[next_];
      if (step.kind == Step::Kind::Open) open_.emplace_back();
      if (step.kind == Step::Kind::Empty) put(step.text, free());
      if (step.kind == Step::Kind::Close) close(step.text);
    }
    return free();
  }

  void putLeaf(std::size_t column) { put(steps_[next_++].text, column); }

  Lines finish() {
    for (std::size_t column = advance(); next_ < steps_.size(); column = advance()) putLeaf(column);
    Lines lines{leaves_};
    for (const Bracket& bracket : brackets_) {
      if (bracket.row == lines.size()) lines.emplace_back();
      const std::size_t dashes = bracket.end - bracket.begin - widthFor(bracket);
      std::string text = "└";
      for (std::size_t at = 0; at <= dashes; ++at)
        text += at == dashes / 2 ? " " + labelOf(bracket) + " " : "─";
      lines[bracket.row] = padded(lines[bracket.row], bracket.begin) + text + "┘";
    }
    return lines;
  }

 private:
  struct Step {
    enum class Kind : std::uint8_t { Open, Leaf, Empty, Close };
    Kind kind;
    std::string text{};
  };
  struct Bracket {
    std::size_t begin = 0;
    /// 0 until it has a leaf.
    std::size_t end = 0;
    std::size_t row = 1;
    std::size_t children = 0;
    /// A chain of nodes with one child each is one bracket, named by its two ends.
    std::string top{};
    std::string bottom{};
  };

  static std::string labelOf(const Bracket& bracket) {
    return bracket.top.empty() ? bracket.bottom : bracket.top + " ⇒ " + bracket.bottom;
  }
  static std::size_t widthFor(const Bracket& bracket) { return utf8::displayWidth(labelOf(bracket)) + 4; }
  std::string nameOf(run::NodeId node) const { return spokenName(grammar_, tree_.symbol(node)); }
  std::size_t free() const { return end_ == 0 ? 0 : end_ + 1; }

  void put(const std::string& text, std::size_t column) {
    for (auto bracket = open_.rbegin(); bracket != open_.rend() && bracket->end == 0; ++bracket) {
      bracket->begin = column;
      bracket->end = column + 1;
    }
    ++open_.back().children;
    leaves_ = padded(std::move(leaves_), column) + text;
    end_ = column + utf8::displayWidth(text);
  }

  void close(const std::string& name) {
    Bracket bracket = open_.back();
    open_.pop_back();
    bracket.bottom = name;
    if (bracket.children == 1 && bracket.row > 1) {
      bracket = brackets_.back();
      brackets_.pop_back();
      bracket.top = name;
    }
    bracket.end = std::max(end_, bracket.begin + widthFor(bracket));
    end_ = bracket.end;
    if (!open_.empty()) {
      ++open_.back().children;
      open_.back().row = std::max(open_.back().row, bracket.row + 1);
    }
    brackets_.push_back(std::move(bracket));
  }

  const Grammar& grammar_;
  const run::Tree& tree_;
  std::vector<Step> steps_;
  std::size_t next_ = 0;
  std::vector<Bracket> open_;
  /// Inner ones first, and those of one row from left to right.
  std::vector<Bracket> brackets_;
  std::string leaves_;
  std::size_t end_ = 0;
};

}  // namespace

std::array<Lines, 2> showBrackets(const Grammar& grammar, const run::Tree& one, const run::Tree& other) {
  const std::vector<SymbolId> leaves = one.frontier();
  const std::vector<SymbolId> otherLeaves = other.frontier();
  BracketLayout first(grammar, one);
  BracketLayout second(grammar, other);
  for (auto shared = std::ranges::mismatch(leaves, otherLeaves).in1 - leaves.begin(); shared > 0; --shared) {
    const std::size_t column = std::max(first.advance(), second.advance());
    first.putLeaf(column);
    second.putLeaf(column);
  }
  return {first.finish(), second.finish()};
}

}  // namespace gls::ide
