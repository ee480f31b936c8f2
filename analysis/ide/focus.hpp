#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/explain/explanation.hpp"
#include "analysis/lr/conflict_group.hpp"

/// What a view beside the text shows for a place of the cursor.
namespace gls::ide {

class Document;

struct ListedConflict {
  std::string title;
  /// For LL(1) it has no states, and its other side is the start of the rival rule.
  lr::ConflictGroup group;
  /// Null until a job has found one, and for LL(1).
  const explain::Explanation* explanation = nullptr;
  /// A job may still bring an explanation, or a better one.
  bool searching = false;
};

/// In the order of the text, up to the document's limit. Valid until the document changes.
std::vector<ListedConflict> listConflicts(const Document& document);

struct Focus {
  /// The cursor as a dot, in the alternative that it is in or after.
  std::optional<Item> item;
  /// Those that have the item, with conflicts first.
  std::vector<lr::StateId> states;
  /// The nonterminal under the cursor, else the item's left side.
  SymbolId nonterminal;
  /// The place in `conflicts` of one that the cursor is on a side of.
  std::optional<std::size_t> conflict;
};

Focus focusAt(const Document& document, Offset offset, std::span<const ListedConflict> conflicts);

/// Where an item was typed: the symbol before its dot, or the whole alternative if the dot is at an end.
Span placeOf(const Grammar& grammar, Item item);

}  // namespace gls::ide
