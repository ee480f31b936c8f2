#include <algorithm>
#include <ostream>

#include "analysis/text/utf8.hpp"
#include "server/render/page/page.hpp"

namespace gls::server {
namespace {

class TextPage final : public Page {
 public:
  TextPage(std::ostream& out, Palette palette) : out_(out), palette_(palette) {}

  void heading(std::string_view title) override {
    out_ << (blank_ ? "" : "\n") << palette_(Style::Strong, title) << '\n';
    blank_ = false;
    underHeading_ = true;
  }

  void paragraph(std::string_view text) override {
    const bool first = blank_;
    beginBlock();
    out_ << (first ? "" : "  ") << printable(text) << '\n';
  }

  void table(const Table& table) override {
    // One long cell must not push a whole column off the screen.
    constexpr std::size_t kWidestColumn = 64;
    beginBlock();
    const std::vector<std::size_t> widths = columnWidths(table, kWidestColumn);
    if (!table.header.empty()) print(table.header, widths, true);
    for (std::size_t row = 0; row < table.rowCount; ++row) print(table.row(row), widths, false);
  }

  void tree(const run::Tree& tree, const run::Labeller& labelOf) override {
    beginBlock();
    for (const std::string& line : pictureOf(tree, labelOf)) out_ << "  " << line << '\n';
  }

 private:
  void beginBlock() {
    if (!underHeading_ && !blank_) out_ << '\n';
    blank_ = underHeading_ = false;
  }

  void print(const TableRow& row, std::span<const std::size_t> widths, bool isHeader) {
    std::string line;
    std::size_t owed = 0;
    for (std::size_t at = 0; at < row.size(); ++at) {
      if (row[at].text.empty()) {
        owed += widths[at] == 0 ? 0 : widths[at] + 2;
        continue;
      }
      std::string text = printable(row[at].marked ? "[" + row[at].text + "]" : row[at].text);
      line.append(owed + 2, ' ');
      owed = widths[at] - std::min(widths[at], utf8::displayWidth(text));
      if (row[at].marked || isHeader) text = palette_(isHeader ? Style::Faint : Style::Error, text);
      line += text;
    }
    out_ << line << '\n';
  }

  std::ostream& out_;
  Palette palette_;
  bool blank_ = true;
  bool underHeading_ = false;
};

}  // namespace

std::unique_ptr<Page> textPage(std::ostream& out, Palette palette) {
  return std::make_unique<TextPage>(out, palette);
}

}  // namespace gls::server
