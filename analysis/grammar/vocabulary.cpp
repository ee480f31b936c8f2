#include "analysis/grammar/vocabulary.hpp"

namespace gls {

const Vocabulary& vocabularyOf(std::string_view dialect) {
  static constexpr Vocabulary kNoWords;
  if (dialect == "bnf") return kBnfVocabulary;
  if (dialect == "bison") return kBisonVocabulary;
  return dialect == "lezer" ? kLezerVocabulary : kNoWords;
}

}  // namespace gls
