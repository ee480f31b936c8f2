#pragma once

#include "analysis/grammar/draft.hpp"
#include "analysis/ide/hover/layout.hpp"

namespace gls::ide {

class Document;

/// What came of an `%accept` or `%reject` line: its tree, or the parser's stack where it stopped.
Lines showSentenceTest(const Document& document, const SentenceTest& test, std::size_t mostLines);

}  // namespace gls::ide
