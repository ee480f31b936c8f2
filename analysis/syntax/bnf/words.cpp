#include "analysis/syntax/bnf/words.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/syntax/bnf/subscripts.hpp"
#include "analysis/text/look_alikes.hpp"

namespace gls::bnf {
namespace {

constexpr std::string_view kTokenWords =
    "id num if then else while do for int real float bool char string number digit letter ident identifier "
    "name "
    "const var true false and or not begin end print read write return let in other atom nil null op relop "
    "addop "
    "mulop eof integer literal void div mod stmt expr cond type";

/// Of `S`, `E'` or `A₁`, in its plain form.
bool isCapital(std::string_view name) {
  const Character first = characterAt(name, 0);
  const bool capital = isUpper(first.code) || (first.code >= U'Α' && first.code <= U'Ω');
  return capital && name.find_first_not_of("0123456789'_", first.size) == name.npos;
}

class SymbolFinder {
 public:
  explicit SymbolFinder(Source& source)
      : source_(source), names_(source.names), capitals_(!source.attributed) {
    for (const Statement& each : source.declarations) {
      if (!isOneOf(source.directive(each), "%token %left %right %nonassoc %precedence")) continue;
      for (const Lexeme& lexeme : source.body(each)) {
        if (lexeme.shape == Shape::Word) declared_.push_back(withPlainLetters(source.typed(lexeme)));
      }
    }
    std::ranges::sort(declared_);
    for (const NameId id : names_.ids()) {
      const std::string& name = names_.plain(id);
      if (!names_.defined(id)) {
        dashes_ = dashes_ || (name.find('-', 1) != name.npos && characterAt(name, 0).glyph == Glyph::Letter);
        continue;
      }
      capitals_ = capitals_ && isCapital(name);
      if (!name.starts_with('<'))
        mostWords_ = std::max<std::size_t>(mostWords_, std::ranges::count(name, ' ') + 1);
    }
  }

  void run(const Conventions& conventions) {
    if (!capitals_ && !dashes_ && mostWords_ == 1) return;
    byLetter_ = capitals_ && !(conventions.quotesTerminals && conventions.ebnf) && isUnspaced();
    std::vector<Lexeme> result;
    result.reserve(source_.lexemes.size());
    const auto size = [&] { return static_cast<std::uint32_t>(result.size()); };
    for (auto* list : {&source_.rules, &source_.declarations}) {
      for (Statement& each : *list) {
        const auto body = source_.body(each);
        const std::uint32_t first = size();
        result.insert(result.end(), source_.lexemes.begin() + each.first,
                      source_.lexemes.begin() + each.body);
        const std::uint32_t bodyBegin = size();
        for (std::size_t at = 0; at < body.size(); ++at) {
          if (each.kind == syntax::NodeKind::Rule) {
            at = addSymbols(body, at, result);
          } else {
            result.push_back(body[at]);
          }
        }
        each = {each.kind, first, bodyBegin, size()};
      }
    }
    source_.lexemes = std::move(result);
    report();
  }

 private:
  bool isDeclared(std::string_view word) const { return std::ranges::binary_search(declared_, word); }

  bool staysWhole(std::span<const Lexeme> body, std::size_t at) const {
    const Lexeme& lexeme = body[at];
    if (lexeme.shape != Shape::Word || names_.defined(lexeme.name)) return true;
    if (!capitals_ && names_.plain(lexeme.name).find('-') == std::string::npos) return true;
    const std::string word = withPlainLetters(source_.typed(lexeme));
    const bool twoNonterminals = word.size() == 2 && (defines(word.substr(0, 1)) || defines(word.substr(1)));
    return isDeclared(word) || (isOneOfFolded(word, kTokenWords) && !twoNonterminals) ||
           (isEmptyWord(word) && standsAlone(body, at)) || (at > 0 && source_.typed(body[at - 1]) == "%prec");
  }

  bool defines(std::string_view typed) const {
    return names_.defined(names_.find(typed)) ||
           (source_.attributed && numberedNonterminal(names_, typed).valid());
  }

  /// The size of the first symbol in the rest of a word that is read letter by letter.
  Offset firstSymbolSize(std::string_view typed, bool afterLower) const {
    Offset size = 0;
    for (const std::string_view token : declared_) {
      if (typed.starts_with(token)) size = std::max(size, static_cast<Offset>(token.size()));
    }
    const auto run = static_cast<Offset>(
        std::ranges::find_if_not(typed.substr(0, 12), [](char c) { return isLower(c); }) - typed.begin());
    if (size == 0 && !afterLower && isOneOf(typed.substr(0, run), kTokenWords)) size = run;
    if (size > 0) return size;
    size = characterAt(typed, 0).size;
    // `A1` and `X_12` are one symbol where they have a rule.
    const Offset digits = size + (characterAt(typed, size).code == '_' ? 1 : 0);
    for (Offset end = digits + 1; end <= digits + 3 && isDigit(characterAt(typed, end - 1).code); ++end) {
      if (defines(typed.substr(0, end))) size = end;
    }
    for (Character c = characterAt(typed, size); c.size > 0; c = characterAt(typed, size)) {
      const bool mark = isSubscript(c.code) || (c.code >= 0x300 && c.code < 0x370);
      if (!mark && (c.glyph == Glyph::Letter || c.glyph == Glyph::Dash)) break;
      size += c.size;
    }
    return size;
  }

  std::vector<Span> letters(Span word) const {
    const std::string plain = withPlainLetters(word.in(source_.text));
    std::vector<Span> pieces;
    for (Offset at = 0, typedAt = word.begin; at < plain.size();) {
      const Offset begin = typedAt;
      const bool afterLower = at > 0 && isLower(plain[at - 1]);
      const Offset end = at + firstSymbolSize(std::string_view(plain).substr(at), afterLower);
      for (; at < end; at += characterAt(plain, at).size) typedAt += characterAt(source_.text, typedAt).size;
      pieces.push_back({begin, typedAt});
    }
    return pieces;
  }

  bool holdsNonterminal(std::span<const Span> pieces) const {
    return std::ranges::any_of(pieces, [&](Span piece) { return defines(piece.in(source_.text)); });
  }

  bool isUnspaced() {
    std::size_t alternatives = 0;
    std::size_t spaced = 0;
    bool touching = false;
    for (const Statement& rule : source_.rules) {
      const auto body = source_.body(rule);
      bool hasSpace = false;
      ++alternatives;
      for (std::size_t at = 0; at < body.size(); ++at) {
        if (body[at].shape == Shape::Bar) {
          ++alternatives;
          hasSpace = false;
        }
        if (!staysWhole(body, at) && holdsNonterminal(letters(body[at].span))) gluedWord_ = true;
        if (at == 0 || body[at].shape > Shape::Sign || body[at - 1].shape > Shape::Sign) continue;
        if (body[at - 1].touches(body[at])) {
          touching = touching || names_.defined(body[at].name) || names_.defined(body[at - 1].name);
        } else if (!std::exchange(hasSpace, true)) {
          ++spaced;
        }
      }
    }
    return (gluedWord_ || touching) && 2 * spaced < alternatives;
  }

  /// `Expr-Term`, where both have rules and the whole has none.
  std::vector<Span> aroundDash(Span word) const {
    const std::string_view typed = word.in(source_.text);
    Offset dash = 0;
    while (characterAt(typed, dash).glyph == Glyph::Letter) dash += characterAt(typed, dash).size;
    const Character sign = characterAt(typed, dash);
    if (sign.glyph != Glyph::Dash || !defines(typed.substr(0, dash)) ||
        !defines(typed.substr(dash + sign.size)))
      return {};
    const Offset at = word.begin + dash;
    return {{word.begin, at}, {at, at + sign.size}, {at + sign.size, word.end}};
  }

  /// Returns the last lexeme that it used.
  std::size_t addSymbols(std::span<const Lexeme> body, std::size_t at, std::vector<Lexeme>& result) {
    result.push_back(body[at]);
    for (std::size_t last = std::min(at + mostWords_, body.size()) - 1; last > at; --last) {
      const Span span{body[at].span.begin, body[last].span.end};
      if (body[at].shape != Shape::Word || !names_.defined(names_.find(span.in(source_.text)))) continue;
      result.back().span = span;
      result.back().name = names_.find(span.in(source_.text));
      return last;
    }
    if (staysWhole(body, at)) return at;
    const Span word = body[at].span;
    std::vector<Span> pieces = byLetter_ ? letters(word) : aroundDash(word);
    if (!byLetter_ && pieces.empty() && capitals_) {
      // Only what has a small letter or a digit beside its nonterminals, or nothing else, looks like `aSb`.
      pieces = letters(word);
      const auto unknownCapital = [&](Span piece) {
        return isUpper(source_.text[piece.begin]) && !defines(piece.in(source_.text));
      };
      if (word.size() <= 4 && holdsNonterminal(pieces) && std::ranges::none_of(pieces, unknownCapital))
        noteDoubt(word, pieces, false);
      return at;
    }
    if (pieces.size() < 2) return at;
    if (!byLetter_ || (!holdsNonterminal(pieces) && (!gluedWord_ || pieces.size() > 3)))
      noteDoubt(word, pieces, true);
    result.pop_back();
    for (const Span piece : pieces) {
      result.push_back({piece, names_.intern(piece.in(source_.text)), Shape::Word, 0,
                        body[at].startsLine && piece.begin == word.begin});
    }
    return at;
  }

  void noteDoubt(Span word, std::span<const Span> pieces, bool split) {
    std::string apart;
    for (const Span piece : pieces)
      apart += fmt::format("{}{}", apart.empty() ? "" : " ", piece.in(source_.text));
    if (spaces_.edits.empty()) {
      message_ = split ? fmt::format("'{}' is read as the symbols {}", word.in(source_.text), apart)
                       : fmt::format("'{}' is read as one terminal, not as {}", word.in(source_.text), apart);
    }
    spaces_.edits.push_back({word, std::move(apart)});
    doubtful_.push_back(word.in(source_.text));
  }

  void report() {
    if (spaces_.edits.empty()) return;
    std::ranges::sort(doubtful_);
    doubtful_.erase(std::unique(doubtful_.begin(), doubtful_.end()), doubtful_.end());
    std::string line = "%token";
    for (const std::string_view word : doubtful_) line += fmt::format(" {}", word);
    source_.doubt(spaces_.edits.front().span, message_,
                  {spaces_, {"Declare it as one terminal", {source_.declaring(line)}}});
  }

  Source& source_;
  Names& names_;
  std::vector<std::string> declared_;
  /// Every nonterminal is one capital, and there are no equations.
  bool capitals_;
  /// Some word holds a nonterminal among other letters.
  bool gluedWord_ = false;
  /// Some word without a rule has a dash in it.
  bool dashes_ = false;
  bool byLetter_ = false;
  std::size_t mostWords_ = 1;
  std::string message_;
  Fix spaces_{"Put spaces between the symbols"};
  std::vector<std::string_view> doubtful_;
};

}  // namespace

bool standsAlone(std::span<const Lexeme> body, std::size_t at) {
  const bool first = at == 0 || body[at - 1].shape == Shape::Bar;
  return first && (at + 1 == body.size() || body[at + 1].shape > Shape::Sign);
}

bool isEmptySign(std::string_view name) {
  return !name.empty() && static_cast<unsigned char>(name.front()) >= 0x80 &&
         isOneOf(name, "ε ϵ λ ɛ 𝜀 𝜖 𝜆 \uF065 \uF06C");
}

bool isEmptyWord(std::string_view name) {
  return isOneOfFolded(name, "epsilon eps empty lambda <empty> <epsilon> Λ ∈ ∊ є Є Ɛ ℇ");
}

void findSymbols(Source& source, const Conventions& conventions) { SymbolFinder(source).run(conventions); }

}  // namespace gls::bnf
