#pragma once

#include "analysis/grammar/lezer/context.hpp"

namespace gls::lezer {

/// What `!name` and `~name` put into gaps.
class Markers {
 public:
  struct Effect {
    Gap here;
    /// At the end of the innermost sequence. This is how associativity works.
    Gap atEnd;
  };

  explicit Markers(Context& context) : context_(context) {}

  /// Throws `LimitReached`.
  Effect effectOf(ExprId marker);

 private:
  Context& context_;
  std::vector<NameId> ambiguities_;
};

}  // namespace gls::lezer
