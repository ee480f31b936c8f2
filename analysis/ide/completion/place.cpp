#include "analysis/ide/completion/place.hpp"

#include <algorithm>

namespace gls::ide {
namespace {

/// A comment that runs to the end of its line still holds a cursor there.
bool holdsCursor(const Source& source, const syntax::Token& token, Offset offset) {
  if (token.kind != syntax::TokenKind::Comment && token.kind != syntax::TokenKind::Code) return false;
  const std::string_view typed = token.span.in(source.text);
  const bool closed = token.kind == syntax::TokenKind::Code ? typed.ends_with('}')
                                                            : typed.ends_with("*/") || typed.ends_with("*)");
  return offset < token.span.end || (offset == token.span.end && !closed);
}

/// `token` is the last that begins before the offset, if any does.
Span wordBefore(const Source& source, const syntax::Token* token, Offset offset) {
  Span word{offset, offset};
  if (token == nullptr || token->span.end < offset) return word;
  const std::string_view typed = Span{token->span.begin, offset}.in(source.text);
  if (typed.find_first_of("\r\n") != typed.npos) return word;
  if (token->kind == syntax::TokenKind::String || token->kind == syntax::TokenKind::Character) {
    return token->span.in(source.text).find_first_of("\r\n") == typed.npos ? token->span : word;
  }
  const char sign =
      source.vocabulary.directives.empty() ? '\0' : source.vocabulary.directives.front().name.front();
  if (typed.front() == sign || typed.front() == '"' || typed.front() == '\'')
    return {token->span.begin, offset};
  if (token->kind == syntax::TokenKind::Name &&
      (isWordByte(typed.front()) || typed.size() > 1 || typed == "<")) {
    word.begin = token->span.begin;
  } else if (token->kind == syntax::TokenKind::Tag || token->kind == syntax::TokenKind::Skipped) {
    while (word.begin > token->span.begin && isWordByte(source.text[word.begin - 1])) --word.begin;
  }
  return word;
}

class PlaceFinder {
 public:
  PlaceFinder(const Source& source, Place& place)
      : source_(source),
        place_(place),
        before_(source.tree.tokens.data(), source.tokensBefore(place.word.begin)) {
    while (!before_.empty() && before_.back().kind == syntax::TokenKind::Comment)
      before_ = before_.first(before_.size() - 1);
  }

  void run() {
    if (before_.empty()) {
      place_.places = Keyword::kTop;
    } else if (source_.vocabulary.layout == Vocabulary::Layout::Braces) {
      withinBraces();
    } else {
      withinStatement();
    }
  }

 private:
  bool startsLine() const {
    const Span gap{std::min(before_.back().span.end, place_.word.begin), place_.word.begin};
    return gap.in(source_.text).find_first_of("\r\n") != std::string_view::npos;
  }
  void followDirective(const syntax::Token& token) {
    place_.directive = source_.directiveOf(token);
    place_.arguments = before_.subspan(&token - before_.data() + 1);
  }

  void withinStatement() {
    const syntax::Token& last = before_.back();
    const std::vector<const syntax::Node*> around = source_.nodesAround(last);
    const bool sections = source_.vocabulary.layout == Vocabulary::Layout::Sections;
    const bool amongRules = sections && std::ranges::find(before_, syntax::TokenKind::SectionMark,
                                                          &syntax::Token::kind) != before_.end();
    const std::uint8_t outside = amongRules ? Keyword::kBetweenRules : Keyword::kTop;
    const bool ended = around.empty() || last.kind == syntax::TokenKind::Terminator ||
                       last.kind == syntax::TokenKind::SectionMark;
    if (ended || startsLine()) place_.places = outside;
    if (ended) return;
    if (around.front()->kind == syntax::NodeKind::Rule) {
      place_.places |= Keyword::kInRule;
      // By its text: a reader may skip a directive that still lacks its argument.
      const Keyword* directive = keywordNamed(source_.vocabulary.directives, last.span.in(source_.text));
      if (directive != nullptr && !directive->arguments.empty()) place_.directive = directive;
    } else if (sections || !startsLine()) {
      followDirective(source_.tree.tokens[around.front()->first]);
    }
  }

  /// Counts brackets, which is right even where the tree has given up.
  void withinBraces() {
    std::vector<const syntax::Token*> open;
    for (const syntax::Token& token : before_) {
      if (token.kind == syntax::TokenKind::Open) open.push_back(&token);
      if (token.kind == syntax::TokenKind::Close && !open.empty()) open.pop_back();
    }
    if (open.empty()) {
      place_.places = Keyword::kTop;
      if (!startsLine()) followDirective(before_.back());
      if (place_.directive != nullptr && place_.directive->takesSymbols()) place_.directive = nullptr;
      return;
    }
    const syntax::Token* bracket = open.back();
    const syntax::Token* previous = bracket == before_.data() ? bracket : bracket - 1;
    const char sign = source_.text[bracket->span.begin];
    if (sign == '[') {
      place_.places = Keyword::kInProps;
      return;
    }
    place_.places = sign == '{' ? placeInBlockAfter(*previous, open.size() > 1) : Keyword::kInRule;
    if (place_.places == Keyword::kNowhere) followDirective(*previous);
  }

  /// Nowhere if the block holds the arguments of the directive before it.
  Keyword::Place placeInBlockAfter(const syntax::Token& token, bool nested) const {
    const std::string_view typed = token.span.in(source_.text);
    if (typed == "}") return Keyword::kInScope;
    if (const Keyword* directive = source_.directiveOf(token);
        directive != nullptr && directive->takesSymbols()) {
      // The outer `@precedence` declares its names, and the one among the tokens lists them.
      return nested || directive->takes == Keyword::Takes::Symbols ? Keyword::kNowhere : Keyword::kInList;
    }
    const bool afterWord = &token != before_.data() && (&token)[-1].kind == syntax::TokenKind::Directive &&
                           std::ranges::count(source_.vocabulary.words, typed) > 0;
    const bool block =
        afterWord || token.kind == syntax::TokenKind::Directive || token.kind == syntax::TokenKind::String;
    return block ? Keyword::kInBlock : Keyword::kInRule;
  }

  const Source& source_;
  Place& place_;
  /// The tokens before the word, without the comments at their end.
  std::span<const syntax::Token> before_;
};

}  // namespace

Place placeAt(const Source& source, Offset offset) {
  const std::size_t count = source.tokensBefore(offset);
  const syntax::Token* token = count > 0 ? &source.tree.tokens[syntax::TokenId(count - 1)] : nullptr;
  if (token != nullptr && holdsCursor(source, *token, offset)) {
    Place place{.word = {offset, offset}, .opaque = token};
    while (place.word.begin > token->span.begin && isWordByte(source.text[place.word.begin - 1]))
      --place.word.begin;
    return place;
  }
  Place place{wordBefore(source, token, offset)};
  // BNF cuts `%al` in a rule into `%` and `al`.
  if (!source.vocabulary.directives.empty() && place.word.begin > 0 &&
      source.text[place.word.begin - 1] == source.vocabulary.directives.front().name.front()) {
    --place.word.begin;
  }
  PlaceFinder(source, place).run();
  return place;
}

}  // namespace gls::ide
