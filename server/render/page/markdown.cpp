#include <ostream>
#include <utility>

#include "server/render/page/page.hpp"

namespace gls::server {
namespace {

std::string asMarkdownText(std::string_view text) {
  constexpr std::string_view kMarkup = "\\`*_[]<>|&~$#!@";
  std::string escaped;
  for (const char byte : printable(text)) {
    if (kMarkup.find(byte) != std::string_view::npos) escaped += '\\';
    escaped += byte;
  }
  return escaped;
}

class MarkdownPage final : public Page {
 public:
  explicit MarkdownPage(std::ostream& out) : out_(out) {}

  void heading(std::string_view title) override { block() << "## " << asMarkdownText(title) << '\n'; }
  void paragraph(std::string_view text) override { block() << asMarkdownText(text) << '\n'; }

  void table(const Table& table) override {
    block();
    print(table.header.empty() ? TableRow(table.columnCount) : table.header);
    for (std::size_t column = 0; column < table.columnCount; ++column) out_ << "|---";
    out_ << "|\n";
    for (std::size_t row = 0; row < table.rowCount; ++row) print(table.row(row));
  }

  void tree(const run::Tree& tree, const run::Labeller& labelOf) override {
    block();
    // Indented, since no text can end such a block as it could a fenced one.
    for (const std::string& line : pictureOf(tree, labelOf)) out_ << "    " << line << '\n';
  }

 private:
  std::ostream& block() { return out_ << (std::exchange(begun_, true) ? "\n" : ""); }

  void print(const TableRow& row) {
    for (const auto& [text, marked] : row) {
      const char* emphasis = marked ? "**" : "";
      out_ << "| " << emphasis << asMarkdownText(text) << emphasis << ' ';
    }
    out_ << "|\n";
  }

  std::ostream& out_;
  bool begun_ = false;
};

}  // namespace

std::unique_ptr<Page> markdownPage(std::ostream& out) { return std::make_unique<MarkdownPage>(out); }

}  // namespace gls::server
