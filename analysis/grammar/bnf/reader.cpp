#include "analysis/grammar/bnf/reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/grammar/bnf/binder.hpp"
#include "analysis/grammar/bnf/declarations.hpp"
#include "analysis/grammar/bnf/ebnf.hpp"

namespace gls::bnf {
namespace {

using syntax::Token;
using syntax::TokenKind;

class Lowering {
 public:
  Lowering(std::string_view text, const Parsed& parsed)
      : text_(text), parsed_(parsed), symbols_(parsed, draft_) {
    if (!parsed.blocks.empty()) binder_.emplace(text, parsed, draft_, diagnostics_);
  }

  Reading run(const ReadOptions& options) {
    diagnostics_ = parsed_.tree.diagnostics;
    const std::vector<Alternative> alternatives = findAlternatives();
    const SymbolId declaredStart = declare(text_, parsed_, symbols_, draft_, diagnostics_);
    if (alternatives.empty()) return {nullptr, std::move(diagnostics_)};
    Expander expander(text_, symbols_, options.choose(draft_.algorithm) == Algorithm::Ll1);
    const SymbolId start = declaredStart.valid() ? declaredStart : symbols_.of(*alternatives.front().head);
    draft_.rules.reserve(alternatives.size() + 1);
    draft_.rhs.reserve(parsed_.tree.tokens.size());
    draft_.rhsSpans.reserve(parsed_.tree.tokens.size());
    const Alternative* own = ownStartRule(alternatives, start);
    if (own != nullptr) {
      collect(*own);
      tokens_.resize(1);
      addRules(*own, expander);
    } else {
      const SymbolId accept = symbols_.invent(draft_.symbols[start].name + "'", Origin::Builtin, {});
      addRule({.lhs = accept}, {{start, {}}});
    }
    for (const Alternative& each : alternatives) {
      if (&each == own) continue;
      collect(each);
      addRules(each, expander);
    }
    for (const Expander::Helper& helper : expander.helpers()) {
      for (const Sequence& each : helper.alternatives)
        addRule({.lhs = helper.symbol, .head = helper.span, .span = helper.span}, each);
    }
    symbols_.findUndefined();
    if (binder_) draft_.semantics = binder_->finish();
    return {std::make_shared<const Grammar>(std::move(draft_)), std::move(diagnostics_)};
  }

 private:
  struct Alternative {
    const Token* head;
    std::span<const Token> tokens;
    /// The bar or arrow before it.
    Span lead;
  };

  /// Also numbers the nonterminals, in the order of their first rules.
  std::vector<Alternative> findAlternatives() {
    const syntax::Tree& tree = parsed_.tree;
    std::vector<Alternative> alternatives;
    alternatives.reserve(tree.nodes.size());
    const Token* head = nullptr;
    for (std::size_t at = 0; at < tree.nodes.size(); ++at) {
      const syntax::Node& node = tree.nodes[at];
      const Token* first = tree.tokens.data() + node.first.value();
      if (node.kind == syntax::NodeKind::Rule) {
        for (head = first; head->kind != TokenKind::Name;) ++head;
        symbols_.of(*head);
      } else if (node.kind == syntax::NodeKind::Alternative) {
        alternatives.push_back({head, {first, node.last.value() - node.first.value()}, first[-1].span});
        at += node.descendants;
      }
    }
    return alternatives;
  }

  /// `S' → S $`, `Start → S $` or `S' → S`, where the left side has no other rule and no use.
  const Alternative* ownStartRule(std::span<const Alternative> alternatives, SymbolId start) {
    const auto startsWith = [&](const Alternative& each) { return symbols_.of(*each.head) == start; };
    if (std::ranges::count_if(alternatives, startsWith) != 1) return nullptr;
    const Alternative& own = *std::ranges::find_if(alternatives, startsWith);
    collect(own);
    const Names& names = parsed_.names;
    if (tokens_.empty() || tokens_[0].kind != TokenKind::Name || !names.defined(tokens_[0].name))
      return nullptr;
    const bool marked = tokens_.size() == 2 && isOneOf(tokens_[1].span.in(text_), "$ $$ ⊣");
    const bool primed =
        tokens_.size() == 1 && names.plain(own.head->name) == names.plain(tokens_[0].name) + "'";
    const auto uses = [&](const Token& token) {
      return token.kind == TokenKind::Name && token.name == own.head->name;
    };
    const auto used = [&](const Alternative& each) { return std::ranges::any_of(each.tokens, uses); };
    return (marked || primed) && std::ranges::none_of(alternatives, used) ? &own : nullptr;
  }

  /// Finds an alternative's symbols and operators, its span and its `%prec`.
  void collect(const Alternative& alternative) {
    tokens_.clear();
    precedence_ = nullptr;
    span_ = {};
    bool afterPrec = false;
    for (const Token& token : alternative.tokens) {
      const TokenKind kind = token.kind;
      if (kind == TokenKind::Comment || kind == TokenKind::Skipped || kind == TokenKind::Label ||
          kind == TokenKind::Terminator || kind == TokenKind::Code)
        continue;
      span_ = {span_.empty() ? token.span.begin : span_.begin, token.span.end};
      if (std::exchange(afterPrec, kind == TokenKind::Directive)) {
        precedence_ = &token;
      } else if (kind != TokenKind::Directive && kind != TokenKind::Empty && kind != TokenKind::Punctuation) {
        tokens_.push_back(token);
      }
    }
    if (span_.empty()) span_ = alternative.lead;
  }

  void addRules(const Alternative& alternative, Expander& expander) {
    Rule rule{.lhs = symbols_.of(*alternative.head), .head = alternative.head->span, .span = span_};
    const bool plain = std::ranges::all_of(tokens_, [](const Token& token) {
      return token.kind == TokenKind::Name || token.kind == TokenKind::String;
    });
    sequence_.clear();
    if (plain) {
      for (const Token& token : tokens_) sequence_.push_back({symbols_.of(token), token.span});
    }
    const Choice expanded = plain ? Choice() : expander.expand(tokens_);
    if (precedence_ != nullptr) rule.precedenceSymbol = precedenceSymbol(*precedence_);
    const RuleId first(draft_.rules.size());
    if (plain) addRule(rule, sequence_);
    for (const Sequence& each : expanded) addRule(rule, each);
    if (binder_) binder_->bind(*alternative.head, alternative.tokens, first);
  }

  SymbolId precedenceSymbol(const Token& token) {
    const SymbolId id = symbols_.of(token);
    const Symbol& symbol = draft_.symbols[id];
    symbols_.declare(id);
    draft_.mentions.push_back({token.span, id, Mention::Role::RulePrecedence});
    if (!symbol.terminal) {
      diagnostics_.push_back({token.span, Severity::Error, code::kDeclaration,
                              fmt::format("%prec needs a terminal, but '{}' has a rule", symbol.name)});
      return {};
    }
    if (symbol.precedence.level == 0) {
      diagnostics_.push_back({token.span, Severity::Warning, code::kDeclaration,
                              fmt::format("'{}' has no precedence to give", symbol.name)});
    }
    return id;
  }

  void addRule(Rule rule, const Sequence& rhs) {
    rule.rhsBegin = static_cast<std::uint32_t>(draft_.rhs.size());
    rule.rhsSize = static_cast<std::uint32_t>(rhs.size());
    const bool byLastTerminal = !rule.precedenceSymbol.valid();
    for (const Occurrence& each : rhs) {
      draft_.rhs.push_back(each.symbol);
      draft_.rhsSpans.push_back(each.span);
      if (byLastTerminal && draft_.symbols[each.symbol].terminal) rule.precedenceSymbol = each.symbol;
    }
    draft_.rules.add(rule);
  }

  std::string_view text_;
  const Parsed& parsed_;
  Draft draft_;
  SymbolTable symbols_;
  std::vector<Diagnostic> diagnostics_;
  /// Only where there are equations.
  std::optional<Binder> binder_;
  // Of the alternative that was collected last.
  std::vector<Token> tokens_;
  const Token* precedence_ = nullptr;
  Span span_;
  Sequence sequence_;
};

class BnfReader final : public Reader {
 public:
  Reading read(std::string_view text, std::optional<Change> /*change*/, const ReadOptions& options) override {
    parsed_ = parse(text);
    return Lowering(text, parsed_).run(options);
  }
  const syntax::Tree& tree() const override { return parsed_.tree; }

 private:
  Parsed parsed_;
};

}  // namespace

std::unique_ptr<Reader> makeReader() { return std::make_unique<BnfReader>(); }

}  // namespace gls::bnf
