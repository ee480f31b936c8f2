#include "analysis/syntax/bnf/parser.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/syntax/bnf/doubts.hpp"
#include "analysis/syntax/bnf/outline.hpp"
#include "analysis/syntax/bnf/subscripts.hpp"
#include "analysis/syntax/bnf/words.hpp"

namespace gls::bnf {
namespace {

using syntax::NodeKind;
using syntax::TokenId;
using syntax::TokenKind;

TokenKind kindOf(Shape shape) {
  switch (shape) {
    case Shape::Quoted:
      return TokenKind::String;
    case Shape::Bar:
      return TokenKind::Bar;
    case Shape::Label:
      return TokenKind::Label;
    case Shape::Arrow:
      return TokenKind::Arrow;
    case Shape::Directive:
      return TokenKind::Directive;
    case Shape::Terminator:
      return TokenKind::Terminator;
    case Shape::Block:
      return TokenKind::Code;
    default:
      return TokenKind::Name;
  }
}

class TreeBuilder {
 public:
  TreeBuilder(Source& source, const Conventions& conventions) : source_(source), conventions_(conventions) {
    std::ranges::sort(source.trivia, {}, &syntax::Token::span);
    tree_.tokens.reserve(source.lexemes.size() + source.trivia.size());
    tree_.nodes.reserve(source.lexemes.size() / 2);
    for (const Statement& rule : source.rules) {
      const auto body = source.body(rule);
      for (std::size_t at = 0; at < body.size(); ++at) {
        const char sign = body[at].sign;
        if ((sign == '$' || sign == '~') && !standsAlone(body, at)) std::erase(emptySigns_, sign);
      }
    }
  }

  syntax::Tree run() {
    std::vector<Statement> statements;
    std::ranges::merge(source_.rules, source_.declarations, std::back_inserter(statements),
                       [&](const Statement& a, const Statement& b) {
                         return source_.lexemes[a.first].span < source_.lexemes[b.first].span;
                       });
    for (const Statement& each : statements) {
      addTrivia(source_.lexemes[each.first].span.begin);
      open(each.kind);
      const bool rule = each.kind == NodeKind::Rule;
      for (std::uint32_t at = each.first; at < (rule ? each.body : each.last); ++at) {
        add(source_.lexemes[at], kindOf(source_.lexemes[at].shape));
      }
      if (rule) addAlternatives(source_.body(each));
      close();
    }
    addTrivia(static_cast<Offset>(source_.text.size()));
    tree_.diagnostics = std::move(source_.diagnostics);
    std::ranges::stable_sort(tree_.diagnostics, {}, &Diagnostic::span);
    return std::move(tree_);
  }

 private:
  void addTrivia(Offset before) {
    for (; trivia_ < source_.trivia.size() && source_.trivia[trivia_].span.begin < before; ++trivia_) {
      tree_.tokens.push_back(source_.trivia[trivia_]);
    }
  }
  void add(const Lexeme& lexeme, TokenKind kind) {
    addTrivia(lexeme.span.begin);
    tree_.tokens.push_back({lexeme.span, lexeme.name, kind});
  }
  void open(NodeKind kind) {
    open_.push_back(tree_.nodes.size());
    tree_.nodes.push_back({kind, TokenId(tree_.tokens.size()), {}});
  }
  void close() {
    syntax::Node& node = tree_.nodes[open_.back()];
    node.last = TokenId(tree_.tokens.size());
    node.descendants = static_cast<std::uint32_t>(tree_.nodes.size() - open_.back() - 1);
    open_.pop_back();
  }

  bool isEmpty(std::span<const Lexeme> body, std::size_t at) const {
    const Lexeme& each = body[at];
    if (each.shape == Shape::Directive) return source_.typed(each) == "%empty";
    if (each.shape > Shape::Sign) return false;
    const std::string& name = source_.names.plain(each.name);
    if (each.shape == Shape::Quoted) return name.empty();
    if (source_.names.defined(each.name)) return false;
    if (each.sign != 0) return emptySigns_.find(each.sign) != std::string::npos;
    return isEmptySign(name) || (standsAlone(body, at) && isEmptyWord(name));
  }

  void spoil(std::span<const Lexeme> body, std::size_t at, std::string_view problem) {
    const Lexeme& each = body[at];
    std::vector<Fix> fixes;
    if (each.shape == Shape::Sign) fixes.push_back({"Quote it as a terminal", {source_.quoting(each.span)}});
    source_.error(each.span, fmt::format("'{}' {}", source_.typed(each), problem), std::move(fixes));
    kinds_[at] = TokenKind::Skipped;
  }

  /// A bracket without its partner is skipped, so that it does not swallow the alternatives below.
  void findOperators(std::span<const Lexeme> body) {
    std::vector<std::size_t> opened;
    bool operand = false;
    for (std::size_t at = 0; at < body.size(); ++at) {
      const Lexeme& each = body[at];
      if (kinds_[at] == TokenKind::Terminator || (at > 0 && kinds_[at - 1] == TokenKind::Directive)) continue;
      if (each.opens()) {
        opened.push_back(at);
        kinds_[at] = TokenKind::Open;
      } else if (each.closes()) {
        const char opener = each.sign == ')' ? '(' : each.sign == ']' ? '[' : '{';
        const auto closes = [&](std::size_t depth) {
          return opened.size() > depth && body[opened[opened.size() - 1 - depth]].sign == opener;
        };
        if (!closes(0) && closes(1)) {
          spoil(body, opened.back(), "is not closed");
          opened.pop_back();
        }
        kinds_[at] = TokenKind::Close;
        closes(0) ? opened.pop_back() : spoil(body, at, "closes nothing");
      } else if (each.isPostfix()) {
        kinds_[at] = TokenKind::Postfix;
        if (!operand) spoil(body, at, "has nothing before it to apply to");
      } else if (each.sign == ',' && conventions_.iso) {
        kinds_[at] = TokenKind::Punctuation;
      }
      const TokenKind kind = kinds_[at];
      operand = kind == TokenKind::Name || kind == TokenKind::String || kind == TokenKind::Close ||
                kind == TokenKind::Postfix;
    }
    for (const std::size_t at : opened) spoil(body, at, "is not closed");
  }

  void addAlternatives(std::span<const Lexeme> body) {
    kinds_.clear();
    for (std::size_t at = 0; at < body.size(); ++at) {
      kinds_.push_back(isEmpty(body, at) ? TokenKind::Empty : kindOf(body[at].shape));
    }
    for (std::size_t at = 0; at < body.size(); ++at) {
      const bool named =
          at + 1 < body.size() && (kinds_[at + 1] == TokenKind::Name || kinds_[at + 1] == TokenKind::String);
      if (kinds_[at] == TokenKind::Directive && !named) spoil(body, at, "needs a terminal after it");
    }
    if (conventions_.ebnf) findOperators(body);
    const std::size_t depth = open_.size();
    open(NodeKind::Alternative);
    for (std::size_t at = 0; at < body.size(); ++at) {
      const TokenKind kind = kinds_[at];
      const bool parts = kind == TokenKind::Bar || kind == TokenKind::Close ||
                         (kind == TokenKind::Terminator && at + 1 == body.size());
      if (conventions_.alternativePerLine && at > 0 && body[at].startsLine && open_.size() == depth + 1 &&
          !parts && kind != TokenKind::Code) {
        close();
        open(NodeKind::Alternative);
      }
      if (parts) close();
      if (kind == TokenKind::Open) open(NodeKind::Group);
      add(body[at], kind);
      if (kind == TokenKind::Close) close();
      if (kind == TokenKind::Open || kind == TokenKind::Bar) open(NodeKind::Alternative);
    }
    if (open_.size() > depth) close();
  }

  Source& source_;
  const Conventions& conventions_;
  syntax::Tree tree_;
  /// Those of `$` and `~` that only ever stand alone.
  std::string emptySigns_ = "$~";
  std::size_t trivia_ = 0;
  std::vector<std::size_t> open_;
  /// Of the current rule's body.
  std::vector<TokenKind> kinds_;
};

}  // namespace

Parsed parse(std::string_view text) {
  Source source{text};
  outline(source, scan(source));
  const Conventions conventions = findConventions(source);
  findSymbols(source, conventions);
  dropSubscripts(source);
  reportDoubtfulSigns(source, conventions);
  std::vector<Block> blocks = readBlocks(source);
  syntax::Tree tree = TreeBuilder(source, conventions).run();
  return {std::move(tree), std::move(source.names), conventions, std::move(blocks)};
}

}  // namespace gls::bnf
