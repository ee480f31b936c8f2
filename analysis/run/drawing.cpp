#include "analysis/run/drawing.hpp"

#include <algorithm>
#include <optional>

#include "analysis/text/utf8.hpp"

namespace gls::run {
namespace {

constexpr std::size_t kGap = 2;

bool isEmptyRule(const Tree& tree, NodeId node) { return !tree.isLeaf(node) && tree.children(node).empty(); }

/// A subtree's room in the picture.
struct Box {
  std::string label;
  std::size_t depth = 0;
  std::vector<std::size_t> children{};
  std::size_t width = 0;
  /// From the parent's left edge, until the box is painted; then from the picture's.
  std::size_t left = 0;
  /// The column of the label's middle, from the box's own left edge.
  std::size_t centre = 0;
};

/// Parents first; none if they cannot fit.
std::optional<std::vector<Box>> boxesOf(const Tree& tree, const Labeller& labelOf, Canvas canvas) {
  std::vector<Box> boxes;
  std::vector<std::size_t> path;
  std::size_t leaves = 0;
  bool fits = true;
  const auto open = [&](std::string label) {
    if (!path.empty()) boxes[path.back()].children.push_back(boxes.size());
    boxes.push_back({std::move(label), path.size()});
    fits = fits && 2 * path.size() < canvas.height && leaves <= canvas.width;
    path.push_back(boxes.size() - 1);
  };
  tree.walk(
      [&](NodeId node) {
        if (tree.children(node).empty()) ++leaves;
        open(labelOf(node));
        if (isEmptyRule(tree, node)) {
          open("ε");
          path.pop_back();
        }
        return fits;
      },
      [&](NodeId) { path.pop_back(); });
  if (!fits) return std::nullopt;
  return boxes;
}

std::size_t halfOf(const std::string& label) {
  return (std::max<std::size_t>(utf8::displayWidth(label), 1) - 1) / 2;
}

void measure(std::vector<Box>& boxes) {
  for (auto box = boxes.rbegin(); box != boxes.rend(); ++box) {
    for (const std::size_t child : box->children) {
      boxes[child].left = box->width == 0 ? 0 : box->width + kGap;
      box->width = boxes[child].left + boxes[child].width;
    }
    const auto centreOf = [&](std::size_t at) {
      return boxes[box->children[at]].left + boxes[box->children[at]].centre;
    };
    const std::size_t count = box->children.size();
    if (count > 0) box->centre = (centreOf((count - 1) / 2) + centreOf(count / 2)) / 2;
    const std::size_t half = halfOf(box->label);
    const std::size_t overhang = half - std::min(half, box->centre);
    for (const std::size_t child : box->children) boxes[child].left += overhang;
    box->centre += overhang;
    box->width = std::max(
        {box->width + overhang, box->centre - half + utf8::displayWidth(box->label), box->centre + 1});
  }
}

/// The line from a parent at `centre` to its children at `columns`.
std::string forkOf(std::size_t centre, const std::vector<std::size_t>& columns) {
  if (columns.size() == 1) return "│";
  std::string fork = "┌";
  for (std::size_t column = columns.front() + 1; column < columns.back(); ++column) {
    const bool down = std::ranges::binary_search(columns, column);
    fork += column == centre ? (down ? "┼" : "┴") : (down ? "┬" : "─");
  }
  return fork + "┐";
}

std::vector<std::string> paint(std::vector<Box>& boxes) {
  std::vector<std::string> lines;
  const auto put = [&](std::size_t row, std::size_t column, const std::string& text) {
    if (row >= lines.size()) lines.resize(row + 1);
    lines[row].append(column - utf8::displayWidth(lines[row]), ' ').append(text);
  };
  for (const Box& box : boxes) {
    put(2 * box.depth, box.left + box.centre - halfOf(box.label), box.label);
    std::vector<std::size_t> columns;
    for (const std::size_t child : box.children) {
      boxes[child].left += box.left;
      columns.push_back(boxes[child].left + boxes[child].centre);
    }
    if (!columns.empty()) put(2 * box.depth + 1, columns.front(), forkOf(box.left + box.centre, columns));
  }
  return lines;
}

/// A chain of only children shares a line.
std::vector<std::string> outline(const Tree& tree, const Labeller& labelOf, Canvas canvas) {
  struct Entry {
    NodeId node;
    std::string lead;
    std::string indent;
  };
  std::vector<std::string> lines;
  std::vector<Entry> pending{{tree.root(), "", ""}};
  while (!pending.empty()) {
    if (lines.size() + 1 >= canvas.height && pending.size() > 1) {
      lines.emplace_back("…");
      break;
    }
    auto [node, line, indent] = std::move(pending.back());
    pending.pop_back();
    line += labelOf(node);
    while (tree.children(node).size() == 1 && utf8::displayWidth(line) < canvas.width * 2 / 3) {
      node = tree.children(node).front();
      line += " ─ " + labelOf(node);
    }
    if (isEmptyRule(tree, node)) line += " ─ ε";
    auto children = tree.children(node);
    const bool full = utf8::displayWidth(indent) > canvas.width * 2 / 3 || lines.size() + 1 >= canvas.height;
    if (full && !children.empty()) {
      line += " ─ …";
      children = {};
    }
    lines.push_back(std::move(line));
    for (auto child = children.rbegin(); child != children.rend(); ++child) {
      const bool last = child == children.rbegin();
      pending.push_back({*child, indent + (last ? "└─ " : "├─ "), indent + (last ? "   " : "│  ")});
    }
  }
  return lines;
}

}  // namespace

std::vector<std::string> draw(const Tree& tree, const Labeller& labelOf, Canvas canvas) {
  if (tree.empty()) return {};
  if (auto boxes = boxesOf(tree, labelOf, canvas)) {
    measure(*boxes);
    if (boxes->front().width <= canvas.width) return paint(*boxes);
  }
  return outline(tree, labelOf, canvas);
}

std::vector<std::string> draw(const Tree& tree, const Namer& nameOf, Canvas canvas) {
  return draw(tree, [&](NodeId node) { return tree.isDot(node) ? "•" : nameOf(tree.symbol(node)); }, canvas);
}

}  // namespace gls::run
