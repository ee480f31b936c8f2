#pragma once

#include "analysis/base/index.hpp"

namespace gls {

/// A table whose entries keep their index while others come and go. A removed entry is reset, and its index
/// is given out again.
template <class Id, class T>
class Pool {
 public:
  Id add(T entry) {
    if (free_.empty()) return entries_.add(std::move(entry));
    const Id id = free_.back();
    free_.pop_back();
    entries_[id] = std::move(entry);
    return id;
  }
  void remove(Id id) {
    entries_[id] = T{};
    free_.push_back(id);
  }
  void reserve(std::size_t count) { entries_.reserve(count); }

  T& operator[](Id id) { return entries_[id]; }
  const T& operator[](Id id) const { return entries_[id]; }
  std::size_t size() const { return entries_.size() - free_.size(); }
  /// Every index is below it.
  std::size_t bound() const { return entries_.size(); }
  /// With those of removed entries.
  IndexRange<Id> ids() const { return entries_.ids(); }

 private:
  IndexVector<Id, T> entries_;
  std::vector<Id> free_;
};

}  // namespace gls
