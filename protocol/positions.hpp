#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "analysis/text/text.hpp"

namespace gls::protocol {

class JsonWriter;

/// What `Position::character` counts.
enum class PositionEncoding : std::uint8_t { Utf8, Utf16, Utf32 };

std::string_view nameOf(PositionEncoding encoding);
std::optional<PositionEncoding> encodingNamed(std::string_view name);

struct Position {
  std::uint32_t line = 0;
  std::uint32_t character = 0;
  bool operator==(const Position&) const = default;
};

struct Range {
  Position start;
  Position end;
};

void writeRange(JsonWriter& json, Range range);

/// Translates between byte offsets and LSP positions in one version of a text.
class Positions {
 public:
  explicit Positions(const Text& text, PositionEncoding encoding = PositionEncoding::Utf16)
      : text_(&text), encoding_(encoding) {}

  /// Past the end of a line is its end, past the last line is the end of the text, and within a character is
  /// its start.
  Offset offsetOf(Position position) const;
  /// The ends may come in either order.
  Span spanOf(Range range) const;

  Position positionOf(Offset offset);
  Range rangeOf(Span span) { return {positionOf(span.begin), positionOf(span.end)}; }

 private:
  struct Milestone {
    Offset offset = 0;
    std::uint32_t units = 0;
  };

  std::uint32_t countUnits(Span span) const;
  std::uint32_t unitsBefore(Offset offset);

  const Text* text_;
  PositionEncoding encoding_;
  /// Set along the text when a long line is first met, so that many places on it do not each cost a pass.
  std::vector<Milestone> milestones_;
};

}  // namespace gls::protocol
