#pragma once

#include <map>
#include <string>
#include <vector>

#include "analysis/rewrite/style.hpp"

namespace gls::rewrite {

/// Turns changes to rules and declarations into text edits that look as if the file's author had typed them.
/// New text imitates the nearest rule that shows how, and no comment is lost: that of a removed alternative
/// follows it to its new rule, or else moves above the rule that it was in.
///
///     Writer writer(outline, style);
///     writer.replace(slot, {"T E'"});
///     writer.addRule(rule, {"E'", {{"+ T E'"}, {"ε"}}});
///     std::vector<TextEdit> edits = writer.finish();
///
/// `Style::alternative` and `Namer` spell what is handed in. The rules that are named must not be broken.
class Writer {
 public:
  struct NewAlternative {
    std::string text;
    /// What it was made from, if anything.
    SlotId source{};
  };
  struct NewRule {
    std::string name;
    std::vector<NewAlternative> alternatives;
  };
  enum class Side : std::uint8_t { Above, Below };

  Writer(const Outline& outline, const Style& style) : outline_(outline), style_(style) {}

  /// With no alternatives, removes it; a rule goes with its last one.
  void replace(SlotId slot, std::vector<std::string> alternatives);
  void addRule(TypedRuleId neighbour, NewRule rule, Side side = Side::Below);
  /// Adds `%prec symbol` after the alternative's last symbol.
  void addPrecedence(SlotId slot, std::string_view symbol);
  /// Adds a line beside the declaration that holds `neighbour`.
  void addDeclaration(std::string_view line, Span neighbour, Side side);
  /// Adds a line below the declarations that precede the rules.
  void addDeclaration(std::string_view line);
  /// Takes a symbol out of a declaration, which goes with its last one.
  void removeMention(Span mention);
  void edit(Span span, std::string text) { edits_.push_back({span, std::move(text)}); }

  /// In the order of the text, and no two touch.
  std::vector<TextEdit> finish();

 private:
  struct RuleChanges {
    std::map<SlotId, std::vector<std::string>> slots;
    std::vector<NewRule> above;
    std::vector<NewRule> below;
  };
  struct Comment {
    SlotId slot;
    std::string_view text;
  };

  void writeRule(TypedRuleId id, const RuleChanges& changes);
  void writeSlot(SlotId id, const std::vector<std::string>& alternatives);
  void removeSlots(SlotId first, SlotId last);
  /// Keeps the comments among the tokens for later.
  void saveComments(TokenId first, TokenId last);
  /// The tokens, with their lines if nothing else is on them.
  Span stretchOf(TokenId first, TokenId last) const;
  void removeMentions(const syntax::Node& declaration, const std::vector<TokenId>& mentions);
  const syntax::Node& declarationAt(Span span) const;
  std::string textOf(const NewRule& rule, TypedRuleId neighbour);

  const Outline& outline_;
  const Style& style_;
  std::map<TypedRuleId, RuleChanges> rules_;
  std::map<const syntax::Node*, std::vector<TokenId>> mentions_;
  std::vector<TextEdit> edits_;
  /// Of the current rule, those that lost their place.
  std::vector<Comment> homeless_;
};

}  // namespace gls::rewrite
