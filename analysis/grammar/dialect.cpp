#include "analysis/grammar/dialect.hpp"

#include <algorithm>
#include <array>

#include "analysis/grammar/bison/reader.hpp"
#include "analysis/grammar/bnf/reader.hpp"
#include "analysis/grammar/lezer/reader.hpp"
#include "analysis/grammar/other_notation.hpp"
#include "analysis/syntax/lezer/syntax.hpp"

namespace gls {
namespace {

constexpr std::array kDialects{
    Dialect{"bnf", bnf::makeReader},
    Dialect{"bison", bison::makeReader},
    Dialect{"lezer", lezer::makeReader},
};
constexpr const Dialect& kBnf = kDialects[0];
constexpr const Dialect& kBison = kDialects[1];
constexpr const Dialect& kLezer = kDialects[2];
constexpr Dialect kOther{"other", makeOtherNotationReader};

bool hasYaccExtension(std::string_view fileName) {
  return std::ranges::any_of(std::array{".y", ".yy", ".ypp", ".yxx", ".y++", ".yacc", ".bison"},
                             [&](std::string_view extension) { return fileName.ends_with(extension); });
}

/// Has an arrow that no yacc file has, before any colon or brace.
bool startsLikeBnf(std::string_view text) {
  const std::string_view head = text.substr(0, 4096);
  const std::size_t arrow = std::min({head.find("->"), head.find("→"), head.find("::=")});
  return arrow != head.npos && arrow <= head.find_first_of(":{") &&
         head.substr(0, arrow).find("/*") == head.npos;
}

}  // namespace

std::span<const Dialect> dialects() { return kDialects; }

const Dialect* dialectNamed(std::string_view name) {
  const auto* const found = std::ranges::find(kDialects, name, &Dialect::name);
  return found == kDialects.end() ? nullptr : found;
}

const Dialect& detectDialect(std::string_view text, std::string_view fileName, const Dialect* current) {
  // A large Bison file costs a look at its first lines only. A small one may have been pasted over.
  constexpr std::size_t kLargeFile = 16384;
  if (current == &kBison && text.size() > kLargeFile && !startsLikeBnf(text)) return kBison;
  // With its only declaration half typed, a Lezer file still has its braces.
  const bool staysLezer = current == &kLezer && text.find('{') != text.npos && !startsLikeBnf(text);
  if ((staysLezer || lezer::looksLikeLezer(text)) && !findSectionMark(text)) return kLezer;
  if (findOtherNotation(text)) return kOther;
  if (findSectionMark(text)) return kBison;
  return (current == &kBison || hasYaccExtension(fileName)) && !startsLikeBnf(text) ? kBison : kBnf;
}

}  // namespace gls
