#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/base/index.hpp"

namespace gls::bnf {

/// Tells whether a name is a slip for one of many, without comparing it to each. One slip leaves the first or
/// the last half of a name as it was, so names are filed under both halves.
class SlipIndex {
 public:
  explicit SlipIndex(std::span<const std::string_view> names);

  bool hasSlipFor(std::string_view typed) const;

 private:
  std::vector<std::u32string> names_;
  /// Positions in `names_`, twice over: 2n is filed by its first half, and 2n + 1 by its last.
  using Entry = Index<struct SlipEntryTag>;
  /// Each bucket is a chain through `next_`.
  std::vector<Entry> buckets_;
  IndexVector<Entry, Entry> next_;
};

}  // namespace gls::bnf
