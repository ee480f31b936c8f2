#include "analysis/ide/mending.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

#include "analysis/ide/fixes/faults.hpp"
#include "analysis/ide/fixes/mender.hpp"
#include "analysis/ide/rewriting.hpp"
#include "analysis/ide/wording.hpp"
#include "analysis/rewrite/edits.hpp"

namespace gls::ide {
namespace {

std::string_view obstacleOf(explain::Kind kind) {
  switch (kind) {
    case explain::Kind::Ambiguous:
      return "the grammar is ambiguous here, and only its author knows which reading is meant";
    case explain::Kind::Lookahead:
      return "the parser would need more lookahead, and precedence would cut sentences from the language";
    case explain::Kind::Merge:
      return "it comes from merged states, which IELR(1) keeps apart";
    case explain::Kind::Spurious:
      return "LALR(1) does not have it";
    case explain::Kind::Unknown:
      break;
  }
  return "no safe fix was found";
}

class Mending {
 public:
  Mending(Document& document, const Progress& progress)
      : document_(document), progress_(progress), original_(document.text().view()) {}

  /// A fix can make way for one at an earlier place, so the diagnostics are taken in a ring.
  void applySafeFixes() {
    std::size_t next = 0;
    for (std::size_t steps = 0; steps < kMostMendingSteps && document_.grammar() != nullptr;) {
      const std::vector<Diagnostic> faults = faultsToMend();
      Mender mender = menderOfDocument();
      mended_.left.clear();
      std::optional<Fix> chosen;
      Span place;
      for (std::size_t seen = 0; seen < faults.size() && !chosen && steps < kMostMendingSteps;
           ++seen, ++steps) {
        next = (next + (seen > 0 ? 1 : 0)) % faults.size();
        place = faults[next].span;
        chosen = safeFixOf(mender, faults[next]);
      }
      if (steps == kMostMendingSteps) break;
      if (!chosen) return;
      apply(*chosen, place);
    }
    if (document_.grammar() == nullptr) return;
    mended_.left.push_back(
        {placeOfGrammar(*document_.grammar()),
         fmt::format("stopped at the limit of {} diagnostics tried; more may be left", kMostMendingSteps)});
  }

  void expectRest() {
    if (document_.automaton() == nullptr) return;
    Mender mender = menderOfDocument();
    Proposals proposals;
    proposeExpect(mender.site(), proposals);
    if (const std::optional<TriedFix> tried = proposals.empty() ? std::nullopt : mender.attempt(proposals[0]))
      apply(tried->fix, tried->fix.edits.front().span);
  }

  Mended finish() {
    const auto allowed = std::ranges::find_if(document_.diagnostics(), [](const Diagnostic& each) {
      return isConflict(each) && each.severity == Severity::Hint;
    });
    if (allowed != document_.diagnostics().end() && mended_.left.empty())
      mended_.left.push_back({allowed->span, "the conflicts that %expect allows are left as they are"});
    const Summary& summary = document_.summary();
    if (summary.ll1Conflicts > 0) {
      mended_.left.push_back({placeOfGrammar(*document_.grammar()),
                              "not mended: " + counted(summary.ll1Conflicts, "LL(1) conflict") +
                                  "; 'transform' removes left recursion and common prefixes"});
    }
    std::ranges::stable_sort(mended_.left, {}, &rewrite::Note::span);
    return std::move(mended_);
  }

 private:
  Mender menderOfDocument() {
    return {*subjectOf(document_), *document_.reader(), document_.automaton(), bench_, progress_};
  }

  /// Conflicts come last: they may be the effects of the others.
  std::vector<Diagnostic> faultsToMend() const {
    std::vector<Diagnostic> faults;
    std::ranges::copy_if(document_.diagnostics(), std::back_inserter(faults), [](const Diagnostic& each) {
      return each.severity <= Severity::Warning && (hasRepairs(each) || !each.fixes.empty());
    });
    std::ranges::move(faultsOfParser(document_), std::back_inserter(faults));
    return faults;
  }

  /// Else notes why there is none.
  std::optional<Fix> safeFixOf(Mender& mender, const Diagnostic& fault) {
    const bool conflict = isConflict(fault);
    std::vector<TriedFix> fixes = mender.fixesOf(fault);
    if (const auto safe = std::ranges::find_if(fixes, &TriedFix::safe); safe != fixes.end()) return safe->fix;
    std::string message =
        "not mended: " + (conflict ? describeConflictAt(mender, fault.span) : fault.message);
    std::erase_if(fixes, [&](const TriedFix& each) { return conflict && each.remedy == Remedy::Expect; });
    if (!fixes.empty()) message += ". An editor offers: " + fixes.front().fix.title;
    mended_.left.push_back({fault.span, std::move(message)});
    return std::nullopt;
  }

  std::string describeConflictAt(Mender& mender, Span place) const {
    const Grammar& grammar = *document_.grammar();
    const lr::ConflictGroup first = mender.groupsAt(place).front();
    TokenSet tokens = grammar.noTokens();
    for (const lr::Clash& clash : document_.automaton()->verdict().clashes) {
      if (clash.rule == first.rule && clash.rival.valid() != first.shift) tokens.unite(clash.tokens);
    }
    return fmt::format("{} after {}: {}", conflictTitle(grammar, first.shift, tokens),
                       spokenRule(grammar, first.rule), obstacleOf(mender.kindOf(first)));
  }

  void apply(Fix fix, Span place) {
    std::ranges::sort(fix.edits, {}, &TextEdit::span);
    mended_.applied.push_back({place, fix.title});
    for (std::vector<rewrite::Note>* notes : {&mended_.applied, &mended_.left}) {
      for (rewrite::Note& note : *notes) {
        note.span = {rewrite::offsetAfter(fix.edits, note.span.begin),
                     rewrite::offsetAfter(fix.edits, note.span.end)};
      }
    }
    mended_.edits = rewrite::composed(original_, mended_.edits, fix.edits);
    for (const auto& edit : std::views::reverse(fix.edits)) document_.edit(edit.span, edit.text);
    document_.complete(progress_);
  }

  Document& document_;
  const Progress& progress_;
  std::string original_;
  Bench bench_;
  Mended mended_;
};

}  // namespace

Mended mend(Document& document, MendOptions options, const Progress& progress) {
  document.complete(progress);
  Mending mending(document, progress);
  mending.applySafeFixes();
  if (options.expectsRest) mending.expectRest();
  return mending.finish();
}

}  // namespace gls::ide
