#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "analysis/base/hash_index.hpp"

namespace gls::explain::search {

/// Gives equal sequences of indexes one id, counting from 0.
template <class Id, class Element>
class Sequences {
 public:
  /// `elements` must not lie in here.
  Id intern(std::span<const Element> elements) {
    const Hash hash = hashOf(elements);
    const Id known = index_.find(hash, [&](Id id) { return std::ranges::equal((*this)[id], elements); });
    if (known.valid()) return known;
    const Id id(begin_.size() - 1);
    elements_.insert(elements_.end(), elements.begin(), elements.end());
    begin_.push_back(elements_.size());
    index_.insert(hash, id);
    return id;
  }

  /// Valid until the next `intern`.
  std::span<const Element> operator[](Id id) const {
    return {elements_.data() + begin_[id.value()], elements_.data() + begin_[id.value() + 1]};
  }
  /// In words of four bytes.
  std::size_t footprint() const { return elements_.size() + 8 * begin_.size(); }

 private:
  std::vector<Element> elements_;
  std::vector<std::size_t> begin_{0};
  HashIndex<Id> index_;
};

}  // namespace gls::explain::search
