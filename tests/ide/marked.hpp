#pragma once

#include <ranges>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/ide/document.hpp"
#include "analysis/ide/navigation/source.hpp"

namespace gls::test {

/// A document from a text in which `‸` is the cursor, and `⟦…⟧` is what a test expects to be found.
struct Marked {
  explicit Marked(std::string_view marked)
      : expected(without(std::string(marked), "‸")),
        cursor(static_cast<Offset>(without(without(std::string(marked), "⟦"), "⟧").find("‸"))),
        text(without(without(expected, "⟦"), "⟧")),
        document("a.grammar", text) {
    document.complete();
  }

  static std::string without(std::string from, std::string_view mark) {
    for (std::size_t at = from.find(mark); at != from.npos; at = from.find(mark, at))
      from.erase(at, mark.size());
    return from;
  }

  /// The edits are in the order of the text.
  std::string edited(const std::vector<TextEdit>& edits) const {
    std::string result = text;
    for (const TextEdit& edit : edits | std::views::reverse)
      result.replace(edit.span.begin, edit.span.size(), edit.text);
    return result;
  }
  std::string marking(const std::vector<Span>& spans) const {
    std::vector<TextEdit> edits;
    edits.reserve(spans.size());
    for (const Span span : spans) edits.push_back({span, "⟦" + std::string(span.in(text)) + "⟧"});
    return edited(edits);
  }
  ide::Source source() const { return ide::sourceOf(document); }

  std::string expected;
  Offset cursor;
  std::string text;
  ide::Document document;
};

}  // namespace gls::test
