#include "analysis/grammar/bnf/declarations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace gls::bnf {
namespace {

class Declarer {
 public:
  Declarer(std::string_view text, const Parsed& parsed, SymbolTable& symbols, Draft& draft,
           std::vector<Diagnostic>& diagnostics)
      : text_(text), parsed_(parsed), symbols_(symbols), draft_(draft), diagnostics_(diagnostics) {}

  SymbolId run() {
    for (const syntax::Node& node : parsed_.tree.nodes) {
      if (node.kind != syntax::NodeKind::Declaration) continue;
      directive_ = parsed_.tree.tokens[node.first].span;
      arguments_.clear();
      for (syntax::TokenId id = node.first.next(); id != node.last; id = id.next()) {
        const syntax::Token& token = parsed_.tree.tokens[id];
        if (token.kind != syntax::TokenKind::Comment && token.kind != syntax::TokenKind::Skipped)
          arguments_.push_back(token);
      }
      declaration(directive_.in(text_));
    }
    return start_;
  }

 private:
  Span whole() const {
    return {directive_.begin, arguments_.empty() ? directive_.end : arguments_.back().span.end};
  }
  Span value() const {
    return {arguments_.empty() ? directive_.end : arguments_.front().span.begin, whole().end};
  }

  void report(Span span, std::string message, Severity severity = Severity::Error) {
    diagnostics_.push_back({span, severity, code::kDeclaration, std::move(message)});
  }
  void needs(std::string_view what) {
    report(whole(), fmt::format("{} needs {}", directive_.in(text_), what));
  }

  void declaration(std::string_view name) {
    if (name == "%accept" || name == "%reject")
      return draft_.sentenceTests.push_back({name == "%accept", whole(), value()});
    if (name == "%token") return terminals(std::nullopt);
    if (name == "%left") return terminals(Associativity::Left);
    if (name == "%right") return terminals(Associativity::Right);
    if (name == "%nonassoc") return terminals(Associativity::Nonassoc);
    if (name == "%precedence") return terminals(Associativity::None);
    if (arguments_.size() == 2 && arguments_.back().span.in(text_) == ";") arguments_.pop_back();
    if (name == "%start") return start();
    if (name == "%expect") return expect(Expectation::Kind::ShiftReduce);
    if (name == "%expect-rr") return expect(Expectation::Kind::ReduceReduce);
    if (name == "%algorithm") {
      draft_.algorithm = algorithmNamed(value().in(text_));
      if (!draft_.algorithm) needs("one of lr0, slr, lalr, ielr, lr1 and ll1");
    } else if (name == "%notation") {
      if (!isOneOfFolded(value().in(text_), "bnf ebnf")) needs("bnf or ebnf");
    } else if (isOneOf(name, "%type %nterm %union %define %code")) {
      report(directive_,
             fmt::format("{} has no effect here; a Bison file needs a %% line above its rules", name),
             Severity::Warning);
    } else {
      report(directive_, fmt::format("unknown declaration '{}'", name));
    }
  }

  /// Drops what a list of terminals has from Bison or from prose: `<type>`, and commas between all names.
  void dropDecoration() {
    const auto is = [&](std::size_t at, char sign) {
      return arguments_[at].span.in(text_) == std::string_view(&sign, 1);
    };
    const auto angled = [&](NameId id) {
      return parsed_.names.defined(id) && parsed_.names.plain(id).starts_with('<');
    };
    const std::string_view first = arguments_.front().span.in(text_);
    if (arguments_.size() > 1 && first.size() > 2 && first.starts_with('<') && first.ends_with('>')) {
      bool anglesAreNames = false;
      for (const NameId id : parsed_.names.ids()) anglesAreNames = anglesAreNames || angled(id);
      if (!anglesAreNames) arguments_.erase(arguments_.begin());
    }
    if (arguments_.size() > 1 && is(arguments_.size() - 1, ';') && parsed_.conventions.quotesTerminals)
      arguments_.pop_back();
    bool commas = arguments_.size() % 2 == 1;
    for (std::size_t at = 1; at < arguments_.size(); at += 2) commas = commas && is(at, ',');
    if (commas && arguments_.size() > 1) {
      std::erase_if(arguments_, [&](const syntax::Token& token) { return token.span.in(text_) == ","; });
    }
  }

  void terminals(std::optional<Associativity> associativity) {
    if (arguments_.empty()) return needs("at least one terminal");
    dropDecoration();
    if (associativity) ++level_;
    SymbolId aliased;
    for (const syntax::Token& token : arguments_) {
      const std::string_view typed = token.span.in(text_);
      if (!token.name.valid() || parsed_.names.plain(token.name).empty()) {
        report(token.span, fmt::format("{} is not a terminal", typed));
        continue;
      }
      if (aliased.valid() && typed.starts_with('"')) {
        symbols_.alias(token, std::exchange(aliased, {}));
        continue;
      }
      if (token.kind == syntax::TokenKind::Name && parsed_.names.defined(token.name)) {
        report(token.span, fmt::format("'{}' has a rule, so it cannot be declared as a terminal", typed));
        continue;
      }
      const SymbolId id = symbols_.of(token);
      symbols_.declare(id);
      draft_.mentions.push_back(
          {token.span, id, associativity ? Mention::Role::Precedence : Mention::Role::Declaration});
      if (!associativity) {
        aliased = isUpper(typed.front()) ? id : SymbolId{};
      } else if (draft_.symbols[id].precedence.level != 0) {
        report(token.span, fmt::format("'{}' already has a precedence", draft_.symbols[id].name));
      } else {
        draft_.symbols[id].precedence = {level_, *associativity};
      }
    }
  }

  void start() {
    const NameId name = parsed_.names.find(value().in(text_));
    if (!parsed_.names.defined(name)) return needs("a name that has a rule");
    if (start_.valid()) return report(whole(), "the start symbol is already declared");
    start_ = symbols_.of({value(), name, syntax::TokenKind::Name});
    draft_.mentions.push_back({value(), start_, Mention::Role::Start});
  }

  void expect(Expectation::Kind kind) {
    const std::string_view typed = value().in(text_);
    std::size_t count = 0;
    const auto [end, error] = std::from_chars(typed.data(), typed.data() + typed.size(), count);
    if (error != std::errc{} || end != typed.data() + typed.size()) return needs("a number");
    draft_.expectations.push_back({kind, count, whole()});
  }

  std::string_view text_;
  const Parsed& parsed_;
  SymbolTable& symbols_;
  Draft& draft_;
  std::vector<Diagnostic>& diagnostics_;
  Span directive_;
  std::vector<syntax::Token> arguments_;
  std::uint32_t level_ = 0;
  SymbolId start_;
};

}  // namespace

SymbolId declare(std::string_view text, const Parsed& parsed, SymbolTable& symbols, Draft& draft,
                 std::vector<Diagnostic>& diagnostics) {
  return Declarer(text, parsed, symbols, draft, diagnostics).run();
}

}  // namespace gls::bnf
