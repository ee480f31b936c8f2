#pragma once

#include <algorithm>
#include <vector>

#include "analysis/base/bits.hpp"

namespace gls {

/// A set of indexes below a bound that is fixed when it is made. Sets that are combined share that bound.
template <class Id>
class BitSet {
 public:
  BitSet() = default;
  explicit BitSet(std::size_t bound) : words_(bits::wordsFor(bound)) {}
  explicit BitSet(bits::ConstRow row) : words_(row.begin(), row.end()) {}

  /// An index past the bound is not in the set.
  bool contains(Id id) const {
    return id.value() / bits::kWordBits < words_.size() && bits::test(words_, id.value());
  }
  void insert(Id id) { bits::set(words_, id.value()); }
  void erase(Id id) { bits::reset(words_, id.value()); }
  void clear() { std::ranges::fill(words_, 0); }
  bool empty() const {
    return std::ranges::all_of(words_, [](bits::Word word) { return word == 0; });
  }
  std::size_t size() const { return bits::count(words_); }
  /// The lowest; none if the set is empty.
  Id front() const {
    const auto word = std::ranges::find_if(words_, [](bits::Word each) { return each != 0; });
    return word == words_.end() ? Id{}
                                : Id((word - words_.begin()) * bits::kWordBits + std::countr_zero(*word));
  }

  /// Returns whether the set grew.
  bool unite(const BitSet& other) { return bits::unite(words_, other.words_); }
  void intersect(const BitSet& other) { bits::intersect(words_, other.words_); }
  void subtract(const BitSet& other) { bits::subtract(words_, other.words_); }
  bool intersects(const BitSet& other) const { return bits::intersects(words_, other.words_); }
  bool operator==(const BitSet&) const = default;

  /// In ascending order.
  template <class Visit>
  void forEach(Visit visit) const {
    bits::forEach(words_, [&](std::size_t bit) { visit(Id(bit)); });
  }
  std::vector<Id> elements() const {
    std::vector<Id> result;
    forEach([&](Id id) { result.push_back(id); });
    return result;
  }

  bits::Row row() { return words_; }
  bits::ConstRow row() const { return words_; }

 private:
  std::vector<bits::Word> words_;
};

}  // namespace gls
