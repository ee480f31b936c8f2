#include "analysis/ide/rewriting.hpp"

#include "analysis/rewrite/format.hpp"

namespace gls::ide {

std::optional<rewrite::Subject> subjectOf(const Document& document) {
  const Dialect* dialect = dialectNamed(document.summary().dialect);
  if (dialect == nullptr || document.grammar() == nullptr) return std::nullopt;
  return rewrite::Subject{document.text().view(), document.tree(), *document.grammar(), *dialect,
                          document.options().reading};
}

std::vector<TextEdit> formatting(const Document& document, std::optional<Span> within) {
  const std::optional<rewrite::Subject> subject = subjectOf(document);
  if (!subject) return {};
  if (within) {
    // A selection of whole lines ends at the start of the next.
    const Text& text = document.text();
    const Offset last = within->empty() ? within->end : within->end - 1;
    within = Span{text.line(text.lineOf(within->begin)).begin, text.line(text.lineOf(last)).end};
  }
  return rewrite::format(subject->text, subject->tree, subject->dialect, within);
}

}  // namespace gls::ide
