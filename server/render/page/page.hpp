#pragma once

#include <functional>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/run/drawing.hpp"
#include "server/render/terminal.hpp"

namespace gls::server {

struct TableCell {
  std::string text{};
  /// It holds a conflict.
  bool marked = false;
};
using TableRow = std::vector<TableCell>;

/// Its rows are made on demand, since a parse table can have millions of cells.
struct Table {
  /// May be empty.
  TableRow header;
  std::size_t columnCount = 0;
  std::size_t rowCount = 0;
  std::function<TableRow(std::size_t row)> row;
};

/// Short rows are filled up with empty cells.
Table tableOf(TableRow header, std::vector<TableRow> rows);
/// By column: the widest cell that is no wider than `limit`, as a terminal shows it.
std::vector<std::size_t> columnWidths(const Table& table, std::size_t limit);

/// Where a command writes for people to read. All texts are plain, and stay text in every format.
class Page {
 public:
  virtual ~Page() = default;

  virtual void heading(std::string_view title) = 0;
  virtual void paragraph(std::string_view text) = 0;
  virtual void table(const Table& table) = 0;
  virtual void tree(const run::Tree& tree, const run::Labeller& labelOf) = 0;
  /// Comes last.
  virtual void finish() {}
};

std::unique_ptr<Page> textPage(std::ostream& out, Palette palette);
std::unique_ptr<Page> markdownPage(std::ostream& out);
/// The tables alone, with an empty line between two.
std::unique_ptr<Page> csvPage(std::ostream& out);
/// A whole document.
std::unique_ptr<Page> latexPage(std::ostream& out);

/// By the value of `--format`; text for one that is no page.
std::unique_ptr<Page> pageFor(std::string_view format, std::ostream& out, Palette palette);

/// Printable lines.
std::vector<std::string> pictureOf(const run::Tree& tree, const run::Labeller& labelOf);

}  // namespace gls::server
