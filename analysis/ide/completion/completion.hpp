#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/ide/navigation/source.hpp"

namespace gls::ide {

struct Completion {
  enum class Kind : std::uint8_t { Name, Directive, Variable, Word, Type, Value };
  std::string text;
  Kind kind = Kind::Name;
  /// For a `Name`.
  Definition::Kind names = Definition::Kind::Rule;
  std::string detail{};
  std::string_view documentation{};
};

struct Completions {
  /// What each of them replaces. It lies within one line.
  Span span;
  std::vector<Completion> list{};
  /// A sign such as `%` or `$` calls for just these, so they are worth showing unasked.
  bool signalled = false;
};

/// What can stand at the offset. The editor narrows it down by what has been typed.
Completions completionsAt(const Source& source, Offset offset);

}  // namespace gls::ide
