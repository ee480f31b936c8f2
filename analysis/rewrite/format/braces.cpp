#include "analysis/rewrite/format/braces.hpp"

#include <algorithm>

#include "analysis/rewrite/format/layout.hpp"

namespace gls::rewrite {
namespace {

class BraceFormatter {
 public:
  BraceFormatter(const Outline& outline, Spacing& spacing)
      : outline_(outline), spacing_(spacing), startsItem_(outline.end().value() + 1) {
    for (const syntax::Node& node : outline.tree().nodes) {
      if (node.kind == syntax::NodeKind::Rule || node.kind == syntax::NodeKind::Declaration)
        startsItem_.insert(node.first);
    }
    Poll<std::string> steps;
    for (const TokenId token : outline.tree().tokens.ids()) {
      if (!outline.startsLine(token)) continue;
      barsLead_ = barsLead_ || outline.is(token, TokenKind::Bar);
      const bool firstInBlock = token.value() > 0 && outline.typed(before(token)) == "{";
      if (firstInBlock && lineIndent_.empty() && !spacing[token].empty()) steps.vote(spacing[token]);
      lineIndent_ = spacing[token];
    }
    step_ = barsLead_ ? "" : steps.winner().value_or("  ");
  }

  void run() {
    for (const TokenId token : outline_.tree().tokens.ids()) {
      if (outline_.startsLine(token)) {
        indent(token);
        lineIndent_ = spacing_[token];
      } else if (open_.empty() || !open_.back().inProps) {
        space(token);
      }
      if (outline_.is(token, TokenKind::Open)) {
        const bool inProps = outline_.typed(token) == "[" || (!open_.empty() && open_.back().inProps);
        open_.push_back({lineIndent_, outline_.startsLine(outline_.pastRemarks(token.next())), inProps});
      } else if (outline_.is(token, TokenKind::Close) && !open_.empty()) {
        lineIndent_ = std::move(open_.back().indent);
        open_.pop_back();
      }
      if (!outline_.is(token, TokenKind::Comment)) previous_ = token;
    }
  }

 private:
  struct Bracket {
    /// Of its line.
    std::string indent;
    /// It ends its line. Below any other bracket, authors line things up by eye.
    bool block = false;
    bool inProps = false;
  };

  void indent(TokenId token) {
    if (outline_.is(token, TokenKind::Comment)) return;
    if (open_.empty()) {
      if (startsItem_.contains(token)) spacing_.set(token, "");
      return;
    }
    const Bracket& bracket = open_.back();
    // Below a bracket that was left open, the depth says nothing.
    if (!bracket.block || step_.empty() || !outline_.tree().diagnostics.empty()) return;
    // Past this nobody reads the indents, and their sum would grow with the square of the text.
    constexpr std::size_t kDeepest = 40;
    if (open_.size() > kDeepest) return;
    if (outline_.is(token, TokenKind::Close)) {
      spacing_.set(token, bracket.indent);
      return;
    }
    const std::string least = bracket.indent + step_;
    const bool continues = !outline_.is(previous_, TokenKind::Open) &&
                           !outline_.is(previous_, TokenKind::Bar) && outline_.typed(previous_) != "," &&
                           !(startsItem_.contains(token) && outline_.typed(previous_) == "}");
    if (!continues || !spacing_[token].starts_with(least)) spacing_.set(token, least);
  }

  void space(TokenId token) {
    const std::string_view left = outline_.typed(before(token));
    const std::string_view right = outline_.typed(token);
    if (outline_.is(token, TokenKind::Comment) || outline_.is(before(token), TokenKind::Comment)) return;
    const bool typedApart = !spacing_[token].empty();
    if (right == "{" || right == "|" || right == "}" || right.starts_with('@')) {
      // These stand in columns where rules make a table.
      if (!typedApart && right.size() == 1 && left != "{") spacing_.set(token, " ");
    } else if (left == "(" || right == ")" || right == "," || outline_.is(token, TokenKind::Postfix)) {
      spacing_.set(token, "");
    } else if (typedApart || left == "{" || left == "|" || left == ",") {
      spacing_.set(token, " ");
    }
  }

  const Outline& outline_;
  Spacing& spacing_;
  /// The first tokens of rules and declarations.
  BitSet<TokenId> startsItem_;
  /// Bars that start lines hang out to the left, each author's in another way, so indents stay.
  bool barsLead_ = false;
  /// One level of indent; empty to leave the indents within brackets alone.
  std::string step_;
  std::vector<Bracket> open_;
  std::string lineIndent_;
  /// The last token that is no comment.
  TokenId previous_;
};

}  // namespace

void formatBraces(const Outline& outline, Spacing& spacing) { BraceFormatter(outline, spacing).run(); }

}  // namespace gls::rewrite
