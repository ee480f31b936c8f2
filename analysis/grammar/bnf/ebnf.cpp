#include "analysis/grammar/bnf/ebnf.hpp"

#include <algorithm>
#include <set>

namespace gls::bnf {
namespace {

constexpr std::size_t kLongestHelperName = 60;

/// As typed, on one line, and cut if it is long.
std::string helperName(std::string_view text, Span span) {
  const std::string_view typed = span.in(text);
  std::string name;
  Offset at = 0;
  while (at < typed.size() && name.size() < kLongestHelperName) {
    const Character c = characterAt(typed, at);
    if (c.glyph != Glyph::Space && c.glyph != Glyph::Newline) {
      name += typed.substr(at, c.size);
    } else if (!name.ends_with(' ')) {
      name += ' ';
    }
    at += c.size;
  }
  // The length keeps nested ones apart, which start alike.
  return at < typed.size() ? name + "… (" + std::to_string(span.size()) + " bytes)" : name;
}

void appendSymbols(const Sequence& sequence, std::vector<SymbolId>& symbols) {
  for (const Occurrence& each : sequence) symbols.push_back(each.symbol);
}

/// `a? a?` spells `a` twice.
void dropRepeats(Choice& choice) {
  if (choice.size() < 2) return;
  std::set<std::vector<SymbolId>> seen;
  std::erase_if(choice, [&](const Sequence& sequence) {
    std::vector<SymbolId> symbols;
    appendSymbols(sequence, symbols);
    return !seen.insert(std::move(symbols)).second;
  });
}

}  // namespace

Choice Expander::expand(std::span<const syntax::Token> tokens) {
  using syntax::TokenKind;
  std::vector<Frame> frames(1);
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const syntax::Token& token = tokens[at];
    if (token.kind == TokenKind::Open) {
      frames.push_back({token.span.begin});
      continue;
    }
    if (token.kind == TokenKind::Bar || token.kind == TokenKind::Close) {
      Frame& frame = frames.back();
      for (Sequence& each : std::exchange(frame.current, Choice(1)))
        frame.finished.push_back(std::move(each));
      if (token.kind == TokenKind::Bar) continue;
    }
    Span span = token.span;
    Choice operand;
    Repeat how = Repeat::Once;
    if (token.kind == TokenKind::Close) {
      operand = std::move(frames.back().finished);
      span.begin = frames.back().begin;
      frames.pop_back();
      if (text_[token.span.begin] != ')')
        how = text_[token.span.begin] == ']' ? Repeat::Optional : Repeat::Any;
    } else if (token.kind == TokenKind::Postfix) {
      continue;  // Its operand could not be read.
    } else {
      operand = {{{symbols_.of(token), span}}};
    }
    for (; at + 1 < tokens.size() && tokens[at + 1].kind == TokenKind::Postfix; ++at) {
      const char sign = text_[tokens[at + 1].span.begin];
      const Repeat next = sign == '?' ? Repeat::Optional : sign == '+' ? Repeat::Some : Repeat::Any;
      // In `{ a }+` the braces only group.
      const bool braces = text_[span.end - 1] == '}' && next == Repeat::Some;
      how = how == Repeat::Once || how == next || braces ? next : Repeat::Any;
      span.end = tokens[at + 1].span.end;
    }
    append(frames.back().current, repeat(std::move(operand), how, span), span);
  }
  dropRepeats(frames.front().current);
  return std::move(frames.front().current);
}

Choice Expander::repeat(Choice operand, Repeat how, Span span) {
  if (how == Repeat::Once) return operand;
  const bool optional =
      std::erase_if(operand, [](const Sequence& each) { return each.empty(); }) > 0 || how != Repeat::Some;
  if (operand.empty()) return Choice(1);
  if (how != Repeat::Optional) {
    dropRepeats(operand);
    const Occurrence list = helper(operand, true, span);
    if (topDown_ && optional) return {{list}};
    if (!topDown_) operand = Choice(1);
    for (Sequence& each : operand) each.push_back(list);
  }
  if (optional) operand.emplace_back();
  return operand;
}

void Expander::append(Choice& prefixes, Choice operand, Span span) {
  dropRepeats(operand);
  const bool tooMany = prefixes.size() * operand.size() > kMostSpliced;
  const bool tooLong =
      std::ranges::any_of(operand, [](const Sequence& each) { return each.size() > kLongestSpliced; });
  if (tooLong || (operand.size() > 1 && (topDown_ || tooMany))) operand = {{helper(operand, false, span)}};
  Choice product;
  for (Sequence& prefix : prefixes) {
    const std::size_t first = product.size();
    product.insert(product.end(), operand.size() - 1, prefix);
    product.push_back(std::move(prefix));
    for (std::size_t at = 0; at < operand.size(); ++at)
      product[first + at].insert(product[first + at].end(), operand[at].begin(), operand[at].end());
  }
  prefixes = std::move(product);
}

Occurrence Expander::helper(const Choice& operand, bool recursive, Span span) {
  std::vector<SymbolId> key;
  for (const Sequence& each : operand) {
    appendSymbols(each, key);
    key.emplace_back();
  }
  SymbolId& symbol = known_[{recursive, std::move(key)}];
  if (symbol.valid()) return {symbol, span};
  symbol = symbols_.invent(helperName(text_, span), Origin::Helper, span);
  const Occurrence self{symbol, span};
  Choice alternatives = recursive && topDown_ ? Choice() : operand;
  if (recursive) {
    for (Sequence each : operand) {
      each.insert(topDown_ ? each.end() : each.begin(), self);
      alternatives.push_back(std::move(each));
    }
    if (topDown_) alternatives.emplace_back();
  }
  helpers_.push_back({symbol, span, std::move(alternatives)});
  return self;
}

}  // namespace gls::bnf
