#include "server/lsp/markup.hpp"

#include <gtest/gtest.h>

namespace gls::server {
namespace {

using Kind = ide::HoverBlock::Kind;

TEST(Markdown, NamesStayText) {
  const std::vector<ide::HoverBlock> blocks = {{Kind::Paragraph, "# <b> *a* [x](y) stmt_list"},
                                               {Kind::Preformatted, "E → ``` E"}};
  EXPECT_EQ(markdownOf(blocks), "\\# \\<b> \\*a\\* \\[x\\](y) stmt_list\n\n````text\nE → ``` E\n````");
}

}  // namespace
}  // namespace gls::server
