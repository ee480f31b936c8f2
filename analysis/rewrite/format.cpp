#include "analysis/rewrite/format.hpp"

#include <algorithm>

#include "analysis/grammar/vocabulary.hpp"
#include "analysis/rewrite/edits.hpp"
#include "analysis/rewrite/format/braces.hpp"
#include "analysis/rewrite/format/declarations.hpp"
#include "analysis/rewrite/format/rules.hpp"

namespace gls::rewrite {
namespace {

/// How often a rule is set aside because it would be read differently, before the whole file is.
constexpr int kMostRetries = 8;

/// The first token that is read differently; none if the two trees agree.
TokenId firstDifference(const syntax::Tree& one, const syntax::Tree& other) {
  const auto alike = [](const syntax::Token& a, const syntax::Token& b) {
    return a.kind == b.kind && (a.kind == TokenKind::Comment || a.span.size() == b.span.size());
  };
  const auto tokens = std::ranges::mismatch(one.tokens, other.tokens, alike);
  if (tokens.in1 != one.tokens.end() || tokens.in2 != other.tokens.end())
    return TokenId(tokens.in1 - one.tokens.begin());
  const auto nodes = std::ranges::mismatch(one.nodes, other.nodes);
  if (nodes.in1 != one.nodes.end()) return nodes.in1->first;
  return nodes.in2 == other.nodes.end() ? TokenId() : nodes.in2->first;
}

void freezeBroken(const Outline& outline, Spacing& spacing) {
  for (const syntax::Node& node : outline.tree().nodes) {
    if (node.kind == syntax::NodeKind::Error) spacing.freeze(node.first, node.last);
  }
  for (const TokenId token : outline.tree().tokens.ids()) {
    if (outline.is(token, TokenKind::Skipped)) spacing.freeze(token, token.next());
  }
  for (const Diagnostic& diagnostic : outline.tree().diagnostics) {
    const TokenId token = outline.tokenAt(diagnostic.span.begin);
    if (diagnostic.severity == Severity::Error && token < outline.end()) spacing.freeze(token, token.next());
  }
}

}  // namespace

std::vector<TextEdit> format(std::string_view text, const syntax::Tree& tree, const Dialect& dialect,
                             std::optional<Span> within) {
  const Outline outline(text, tree);
  std::vector<const TypedRule*> setAside;
  for (int attempt = 0; attempt <= kMostRetries; ++attempt) {
    Spacing spacing(outline);
    freezeBroken(outline, spacing);
    for (const TypedRule* rule : setAside) spacing.freeze(rule->first, rule->last);
    if (vocabularyOf(dialect.name).layout == Vocabulary::Layout::Braces) {
      formatBraces(outline, spacing);
    } else {
      for (const TypedRule& rule : outline.rules()) {
        if (rule.broken) spacing.freeze(rule.first, rule.last);
      }
      formatDeclarations(outline, spacing);
      formatRules(outline, spacing);
    }
    std::vector<TextEdit> edits = spacing.edits();
    std::erase_if(edits, [&](const TextEdit& edit) {
      return within && !within->touches(edit.span.begin) && !edit.span.contains(within->begin);
    });
    if (edits.empty()) break;

    const std::string result = applied(text, edits);
    const std::unique_ptr<Reader> reader = dialect.makeReader();
    reader->read(result, std::nullopt, {});
    const TokenId differing = firstDifference(tree, reader->tree());
    if (!differing.valid()) return edits;
    const auto after = std::ranges::upper_bound(outline.rules(), differing, {}, &TypedRule::first);
    if (after == outline.rules().begin()) break;
    setAside.push_back(&*std::prev(after));
  }
  return {};
}

}  // namespace gls::rewrite
