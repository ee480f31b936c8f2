#pragma once

#include <string>

#include "analysis/text/diagnostic.hpp"
#include "protocol/positions.hpp"
#include "server/render/terminal.hpp"

namespace gls::server {

/// Words one file's diagnostics as a compiler does:
///
///     if.grammar:2:8: error: shift/reduce conflict on 'else' [shift-reduce]
///       2 | stmt : 'if' cond 'then' stmt
///         |        ^~~~~~~~~~~~~~~~~~~~~ this can end here
class DiagnosticText {
 public:
  /// The text must outlive it.
  DiagnosticText(std::string fileName, const Text& text, Palette palette)
      : fileName_(std::move(fileName)),
        text_(&text),
        positions_(text, protocol::PositionEncoding::Utf32),
        palette_(palette) {}

  /// Whole lines. A hint gets only the first: it asks for nothing to be done.
  std::string of(const Diagnostic& diagnostic);

 private:
  std::string heading(const Diagnostic& diagnostic);
  std::string excerpts(const Diagnostic& diagnostic) const;

  std::string fileName_;
  const Text* text_;
  protocol::Positions positions_;
  Palette palette_;
};

}  // namespace gls::server
