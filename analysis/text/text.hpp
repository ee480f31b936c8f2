#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/text/span.hpp"

namespace gls {

/// A document's UTF-8 text and its lines, which count from 0 and end in LF, CRLF or CR.
class Text {
 public:
  explicit Text(std::string content = {});

  std::string_view view() const { return content_; }
  Offset size() const { return static_cast<Offset>(content_.size()); }

  /// `span` lies within the text. The change leaves out what the old and the new text share at either end.
  Change replace(Span span, std::string_view replacement);

  std::size_t lineCount() const { return lineStarts_.size(); }
  std::size_t lineOf(Offset offset) const;
  /// Without the line's ending.
  Span line(std::size_t number) const;

 private:
  std::vector<Offset> lineStartsIn(Offset first, Offset last) const;

  std::string content_;
  std::vector<Offset> lineStarts_;
};

}  // namespace gls
