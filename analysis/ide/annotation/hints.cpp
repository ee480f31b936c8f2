#include "analysis/ide/annotation/hints.hpp"

#include <algorithm>

#include "analysis/ide/navigation/names.hpp"

namespace gls::ide {

std::vector<Hint> positionHints(const Source& source, Span within) {
  std::vector<Hint> hints;
  // The action may lie below the part that is asked about.
  for (const ValueReference& each :
       source.reader.valueReferences(source.text, {within.begin, source.whole().end})) {
    if (!each.name.empty() || !each.position || each.target.empty() || !within.touches(each.target.begin))
      continue;
    hints.push_back({each.target.begin, "$" + std::to_string(*each.position) + ":"});
  }
  std::ranges::stable_sort(hints, {}, &Hint::offset);
  hints.erase(std::ranges::unique(hints, {}, &Hint::offset).begin(), hints.end());
  return hints;
}

std::vector<Hint> splitHints(const Source& source, Span within) {
  std::vector<Hint> hints;
  const Names names(source);
  Span left;
  for (const Use& use : names.uses()) {
    const Offset gap = use.span.begin;
    if (!left.empty() && left.end == gap && within.touches(gap) && isWordByte(source.text[left.begin]) &&
        isWordByte(source.text[gap])) {
      hints.push_back({gap, "·"});
    }
    left = use.span;
  }
  return hints;
}

}  // namespace gls::ide
