#include "analysis/grammar/lezer/reader.hpp"

#include <fmt/format.h>

#include "analysis/grammar/lezer/drafting.hpp"
#include "analysis/grammar/lezer/groups.hpp"
#include "analysis/grammar/lezer/naming.hpp"
#include "analysis/grammar/lezer/simplify.hpp"

namespace gls::lezer {
namespace {

/// Keeps the gravest, and says how many there were.
void cutFlood(std::vector<Diagnostic>& diagnostics) {
  constexpr std::size_t kMostShown = 200;
  if (diagnostics.size() <= kMostShown + 1) return;
  std::ranges::stable_sort(diagnostics, {}, &Diagnostic::severity);
  diagnostics[kMostShown] = {diagnostics[kMostShown].span, diagnostics[kMostShown].severity, code::kLimit,
                             fmt::format("{} more faults are not shown: the limit is {}",
                                         diagnostics.size() - kMostShown, kMostShown)};
  diagnostics.resize(kMostShown + 1);
}

/// These files are small, and one edit can change what is inlined anywhere, so each version is read whole.
class LezerReader final : public Reader {
 public:
  Reading read(std::string_view text, std::optional<Change> /*change*/,
               const ReadOptions& /*options*/) override {
    syntax_ = parse(text);
    Context context(syntax_);
    std::shared_ptr<const Grammar> grammar;
    try {
      grammar = lower(context, text.size());
    } catch (const LimitReached& limit) {
      context.report(limit.span, code::kLimit, limit.message).notes = {"conflicts were not looked for"};
    }
    cutFlood(context.diagnostics);
    return {std::move(grammar), std::move(context.diagnostics)};
  }

  const syntax::Tree& tree() const override { return syntax_.tree; }

 private:
  std::shared_ptr<const Grammar> lower(Context& context, std::size_t textSize) {
    const std::size_t typedCount = syntax_.forest.size();
    Terminals terminals(context);
    Expansion expansion = expand(context, terminals);
    if (expansion.tops.empty()) {
      const Span first = syntax_.declared.empty() ? Span() : syntax_.declared.front().name.span;
      context.report(first, code::kDeclaration, "the grammar has no @top rule").notes = {
          "it says where parsing starts: @top Program { ... }"};
      return nullptr;
    }
    // The text that could not be read may hold the very use that seems to be missing.
    if (syntax_.tree.diagnostics.empty()) reportUnused(context);
    checkGroups(context, expansion);
    simplify(context, expansion.productions);

    auto [draft, marks, numbers, terminalCount] = makeDraft(context, std::move(expansion));
    marks.lexicon = lexicon_.build(context, terminals, numbers, terminalCount);
    draft.marks = std::make_shared<const Marks>(std::move(marks));
    draft.glossary = std::make_shared<const Glossary>(makeGlossary(context, typedCount, numbers));
    draft.mentions = mentionsOf(*draft.glossary, draft, textSize);
    return std::make_shared<const Grammar>(std::move(draft));
  }

  Syntax syntax_;
  LexiconBuilder lexicon_;
};

}  // namespace

std::unique_ptr<Reader> makeReader() { return std::make_unique<LezerReader>(); }

}  // namespace gls::lezer
