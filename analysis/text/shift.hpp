#pragma once

#include "analysis/text/diagnostic.hpp"

namespace gls {

/// Moves a span along with its text. The change must lie before it, after it or strictly within it.
/// The default span, which stands for no place, stays.
inline void shift(Span& span, Change change) {
  const Offset growth = change.newEnd - change.oldEnd;
  const bool endMoves = span.end > change.begin;
  span.begin += endMoves && span.begin >= change.oldEnd ? growth : 0;
  span.end += endMoves ? growth : 0;
}

inline void shift(Diagnostic& diagnostic, Change change) {
  shift(diagnostic.span, change);
  for (Related& related : diagnostic.related) shift(related.span, change);
  for (Fix& fix : diagnostic.fixes) {
    for (TextEdit& edit : fix.edits) shift(edit.span, change);
  }
}

}  // namespace gls
