#include "analysis/grammar/bison/rules.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/grammar/bison/declarations.hpp"
#include "analysis/syntax/bison/literals.hpp"

namespace gls::bison {

using syntax::Token;
using syntax::TokenKind;

Rules::Rules(Context& context, SymbolTable& symbols) : context_(context), symbols_(symbols) {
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
  for (const syntax::Node& alternative : nodes.subspan(1)) {
    Open open{.tokens = context_.tokensOf(alternative),
              .rule = {.lhs = lhs,
                       .rhsBegin = static_cast<std::uint32_t>(context_.draft.rhs.size()),
                       .head = head.span},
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
      open.action = &*token;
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
  addRule(rule, open);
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
  const SymbolId symbol = symbols_.addMidRule(action, isValueUsed(open));
  addRule({.lhs = symbol, .rhsBegin = open.rule.rhsBegin, .head = action, .span = action}, open);
  draft.rhs.push_back(symbol);
  draft.rhsSpans.push_back(action);
  open.action = nullptr;
}

/// Whether the pending action sets its value, or a later one reads it.
bool Rules::isValueUsed(const Open& open) {
  const std::span<const Token> rest(open.action, open.tokens.data() + open.tokens.size());
  context_.codeRead.push_back({rest.front().span.begin, rest.back().span.end});
  const std::string position = std::to_string(context_.draft.rhs.size() - open.rule.rhsBegin + 1);
  const auto next = std::ranges::find_if_not(rest.subspan(1), isTrivia);
  const std::string_view label = next->kind == TokenKind::Label ? context_.names()[next->name] : "";
  for (const Token& token : rest) {
    if (token.kind != TokenKind::Code) continue;
    const std::string_view number = &token == open.action ? std::string_view("$") : position;
    for (const ValueReference& reference : valueReferences(context_.text, token.span)) {
      if (reference.target == number || reference.target == label) return true;
    }
  }
  return false;
}

void Rules::addRule(const Rule& rule, Open& open) {
  const RuleId id = context_.draft.rules.add(rule);
  std::vector<Expectation>& expectations = context_.draft.expectations;
  while (open.firstExpectation < expectations.size()) expectations[open.firstExpectation++].rule = id;
}

}  // namespace gls::bison
