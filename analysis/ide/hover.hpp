#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analysis/text/span.hpp"

namespace gls::ide {

/// Plain text without markup. Whoever shows it must keep it from being read as markup.
struct HoverBlock {
  enum class Kind : std::uint8_t { Paragraph, Preformatted };
  Kind kind = Kind::Paragraph;
  std::string text;
};

struct Hover {
  Span span;
  std::vector<HoverBlock> blocks;
};

class Document;

/// What is known of the symbol at the offset, then the conflict that it takes part in. On a sentence test,
/// its result.
std::optional<Hover> hoverAt(const Document& document, Offset offset);

}  // namespace gls::ide
