#include "analysis/base/bits.hpp"

// On x86-64 each function is compiled for AVX2 and for the baseline, and the loader picks one. ARM64 always
// has NEON. The loader's choice is made before ThreadSanitizer is ready, so its builds take the baseline.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__) && !defined(__clang__)
#define GLS_PER_PROCESSOR __attribute__((target_clones("arch=x86-64-v3", "default")))
#else
#define GLS_PER_PROCESSOR
#endif

namespace gls::bits {
namespace {

constexpr std::size_t kLanes = 4;
// Rows are aligned only as words are. Clang honours that on the alias, but not on the type after the `=`.
using Block [[gnu::vector_size(kLanes * sizeof(Word)), gnu::aligned(sizeof(Word)), gnu::may_alias]] = Word;
static_assert(alignof(Block) == sizeof(Word));

}  // namespace

GLS_PER_PROCESSOR bool unite(Row into, ConstRow from) {
  Block gained{};
  std::size_t at = 0;
  for (; at + kLanes <= into.size(); at += kLanes) {
    Block& target = *reinterpret_cast<Block*>(&into[at]);
    const Block source = *reinterpret_cast<const Block*>(&from[at]);
    gained |= source & ~target;
    target |= source;
  }
  Word any = gained[0] | gained[1] | gained[2] | gained[3];
  for (; at < into.size(); ++at) {
    any |= from[at] & ~into[at];
    into[at] |= from[at];
  }
  return any != 0;
}

GLS_PER_PROCESSOR void uniteRows(Row into, const Word* matrix, std::span<const std::uint32_t> picks) {
  const std::size_t width = into.size();
  std::size_t at = 0;
  for (; at + kLanes <= width; at += kLanes) {
    Block sum = *reinterpret_cast<Block*>(&into[at]);
    for (const std::uint32_t pick : picks) sum |= *reinterpret_cast<const Block*>(matrix + pick * width + at);
    *reinterpret_cast<Block*>(&into[at]) = sum;
  }
  for (; at < width; ++at) {
    for (const std::uint32_t pick : picks) into[at] |= matrix[pick * width + at];
  }
}

GLS_PER_PROCESSOR void intersect(Row into, ConstRow with) {
  std::size_t at = 0;
  for (; at + kLanes <= into.size(); at += kLanes) {
    *reinterpret_cast<Block*>(&into[at]) &= *reinterpret_cast<const Block*>(&with[at]);
  }
  for (; at < into.size(); ++at) into[at] &= with[at];
}

GLS_PER_PROCESSOR void subtract(Row from, ConstRow removed) {
  std::size_t at = 0;
  for (; at + kLanes <= from.size(); at += kLanes) {
    *reinterpret_cast<Block*>(&from[at]) &= ~*reinterpret_cast<const Block*>(&removed[at]);
  }
  for (; at < from.size(); ++at) from[at] &= ~removed[at];
}

GLS_PER_PROCESSOR bool intersects(ConstRow one, ConstRow other) {
  Block common{};
  std::size_t at = 0;
  for (; at + kLanes <= one.size(); at += kLanes) {
    common |= *reinterpret_cast<const Block*>(&one[at]) & *reinterpret_cast<const Block*>(&other[at]);
  }
  Word any = common[0] | common[1] | common[2] | common[3];
  for (; at < one.size(); ++at) any |= one[at] & other[at];
  return any != 0;
}

GLS_PER_PROCESSOR std::size_t count(ConstRow row) {
  std::size_t total = 0;
  for (const Word word : row) total += std::popcount(word);
  return total;
}

}  // namespace gls::bits
