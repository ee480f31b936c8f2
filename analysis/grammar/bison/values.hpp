#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analysis/grammar/bison/symbol_table.hpp"
#include "analysis/grammar/value_reference.hpp"

namespace gls::bison {

/// Finds what the references in actions denote, and reports those that Bison refuses. It gathers the actions
/// while the rules are lowered, and looks at them once all types are declared.
class Values {
 public:
  Values(Context& context, SymbolTable& symbols);

  /// In the order of the text. `before` symbols precede it; `midRule` is none for the final action.
  void addAction(const syntax::Token& code, std::uint32_t before, SymbolId midRule);
  /// For the symbol that was last added to the draft's right sides.
  void addLabel(const syntax::Token& label);
  /// The actions since the last call belong to this rule. `label` is its head's, if that has one.
  void endAlternative(RuleId rule, const syntax::Token* label);

  /// Before the symbols are numbered. Given a `list`, adds every reference to it.
  void check(std::vector<ValueReference>* list);

 private:
  struct Action {
    std::span<const Reference> references;
    std::uint32_t before = 0;
    SymbolId midRule;
    RuleId rule{};
    const syntax::Token* headLabel = nullptr;
  };
  struct Label {
    /// Within the draft's right sides.
    std::uint32_t symbol = 0;
    const syntax::Token* token = nullptr;
  };
  /// What a reference denotes.
  struct Target {
    bool valid = false;
    /// None for the action's own result.
    std::optional<std::int32_t> position{};
    const syntax::Token* label = nullptr;
    Span name{};
  };
  /// A symbol that a name might mean. Position 0 is the left side.
  struct Candidate {
    std::uint32_t position = 0;
    const syntax::Token* label = nullptr;
    Span name;
    Span span;
    /// Why the name cannot mean it; empty if it can.
    std::string obstacle;
  };

  Target resolve(const Action& action, const Reference& reference);
  Target resolveName(const Action& action, const Reference& reference);
  std::vector<Candidate> candidatesFor(const Action& action, const Reference& reference) const;
  const syntax::Token* labelAt(const Action& action, std::uint32_t position) const;
  SymbolId symbolOf(const Action& action, const Target& target) const;
  void checkType(const Reference& reference, SymbolId symbol);
  void reportUntyped(const Reference& reference, SymbolId symbol);
  ValueReference describe(const Action& action, const Reference& reference, const Target& target) const;
  Diagnostic& complain(const Reference& reference, std::string_view problem);
  const Rule& ruleOf(const Action& action) const { return context_.draft.rules[action.rule]; }

  Context& context_;
  SymbolTable& symbols_;
  /// The file's references that no action has been given yet.
  std::span<const Reference> rest_;
  std::vector<Action> actions_;
  std::vector<Label> labels_;
  /// A value without a type has been used, so the grammar must do without types.
  bool untyped_ = false;
};

}  // namespace gls::bison
