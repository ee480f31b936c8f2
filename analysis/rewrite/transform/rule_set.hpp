#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "analysis/rewrite/transform.hpp"

namespace gls::rewrite {

/// Ends a transformation, with nothing changed.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Use {
  SymbolId symbol;
  /// Where its spelling is taken from. Empty for a new nonterminal.
  Span span{};
  bool operator==(const Use& other) const { return symbol == other.symbol; }
};
using Uses = std::vector<Use>;

struct Production {
  Uses rhs;
  /// The alternative that it is, or was made from.
  SlotId slot{};
  /// The symbol of its `%prec`.
  Span precedence{};
  /// The rule that it still is, if it is unchanged.
  RuleId rule{};

  /// Another right side in the same place.
  Production with(Uses other) const { return {std::move(other), slot, precedence}; }
};
using Productions = std::vector<Production>;

/// A grammar that can be changed, and that remembers where its parts were typed. New nonterminals are
/// numbered after the grammar's symbols.
class RuleSet {
 public:
  struct Facts {
    bool nullable = false;
    bool productive = true;
    /// Derives a sentence that is not empty.
    bool solid = true;
  };
  /// A nonterminal that needs a rule and a name.
  struct Invention {
    SymbolId symbol;
    /// Its rule goes beside this one's.
    SymbolId parent;
    /// Its name is this one's and the role.
    SymbolId namesake;
    std::string_view role;
    /// It takes the place of its parent as a start symbol.
    bool start = false;
  };

  RuleSet(const Grammar& grammar, const Outline& outline, std::size_t budget);

  const Grammar& grammar() const { return grammar_; }
  const Outline& outline() const { return outline_; }
  std::size_t symbolCount() const { return productions_.size(); }
  IndexRange<SymbolId> nonterminals() const { return {grammar_.terminalCount(), symbolCount()}; }
  bool isNew(SymbolId id) const { return id.value() >= grammar_.symbolCount(); }
  /// Has a rule in the text, or will have.
  bool isWritten(SymbolId id) const { return isNew(id) || grammar_.symbol(id).origin == Origin::Written; }
  const std::vector<SymbolId>& starts() const { return starts_; }
  bool isStart(SymbolId id) const;
  bool hasUselessRule(SymbolId id) const;

  const Facts& facts(SymbolId id) const { return facts_[id]; }
  bool nullable(std::span<const Use> uses) const;
  bool productive(std::span<const Use> uses) const;

  /// Valid until the next `invent`.
  const Productions& operator[](SymbolId id) const { return productions_[id]; }
  /// New productions that repeat another are left out.
  void set(SymbolId id, Productions productions);
  SymbolId invent(SymbolId parent, std::string_view role, Facts facts);
  /// Gives a rule of its own to a helper that stands for an EBNF operator.
  void adopt(Invention helper) { inventions_.push_back(helper); }
  void inventStart(SymbolId start);
  /// New text parts its symbols by spaces, even in a file of ISO EBNF.
  void dropCommas() { dropsCommas_ = true; }
  bool dropsCommas() const { return dropsCommas_; }
  /// Counts symbols that are about to be made. Throws a Refusal past the budget.
  void spend(std::size_t symbols);

  /// Why it must stay as typed, such as "has an action"; empty if it need not.
  std::string_view lock(const Production& production) const;
  bool hasAction(const Production& production) const;
  bool hasOperators(const Production& production) const;
  /// The first that has a lock; null if none has.
  const Production* firstLocked(SymbolId id) const;
  /// `'E'`; for a new nonterminal or a helper, that of the rule which it came from.
  std::string quoted(SymbolId id) const;
  void note(SymbolId about, std::string message);
  /// Says what was left alone because of a locked production of `owner`.
  void noteLock(std::string_view outcome, SymbolId owner, const Production& production);

  bool changed() const { return !originals_.empty(); }
  /// The productions that the changed nonterminals of the grammar had.
  const std::map<SymbolId, Productions>& originals() const { return originals_; }
  const std::vector<Invention>& inventions() const { return inventions_; }
  const std::vector<Note>& notes() const { return notes_; }
  /// The nonterminal of the text that a new one goes back to.
  SymbolId root(SymbolId id) const { return isNew(id) ? roots_[id.value() - grammar_.symbolCount()] : id; }
  /// Undoes everything.
  void reset();

 private:
  void findSolid();
  bool slotHas(const Production& production, std::initializer_list<TokenKind> kinds) const;

  const Grammar& grammar_;
  const Outline& outline_;
  std::size_t budget_;
  std::size_t spent_ = 0;
  bool dropsCommas_ = false;
  std::vector<SymbolId> starts_;
  IndexVector<SymbolId, Productions> productions_;
  IndexVector<SymbolId, Facts> facts_;
  std::vector<SymbolId> roots_;
  std::map<SymbolId, Productions> originals_;
  std::vector<Invention> inventions_;
  std::vector<Note> notes_;
};

/// `marked` grows by all that it reaches. `successors(id, visit)` calls `visit` with each one.
template <class Successors>
void markReached(IndexVector<SymbolId, bool>& marked, Successors successors) {
  std::vector<SymbolId> pending;
  for (const SymbolId id : marked.ids()) {
    if (marked[id]) pending.push_back(id);
  }
  while (!pending.empty()) {
    const SymbolId id = pending.back();
    pending.pop_back();
    successors(id, [&](SymbolId next) {
      if (!marked[next]) pending.push_back(next);
      marked[next] = true;
    });
  }
}

inline Uses joined(std::span<const Use> front, std::span<const Use> back) {
  Uses result(front.begin(), front.end());
  result.insert(result.end(), back.begin(), back.end());
  return result;
}

}  // namespace gls::rewrite
