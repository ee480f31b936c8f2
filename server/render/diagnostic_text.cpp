#include "server/render/diagnostic_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "server/render/excerpt.hpp"

namespace gls::server {
namespace {

struct SeverityLook {
  std::string_view word;
  Style style;
};

SeverityLook lookOf(Severity severity) {
  constexpr auto kLooks = std::to_array<SeverityLook>({{"error:", Style::Error},
                                                       {"warning:", Style::Warning},
                                                       {"note:", Style::Note},
                                                       {"hint:", Style::Note}});
  return kLooks[static_cast<std::size_t>(severity) - 1];
}

struct Underline {
  std::size_t line = 0;
  Excerpt excerpt;
  std::string_view label;
  Style style;
};

}  // namespace

std::string DiagnosticText::of(const Diagnostic& diagnostic) {
  std::string lines = heading(diagnostic);
  if (diagnostic.severity == Severity::Hint) return lines;
  if (text_->size() > 0) lines += excerpts(diagnostic);
  for (const std::string& note : diagnostic.notes) lines.append("  ").append(printable(note)).append("\n");
  return lines;
}

std::string DiagnosticText::heading(const Diagnostic& diagnostic) {
  const auto [line, character] = positions_.positionOf(diagnostic.span.begin);
  const auto [word, style] = lookOf(diagnostic.severity);
  return fmt::format("{} {} {} [{}]\n",
                     palette_(Style::Strong, fmt::format("{}:{}:{}:", fileName_, line + 1, character + 1)),
                     palette_(style, word), palette_(Style::Strong, diagnostic.message), diagnostic.code);
}

std::string DiagnosticText::excerpts(const Diagnostic& diagnostic) const {
  // The diagnostic's own place stays first, since the labels read on from it.
  std::vector<Underline> underlines;
  const auto add = [&](Span span, std::string_view label, Style style) {
    underlines.push_back({text_->lineOf(span.begin) + 1, excerptOf(*text_, span), label, style});
  };
  add(diagnostic.span, diagnostic.label, lookOf(diagnostic.severity).style);
  for (const Related& related : diagnostic.related) add(related.span, related.message, Style::Note);

  const std::size_t digits =
      std::to_string(std::ranges::max_element(underlines, {}, &Underline::line)->line).size();
  const auto margin = [&](std::string_view number) {
    return "  " + palette_(Style::Faint, fmt::format("{:>{}} |", number, digits));
  };
  std::string lines;
  const Underline* previous = nullptr;
  for (const Underline& underline : underlines) {
    const Excerpt& excerpt = underline.excerpt;
    if (previous == nullptr || previous->line != underline.line || previous->excerpt.line != excerpt.line) {
      lines +=
          margin(std::to_string(underline.line)) + (excerpt.line.empty() ? "" : " ") + excerpt.line + "\n";
    }
    std::string carets = "^" + std::string(excerpt.width - 1, '~');
    if (!underline.label.empty()) carets.append(" ").append(underline.label);
    lines += margin("") + std::string(excerpt.column + 1, ' ') + palette_(underline.style, carets) + "\n";
    previous = &underline;
  }
  return lines;
}

}  // namespace gls::server
