#pragma once

#include <string>
#include <string_view>

#include "analysis/base/hash_index.hpp"
#include "analysis/syntax/tree.hpp"

namespace gls::bnf {

using syntax::NameId;

/// The spellings of one text. Look-alikes, such as `E'` and `E′`, are one name.
class Names {
 public:
  NameId intern(std::string_view typed);
  /// None if the text does not have it.
  NameId find(std::string_view typed) const;

  std::size_t size() const { return entries_.size(); }
  IndexRange<NameId> ids() const { return entries_.ids(); }
  /// As it was first typed, but in plain letters.
  const std::string& typed(NameId id) const { return entries_[id].typed; }
  /// With ASCII in place of look-alikes.
  const std::string& plain(NameId id) const { return entries_[id].plain; }

  /// Whether it heads a rule.
  bool defined(NameId id) const { return id.valid() && entries_[id].defined; }
  void define(NameId id) { entries_[id].defined = true; }

 private:
  struct Entry {
    std::string typed;
    std::string plain;
    bool defined = false;
  };

  NameId findPlain(std::string_view plain) const;

  IndexVector<NameId, Entry> entries_;
  HashIndex<NameId> index_;
};

}  // namespace gls::bnf
