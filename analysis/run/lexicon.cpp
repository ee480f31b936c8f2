#include "analysis/run/lexicon.hpp"

#include <algorithm>

#include "analysis/text/look_alikes.hpp"
#include "analysis/text/utf8.hpp"

namespace gls::run {
namespace {

bool isBlank(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

bool isNameByte(char byte) {
  return (byte >= '0' && byte <= '9') || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
         byte == '_';
}

bool isQuoted(std::string_view name) {
  return name.size() > 2 && name.front() == name.back() && (name.front() == '\'' || name.front() == '"');
}

bool withinName(std::string_view input, Offset at) {
  return at < input.size() && isNameByte(input[at - 1]) && isNameByte(input[at]);
}

/// A string, a number or a name after the colon at `at`; empty if there is none.
Span valueAfter(std::string_view input, Offset at) {
  if (at + 1 >= input.size() || input[at] != ':') return {};
  const Offset begin = at + 1;
  if (input[begin] == '"' || input[begin] == '\'') {
    const std::size_t close = input.find(input[begin], begin + 1);
    return close == std::string_view::npos ? Span{} : Span{begin, static_cast<Offset>(close + 1)};
  }
  const Offset digits = input[begin] == '-' ? begin + 1 : begin;
  Offset end = digits;
  while (end < input.size() && (isNameByte(input[end]) || input[end] == '.')) ++end;
  return end == digits ? Span{} : Span{begin, end};
}

}  // namespace

Lexicon::Lexicon(const Grammar& grammar, std::string_view source, Holds holds) : grammar_(&grammar) {
  const IndexRange<SymbolId> symbols = holds == Holds::Terminals ? grammar.terminals() : grammar.symbols();
  // Of equal spellings the first counts, so the true names go before all others.
  for (const SymbolId symbol : symbols) add(grammar.name(symbol), symbol);
  for (const Mention& mention : grammar.mentions()) {
    if (grammar.isTerminal(mention.symbol)) add(std::string(mention.span.in(source)), mention.symbol);
  }
  for (const SymbolId token : grammar.terminals()) {
    const std::string& name = grammar.name(token);
    const std::string bare = isQuoted(name) ? name.substr(1, name.size() - 2) : name;
    for (std::string spelling : {bare, "'" + bare + "'", '"' + bare + '"'}) add(std::move(spelling), token);
  }
  for (const SymbolId symbol : symbols) {
    if (std::string plain = withoutLookAlikes(grammar.name(symbol)); plain != grammar.name(symbol))
      add(std::move(plain), symbol);
  }
  add("$", kEndMarker);
  for (std::vector<Entry>& entries : entries_) {
    std::ranges::stable_sort(entries, std::greater(),
                             [](const Entry& entry) { return entry.spelling.size(); });
  }
}

void Lexicon::add(std::string spelling, SymbolId symbol) {
  if (spelling.empty() || isBlank(spelling.front())) return;
  if (symbol != kEndMarker && withinName(spelling, 1)) lettersOnly_ = false;
  std::vector<Entry>& entries = entries_[static_cast<unsigned char>(spelling.front())];
  entries.push_back({std::move(spelling), symbol});
}

template <class Fits>
Word Lexicon::longestAt(std::string_view input, Offset at, Fits fits) const {
  for (const auto& [spelling, symbol] : entries_[static_cast<unsigned char>(input[at])]) {
    if (!input.substr(at).starts_with(spelling)) continue;
    const auto end = static_cast<Offset>(at + spelling.size());
    if (fits(end)) return {symbol, {at, end}};
    const Span value = valueAfter(input, end);
    if (!value.empty() && fits(value.end)) return {symbol, {at, value.end}, value};
  }
  return {};
}

SymbolId Lexicon::find(std::string_view spelling) const {
  if (spelling.empty()) return {};
  return longestAt(spelling, 0, [&](Offset end) { return end == spelling.size(); }).symbol;
}

std::vector<Word> Lexicon::splitAsTyped(std::string_view input) const {
  // Whether all from here to the next blank can be split.
  std::vector<bool> splits(input.size() + 1, true);
  const auto restSplits = [&](Offset end) -> bool { return splits[end]; };
  for (auto at = static_cast<Offset>(input.size()); at-- > 0;) {
    splits[at] = isBlank(input[at]) || longestAt(input, at, restSplits).symbol.valid();
  }

  std::vector<Word> words;
  for (Offset at = 0; at < input.size();) {
    if (isBlank(input[at])) {
      ++at;
      continue;
    }
    // Where the split must fail, it does so at the part that is unknown: the `x` of `(a*x)`.
    Word word = longestAt(input, at, [&](Offset end) {
      return splits[at] ? restSplits(end) : !withinName(input, end) || lettersOnly_;
    });
    if (!word.symbol.valid()) {
      word.span = {at, static_cast<Offset>(at + utf8::decode(input, at).size)};
      while (!lettersOnly_ && withinName(input, word.span.end)) ++word.span.end;
    }
    words.push_back(word);
    at = word.span.end;
  }

  if (!words.empty() && words.back().symbol == kEndMarker) words.pop_back();
  if (words.size() == 1 && !words.front().symbol.valid()) {
    const std::string_view text = words.front().span.in(input);
    if (text == "ε" || text == "ϵ" || text == "λ") words.clear();
  }
  const auto isSelector = [this](SymbolId symbol) {
    return symbol.valid() &&
           std::ranges::any_of(grammar_->rulesOf(grammar_->acceptSymbol()), [&](RuleId rule) {
             return grammar_->next({rule, 0}) == symbol && grammar_->isTerminal(symbol) &&
                    grammar_->symbol(symbol).origin == Origin::Builtin;
           });
  };
  const SymbolId first = grammar_->next({RuleId(0), 0});
  if (isSelector(first) && (words.empty() || !isSelector(words.front().symbol)))
    words.insert(words.begin(), {first});
  return words;
}

std::vector<Word> Lexicon::split(std::string_view input) const {
  std::vector<Word> words = splitAsTyped(input);
  const bool known = std::ranges::all_of(words, [](const Word& word) { return word.symbol.valid(); });
  if (known || withoutLookAlikes(input) == input) return words;

  std::string plain;
  // For each byte of `plain`, and for its end, the place in the input.
  std::vector<Offset> origins;
  for (Offset at = 0; at < input.size();) {
    const auto size = static_cast<Offset>(utf8::decode(input, at).size);
    plain += withoutLookAlikes(input.substr(at, size));
    origins.resize(plain.size(), at);
    at += size;
  }
  origins.push_back(static_cast<Offset>(input.size()));
  words = splitAsTyped(plain);
  for (Word& word : words) {
    for (Span* span : {&word.span, &word.value}) *span = {origins[span->begin], origins[span->end]};
  }
  return words;
}

Sentence sentenceOf(std::span<const Word> words) {
  Sentence sentence;
  sentence.reserve(words.size());
  for (const Word& word : words) sentence.push_back(word.symbol);
  return sentence;
}

}  // namespace gls::run
