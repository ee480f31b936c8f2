#include <ostream>
#include <utility>

#include "server/render/page/page.hpp"

namespace gls::server {
namespace {

std::string asCsvField(std::string_view text) {
  if (text.empty()) return {};
  std::string field = printable(text);
  // A spreadsheet would compute `=x` or `+ id`. Signs alone are safe.
  constexpr std::string_view kFormulaSigns = "=+-@";
  if (field.find_first_of(kFormulaSigns) == 0 &&
      field.find_first_not_of(kFormulaSigns) != std::string::npos) {
    field.insert(0, "'");
  }
  if (field.find_first_of(",;\"") == std::string::npos) return field;
  std::string quoted = "\"";
  for (const char byte : field) quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + '"';
}

class CsvPage final : public Page {
 public:
  explicit CsvPage(std::ostream& out) : out_(out) {}

  void heading(std::string_view /*title*/) override {}
  void paragraph(std::string_view /*text*/) override {}
  void tree(const run::Tree& /*tree*/, const run::Labeller& /*labelOf*/) override {}

  void table(const Table& table) override {
    if (std::exchange(begun_, true)) out_ << '\n';
    if (!table.header.empty()) print(table.header);
    for (std::size_t row = 0; row < table.rowCount; ++row) print(table.row(row));
  }

 private:
  void print(const TableRow& row) {
    std::string line;
    for (std::size_t at = 0; at < row.size(); ++at)
      line.append(at > 0 ? "," : "").append(asCsvField(row[at].text));
    out_ << line << '\n';
  }

  std::ostream& out_;
  bool begun_ = false;
};

}  // namespace

std::unique_ptr<Page> csvPage(std::ostream& out) { return std::make_unique<CsvPage>(out); }

}  // namespace gls::server
