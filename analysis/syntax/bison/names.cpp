#include "analysis/syntax/bison/names.hpp"

#include "analysis/syntax/bison/directives.hpp"

namespace gls::bison {

Names::Names() {
  for (const DirectiveSpec& directive : directives()) intern(directive.name);
  predefined_ = {.end = intern("YYEOF"),
                 .error = intern("error"),
                 .errorAlias = intern("YYerror"),
                 .undefined = intern("YYUNDEF"),
                 .prologue = intern("%{"),
                 .predicate = intern("%?{"),
                 .epilogue = intern("%%")};
}

syntax::NameId Names::intern(std::string_view spelling) {
  const auto hash = static_cast<Hash>(std::hash<std::string_view>{}(spelling));
  syntax::NameId id = index_.find(hash, [&](syntax::NameId known) { return (*this)[known] == spelling; });
  if (id.valid()) return id;
  const auto begin = static_cast<Offset>(letters_.size());
  letters_ += spelling;
  id = spans_.add({begin, static_cast<Offset>(letters_.size())});
  index_.insert(hash, id);
  return id;
}

}  // namespace gls::bison
