#include <random>

#include "analysis/ide/document.hpp"
#include "analysis/text/decode.hpp"
#include "tests/fuzz/require.hpp"

namespace {

using namespace gls;

void requireSame(const ide::Document& live, const ide::Document& fresh) {
  // Names are numbered as they were first typed.
  const auto alike = [](const syntax::Token& a, const syntax::Token& b) {
    return a.span == b.span && a.kind == b.kind;
  };
  fuzz::require(std::ranges::equal(live.tree().tokens, fresh.tree().tokens, alike) &&
                    live.tree().nodes == fresh.tree().nodes,
                "the trees are equal");
  fuzz::require(live.summary() == fresh.summary(), "the summaries are equal");
  fuzz::require(live.diagnostics() == fresh.diagnostics(), "the diagnostics are equal");
  if (fresh.automaton() == nullptr) return;
  const lr::Automaton& one = *live.automaton();
  const lr::Automaton& other = *fresh.automaton();
  for (const lr::StateId state : other.states()) {
    fuzz::require(one.kernel(state) == other.kernel(state) &&
                      one.transitions(state) == other.transitions(state) &&
                      one.actions(state) == other.actions(state),
                  "the states are equal");
  }
}

}  // namespace

/// The bytes are a grammar, and also the seed of edits that cut pieces out of it and copy them about.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const std::string first = decodeFile({data, size}).text;
  const ide::Options options{.dialect = &detectDialect(first, "a"), .marksNewConflicts = false};
  std::mt19937 random(std::hash<std::string>()(first));
  const auto pieceOf = [&](std::string_view text) {
    const auto boundary = [&](std::size_t at) {
      while (at < text.size() && (text[at] & 0xC0) == 0x80) ++at;
      return static_cast<Offset>(std::min(at, text.size()));
    };
    const Offset begin = boundary(random() % (text.size() + 1));
    return Span{begin, boundary(begin + random() % 4 * (random() % 6))};
  };
  ide::Document live("a", first, options);
  live.complete();
  for (int edit = 0; edit < 4; ++edit) {
    const Span replaced = pieceOf(live.text().view());
    live.edit(replaced, pieceOf(first).in(first));
    live.complete();
    ide::Document fresh("a", std::string(live.text().view()), options);
    fresh.complete();
    requireSame(live, fresh);
  }
  return 0;
}
