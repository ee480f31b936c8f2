#include "analysis/syntax/bnf/outline.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/syntax/bnf/arrows.hpp"

namespace gls::bnf {
namespace {

/// A line this long may have been wrapped by the page that it was copied from.
constexpr Offset kWrappedLine = 60;

class Outliner {
 public:
  Outliner(Source& source, std::span<const Line> lines)
      : source_(source), lines_(lines), scanned_(std::exchange(source.lexemes, {})) {
    source_.lexemes.reserve(scanned_.size());
    std::size_t heads = 0;
    std::size_t terminated = 0;
    for (const Line& line : lines_) {
      heads += startsRule(line) ? 1 : 0;
      terminated += line.first < line.last && mayTerminate(scanned_[line.last - 1]) ? 1 : 0;
    }
    terminated_ = 2 * terminated > heads;
  }

  void run() {
    for (at_ = 0; at_ < lines_.size(); ++at_) {
      const Line& line = lines_[at_];
      const bool title = line.first < line.last && place(line);
      if (line.unclosed.empty()) continue;
      source_.trivia.push_back({line.unclosed});
      if (title) continue;
      const bool comment = line.unclosed.in(source_.text).substr(1).starts_with('*') &&
                           isOneOf(source_.text.substr(line.unclosed.begin, 1), "/ (");
      source_.error(line.unclosed,
                    comment ? "this comment is not closed" : "this quote is not closed on its line");
    }
    if (source_.rules.empty() && !title_.empty())
      source_.error(std::exchange(title_, {}),
                    "there is no rule: expected a name and an arrow, as in S -> a S b");
    reportTitle();
    if (doubt_) source_.diagnostics.push_back(std::move(*doubt_));
  }

 private:
  static bool mayTerminate(const Lexeme& lexeme) { return lexeme.sign == ';' || lexeme.sign == '.'; }
  std::span<Lexeme> lexemesOf(const Line& line) {
    return {scanned_.data() + line.first, line.last - line.first};
  }
  Span spanOf(const Line& line) const {
    return {scanned_[line.first].span.begin, scanned_[line.last - 1].span.end};
  }
  std::uint32_t count() const { return static_cast<std::uint32_t>(source_.lexemes.size()); }
  bool startsRule(const Line& line) const {
    return line.head && (!line.head->arrow || line.head->arrow->family == source_.arrow);
  }
  bool inRule() const { return current_ != nullptr && current_->kind == syntax::NodeKind::Rule; }
  std::string_view arrow() const { return source_.typed(source_.lexemes[source_.rules.front().body - 1]); }

  /// Returns whether it is a title.
  bool place(const Line& line) {
    const auto lexemes = lexemesOf(line);
    const Lexeme& first = lexemes[lexemes.size() > 1 && lexemes[0].shape == Shape::Label ? 1 : 0];
    if (first.shape == Shape::Directive && !(inRule() && isOneOf(source_.typed(first), "%prec %empty"))) {
      open(line, source_.declarations, syntax::NodeKind::Declaration);
    } else if (startsRule(line) && !isHeading(line)) {
      open(line, source_.rules, syntax::NodeKind::Rule);
    } else if (inRule() ? first.shape == Shape::Bar || first.shape == Shape::Arrow || continues(line)
                        : continuesDeclaration(line)) {
      append(line);
    } else if (source_.rules.empty()) {
      title_ = {title_.empty() ? spanOf(line).begin : title_.begin,
                std::max(spanOf(line).end, line.unclosed.end)};
      skip(line);
      return true;
    } else if (!inRule()) {
      reject(line);
    } else {
      placeStray(line);
    }
    return false;
  }

  /// `Grammar:` above rules that have a colon too.
  bool isHeading(const Line& line) const {
    return source_.rules.empty() && line.head->arrow && spanOf(line).end == line.head->arrow->span.end &&
           at_ + 1 < lines_.size() && startsRule(lines_[at_ + 1]) &&
           looksLikePreamble(source_.text, *line.head);
  }

  bool continuesDeclaration(const Line& line) const {
    return current_ != nullptr && line.indent > indent_ && !line.afterBlank && !line.head;
  }

  /// Whether the line clearly belongs to the rule above.
  bool continues(const Line& line) const {
    const Lexeme& previous = source_.lexemes.back();
    const Lexeme& first = scanned_[line.first];
    const bool otherArrow = line.head && !isWeak(line.head->arrow->family);
    if (first.closes() || mayTerminate(first) || first.shape == Shape::Directive ||
        first.shape == Shape::Block)
      return true;
    if (terminated_ && mayTerminate(previous))
      return line.indent > indent_ && !line.afterBlank && !otherArrow && laterTerminated();
    if (line.indent > indent_) return true;
    if (otherArrow || line.afterBlank) return false;
    const bool unfinished =
        previous.shape == Shape::Bar || previous.shape == Shape::Arrow || previous.opens();
    return unfinished || (terminated_ && laterTerminated());
  }

  bool laterTerminated() const {
    if (at_ >= nextRule_) {
      for (nextRule_ = at_ + 1; nextRule_ < lines_.size() && !startsRule(lines_[nextRule_]);) ++nextRule_;
    }
    return mayTerminate(scanned_[lines_[nextRule_ - 1].last - 1]);
  }

  /// A line that starts where a rule would, but without the file's arrow.
  void placeStray(const Line& line) {
    const auto lexemes = lexemesOf(line);
    const Span span = spanOf(line);
    const Fix indent{"Make it part of the rule above",
                     {insertion(span.begin, std::string(indent_ + 2, ' '))}};
    const bool ended = line.afterBlank || (terminated_ && mayTerminate(source_.lexemes.back()));
    const bool named = lexemes[0].shape == Shape::Word || lexemes[0].shape == Shape::Angle ||
                       lexemes[0].shape == Shape::Head;
    const bool partArrow =
        named && lexemes.size() > 1 && lexemes[1].shape != Shape::Quoted &&
        (arrow().find(source_.typed(lexemes[1])) != std::string_view::npos || lexemes[1].sign == '-');
    if (line.head && !partArrow && (ended || !isWeak(line.head->arrow->family)) &&
        !looksLikePreamble(source_.text, *line.head)) {
      const Span typed = line.head->arrow->span;
      noteDoubt(typed, fmt::format("read as a rule, though this file's arrow is '{}'", arrow()),
                {{fmt::format("Write '{}'", arrow()), {{typed, std::string(arrow())}}}, indent});
      return open(line, source_.rules, syntax::NodeKind::Rule);
    }
    if (partArrow && lexemes.size() > 2) {
      source_.error(
          lexemes[1].span, fmt::format("expected '{}'", arrow()),
          {{fmt::format("Write '{}'", arrow()), {{lexemes[1].span, std::string(arrow())}}}, indent});
      lexemes[0].shape = Shape::Head;
      lexemes[1] = {.span = lexemes[1].span, .shape = Shape::Arrow};
      return open(line, source_.rules, syntax::NodeKind::Rule);
    }
    const Line& above = lines_[at_ - 1];
    const bool wrapped = above.first < above.last && spanOf(above).size() >= kWrappedLine;
    const bool hasArrow =
        std::ranges::any_of(lexemes, [&](const Lexeme& each) { return source_.typed(each) == arrow(); });
    if (hasArrow && !isWeak(source_.arrow)) {
      source_.error(span, "the left side of a rule must be one name");
      return skip(line);
    }
    const bool begun = lexemes.size() == 1 || (lexemes.size() == 2 && lexemes[0].sign == '<');
    if (ended || partArrow || (begun && !wrapped)) return reject(line);
    Fix other{"Make it an alternative", {insertion(span.begin, "| ")}};
    if (line.head) other = {"Make it a rule", {{line.head->arrow->span, std::string(arrow())}}};
    noteDoubt(span, "read as part of the rule above", {indent, other});
    append(line);
  }

  /// One diagnostic for all lines in the same doubt; its fixes cover them all.
  void noteDoubt(Span span, std::string message, std::vector<Fix> fixes) {
    if (doubt_ && doubt_->message == message && doubt_->fixes[1].title == fixes[1].title) {
      for (std::size_t at = 0; at < fixes.size(); ++at)
        doubt_->fixes[at].edits.push_back(fixes[at].edits.front());
      return;
    }
    if (doubt_) source_.diagnostics.push_back(std::move(*doubt_));
    source_.doubt(span, std::move(message), std::move(fixes));
    doubt_ = std::move(source_.diagnostics.back());
    source_.diagnostics.pop_back();
  }

  void open(const Line& line, std::vector<Statement>& list, syntax::NodeKind kind) {
    reportTitle();
    const std::uint32_t first = count();
    current_ = &list.emplace_back(Statement{kind, first, first + 1, first + 1});
    indent_ = line.indent;
    awaitsArrow_ = kind == syntax::NodeKind::Rule;
    append(line);
  }

  void append(const Line& line) {
    for (Lexeme lexeme : lexemesOf(line)) {
      if (lexeme.shape == Shape::Head && awaitsArrow_) {
        source_.names.define(lexeme.name);
        current_->body = count() + 1;
      } else if (lexeme.shape == Shape::Head) {
        lexeme.shape = source_.names.plain(lexeme.name).starts_with('<') ? Shape::Angle : Shape::Word;
      } else if (lexeme.shape == Shape::Arrow && std::exchange(awaitsArrow_, false)) {
        current_->body = count() + 1;
      } else if (lexeme.shape == Shape::Arrow && inRule() && !line.head) {
        lexeme.shape = Shape::Bar;
      } else if (lexeme.shape == Shape::Arrow || (lexeme.shape == Shape::Bar && !inRule())) {
        lexeme.shape = Shape::Sign;
        lexeme.name = source_.names.intern(source_.typed(lexeme));
      }
      source_.lexemes.push_back(lexeme);
    }
    current_->last = count();
  }

  void skip(const Line& line) {
    for (const Lexeme& lexeme : lexemesOf(line)) source_.trivia.push_back({lexeme.span});
  }

  void reject(const Line& line) {
    const auto lexemes = lexemesOf(line);
    // A ruler between rules says nothing.
    const bool ruler = lexemes.size() == 1 && lexemes[0].shape == Shape::Sign && lexemes[0].span.size() > 3;
    if (!ruler)
      source_.error(spanOf(line), fmt::format("this line is not a rule: expected a name and '{}'", arrow()));
    skip(line);
  }

  void reportTitle() {
    if (title_.empty()) return;
    source_.diagnostics.push_back({.span = std::exchange(title_, {}),
                                   .severity = Severity::Hint,
                                   .code = code::kNotation,
                                   .message = "skipped: this is not a rule, such as S -> a S b",
                                   .unnecessary = true});
  }

  Source& source_;
  std::span<const Line> lines_;
  std::vector<Lexeme> scanned_;
  std::size_t at_ = 0;
  mutable std::size_t nextRule_ = 0;
  /// Rules seem to end in `;` or `.`.
  bool terminated_ = false;
  Statement* current_ = nullptr;
  Offset indent_ = 0;
  bool awaitsArrow_ = false;
  Span title_;
  std::optional<Diagnostic> doubt_;
};

}  // namespace

void outline(Source& source, std::span<const Line> lines) { Outliner(source, lines).run(); }

}  // namespace gls::bnf
