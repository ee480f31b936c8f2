#include "analysis/grammar/bnf/slips.hpp"

#include <bit>
#include <utility>

#include "analysis/base/hash_index.hpp"
#include "analysis/grammar/spelling.hpp"
#include "analysis/text/utf8.hpp"

namespace gls::bnf {
namespace {

/// So many names that share a half were generated, and hold no slips.
constexpr int kMostCompared = 64;

std::u32string_view withoutAngles(std::u32string_view name) {
  const bool angled = name.size() > 2 && name.starts_with('<') && name.ends_with('>');
  return angled ? name.substr(1, name.size() - 2) : name;
}

/// Of the half that a name of this `size` is filed under, whatever its case and its separators.
Hash hashOfHalf(std::u32string_view name, std::size_t size, bool last) {
  // A letter lies between the halves, so that a swap touches only one.
  const std::size_t half = (size - 1) / 2;
  auto hash = static_cast<Hash>(2 * size + (last ? 1 : 0));
  for (const char32_t c : name.substr(last ? name.size() - half : 0, half))
    hash = 31 * hash + (c == '-' || c == ' ' || c == '_' ? 0 : static_cast<Hash>(c & 0x1F));
  return mix(hash, 0);
}

}  // namespace

SlipIndex::SlipIndex(std::span<const std::string_view> names)
    : buckets_(std::bit_ceil(4 * names.size() + 1)), next_(2 * names.size()) {
  for (const std::string_view name : names) names_.push_back(utf8::decodeAll(name));
  for (const Entry entry : next_.ids()) {
    const std::u32string_view name = withoutAngles(names_[entry.value() / 2]);
    const Hash hash = hashOfHalf(name, name.size(), entry.value() % 2 == 1);
    next_[entry] = std::exchange(buckets_[hash & (buckets_.size() - 1)], entry);
  }
}

bool SlipIndex::hasSlipFor(std::string_view typed) const {
  const std::u32string letters = utf8::decodeAll(typed);
  const std::u32string_view name = withoutAngles(letters);
  for (const std::size_t size : {name.size(), name.size() + 1, name.size() - 1}) {
    if (size == 0) continue;
    for (const bool last : {false, true}) {
      Entry entry = buckets_[hashOfHalf(name, size, last) & (buckets_.size() - 1)];
      for (int compared = 0; entry.valid() && compared < kMostCompared; entry = next_[entry], ++compared) {
        if (isSlipFor(letters, names_[entry.value() / 2])) return true;
      }
    }
  }
  return false;
}

}  // namespace gls::bnf
