#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/grammar/reader.hpp"

namespace gls::test {

/// In the dialect that the text shows. Throws if it has no rule.
std::shared_ptr<const Grammar> readGrammar(std::string_view text);

/// Throws if there is none.
SymbolId symbolNamed(const Grammar& grammar, std::string_view name);

/// In the dialect that the text shows.
Reading readText(std::string_view text, const ReadOptions& options = {});

/// Without the start rules: `S → a S; S → ε`.
std::string rulesOf(const Reading& reading);

/// The text under each diagnostic, after the initial of its severity: `E(%tokn) I(;)`. Undefined symbols come
/// last.
std::string marksOf(const Reading& reading, std::string_view text);

/// The contents of the files in a folder of `tests/data` that have this extension, in the order of their
/// names.
std::vector<std::string> dataFiles(std::string_view folder, std::string_view extension);

}  // namespace gls::test
