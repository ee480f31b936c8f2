#pragma once

#include <optional>

#include "analysis/explain/search/search.hpp"
#include "analysis/run/shortest.hpp"

namespace gls::explain::search {

/// The tree that one reading's moves describe. Where they leave a node open, the token is derived by the
/// shortest way and the symbols after it stay leaves. None if the tree would be too large to read.
std::optional<run::Tree> growTree(const Task& task, const run::Shortest& shortest,
                                  std::span<const Move> moves);

}  // namespace gls::explain::search
