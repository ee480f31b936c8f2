#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace gls {

using Hash = std::uint32_t;

constexpr Hash mix(Hash hash, std::uint32_t value) {
  return static_cast<Hash>(((std::uint64_t{hash} << 32 | value) + 1) * 0x9E3779B97F4A7C15U >> 32);
}

/// Of a range of indexes.
template <class Ids>
Hash hashOf(const Ids& ids, Hash hash = 0) {
  for (const auto id : ids) hash = mix(hash, id.value());
  return hash;
}

/// Finds ids by the content that they stand for, which is stored elsewhere: the table of an interner.
template <class Id>
class HashIndex {
 public:
  HashIndex() : HashIndex(8) {}
  /// With room for `expected` ids.
  explicit HashIndex(std::size_t expected) : cells_(std::bit_ceil(2 * expected)) {}

  /// An id with this hash of which `matches` is true, or none.
  template <class Matches>
  Id find(Hash hash, Matches matches) const {
    for (std::size_t at = home(hash); cells_[at].id.valid(); at = home(at + 1)) {
      if (cells_[at].hash == hash && matches(cells_[at].id)) return cells_[at].id;
    }
    return {};
  }

  void insert(Hash hash, Id id) {
    if (2 * ++size_ > cells_.size()) {
      for (const Cell cell : std::exchange(cells_, std::vector<Cell>(2 * cells_.size()))) {
        if (cell.id.valid()) place(cell);
      }
    }
    place({hash, id});
  }

  /// The id must be there.
  void erase(Hash hash, Id id) {
    std::size_t hole = home(hash);
    while (cells_[hole].id != id) hole = home(hole + 1);
    // Later cells move into the hole, so that no search stops short of them.
    for (std::size_t at = home(hole + 1); cells_[at].id.valid(); at = home(at + 1)) {
      if (home(at - cells_[at].hash) >= home(at - hole)) cells_[std::exchange(hole, at)] = cells_[at];
    }
    cells_[hole] = {};
    --size_;
  }

 private:
  struct Cell {
    Hash hash = 0;
    Id id;
  };

  std::size_t home(std::size_t number) const { return number & (cells_.size() - 1); }
  void place(Cell cell) {
    std::size_t at = home(cell.hash);
    while (cells_[at].id.valid()) at = home(at + 1);
    cells_[at] = cell;
  }

  std::vector<Cell> cells_;
  std::size_t size_ = 0;
};

}  // namespace gls
