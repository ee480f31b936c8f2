#include "analysis/grammar/bison/lowering.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/grammar/bison/declarations.hpp"
#include "analysis/grammar/bison/rules.hpp"

namespace gls::bison {
namespace {

using syntax::Node;
using syntax::NodeKind;
using syntax::Token;
using syntax::TokenKind;

/// Fewer undeclared tokens are more likely forgotten.
constexpr std::size_t kFewestImplicitTokens = 20;

/// Hands each top-level node to the part that lowers it, and checks that it stands in its section.
class FileLowering {
 public:
  FileLowering(std::string_view text, const Syntax& syntax) : context_{text, syntax} {}

  Lowered run(std::vector<ValueReference>* references) {
    const std::span<const Node> nodes = context_.syntax.tree().nodes;
    context_.draft.mentions.reserve(2 * context_.names().size());
    for (std::size_t at = 0; at < nodes.size(); at += nodes[at].descendants + 1) {
      const std::span<const Token> tokens = context_.tokensOf(nodes[at]);
      if (nodes[at].kind == NodeKind::Declaration) lowerDeclaration(tokens);
      if (nodes[at].kind != NodeKind::Rule) continue;
      if (rulesMark_.empty() && !rules_.firstHead().valid())
        misplace(tokens.front().span, "expected %% before the rules");
      rules_.lower(nodes.subspan(at, nodes[at].descendants + 1), declarations_.isGlr());
    }
    declarations_.finish();

    std::shared_ptr<const Grammar> grammar;
    if (rules_.firstHead().valid()) {
      values_.check(references);
      const auto numbers = symbols_.number(rules_.firstHead(), declarations_.defaultPrecedence());
      if (references != nullptr) {
        for (ValueReference& each : *references) {
          if (each.symbol.valid()) each.symbol = numbers[each.symbol];
        }
      }
      if (!declarations_.declaresTokens() && !hasPrologue_) acceptImplicitTokens();
      grammar = std::make_shared<const Grammar>(std::move(context_.draft));
    } else if (!nodes.empty() && context_.diagnostics.empty() && context_.syntax.tree().diagnostics.empty()) {
      if (rulesMark_.empty()) {
        misplace(context_.tokensOf(nodes.back()).back().span, "expected %% and rules after the declarations");
      } else {
        misplace(rulesMark_, "expected a rule after %%");
      }
    }
    return {std::move(grammar), std::move(context_.diagnostics), std::move(context_.codeRead)};
  }

 private:
  void misplace(Span span, std::string message) {
    context_.error(span, std::move(message)).code = code::kSyntax;
  }

  /// Jison takes every name without a rule as a token, and nothing else may tell its files from Bison's.
  void acceptImplicitTokens() {
    std::vector<Symbol*> implicit;
    std::string line = "%token";
    for (Symbol& symbol : context_.draft.symbols) {
      if (!symbol.undefined || std::ranges::any_of(symbol.name, [](char c) { return c >= 'a' && c <= 'z'; }))
        continue;
      implicit.push_back(&symbol);
      line.append(" ").append(symbol.name);
    }
    if (implicit.size() < kFewestImplicitTokens) return;
    for (Symbol* symbol : implicit) symbol->undefined.reset();
    Diagnostic& diagnostic =
        context_.warn(implicit.front()->span,
                      fmt::format("this looks like a Jison grammar; Bison would need a %token for {} names",
                                  implicit.size()));
    diagnostic.code = code::kOtherNotation;
    if (!rulesMark_.empty())
      diagnostic.fixes.push_back({"Declare them as tokens", {{rulesMark_, line + "\n%%"}}});
  }

  void lowerDeclaration(std::span<const Token> tokens) {
    const Token& first = tokens.front();
    const bool amongRules = !rulesMark_.empty();
    if (const DirectiveSpec* directive = directiveOf(first)) {
      if (directive->place == Place::Alternative) {
        misplace(first.span, fmt::format("{} belongs within an alternative", directive->name));
      } else if (amongRules && directive->place != Place::DeclarationsOrBetweenRules) {
        misplace(first.span, fmt::format("{} belongs before the first %%", directive->name));
      } else if (amongRules && tokens.back().kind != TokenKind::Terminator) {
        misplace(first.span, fmt::format("among the rules, {} must end with ;", directive->name));
      }
      declarations_.lower(first, tokens.subspan(1));
    } else if (!amongRules) {
      if (first.kind == TokenKind::SectionMark) rulesMark_ = first.span;
      hasPrologue_ = hasPrologue_ || first.kind == TokenKind::Code;
    } else if (first.kind == TokenKind::Terminator) {
      misplace(first.span, "this ; ends no rule");
    } else if (first.name == context_.names().predefined().prologue) {
      misplace({first.span.begin, first.span.begin + 2}, "%{ ... %} belongs before the first %%");
      context_.codeRead.push_back(first.span);
    }
  }

  Context context_;
  SymbolTable symbols_{context_};
  Declarations declarations_{context_, symbols_};
  Values values_{context_, symbols_};
  Rules rules_{context_, symbols_, values_};
  bool hasPrologue_ = false;
  /// The first `%%`, once it has been passed.
  Span rulesMark_;
};

}  // namespace

Lowered lower(std::string_view text, const Syntax& syntax, std::vector<ValueReference>* references) {
  return FileLowering(text, syntax).run(references);
}

}  // namespace gls::bison
