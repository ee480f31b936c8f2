#include "server/render/page/page.hpp"

#include <algorithm>

#include "analysis/run/drawing.hpp"
#include "analysis/text/utf8.hpp"

namespace gls::server {

Table tableOf(TableRow header, std::vector<TableRow> rows) {
  std::size_t columns = header.size();
  for (const TableRow& row : rows) columns = std::max(columns, row.size());
  for (TableRow& row : rows) row.resize(columns);
  const std::size_t count = rows.size();
  return {std::move(header), columns, count, [all = std::move(rows)](std::size_t row) { return all[row]; }};
}

std::vector<std::size_t> columnWidths(const Table& table, std::size_t limit) {
  std::vector<std::size_t> widths(table.columnCount);
  const auto measure = [&](const TableRow& row) {
    for (std::size_t at = 0; at < row.size(); ++at) {
      if (row[at].text.empty()) continue;
      const std::size_t width = utf8::displayWidth(printable(row[at].text)) + (row[at].marked ? 2 : 0);
      if (width <= limit) widths[at] = std::max(widths[at], width);
    }
  };
  measure(table.header);
  for (std::size_t row = 0; row < table.rowCount; ++row) measure(table.row(row));
  return widths;
}

std::unique_ptr<Page> pageFor(std::string_view format, std::ostream& out, Palette palette) {
  if (format == "markdown") return markdownPage(out);
  if (format == "csv") return csvPage(out);
  return format == "latex" ? latexPage(out) : textPage(out, palette);
}

std::vector<std::string> pictureOf(const run::Tree& tree, const run::Labeller& labelOf) {
  return run::draw(tree, [&](run::NodeId node) { return printable(labelOf(node)); });
}

}  // namespace gls::server
