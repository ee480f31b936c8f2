#include "analysis/syntax/bnf/equations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "analysis/syntax/bnf/blocks.hpp"
#include "analysis/text/number.hpp"

namespace gls::bnf {
namespace {

/// How tightly an operator binds. `(`, `if` and `then` wait for their partner, and nothing else ends them.
enum class Binding : std::uint8_t {
  Bracket,
  If,
  Then,
  Else,
  Or,
  And,
  Not,
  Comparison,
  Sum,
  Product,
  Sign,
  Power
};

struct Infix {
  /// Parted by spaces. Within the table, a spelling comes before those that it starts with.
  std::string_view spellings;
  Operator op;
  Binding binding;
};

constexpr std::array kInfixes{
    Infix{"or || ∨", Operator::Or, Binding::Or},
    Infix{"and && ∧", Operator::And, Binding::And},
    Infix{"== =", Operator::Equal, Binding::Comparison},
    Infix{"!= <> ≠", Operator::NotEqual, Binding::Comparison},
    Infix{"<= ≤", Operator::LessOrEqual, Binding::Comparison},
    Infix{">= ≥", Operator::GreaterOrEqual, Binding::Comparison},
    Infix{"<", Operator::Less, Binding::Comparison},
    Infix{">", Operator::Greater, Binding::Comparison},
    Infix{"+", Operator::Add, Binding::Sum},
    Infix{"- − –", Operator::Subtract, Binding::Sum},
    Infix{"^ **", Operator::Power, Binding::Power},
    Infix{"* × · ∗", Operator::Multiply, Binding::Product},
    Infix{"/ ÷", Operator::Divide, Binding::Product},
    Infix{"% mod", Operator::Remainder, Binding::Product},
};

/// Reads expressions by Dijkstra's shunting yard.
class BlockReader {
 public:
  BlockReader(Source& source, Span span) : source_(source), block_{span}, at_(span.begin + 1) {
    const block::Extent extent = block::extent(source.text, span.begin, source.arrow);
    text_ = source.text.substr(0, extent.closed ? span.end - 1 : span.end);
    if (extent.closed) return;
    source.error({span.begin, span.begin + 1}, "this block is not closed",
                 {{"Close the block", {insertion(span.end, " }")}}});
  }

  Block run() {
    while (next() < text_.size()) {
      if (take(";")) continue;
      equation_ = {.span = {next(), next()}};
      const bool headed = readHead();
      if (!headed || !readExpression()) skipRest();
      equation_.span.end = at_;
      equation_.text = onOneLine(equation_.span);
      if (headed) block_.equations.push_back(std::move(equation_));
      block_.whole = block_.whole && headed;
    }
    return std::move(block_);
  }

 private:
  struct Pending {
    Operator op;
    Binding binding;
    Offset begin;
  };

  Offset next() const { return block::trivia(text_, at_); }
  Span nextPiece() const {
    const Offset begin = next();
    return {begin, std::max(block::occurrence(text_, begin), begin + characterAt(text_, begin).size)};
  }

  std::string onOneLine(Span span) const {
    std::string line;
    for (Offset at = span.begin; at < span.end;) {
      const Offset end = std::max(block::occurrence(text_, at), at + characterAt(text_, at).size);
      line += Span{at, end}.in(text_);
      at = block::trivia(text_, end);
      if (at > end && at < span.end) line += ' ';
    }
    return line;
  }

  bool take(std::string_view spellings) {
    const Offset begin = next();
    for (std::size_t from = 0, to = 0; from < spellings.size(); from = to + 1) {
      to = std::min(spellings.find(' ', from), spellings.size());
      const std::string_view each = spellings.substr(from, to - from);
      const auto end = static_cast<Offset>(begin + each.size());
      if (!text_.substr(begin).starts_with(each)) continue;
      if (isLower(each.front()) && (block::name(text_, begin) != end || block::selector(text_, end) > end))
        continue;
      at_ = end;
      return true;
    }
    return false;
  }

  bool fail(std::string message, std::vector<Fix> fixes = {}) {
    const Span piece = nextPiece();
    source_.error(piece.empty() ? Span{at_, at_} : piece, std::move(message), std::move(fixes));
    return false;
  }

  bool atReference() const {
    const Span piece = nextPiece();
    return block::occurrence(text_, piece.begin) > piece.begin && !isDigit(text_[piece.begin]) &&
           block::selector(text_, piece.end) > piece.end;
  }

  /// False if the attribute's name is missing.
  bool takeReference() {
    const Span occurrence = nextPiece();
    const Offset begin = block::selector(text_, occurrence.end);
    at_ = block::name(text_, begin);
    if (at_ == begin) return false;
    const std::string_view selector = Span{occurrence.end, begin}.in(text_);
    const Direction mark = selector == "↑" ? Direction::Synthesized : Direction::Inherited;
    equation_.references.push_back({occurrence,
                                    {begin, at_},
                                    std::string(Span{occurrence.begin, at_}.in(text_)),
                                    selector == "." ? Direction::Unknown : mark});
    return true;
  }

  bool readReference() {
    const Offset begin = next();
    if (takeReference()) return true;
    source_.error({begin, at_},
                  fmt::format("expected an attribute's name after '{}'", Span{begin, at_}.in(text_)));
    return false;
  }

  bool readHead() {
    equation_.condition = take("check");
    if (equation_.condition) return true;
    return atReference() ? readReference() : fail("expected an equation such as X.a = 1, or 'check'");
  }

  void skipRest() {
    equation_.terms.clear();
    while (next() < text_.size() && text_[next()] != ';') {
      if (atReference()) {
        takeReference();
      } else {
        at_ = nextPiece().end;
      }
    }
  }

  bool readExpression() {
    if (!equation_.condition) {
      if (block::assignment(text_, next()) == next()) return fail("expected '='");
      at_ = block::assignment(text_, next());
    }
    pending_.clear();
    operands_.clear();
    do {
      if (!readOperand()) return false;
      while (closes(")", Binding::Bracket)) {
        operands_.back() = equation_.terms.back().span = {pending_.back().begin, at_};
        pending_.pop_back();
      }
    } while (readInfix());
    if (!pending_.empty()) {
      constexpr std::array kPartners{")", "then", "else"};
      return fail(fmt::format("expected '{}'", kPartners[static_cast<std::size_t>(pending_.back().binding)]));
    }
    // A line break parts equations too.
    const bool newLine = Span{at_, next()}.in(text_).find_first_of("\r\n") != text_.npos;
    if (next() == text_.size() || text_[next()] == ';' || newLine) return true;
    return fail("expected an operator or ';'");
  }

  bool readOperand() {
    for (Offset begin = next(); !atReference(); begin = next()) {
      if (take("(")) {
        pending_.push_back({Operator::Literal, Binding::Bracket, begin});
      } else if (take("if")) {
        pending_.push_back({Operator::Choose, Binding::If, begin});
      } else if (take("not ! ¬")) {
        pending_.push_back({Operator::Not, Binding::Not, begin});
      } else if (take("- − –")) {
        pending_.push_back({Operator::Negate, Binding::Sign, begin});
      } else {
        return readLiteral();
      }
    }
    if (!readReference()) return false;
    addOperand(Operator::Reference, equation_.references.back().span(), equation_.references.size() - 1);
    return true;
  }

  bool readLiteral() {
    const Span piece = nextPiece();
    const std::string_view typed = piece.in(text_);
    const Character first = characterAt(text_, piece.begin);
    if (isDigit(first.code)) {
      const std::optional<Number> number = numberAtStartOf(text_.substr(piece.begin));
      if (!number) return fail("this number is out of range");
      at_ = piece.begin + static_cast<Offset>(number->size);
      equation_.literals.emplace_back(number->value);
    } else if (first.glyph == Glyph::Quote || first.glyph == Glyph::DoubleQuote) {
      if (piece.size() == first.size) return fail("this quote is not closed on its line");
      at_ = piece.end;
      equation_.literals.emplace_back(match::unquoted(typed));
    } else if (take("true false")) {
      equation_.literals.emplace_back(text_[piece.begin] == 't');
    } else if (first.glyph != Glyph::Letter || isOneOf(typed, "then else and or check")) {
      return fail("expected a value");
    } else if (characterAt(text_, piece.end).code == '(') {
      return fail(fmt::format("'{}' cannot be called: equations have no functions", typed));
    } else {
      return fail(
          fmt::format("'{0}' is no value: an attribute is written as X.a, and a string as \"{0}\"", typed),
          {{"Make it a string", {{piece, fmt::format("\"{}\"", typed)}}}});
    }
    addOperand(Operator::Literal, {piece.begin, at_}, equation_.literals.size() - 1);
    return true;
  }

  /// Where the expression ends, only what lacks its partner stays pending.
  bool readInfix() {
    for (const Infix& each : kInfixes) {
      if (!take(each.spellings)) continue;
      if (each.binding != Binding::Power) reduce(each.binding);
      pending_.push_back({each.op, each.binding, operands_.back().begin});
      return true;
    }
    const bool then = closes("then", Binding::If);
    if (!then && !closes("else", Binding::Then)) {
      reduce(Binding::Else);
      return false;
    }
    pending_.back().binding = then ? Binding::Then : Binding::Else;
    return true;
  }

  bool closes(std::string_view spelling, Binding opener) {
    const Offset before = at_;
    if (!take(spelling)) return false;
    reduce(Binding::Else);
    if (!pending_.empty() && pending_.back().binding == opener) return true;
    at_ = before;
    return false;
  }

  void addOperand(Operator op, Span span, std::size_t index) {
    equation_.terms.push_back({op, span, static_cast<std::uint32_t>(index)});
    operands_.push_back(span);
  }

  void reduce(Binding least) {
    for (; !pending_.empty() && pending_.back().binding >= least; pending_.pop_back()) {
      const Span span{pending_.back().begin, operands_.back().end};
      operands_.resize(operands_.size() - arityOf(pending_.back().op));
      addOperand(pending_.back().op, span, 0);
    }
  }

  Source& source_;
  /// Up to the closing brace.
  std::string_view text_;
  Block block_;
  /// Past the last piece that was taken.
  Offset at_;
  Equation equation_;
  std::vector<Pending> pending_;
  std::vector<Span> operands_;
};

}  // namespace

std::vector<Block> readBlocks(Source& source) {
  std::vector<Block> blocks;
  if (!source.attributed) return blocks;
  for (const Statement& rule : source.rules) {
    for (const Lexeme& each : source.body(rule)) {
      if (each.shape == Shape::Block) blocks.push_back(BlockReader(source, each.span).run());
    }
  }
  return blocks;
}

}  // namespace gls::bnf
