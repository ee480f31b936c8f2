#include "tests/support/grammars.hpp"

#include <stdexcept>
#include <string>

#include "analysis/grammar/dialect.hpp"

namespace gls::test {

std::shared_ptr<const Grammar> readGrammar(std::string_view text) {
  auto grammar = detectDialect(text, "").makeReader()->read(text, std::nullopt, {}).grammar;
  if (!grammar) throw std::invalid_argument("no grammar in: " + std::string(text));
  return grammar;
}

SymbolId symbolNamed(const Grammar& grammar, std::string_view name) {
  for (const SymbolId id : grammar.symbols()) {
    if (grammar.name(id) == name) return id;
  }
  throw std::invalid_argument("no symbol named " + std::string(name));
}

}  // namespace gls::test
