#include "analysis/rewrite/format/declarations.hpp"

#include <algorithm>
#include <map>

#include "analysis/rewrite/edits.hpp"

namespace gls::rewrite {

void formatDeclarations(const Outline& outline, Spacing& spacing) {
  struct Column {
    std::size_t words = 0;
    std::vector<TokenId> padded;
  };
  std::map<std::size_t, Column> columns;
  for (const syntax::Node& node : outline.tree().nodes) {
    if (node.kind != syntax::NodeKind::Declaration) continue;
    for (const TokenId token : tokensFrom(node.first.next(), node.last)) {
      if (outline.is(token, TokenKind::Comment) || outline.is(token, TokenKind::Code)) continue;
      const std::string_view gap = outline.gap(token);
      Column& column = columns[columnAfter(outline.lineBefore(token))];
      ++column.words;
      if (gap.size() > 1 && !hasLineBreak(gap) && !hasTab(gap)) column.padded.push_back(token);
    }
  }
  // A word that is padded to another's column makes a table. Tables have odd cells, so one speaks for the
  // file.
  const auto isAligned = [](const auto& entry) {
    return !entry.second.padded.empty() && entry.second.words > 1;
  };
  if (std::ranges::any_of(columns, isAligned)) return;
  for (const auto& [position, column] : columns) {
    for (const TokenId token : column.padded) spacing.set(token, " ");
  }
}

}  // namespace gls::rewrite
