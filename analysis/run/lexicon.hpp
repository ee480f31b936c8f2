#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/run/tree.hpp"

namespace gls::run {

struct Word {
  /// None if the grammar has no such symbol.
  SymbolId symbol;
  /// Within the input. Empty for the token by which a parser with several start symbols chooses the first.
  Span span{};
  /// The `42` of `num:42`, with its quotes if it has any.
  Span value{};
};

/// Splits an input by the spellings of a grammar's symbols, with spaces (`id + id`) or without (`(a*a)`).
class Lexicon {
 public:
  enum class Holds : std::uint8_t { Terminals, AllSymbols };

  /// `source` is the grammar's text, which has the other names of a token with an alias. The grammar must
  /// outlive it.
  Lexicon(const Grammar& grammar, std::string_view source, Holds holds = Holds::Terminals);

  /// Takes the longest spelling after which the rest of the word can be split too. A lone `ε` is the empty
  /// input, and a final end marker is dropped. Where the input has no split as it is, `−` and `-` are the
  /// same, as are all look-alikes.
  std::vector<Word> split(std::string_view input) const;
  /// None if there is no such spelling.
  SymbolId find(std::string_view spelling) const;

 private:
  struct Entry {
    std::string spelling;
    SymbolId symbol;
  };

  void add(std::string spelling, SymbolId symbol);
  std::vector<Word> splitAsTyped(std::string_view input) const;
  /// The longest word at `at` that `fits` the offset of its end; its symbol is none if there is none.
  template <class Fits>
  Word longestAt(std::string_view input, Offset at, Fits fits) const;

  const Grammar* grammar_;
  /// By first byte, the longest first.
  std::array<std::vector<Entry>, 256> entries_;
  /// No name has several letters, so a letter is a word.
  bool lettersOnly_ = true;
};

Sentence sentenceOf(std::span<const Word> words);

}  // namespace gls::run
