#pragma once

#include <string>
#include <string_view>

#include "analysis/base/hash_index.hpp"
#include "analysis/syntax/tree.hpp"

namespace gls::bison {

/// The spellings of one document's symbols and directives. Ids outlive edits.
class Names {
 public:
  /// Names that mean something without being declared.
  struct Predefined {
    syntax::NameId end;         ///< `YYEOF`
    syntax::NameId error;       ///< `error`
    syntax::NameId errorAlias;  ///< `YYerror`
    syntax::NameId undefined;   ///< `YYUNDEF`
    /// Code tokens that are not plain braces bear their opening mark as a name.
    syntax::NameId prologue;
    syntax::NameId predicate;
    syntax::NameId epilogue;
  };

  Names();

  syntax::NameId intern(std::string_view spelling);
  /// Valid until the next `intern`.
  std::string_view operator[](syntax::NameId id) const { return spans_[id].in(letters_); }
  std::size_t size() const { return spans_.size(); }
  const Predefined& predefined() const { return predefined_; }

 private:
  std::string letters_;
  IndexVector<syntax::NameId, Span> spans_;
  HashIndex<syntax::NameId> index_;
  Predefined predefined_;
};

}  // namespace gls::bison
