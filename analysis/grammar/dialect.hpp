#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "analysis/grammar/reader.hpp"

namespace gls {

struct Dialect {
  /// As `--dialect` and JSON spell it: "bnf", "bison", "lezer".
  std::string_view name;
  std::unique_ptr<Reader> (*makeReader)();
};

/// Those that a user can ask for.
std::span<const Dialect> dialects();
/// Null if there is none.
const Dialect* dialectNamed(std::string_view name);

/// The content decides, then the file name's extension. `current` is the dialect of the previous version, if
/// any; it stays until the text clearly is in another, so that a half-typed line does not flip it.
/// A notation that is recognised but not read has a dialect whose reader only says so.
const Dialect& detectDialect(std::string_view text, std::string_view fileName,
                             const Dialect* current = nullptr);

}  // namespace gls
