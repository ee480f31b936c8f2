#pragma once

#include <functional>
#include <string>
#include <vector>

#include "analysis/run/tree.hpp"

namespace gls::run {

struct Canvas {
  std::size_t width = 100;
  std::size_t height = 1000;
};

using Namer = std::function<std::string(SymbolId symbol)>;
using Labeller = std::function<std::string(NodeId node)>;

/// The lines of a picture of the tree: from the root down as in a book where that fits the canvas, and
/// otherwise as an outline, in which `…` stands for what does not fit.
///
///        E              E
///     ┌──┼──┐           ├─ E ─ T ─ id
///     E  +  T           ├─ +
///     │     │           └─ T ─ id
std::vector<std::string> draw(const Tree& tree, const Namer& nameOf, Canvas canvas = {});
std::vector<std::string> draw(const Tree& tree, const Labeller& labelOf, Canvas canvas = {});

}  // namespace gls::run
