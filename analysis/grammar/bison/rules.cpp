#include "analysis/grammar/bison/rules.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/grammar/bison/declarations.hpp"
#include "analysis/syntax/bison/literals.hpp"

namespace gls::bison {

using syntax::Token;
using syntax::TokenKind;

Rules::Rules(Context& context, SymbolTable& symbols, Values& values)
    : context_(context), symbols_(symbols), values_(values) {
  const syntax::Tree& tree = context.syntax.tree();
  Draft& draft = context.draft;
  draft.rules.reserve(tree.nodes.size() + 1);
  draft.rhs.reserve(tree.tokens.size());
  draft.rhsSpans.reserve(tree.tokens.size());
  draft.rules.emplace_back();  // for the start rule
}

void Rules::lower(std::span<const syntax::Node> nodes, bool glr) {
  const Token& head = context_.tokensOf(nodes.front()).front();
  const SymbolId lhs = symbols_.define(head);
  if (!lhs.valid()) return;
  if (!firstHead_.valid()) firstHead_ = lhs;
  const Token* label = nullptr;
  for (const Token* token = &head; token != context_.tokensOf(nodes[1]).data(); ++token) {
    if (token->kind == TokenKind::Label) label = token;
    // Bison refuses this, but the actions rely on it.
    if (token->kind == TokenKind::Tag && symbols_.typeOf(lhs).empty())
      symbols_.setType(lhs, insideOf(*token), token->span);
  }
  for (const syntax::Node& alternative : nodes.subspan(1)) {
    Open open{.tokens = context_.tokensOf(alternative),
              .rule = {.lhs = lhs,
                       .rhsBegin = static_cast<std::uint32_t>(context_.draft.rhs.size()),
                       .head = head.span},
              .headLabel = label,
              .firstExpectation = context_.draft.expectations.size()};
    lowerAlternative(open, glr);
  }
}

void Rules::lowerAlternative(Open& open, bool glr) {
  Draft& draft = context_.draft;
  Rule& rule = open.rule;
  Offset end = 0;
  for (auto token = open.tokens.begin(); token != open.tokens.end(); ++token) {
    if (isSymbol(*token)) {
      if (open.action != nullptr) addMidRule(open);
      draft.rhs.push_back(symbols_.use(*token));
      draft.rhsSpans.push_back(token->span);
      end = token->span.end;
    } else if (token->kind == TokenKind::Code && token->name != context_.names().predefined().prologue) {
      if (open.action != nullptr) {
        end = std::max(end, open.action->span.end);
        addMidRule(open);
      }
      beginAction(open, *token);
    } else if (token->kind == TokenKind::Label && open.action != nullptr) {
      open.actionLabel = &*token;
    } else if (token->kind == TokenKind::Label && draft.rhs.size() > rule.rhsBegin) {
      values_.addLabel(*token);
    } else if (token->kind == TokenKind::Empty) {
      allowOnce(open.empty, *token);
      end = token->span.end;
    } else if (token->kind == TokenKind::Directive) {
      token = lowerDirective(open, token, glr);
      end = token->span.end;
    }
  }
  rule.rhsSize = static_cast<std::uint32_t>(draft.rhs.size()) - rule.rhsBegin;
  if (rule.rhsSize > 0) {
    rule.span = {open.tokens.front().span.begin, end};
    if (!open.empty.empty()) {
      context_.error(open.empty, "%empty on an alternative that is not empty")
          .fixes.push_back({"Remove %empty", {{open.empty, ""}}});
    }
  } else if (!open.empty.empty()) {
    rule.span = open.empty;
  } else {
    const Token* opening = open.tokens.data() - 1;
    while (isTrivia(*opening)) --opening;
    rule.span = opening->span;
  }
  if (open.action != nullptr) values_.addAction(*open.action, rule.rhsSize, {});
  values_.endAlternative(addRule(rule, open), open.headLabel);
}

void Rules::beginAction(Open& open, const Token& code) {
  open.action = &code;
  open.actionLabel = nullptr;
  open.actionType = {};
  const Token* tag = &code - 1;
  while (isTrivia(*tag)) --tag;
  if (tag->kind != TokenKind::Tag) return;
  const Token* keyword = tag - 1;
  while (isTrivia(*keyword)) --keyword;
  if (const DirectiveSpec* directive = directiveOf(*keyword);
      directive != nullptr && directive->arguments == Arguments::Tag)
    return;
  open.actionType = insideOf(*tag);
}

/// Returns the directive's last token.
Rules::TokenIterator Rules::lowerDirective(Open& open, TokenIterator keyword, bool glr) {
  const DirectiveSpec* directive = directiveOf(*keyword);
  const auto argument = std::find_if(keyword + 1, open.tokens.end(),
                                     [](const Token& token) { return token.kind != TokenKind::Comment; });
  if (directive == nullptr || argument == open.tokens.end()) return keyword;
  if (directive->meaning == Meaning::Prec) {
    if (!isSymbol(*argument)) return keyword;
    const SymbolId source = symbols_.usePrecedence(*argument);
    if (open.prec.empty()) open.rule.precedenceSymbol = source;
    allowOnce(open.prec, *keyword);
    return argument;
  }
  if (argument->kind != (directive->arguments == Arguments::Tag ? TokenKind::Tag : TokenKind::Number))
    return keyword;
  if (directive->meaning != Meaning::GlrChoice) {
    context_.draft.expectations.push_back(expectationOf(*keyword, *argument, context_.text));
    return argument;
  }
  if (!glr)
    context_.warn(keyword->span, fmt::format("{} has no effect without %glr-parser", directive->name));
  if (argument->kind == TokenKind::Number) {
    allowOnce(open.dprec, *keyword);
    if (numberValue(argument->span.in(context_.text)) == 0U)
      context_.error(argument->span, "%dprec counts from 1");
  }
  return argument;
}

void Rules::allowOnce(Span& seen, const Token& keyword) {
  if (seen.empty()) {
    seen = keyword.span;
  } else {
    context_.error(keyword.span,
                   fmt::format("an alternative takes only one {}", keyword.span.in(context_.text)), seen);
  }
}

void Rules::addMidRule(Open& open) {
  Draft& draft = context_.draft;
  const Span action = open.action->span;
  if (!open.actionType.empty()) context_.typed = true;
  const SymbolId symbol = symbols_.addMidRule(action, open.actionType);
  values_.addAction(*open.action, static_cast<std::uint32_t>(draft.rhs.size()) - open.rule.rhsBegin, symbol);
  addRule({.lhs = symbol, .rhsBegin = open.rule.rhsBegin, .head = action, .span = action}, open);
  draft.rhs.push_back(symbol);
  draft.rhsSpans.push_back(action);
  if (open.actionLabel != nullptr) values_.addLabel(*open.actionLabel);
  open.action = nullptr;
}

RuleId Rules::addRule(const Rule& rule, Open& open) {
  const RuleId id = context_.draft.rules.add(rule);
  std::vector<Expectation>& expectations = context_.draft.expectations;
  while (open.firstExpectation < expectations.size()) expectations[open.firstExpectation++].rule = id;
  return id;
}

}  // namespace gls::bison
