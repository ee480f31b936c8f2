#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "analysis/text/span.hpp"

namespace gls::ide {

class Document;

/// A remark that an editor shows above a line.
struct Lens {
  enum class Kind : std::uint8_t { Class, Uses, Conflicts };
  Span span;
  Kind kind = Kind::Uses;
  std::string title;
  /// What a click is about: the name, or the first alternative that has a conflict.
  Offset subject = 0;
};

struct LensChoice {
  bool grammarClass = true;
  bool uses = true;
  bool conflicts = true;
  bool operator==(const LensChoice&) const = default;
};

/// Finding the class takes up to four automata, so larger grammars get only the verdict that is at hand.
inline constexpr std::size_t kMostRulesClassified = 100;

/// In the order of the text.
std::vector<Lens> lensesOf(const Document& document, LensChoice choice);

}  // namespace gls::ide
