#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace gls {

/// A position in one kind of table. Indexes of different kinds do not mix. The default is "none".
template <class Tag>
class Index {
 public:
  constexpr Index() = default;
  constexpr explicit Index(std::size_t value) : value_(static_cast<std::uint32_t>(value)) {}

  constexpr std::uint32_t value() const { return value_; }
  constexpr bool valid() const { return value_ != kNone; }
  constexpr Index next() const { return Index(value_ + 1); }
  friend constexpr auto operator<=>(Index, Index) = default;

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  std::uint32_t value_ = kNone;
};

/// The indexes from `first` up to, but without, `last`.
template <class Id>
class IndexRange {
 public:
  struct Iterator {
    Id id;
    Id operator*() const { return id; }
    void operator++() { id = id.next(); }
    bool operator==(const Iterator&) const = default;
  };

  constexpr IndexRange(std::size_t first, std::size_t last) : first_(first), last_(last) {}
  Iterator begin() const { return {first_}; }
  Iterator end() const { return {last_}; }
  std::size_t size() const { return last_.value() - first_.value(); }

 private:
  Id first_;
  Id last_;
};

/// A vector that only its own kind of index can address.
template <class Id, class T>
class IndexVector : public std::vector<T> {
  using Base = std::vector<T>;

 public:
  using Base::Base;
  decltype(auto) operator[](Id id) { return Base::operator[](id.value()); }
  decltype(auto) operator[](Id id) const { return Base::operator[](id.value()); }
  IndexRange<Id> ids() const { return {0, this->size()}; }

  Id add(T element) {
    this->push_back(std::move(element));
    return Id(this->size() - 1);
  }
};

}  // namespace gls

template <class Tag>
struct std::hash<gls::Index<Tag>> {
  std::size_t operator()(gls::Index<Tag> index) const noexcept { return index.value(); }
};
