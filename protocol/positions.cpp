#include "protocol/positions.hpp"

#include <algorithm>
#include <array>

#include "analysis/text/utf8.hpp"
#include "protocol/json_writer.hpp"

namespace gls::protocol {
namespace {

constexpr Offset kMile = 256;

constexpr std::array<std::string_view, 3> kEncodingNames = {"utf-8", "utf-16", "utf-32"};

std::uint32_t unitsOf(utf8::Character character, PositionEncoding encoding) {
  if (encoding == PositionEncoding::Utf8) return character.size;
  return encoding == PositionEncoding::Utf16 && character.code > 0xFFFF ? 2 : 1;
}

void writePosition(JsonWriter& json, Position position) {
  json.beginObject().field("line", position.line).field("character", position.character).endObject();
}

}  // namespace

std::string_view nameOf(PositionEncoding encoding) {
  return kEncodingNames[static_cast<std::size_t>(encoding)];
}

std::optional<PositionEncoding> encodingNamed(std::string_view name) {
  const auto* found = std::ranges::find(kEncodingNames, name);
  if (found == kEncodingNames.end()) return std::nullopt;
  return static_cast<PositionEncoding>(found - kEncodingNames.begin());
}

void writeRange(JsonWriter& json, Range range) {
  writePosition(json.beginObject().key("start"), range.start);
  writePosition(json.key("end"), range.end);
  json.endObject();
}

Offset Positions::offsetOf(Position position) const {
  if (position.line >= text_->lineCount()) return text_->size();
  const Span line = text_->line(position.line);
  Offset offset = line.begin;
  for (std::uint32_t units = 0; offset < line.end;) {
    const utf8::Character character = utf8::decode(text_->view(), offset);
    units += unitsOf(character, encoding_);
    if (units > position.character) break;
    offset += character.size;
  }
  return offset;
}

Span Positions::spanOf(Range range) const {
  const Offset start = offsetOf(range.start);
  const Offset end = offsetOf(range.end);
  return {std::min(start, end), std::max(start, end)};
}

Position Positions::positionOf(Offset offset) {
  const auto number = static_cast<std::uint32_t>(text_->lineOf(offset));
  const Span line = text_->line(number);
  offset = std::min(offset, line.end);
  const Span before{line.begin, offset};
  return {number,
          before.size() <= kMile ? countUnits(before) : unitsBefore(offset) - unitsBefore(line.begin)};
}

std::uint32_t Positions::unitsBefore(Offset offset) {
  if (milestones_.empty()) milestones_.emplace_back();
  while (milestones_.back().offset + kMile < offset) {
    const Milestone last = milestones_.back();
    Offset next = last.offset + kMile;
    while (next < offset && (text_->view()[next] & 0xC0) == 0x80) ++next;
    milestones_.push_back({next, last.units + countUnits({last.offset, next})});
  }
  const Milestone nearest = *std::prev(std::ranges::upper_bound(milestones_, offset, {}, &Milestone::offset));
  return nearest.units + countUnits({nearest.offset, offset});
}

std::uint32_t Positions::countUnits(Span span) const {
  const std::string_view bytes = span.in(text_->view());
  const auto isAscii = [](unsigned char byte) { return byte < 0x80; };
  std::uint32_t units = std::ranges::find_if_not(bytes, isAscii) - bytes.begin();
  for (std::size_t at = units; at < bytes.size();) {
    const utf8::Character character = utf8::decode(bytes, at);
    units += unitsOf(character, encoding_);
    at += character.size;
  }
  return units;
}

}  // namespace gls::protocol
