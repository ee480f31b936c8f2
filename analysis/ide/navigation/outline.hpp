#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "analysis/ide/navigation/names.hpp"
#include "analysis/text/text.hpp"

namespace gls::ide {

struct OutlineEntry {
  EntityId entity;
  Span name;
  Span whole;
  /// How many entries it lies within.
  std::size_t depth = 0;
};

/// Each rule as typed, and each name that is declared. In the order of the text.
std::vector<OutlineEntry> outlineOf(const Names& names);

/// Whether `name` has the characters of `query` in their order, in any case.
bool matchesQuery(std::string_view name, std::string_view query);

struct Fold {
  std::size_t firstLine = 0;
  std::size_t lastLine = 0;
  bool comment = false;
};

/// Rules, blocks, code, comments, and runs of declarations of one kind. By first line, one for each at most.
std::vector<Fold> foldsOf(const Source& source, const Text& text);

/// Ever larger parts around the offset, the last being the whole text.
std::vector<Span> selectionsAt(const Source& source, Offset offset);

}  // namespace gls::ide
