#pragma once

#include <map>
#include <optional>
#include <string>

#include "analysis/rewrite/edits.hpp"
#include "analysis/rewrite/format/spacing.hpp"

namespace gls::rewrite {

/// Counts how often each value was typed.
template <class Value>
class Poll {
 public:
  void vote(const Value& value) { ++votes_[value]; }
  std::size_t votesFor(const Value& value) const { return votes_.contains(value) ? votes_.at(value) : 0; }
  std::size_t total() const {
    std::size_t sum = 0;
    for (const auto& [value, count] : votes_) sum += count;
    return sum;
  }
  bool hasMajority(const Value& value) const { return 2 * votesFor(value) > total(); }
  /// Of those with the most votes, the greatest. It needs at least `quorum`.
  std::optional<Value> winner(std::size_t quorum = 1) const {
    std::optional<Value> best;
    for (const auto& [value, count] : votes_) {
      if (count < quorum) continue;
      best = value;
      quorum = count;
    }
    return best;
  }

 private:
  std::map<Value, std::size_t> votes_;
};

/// The layout that most of a file's rules have. Formatting only adds to each majority, so it is stable.
struct Layout {
  Layout(const Outline& outline, const Spacing& spacing);

  /// Whether the rule's bars may line up with its arrow, as opposed to an indent.
  static bool isAnchored(const Outline& outline, const TypedRule& rule);
  /// The indent that puts a bar `width` wide under the arrow, which has `line` before it.
  static std::string underArrow(std::string_view line, std::string_view arrow, std::size_t width,
                                bool atStart);

  /// The one by which most actions line up.
  std::size_t tabStop = kTabStop;
  std::string headIndent;
  /// `a: b`, not `a : b`. For rules that start on the line of the head, and for the others.
  bool tightHangingColon = false;
  bool tightStackedColon = false;
  /// The column that arrows are padded to, if the file has that habit, and whether most arrows are there.
  std::optional<std::size_t> arrowColumn;
  bool arrowColumnPrevails = false;

  /// The bars of anchored rules are under the arrow, and not at `barIndent`.
  bool barsUnderArrow = true;
  /// Under its first character, not its last.
  bool barsAtArrowStart = false;
  std::string barIndent;
  std::string afterBar;
  /// Of an alternative that starts a line without a bar.
  std::string bareIndent;
  /// Of most actions that start a line.
  std::optional<std::string> actionIndent;

  /// Of a terminator on a line of its own; none if it is that of the bars.
  std::optional<std::string> terminatorIndent;
  std::string beforeTerminator;
};

/// The token with which an alternative's text starts; none if it has no symbol and no empty mark.
TokenId textOfSlot(const Outline& outline, const Slot& slot);

}  // namespace gls::rewrite
