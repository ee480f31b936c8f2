#include "analysis/syntax/bnf/scanner.hpp"

#include <algorithm>
#include <array>

#include "analysis/syntax/bnf/arrows.hpp"
#include "analysis/syntax/bnf/blocks.hpp"

namespace gls::bnf {
namespace {

class Scanner {
 public:
  explicit Scanner(Source& source) : source_(source), text_(source.text) {}

  std::vector<Line> run() {
    source_.arrow = findArrow(text_);
    source_.lexemes.reserve(text_.size() / 4);
    lines_.reserve(text_.size() / 32);
    bool afterBlank = false;
    while (at_ < text_.size()) {
      const Offset start = at_;
      at_ = match::spaces(text_, at_);
      line_ = {.first = count(), .indent = at_ - start, .afterBlank = afterBlank};
      const bool blank = peek().glyph == Glyph::Newline;
      depth_ = 0;
      while (skipTrivia()) count() == line_.first ? startLine() : lexeme();
      afterBlank = blank || (afterBlank && count() == line_.first);
      endLine();
      at_ += rest().starts_with("\r\n") ? 2 : peek().size;
    }
    return std::move(lines_);
  }

 private:
  std::uint32_t count() const { return static_cast<std::uint32_t>(source_.lexemes.size()); }
  Character peek() const { return characterAt(text_, at_); }
  std::string_view rest() const { return text_.substr(at_); }

  void endLine() {
    line_.last = count();
    if (line_.last > line_.first || !line_.unclosed.empty()) lines_.push_back(line_);
  }

  void add(Shape shape, Offset end) {
    Lexeme lexeme{.span = {at_, end}, .shape = shape, .startsLine = count() == line_.first};
    const std::string_view typed = lexeme.span.in(text_);
    if (shape == Shape::Quoted) {
      lexeme.name = source_.names.intern(match::unquoted(typed));
      sawQuotes_ = true;
    } else if (shape <= Shape::Sign || shape == Shape::Head) {
      lexeme.name = source_.names.intern(typed);
    }
    if (shape == Shape::Sign && source_.names.plain(lexeme.name).size() == 1) {
      lexeme.sign = source_.names.plain(lexeme.name).front();
      depth_ += static_cast<int>(lexeme.opens()) - static_cast<int>(lexeme.closes());
    }
    source_.lexemes.push_back(lexeme);
    at_ = end;
  }

  /// Returns whether the line has more.
  bool skipTrivia() {
    for (;;) {
      at_ = match::spaces(text_, at_);
      const Offset end = commentEnd();
      if (end == at_) return peek().glyph != Glyph::Newline && peek().glyph != Glyph::End;
      source_.trivia.push_back({{at_, end}, {}, syntax::TokenKind::Comment});
      at_ = end;
    }
  }

  Offset commentEnd() {
    const bool first = count() == line_.first;
    const char32_t c = peek().code;
    if (c == '#') return first || hashStartsComment() ? match::restOfLine(text_, at_) : at_;
    if (c != '/' && c != '(') return at_;
    if (rest().starts_with("//")) return match::restOfLine(text_, at_);
    if (rest().starts_with("/*")) return closerEnd(0);
    if (!rest().starts_with("(*") || rest().starts_with("(*)")) return at_;
    // Without ISO's arrow, `(*p)` is more likely symbols.
    const bool spaced = characterAt(text_, at_ + 2).glyph == Glyph::Space;
    const Offset end = closerEnd(1);
    const bool iso = first || sawQuotes_ || source_.arrow == match::ArrowFamily::Equals;
    return iso || (spaced && end <= match::restOfLine(text_, at_)) ? end : at_;
  }

  /// Textbooks use `#` as a terminal too: `B → #`, `S → A#B`.
  bool hashStartsComment() const {
    const Glyph next = characterAt(text_, match::spaces(text_, at_ + 1)).glyph;
    if (next == Glyph::Bar || next == Glyph::Newline || next == Glyph::End) return false;
    const bool glued =
        source_.lexemes.back().span.end == at_ && characterAt(text_, at_ + 1).glyph != Glyph::Space;
    return !glued && match::characterClass(text_, at_) == at_;
  }

  Offset closerEnd(std::size_t kind) {
    std::size_t& close = closers_[kind];
    if (close < at_ + 2) close = text_.find(kind == 0 ? "*/" : "*)", at_ + 2);
    if (close == text_.npos) return at_;
    // If another comment begins on a later line, the end is that one's.
    const std::string_view inside = text_.substr(at_, close - at_);
    const std::size_t lineEnd = match::restOfLine(inside, 0);
    return inside.find(kind == 0 ? "/*" : "(* ", lineEnd) == inside.npos ? static_cast<Offset>(close) + 2
                                                                         : at_;
  }

  /// Passes what is around the rules, and says nothing.
  void skipFrame(Offset end) {
    while (characterAt(text_, end - 1).glyph == Glyph::Space) --end;
    source_.trivia.push_back({{at_, end}});
    at_ = end;
  }

  void startLine() {
    if (rest().starts_with("```")) return skipFrame(match::restOfLine(text_, at_));
    if (!sawHead_ && !isWeak(source_.arrow)) {
      if (const Offset end = pastOpeningOfSet(text_, at_); end > at_) {
        inSet_ = true;
        return skipFrame(end);
      }
    }
    if (const auto head = match::head(text_, at_, source_.arrow); head && acceptsHead(*head))
      return addHead(*head);
    if (const auto head = headOfSeveralWords()) return addHead(*head);
    if (peek().code == '%') return add(Shape::Directive, match::word(text_, at_ + 1));
    const Offset labelEnd = match::label(text_, at_);
    if (labelled_ && labelEnd > at_ && !arrowEnd(at_)) {
      const Offset next = match::spaces(text_, labelEnd);
      if (characterAt(text_, next).glyph == Glyph::Bar || arrowEnd(next)) {
        add(Shape::Label, labelEnd);
        at_ = next;
      }
    }
    if (const auto end = arrowEnd(at_)) return add(Shape::Arrow, *end);
    lexeme();
  }

  std::optional<Offset> arrowEnd(Offset at) const {
    const auto arrow = match::arrow(text_, at, source_.arrow);
    return arrow && arrow->family == source_.arrow ? std::optional(arrow->span.end) : std::nullopt;
  }

  bool acceptsHead(const match::Head& head) const {
    if (head.arrow) {
      return head.arrow->family == source_.arrow ||
             characterAt(text_, head.arrow->span.end).glyph != Glyph::Sign;
    }
    Offset at = head.name.end;
    while (at < text_.size() && match::endsLine(text_, at)) {
      at = match::restOfLine(text_, at);
      at += characterAt(text_, at).size;
    }
    return arrowEnd(match::spaces(text_, at)).has_value();
  }

  /// ISO EBNF's names may hold spaces: `signed number = ...`.
  std::optional<match::Head> headOfSeveralWords() const {
    if (source_.arrow != match::ArrowFamily::Equals) return {};
    if (sawHead_ && source_.lexemes.back().sign != ';' && source_.lexemes.back().sign != '.') return {};
    for (Offset at = at_, end = match::word(text_, at); end > at; end = match::word(text_, at)) {
      at = match::spaces(text_, end);
      if (const auto arrow = arrowEnd(at))
        return match::Head{{}, {at_, end}, {{{at, *arrow}, source_.arrow}}};
    }
    return {};
  }

  void addHead(const match::Head& head) {
    line_.head = head;
    if (!head.arrow || head.arrow->family == source_.arrow) {
      sawHead_ = true;
      labelled_ = !head.label.empty();
    }
    if (!head.label.empty()) add(Shape::Label, head.label.end);
    at_ = head.name.begin;
    paddedAngles_ = paddedAngles_ || (peek().code == '<' && match::angleName(text_, at_, false) == at_);
    add(Shape::Head, head.name.end);
    if (!head.arrow) return;
    at_ = head.arrow->span.begin;
    add(Shape::Arrow, head.arrow->span.end);
  }

  void addName(Shape shape, Offset end) {
    add(shape, source_.attributed ? block::subscript(text_, end) : end);
  }

  bool opensBlock() const {
    const Lexeme* first = count() > line_.first ? &source_.lexemes[line_.first] : nullptr;
    const bool declaration = first != nullptr && first->shape == Shape::Directive &&
                             !isOneOf(source_.typed(*first), "%prec %empty");
    return sawHead_ && !declaration && block::opens(text_, at_, source_.attributed);
  }

  void lexeme() {
    const Character c = peek();
    if (c.glyph == Glyph::Letter) return addName(Shape::Word, match::word(text_, at_));
    if (c.code == '{' && opensBlock()) {
      source_.attributed = true;
      return add(Shape::Block, block::extent(text_, at_, source_.arrow).end);
    }
    if (inSet_ && c.code == '}' && depth_ == 0) {
      inSet_ = false;
      return skipFrame(match::restOfLine(text_, at_));
    }
    if (c.glyph == Glyph::Bar) {
      // In `a|||` the bar comes first.
      const bool twice = rest().starts_with("||") && !rest().starts_with("|||");
      return add(twice ? Shape::Sign : Shape::Bar, at_ + (twice ? 2 : c.size));
    }
    const bool quote = c.glyph == Glyph::Quote || c.glyph == Glyph::DoubleQuote;
    if (const Offset end = quote ? match::quoted(text_, at_) : at_; end > at_) return add(Shape::Quoted, end);
    if (quote || rest().starts_with("/*") || rest().starts_with("(* ")) return skipUnclosed(quote);
    if (const Offset end = match::angleName(text_, at_, paddedAngles_); end > at_)
      return addName(Shape::Angle, end);
    if (const Offset end = match::characterClass(text_, at_); end > at_) return add(Shape::Class, end);
    if (const Offset end = trailingNumberEnd(); end > at_) return add(Shape::Label, end);
    if (const Offset end = c.code == '%' ? match::word(text_, at_ + 1) : at_;
        isOneOf(Span{at_, end}.in(text_), "%prec %empty")) {
      return add(Shape::Directive, end);
    }
    add(Shape::Sign, std::max(match::signs(text_, at_), at_ + c.size));
    if (inSet_ && c.code == ',' && match::endsLine(text_, at_))
      source_.lexemes.back().shape = Shape::Terminator;
    if (c.code == ';' || c.code == ',' || c.code == '.') startNextRule();
  }

  /// A quote takes only the word that it touches, so that the symbols after it stay in the grammar.
  void skipUnclosed(bool quote) {
    Offset end = at_ + peek().size;
    if (quote && line_.unclosed.empty()) {
      end = std::max(match::word(text_, end), match::signs(text_, end));
    } else {
      end = match::restOfLine(text_, at_);
    }
    if (line_.unclosed.empty()) {
      line_.unclosed = {at_, end};
    } else {
      source_.trivia.push_back({{at_, end}});
    }
    at_ = end;
  }

  /// Books number rules in the right margin: `E → T    (2)`.
  Offset trailingNumberEnd() const {
    const bool bracket = peek().code == '(' || (peek().code == '[' && !sawQuotes_);
    if (!bracket || !isDigit(characterAt(text_, at_ + 1).code) || count() == line_.first) return at_;
    const Lexeme& previous = source_.lexemes.back();
    const bool apart = at_ - previous.span.end > 1 || text_[at_ - 1] == '\t';
    const Offset end = match::label(text_, at_);
    return apart && previous.shape <= Shape::Sign && match::endsLine(text_, end) ? end : at_;
  }

  /// `S → aA, A → b` has two rules.
  void startNextRule() {
    if (depth_ != 0 || !sawHead_ || source_.lexemes[line_.first].shape == Shape::Directive) return;
    const char separator = source_.lexemes.back().sign;
    const auto head = match::head(text_, match::spaces(text_, at_), source_.arrow);
    if (separator == 0 || !head || !head->arrow || !head->label.empty() ||
        head->arrow->family != source_.arrow)
      return;
    const bool likeNonterminal = !isLower(text_[head->name.begin]) && separator != '.';
    const bool noTerminal = sawQuotes_ && separator != ',';
    if (!noTerminal && (isWeak(source_.arrow) || !likeNonterminal)) return;
    source_.lexemes.back().shape = Shape::Terminator;
    endLine();
    line_ = {.first = count(), .indent = line_.indent};
    addHead(*head);
  }

  Source& source_;
  std::string_view text_;
  Offset at_ = 0;
  Line line_;
  std::vector<Line> lines_;
  /// Of brackets, within the line.
  int depth_ = 0;
  /// Where the next `*/` and `*)` were found, so that no stretch is searched twice.
  std::array<std::size_t, 2> closers_{};
  bool sawHead_ = false;
  /// Within the braces of `P = { ... }`.
  bool inSet_ = false;
  bool sawQuotes_ = false;
  /// The current rule has a label, so its alternatives may have.
  bool labelled_ = false;
  bool paddedAngles_ = false;
};

}  // namespace

std::vector<Line> scan(Source& source) {
  std::vector<Line> lines = Scanner(source).run();
  if (!source.attributed) return lines;
  // What stands above the first block is read differently too.
  source = {.text = source.text, .attributed = true};
  return Scanner(source).run();
}

}  // namespace gls::bnf
