#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

/// Operations on bit sets that lie in plain words, wherever those are stored.
namespace gls::bits {

using Word = std::uint64_t;
using Row = std::span<Word>;
using ConstRow = std::span<const Word>;

inline constexpr std::size_t kWordBits = 64;

constexpr std::size_t wordsFor(std::size_t bitCount) { return (bitCount + kWordBits - 1) / kWordBits; }
inline bool test(ConstRow row, std::size_t bit) { return (row[bit / kWordBits] >> bit % kWordBits & 1) != 0; }
inline void set(Row row, std::size_t bit) { row[bit / kWordBits] |= Word{1} << bit % kWordBits; }
inline void reset(Row row, std::size_t bit) { row[bit / kWordBits] &= ~(Word{1} << bit % kWordBits); }

// These run in the widest vector instructions that the processor has. Both rows have the same length.

/// Returns whether `into` grew.
bool unite(Row into, ConstRow from);
/// Adds to `into` each of the rows `picks` of `matrix`, whose rows are as long as `into`.
void uniteRows(Row into, const Word* matrix, std::span<const std::uint32_t> picks);
void intersect(Row into, ConstRow with);
void subtract(Row from, ConstRow removed);
bool intersects(ConstRow one, ConstRow other);
std::size_t count(ConstRow row);

template <class Visit>
void forEach(ConstRow row, Visit visit) {
  for (std::size_t at = 0; at < row.size(); ++at) {
    for (Word word = row[at]; word != 0; word &= word - 1) visit(at * kWordBits + std::countr_zero(word));
  }
}

}  // namespace gls::bits
