#pragma once

#include "analysis/syntax/lezer/cursor.hpp"

namespace gls::lezer {

/// Never fails: it reports what does not fit, and goes on.
class ExpressionParser {
 public:
  ExpressionParser(Cursor& cursor, Forest& forest) : cursor_(cursor), forest_(forest) {}

  /// At its `{`. `indentation` is that of the line on which its rule starts.
  ExprId body(std::size_t indentation);
  /// At a string, or at a name with its arguments if it has any.
  ExprId token();
  /// Without a `[` there are none.
  ExprId props();

 private:
  /// An open bracket.
  struct Frame {
    enum class Kind : std::uint8_t { Outermost, Body, InlineRule, Group, Arguments };
    Kind kind = Kind::Outermost;
    /// What the brackets belong to, and where that starts.
    Expr owner{};
    Cursor::Position start = 0;
    Cursor::Position bracket = 0;
    Span bracketSpan{};
    std::size_t indentation = 0;
    /// The owner's children so far.
    std::vector<ExprId> children{};
    std::vector<ExprId> branches{};
    Cursor::Position choiceStart = 0;
    std::vector<ExprId> items{};
    Cursor::Position sequenceStart = 0;
    Cursor::Position itemStart = 0;

    std::string_view closer() const {
      return kind == Kind::Group ? ")" : kind == Kind::Arguments ? ">" : "}";
    }
  };

  ExprId finishOutermost();
  void step();
  void takeName();
  void takeDirective();
  void takeMarker();
  void takePostfix();
  void skipStray();
  void addItem(Expr expr, Cursor::Position start, std::span<const ExprId> children = {});
  void open(Frame::Kind kind, Expr owner, Cursor::Position start, std::vector<ExprId> children = {});
  void close();
  void completeSpecialization(Frame& frame);
  void endSequence(Frame& frame);
  ExprId endChoice(Frame& frame);
  ExprId prop();

  Cursor& cursor_;
  Forest& forest_;
  std::vector<Frame> frames_;
};

}  // namespace gls::lezer
