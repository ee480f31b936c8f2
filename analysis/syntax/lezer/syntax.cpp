#include "analysis/syntax/lezer/syntax.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "analysis/syntax/lezer/expression_parser.hpp"
#include "analysis/syntax/lezer/lexer.hpp"

namespace gls::lezer {
namespace {

/// Each part returns whether it could be read; if not, it has said why.
class DeclarationParser {
  using TokenKind = syntax::TokenKind;

 public:
  DeclarationParser(std::string_view text, Syntax& result)
      : result_(result), cursor_(text, result.tree, result.forest), expressions_(cursor_, result.forest) {}

  void run() {
    std::size_t indentation = cursor_.indentation();
    while (!cursor_.atEnd()) {
      const Cursor::Position start = cursor_.position();
      const std::size_t here = cursor_.indentation();
      const bool isRule = cursor_.at(TokenKind::Name) || cursor_.at("@top");
      if (isRule ? rule(Declared::Kind::Rule, 0) : declaration()) {
        if (!isRule) cursor_.addNode(syntax::NodeKind::Declaration, start);
        indentation = here;
        continue;
      }
      if (cursor_.position() == start) cursor_.advance();
      while (!cursor_.atEnd() &&
             (!cursor_.startsLine() || cursor_.indentation() > indentation || cursor_.at(TokenKind::Close))) {
        cursor_.advance();
      }
      cursor_.addNode(syntax::NodeKind::Error, start);
    }
    cursor_.finish();
  }

 private:
  bool lacks(std::string_view what) {
    cursor_.expected(what);
    return false;
  }
  bool word(std::string_view text) { return cursor_.eat(text) || lacks(fmt::format("'{}'", text)); }
  bool name(Name& into) {
    if (!cursor_.at(TokenKind::Name)) return lacks("a name");
    into = cursor_.takeName();
    return true;
  }
  bool nameInto(std::vector<Name>& names) {
    Name each;
    if (!name(each)) return false;
    names.push_back(each);
    return true;
  }
  bool source() {
    if (!word("from")) return false;
    if (!cursor_.at(TokenKind::String)) return lacks("the module's path in quotes");
    cursor_.advance();
    return true;
  }
  bool import() {
    Name imported;
    return name(imported) && source();
  }
  bool body(ExprId& into, std::size_t indentation) {
    if (!cursor_.at("{")) return lacks("'{'");
    into = expressions_.body(indentation);
    return true;
  }
  void once(std::string_view keyword, Span span) {
    if (!seen_.insert(keyword).second)
      cursor_.fault(span, fmt::format("a grammar can have only one {}", keyword));
  }

  /// Reads `{ item item ... }`. An item that cannot be read spoils the rest of its line.
  template <class ReadItem>
  bool block(bool commas, std::initializer_list<std::string_view> keywords, ReadItem readItem) {
    const Span brace = cursor_.span();
    const std::size_t indentation = cursor_.indentation();
    if (!word("{")) return false;
    for (bool first = true; !cursor_.eat("}"); first = false) {
      if (cursor_.atEnd() || cursor_.hasLeft(indentation) ||
          (cursor_.atDeclaration() && std::ranges::find(keywords, cursor_.text()) == keywords.end())) {
        cursor_.fault(brace, "this bracket lacks its '}'");
        break;
      }
      const Cursor::Position start = cursor_.position();
      if (commas && !first) cursor_.eat(",");
      if (readItem()) continue;
      for (std::size_t depth = 0; !cursor_.atEnd() && (depth > 0 || !cursor_.at("}")); cursor_.advance()) {
        if (cursor_.startsLine() && cursor_.position() > start &&
            (depth == 0 || cursor_.hasLeft(indentation)))
          break;
        if (cursor_.at("{")) ++depth;
        if (cursor_.at("}")) --depth;
      }
      cursor_.addNode(syntax::NodeKind::Error, start);
    }
    return true;
  }

  bool declaration() {
    const Span span = cursor_.span();
    const std::string_view keyword = cursor_.text();
    if (keyword == "@tokens" || keyword == "@precedence" || keyword == "@context") once(keyword, span);
    if (cursor_.eat("@tokens")) return tokens(0, span);
    if (cursor_.eat("@precedence")) return block(true, {}, [this] { return precedenceLevel(); });
    if (cursor_.eat("@context")) return import();
    if (cursor_.eat("@dialects")) return block(true, {}, [this] { return nameInto(result_.dialects); });
    if (cursor_.eat("@skip")) return skip(span);
    if (cursor_.eat("@external")) return external();
    if (cursor_.eat("@detectDelim")) return true;
    if (cursor_.eat("@local")) {
      result_.tokenBlocks.emplace_back();
      return word("tokens") && tokens(result_.tokenBlocks.size() - 1, span);
    }
    cursor_.fault(span, keyword == "}" ? "this '}' closes nothing" : "expected a rule or a declaration");
    return false;
  }

  bool rule(Declared::Kind kind, std::size_t place) {
    const Cursor::Position start = cursor_.position();
    const std::size_t indentation = cursor_.indentation();
    if (kind == Declared::Kind::Rule && cursor_.eat("@top")) kind = Declared::Kind::Top;
    Declared declared{.kind = kind, .block = place, .first = ExprId(result_.forest.size())};
    if (!name(declared.name)) return false;
    declared.props = expressions_.props();
    const bool hasBody = kind != Declared::Kind::Fallback && kind != Declared::Kind::External;
    if (hasBody && !(parameters(declared.parameters) && body(declared.body, indentation))) return false;
    declared.span = cursor_.spanSince(start);
    if (hasBody) cursor_.addNode(syntax::NodeKind::Rule, start);
    result_.declared.push_back(std::move(declared));
    return true;
  }

  bool parameters(std::vector<Name>& names) {
    if (!cursor_.eat("<")) return true;
    while (!cursor_.eat(">")) {
      if (!names.empty() && !cursor_.eat(",")) return lacks("',' or '>'");
      if (!nameInto(names)) return false;
    }
    return true;
  }

  bool precedenceLevel() {
    PrecedenceLevel level;
    if (!name(level.name)) return false;
    if (cursor_.eat("@left")) {
      level.kind = PrecedenceLevel::Kind::Left;
    } else if (cursor_.eat("@right")) {
      level.kind = PrecedenceLevel::Kind::Right;
    } else if (cursor_.eat("@cut")) {
      level.kind = PrecedenceLevel::Kind::Cut;
    }
    result_.precedences.push_back(level);
    return !cursor_.at(TokenKind::Directive) || cursor_.atDeclaration() ||
           lacks("@left, @right, @cut or ','");
  }

  bool skip(Span keyword) {
    ExprId skipped;
    if (!body(skipped, cursor_.indentation())) return false;
    if (!cursor_.at("{")) {
      once("@skip without a block of rules", keyword);
      if (!result_.skips.front().valid()) result_.skips.front() = skipped;
      return true;
    }
    result_.skips.push_back(skipped);
    return block(false, {"@top"}, [this] { return rule(Declared::Kind::Rule, result_.skips.size() - 1); });
  }

  bool tokenList(std::vector<ExprId>& list) {
    return block(true, {}, [&] {
      if (!cursor_.at(TokenKind::Name) && !cursor_.at(TokenKind::String))
        return lacks("a token's name or a string");
      const ExprId token = expressions_.token();
      const Expr expr = result_.forest[token];
      if (expr.kind == ExprKind::Name || expr.kind == ExprKind::String) {
        list.push_back(token);
      } else {
        cursor_.fault(expr.span, "expected a token's name or a string");
      }
      return true;
    });
  }

  bool tokens(std::size_t place, Span keyword) {
    TokenBlock& tokens = result_.tokenBlocks[place];
    tokens.keyword = keyword;
    const bool local = place > 0;
    bool hasFallback = false;
    return block(false, {"@precedence", local ? "@else" : "@conflict"}, [&] {
      const Span span = cursor_.span();
      const Cursor::Position start = cursor_.position();
      if (!local && cursor_.at(TokenKind::String)) {
        const ExprId literal = result_.forest.add({ExprKind::String, cursor_.takeLiteral(), span});
        tokens.literals.emplace_back(literal, expressions_.props());
        return true;
      }
      if (cursor_.eat("@else")) {
        if (std::exchange(hasFallback, true)) cursor_.fault(span, "a block can have only one @else");
        if (!rule(Declared::Kind::Fallback, place)) return false;
      } else if (cursor_.eat("@precedence")) {
        if (!tokenList(tokens.precedences.emplace_back())) return false;
      } else if (cursor_.eat("@conflict")) {
        std::vector<ExprId> pair;
        if (!tokenList(pair)) return false;
        if (pair.size() == 2) tokens.conflicts.emplace_back(pair[0], pair[1]);
        if (pair.size() != 2) cursor_.fault(span, "@conflict takes two tokens");
      } else {
        return rule(Declared::Kind::Token, place);
      }
      cursor_.addNode(syntax::NodeKind::Declaration, start);
      return true;
    });
  }

  bool external() {
    if (cursor_.eat("propSource")) return import();
    if (cursor_.eat("prop")) {
      Name prop;
      if (!name(prop) || (cursor_.eat("as") && !name(prop))) return false;
      result_.externalProps.push_back(prop);
      return source();
    }
    ExternalBlock group;
    if (cursor_.eat("specialize") || cursor_.eat("extend")) {
      if (!body(group.base, cursor_.indentation())) return false;
    } else if (!cursor_.eat("tokens")) {
      return lacks("'tokens', 'specialize', 'extend', 'prop' or 'propSource'");
    }
    const bool read = import() && block(true, {"@conflict"}, [&] {
                        if (group.base.valid() || !cursor_.eat("@conflict")) {
                          return rule(Declared::Kind::External, result_.externals.size());
                        }
                        return conflictList(group.conflicts);
                      });
    result_.externals.push_back(std::move(group));
    return read;
  }

  bool conflictList(std::vector<Name>& names) {
    return block(true, {}, [&] { return nameInto(names); });
  }

  Syntax& result_;
  Cursor cursor_;
  ExpressionParser expressions_;
  std::set<std::string_view> seen_;
};

Syntax parseWith(std::string_view text, Literals literals) {
  Syntax result{.tree = tokenise(text, literals)};
  DeclarationParser(text, result).run();
  return result;
}

}  // namespace

Syntax parse(std::string_view text) {
  Syntax result = parseWith(text, Literals::MayWrap);
  const auto wraps = [text](const syntax::Token& token) {
    return token.kind != syntax::TokenKind::Comment && token.span.in(text).find_first_of("\r\n") != text.npos;
  };
  if (result.tree.diagnostics.empty() || std::ranges::none_of(result.tree.tokens, wraps)) return result;
  return parseWith(text, Literals::EndWithLine);
}

bool looksLikeLezer(std::string_view text) {
  // Each word, and what follows it; nothing stands for a name.
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> kSigns{{{"@top", ""},
                                                                                 {"@top", "{"},
                                                                                 {"@tokens", "{"},
                                                                                 {"@precedence", "{"},
                                                                                 {"@skip", "{"},
                                                                                 {"@dialects", "{"},
                                                                                 {"@external", "tokens"},
                                                                                 {"@local", "tokens"},
                                                                                 {"@detectDelim", ""}}};
  for (std::size_t at = text.find('@'); at != text.npos; at = text.find('@', at + 1)) {
    const std::size_t before = text.substr(0, at).find_last_not_of(" \t");
    if (before != text.npos && std::string_view("\n\r}").find(text[before]) == text.npos &&
        text.substr(0, before + 1) != "\uFEFF") {
      continue;
    }
    for (const auto& [word, follower] : kSigns) {
      if (!text.substr(at).starts_with(word)) continue;
      const std::size_t end = at + word.size();
      const std::size_t next = std::min(text.find_first_not_of(" \t\r\n", end), text.size());
      const bool nameFollows =
          next > end && next < text.size() && static_cast<unsigned char>(text[next]) >= 'A';
      if (follower.empty() ? nameFollows : text.substr(next).starts_with(follower)) return true;
    }
  }
  return false;
}

}  // namespace gls::lezer
