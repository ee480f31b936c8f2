#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <ostream>

#include "analysis/text/utf8.hpp"
#include "server/render/page/page.hpp"

namespace gls::server {
namespace {

/// For pdfLaTeX, which knows little beyond the Latin letters.
std::string asLatexText(std::string_view text) {
  static const std::map<char32_t, std::string_view> kMath{
      {U'→', "rightarrow"}, {U'↑', "uparrow"},    {U'↓', "downarrow"}, {U'⇒', "Rightarrow"}, {U'•', "bullet"},
      {U'…', "ldots"},      {U'ε', "varepsilon"}, {U'∅', "emptyset"},  {U'′', "prime"},      {U'α', "alpha"},
      {U'β', "beta"},       {U'γ', "gamma"},      {U'δ', "delta"},     {U'λ', "lambda"},     {U'∧', "wedge"},
      {U'∨', "vee"},        {U'≤', "leq"},        {U'≥', "geq"},       {U'≠', "neq"},        {U'⊢', "vdash"},
      {U'⊣', "dashv"},      {U'←', "leftarrow"}};
  constexpr char32_t kLastLatin = 0x17F;
  const std::string shown = printable(text);
  std::string escaped;
  for (std::size_t at = 0; at < shown.size();) {
    const auto [code, size] = utf8::decode(shown, at);
    if (const auto math = kMath.find(code); math != kMath.end()) {
      escaped += fmt::format("$\\{}$", math->second);
    } else if (code > kLastLatin) {
      escaped += fmt::format("(U+{:04X})", static_cast<std::uint32_t>(code));
    } else if (std::string_view("#$%&_{}").find(shown[at]) != std::string_view::npos) {
      escaped.append("\\").append(1, shown[at]);
    } else if (std::string_view("\\^~").find(shown[at]) != std::string_view::npos) {
      escaped += fmt::format("\\symbol{{{}}}", static_cast<int>(shown[at]));
    } else if (std::string_view("[]*-<>,`").find(shown[at]) != std::string_view::npos) {
      // These would be an argument of `\\`, or part of a ligature.
      escaped.append("{").append(1, shown[at]).append("}");
    } else {
      escaped.append(shown, at, size);
    }
    at += size;
  }
  return escaped;
}

class LatexPage final : public Page {
 public:
  explicit LatexPage(std::ostream& out) : out_(out) {
    out_ << "\\documentclass{article}\n\\usepackage[T1]{fontenc}\n\\usepackage[margin=2cm]{geometry}\n"
            "\\usepackage{longtable}\n\\usepackage{forest}\n\\setlength{\\parindent}{0pt}\n\\begin{document}"
            "\n";
  }

  void heading(std::string_view title) override { out_ << "\n\\subsection*{" << asLatexText(title) << "}\n"; }
  void paragraph(std::string_view text) override { out_ << '\n' << asLatexText(text) << '\n'; }
  void finish() override { out_ << "\n\\end{document}\n"; }

  void table(const Table& table) override {
    constexpr std::size_t kWidestUnbroken = 45;
    out_ << "\n\\begin{longtable}[l]{|";
    for (const std::size_t width : columnWidths(table, SIZE_MAX)) {
      out_ << (width > kWidestUnbroken ? "p{0.35\\linewidth}|" : "l|");
    }
    out_ << "}\n\\hline\n";
    if (!table.header.empty()) {
      print(table.header);
      out_ << "\\hline\\endhead\n";
    }
    for (std::size_t row = 0; row < table.rowCount; ++row) print(table.row(row));
    out_ << "\\hline\n\\end{longtable}\n";
  }

  void tree(const run::Tree& tree, const run::Labeller& labelOf) override {
    constexpr std::size_t kMostNodes = 500;
    if (tree.size() > kMostNodes)
      return paragraph(fmt::format("Not drawn: it has over {} nodes.", kMostNodes));
    out_ << "\n\\begin{forest}\n";
    tree.walk(
        [&](run::NodeId node) {
          out_ << "[{" << asLatexText(labelOf(node)) << '}';
          if (!tree.isLeaf(node) && tree.children(node).empty()) out_ << "[{$\\varepsilon$}]";
          return true;
        },
        [&](run::NodeId) { out_ << ']'; });
    out_ << "\n\\end{forest}\n";
  }

 private:
  void print(const TableRow& row) {
    for (std::size_t at = 0; at < row.size(); ++at) {
      const std::string text = asLatexText(row[at].text);
      out_ << (at > 0 ? " & " : "") << (row[at].marked ? "\\textbf{" + text + "}" : text);
    }
    out_ << " \\\\\n";
  }

  std::ostream& out_;
};

}  // namespace

std::unique_ptr<Page> latexPage(std::ostream& out) { return std::make_unique<LatexPage>(out); }

}  // namespace gls::server
