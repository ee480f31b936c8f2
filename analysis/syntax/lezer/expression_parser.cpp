#include "analysis/syntax/lezer/expression_parser.hpp"

#include <fmt/format.h>

#include "analysis/syntax/lezer/literals.hpp"

namespace gls::lezer {

using syntax::NodeKind;
using syntax::TokenKind;

ExprId ExpressionParser::body(std::size_t indentation) {
  frames_.assign(1, {});
  open(Frame::Kind::Body, {}, cursor_.position());
  frames_.back().indentation = indentation;
  return finishOutermost();
}

ExprId ExpressionParser::token() {
  frames_.assign(1, {});
  if (cursor_.at(TokenKind::Name)) {
    takeName();
  } else {
    step();
  }
  return finishOutermost();
}

ExprId ExpressionParser::finishOutermost() {
  while (frames_.size() > 1) step();
  return frames_.back().items.empty() ? forest_.add({}) : frames_.back().items.back();
}

void ExpressionParser::step() {
  Frame& frame = frames_.back();
  const Cursor::Position start = cursor_.position();
  if (cursor_.at(TokenKind::String)) {
    const NameId value = cursor_.takeLiteral();
    addItem(forest_.text(value).empty() ? Expr{} : Expr{ExprKind::String, value}, start);
  } else if (cursor_.atEnd() || cursor_.atDeclaration() || cursor_.hasLeft(frame.indentation) ||
             cursor_.at(frame.closer()) || cursor_.at("}")) {
    close();
  } else if (cursor_.at(TokenKind::Name)) {
    takeName();
  } else if (cursor_.at(TokenKind::Character)) {
    const ExprKind kind = cursor_.text().front() == '!' ? ExprKind::InvertedSet : ExprKind::Set;
    addItem({kind, cursor_.takeLiteral()}, start);
  } else if (cursor_.at(TokenKind::Directive)) {
    takeDirective();
  } else if (cursor_.at(TokenKind::Postfix)) {
    takePostfix();
  } else if (cursor_.at("!") || cursor_.at("~")) {
    takeMarker();
  } else if (cursor_.at(TokenKind::Bar)) {
    endSequence(frame);
    cursor_.advance();
    frame.sequenceStart = cursor_.position();
  } else if (cursor_.at(",") && frame.kind == Frame::Kind::Arguments) {
    frame.children.push_back(endChoice(frame));
    cursor_.advance();
    frame.choiceStart = frame.sequenceStart = cursor_.position();
  } else if (cursor_.at("(") || cursor_.at("{")) {
    // A stray brace is read as a rule without a name, so that its partner does not end the outer rule.
    if (cursor_.at("{")) cursor_.fault(cursor_.span(), "a rule needs a name before its '{'");
    open(cursor_.at("(") ? Frame::Kind::Group : Frame::Kind::Body, {}, start);
  } else if (cursor_.at("[")) {
    const Expr rule{.kind = ExprKind::InlineRule, .text = forest_.intern("_anon")};
    open(Frame::Kind::InlineRule, rule, start, {props()});
  } else {
    skipStray();
  }
}

void ExpressionParser::skipStray() {
  const Cursor::Position start = cursor_.position();
  cursor_.fault(cursor_.span(), cursor_.at(TokenKind::Close)
                                    ? fmt::format("this '{}' closes nothing", cursor_.text())
                                    : fmt::format("'{}' cannot stand here", cursor_.text()));
  cursor_.advance();
  cursor_.addNode(NodeKind::Error, start);
}

void ExpressionParser::takeName() {
  const Cursor::Position start = cursor_.position();
  if (cursor_.eat("_")) return addItem({ExprKind::Any}, start);
  if (cursor_.at("std") && cursor_.text(1) == "." && !characterClass(cursor_.text(2)).empty()) {
    cursor_.advance();
    cursor_.advance();
    return addItem({ExprKind::Class, cursor_.takeName().id}, start);
  }
  const Name name = cursor_.takeName();
  Expr expr{.kind = ExprKind::Name, .text = name.id, .nameSpan = name.span};
  if (cursor_.at("[") || cursor_.at("{")) {
    expr.kind = ExprKind::InlineRule;
    open(Frame::Kind::InlineRule, expr, start, {props()});
  } else if (cursor_.at("<")) {
    open(Frame::Kind::Arguments, expr, start);
  } else {
    addItem(expr, start);
  }
}

void ExpressionParser::takeDirective() {
  const Cursor::Position start = cursor_.position();
  const std::string_view word = cursor_.text().substr(1);
  if (word == "specialize" || word == "extend") {
    const Expr expr{.kind = word == "extend" ? ExprKind::Extend : ExprKind::Specialize,
                    .nameSpan = cursor_.takeName().span};
    open(Frame::Kind::Arguments, expr, start, {props()});
  } else if (!characterClass(word).empty()) {
    cursor_.advance();
    addItem({ExprKind::Class, forest_.intern(word)}, start);
  } else {
    skipStray();
  }
}

void ExpressionParser::takeMarker() {
  const Cursor::Position start = cursor_.position();
  const ExprKind kind = cursor_.at("!") ? ExprKind::Precedence : ExprKind::Ambiguity;
  const Span sign = cursor_.span();
  cursor_.advance();
  if (!cursor_.at(TokenKind::Name)) return cursor_.fault(sign, "this marker lacks its name");
  const Name name = cursor_.takeName();
  addItem({.kind = kind, .text = name.id, .nameSpan = name.span}, start);
}

void ExpressionParser::takePostfix() {
  Frame& frame = frames_.back();
  if (frame.items.empty() || isMarker(forest_[frame.items.back()].kind)) return skipStray();
  const ExprKind kind = cursor_.at("?")   ? ExprKind::Optional
                        : cursor_.at("*") ? ExprKind::Star
                                          : ExprKind::Plus;
  cursor_.advance();
  const ExprId operand = frame.items.back();
  frame.items.pop_back();
  addItem({kind}, frame.itemStart, std::span(&operand, 1));
}

void ExpressionParser::addItem(Expr expr, Cursor::Position start, std::span<const ExprId> children) {
  expr.span = cursor_.spanSince(start);
  frames_.back().items.push_back(forest_.add(expr, children));
  frames_.back().itemStart = start;
}

void ExpressionParser::open(Frame::Kind kind, Expr owner, Cursor::Position start,
                            std::vector<ExprId> children) {
  Frame frame{kind,
              owner,
              start,
              cursor_.position(),
              cursor_.span(),
              frames_.back().indentation,
              std::move(children)};
  const std::string_view bracket = kind == Frame::Kind::Group       ? "("
                                   : kind == Frame::Kind::Arguments ? "<"
                                                                    : "{";
  if (!cursor_.eat(bracket)) return cursor_.expected(fmt::format("'{}'", bracket));
  frame.choiceStart = frame.sequenceStart = cursor_.position();
  frames_.push_back(std::move(frame));
}

void ExpressionParser::close() {
  Frame frame = std::move(frames_.back());
  frames_.pop_back();
  const bool blank = cursor_.position() == frame.bracket + 1;
  ExprId last = endChoice(frame);
  if (cursor_.hasLeft(frame.indentation) || !cursor_.eat(frame.closer())) {
    cursor_.fault(frame.bracketSpan, fmt::format("this bracket lacks its '{}'", frame.closer()));
  }
  if (blank) last = forest_.add({.span = cursor_.spanSince(frame.bracket)});
  if (frame.kind == Frame::Kind::Body || frame.kind == Frame::Kind::Group) {
    if (frame.kind == Frame::Kind::Group) cursor_.addNode(NodeKind::Group, frame.bracket);
    frames_.back().items.push_back(last);
    frames_.back().itemStart = frame.start;
    return;
  }
  if (!blank || frame.owner.kind != ExprKind::Name) frame.children.push_back(last);
  if (frame.kind == Frame::Kind::InlineRule) {
    cursor_.addNode(NodeKind::Rule, frame.start);
  } else {
    cursor_.addNode(NodeKind::Group, frame.bracket);
    if (frame.owner.kind != ExprKind::Name) completeSpecialization(frame);
  }
  addItem(frame.owner, frame.start, frame.children);
}

void ExpressionParser::completeSpecialization(Frame& frame) {
  // A string alone is both the token and the text.
  const ExprId token = frame.children[1];
  if (frame.children.size() > 3 || (frame.children.size() == 2 && forest_[token].kind != ExprKind::String)) {
    cursor_.fault(cursor_.spanSince(frame.start), "this takes a token and a string, or else one string");
  }
  frame.children.resize(3, token);
}

void ExpressionParser::endSequence(Frame& frame) {
  const bool alone = frame.items.size() == 1 && !isMarker(forest_[frame.items.front()].kind);
  const ExprId sequence = alone ? frame.items.front()
                                : forest_.add({.span = cursor_.spanSince(frame.sequenceStart)}, frame.items);
  cursor_.addNode(NodeKind::Alternative, frame.sequenceStart);
  const bool inChoice = !frame.branches.empty() || cursor_.at(TokenKind::Bar);
  const bool spelledOut = alone && forest_.children(sequence).empty();
  frame.items.clear();
  if (inChoice && forest_.isEmpty(sequence) && !spelledOut) {
    const Span place =
        cursor_.at(TokenKind::Bar) ? cursor_.span() : cursor_.spanSince(frame.sequenceStart - 1);
    cursor_.fault(place, "an alternative is empty here; write () if that is meant");
  } else {
    frame.branches.push_back(sequence);
  }
}

ExprId ExpressionParser::endChoice(Frame& frame) {
  endSequence(frame);
  const std::vector<ExprId> branches = std::exchange(frame.branches, {});
  if (branches.size() == 1) return branches.front();
  return forest_.add({.kind = ExprKind::Choice, .span = cursor_.spanSince(frame.choiceStart)}, branches);
}

ExprId ExpressionParser::props() {
  const Cursor::Position start = cursor_.position();
  std::vector<ExprId> all;
  if (cursor_.eat("[")) {
    for (bool more = !cursor_.at("]"); more; more = cursor_.eat(",")) {
      if (cursor_.at(TokenKind::Name) || cursor_.at(TokenKind::Directive)) {
        all.push_back(prop());
      } else {
        cursor_.expected("the name of a prop");
      }
    }
    if (!cursor_.at("]")) cursor_.expected("',' or ']'");
    while (!cursor_.atEnd() && !cursor_.startsLine() && !cursor_.at("]") && !cursor_.at("{") &&
           !cursor_.at("}")) {
      cursor_.advance();
    }
    cursor_.eat("]");
    cursor_.addNode(NodeKind::Group, start);
  }
  return forest_.add({.kind = ExprKind::Props, .span = cursor_.spanSince(start)}, all);
}

ExprId ExpressionParser::prop() {
  const Cursor::Position start = cursor_.position();
  const Name name = cursor_.takeName();
  std::vector<ExprId> parts;
  for (bool valued = cursor_.eat("="); valued;) {
    const Span span = cursor_.span();
    if (cursor_.at(TokenKind::String)) {
      parts.push_back(forest_.add({ExprKind::Text, cursor_.takeLiteral(), span}));
    } else if (cursor_.at(TokenKind::Name) || cursor_.at(".")) {
      parts.push_back(forest_.add({ExprKind::Text, cursor_.takeName().id, span, span}));
    } else if (cursor_.at(TokenKind::Name, 1) && cursor_.text(2) == "}" && cursor_.eat("{")) {
      const Name parameter = cursor_.takeName();
      cursor_.advance();
      parts.push_back(forest_.add({ExprKind::Parameter, parameter.id, parameter.span, parameter.span}));
    } else {
      break;
    }
  }
  return forest_.add({ExprKind::Prop, name.id, cursor_.spanSince(start), name.span}, parts);
}

}  // namespace gls::lezer
