#include "analysis/ide/diagnostics/scanning.hpp"

#include <fmt/format.h>

#include <set>

#include "analysis/grammar/marks.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

class ScanFaultWriter {
  using Kind = lr::ScanFault::Kind;

 public:
  ScanFaultWriter(const lr::Automaton& automaton, const lr::ScanFault& fault)
      : automaton_(automaton), grammar_(automaton.grammar()), fault_(fault) {}

  Diagnostic write() const {
    Diagnostic diagnostic = describe();
    if (diagnostic.span.empty()) diagnostic.span = placeOfGrammar(grammar_);
    std::erase_if(diagnostic.related,
                  [&](const Related& each) { return each.span.empty() || each.span == diagnostic.span; });
    if (fault_.state.valid()) diagnostic.notes.insert(diagnostic.notes.begin(), where());
    return diagnostic;
  }

 private:
  std::string name(SymbolId token) const {
    return token == kEndMarker ? "the end of the input" : quotedName(grammar_, token);
  }

  /// Where a rule of the state takes the token; if none does, where the token is defined.
  Span useOf(SymbolId token) const {
    std::vector<Item> items = automaton_.kernel(fault_.state);
    std::ranges::copy(lr::closureOf(grammar_, items), std::back_inserter(items));
    const auto item = std::ranges::find(items, token, [this](Item each) { return grammar_.next(each); });
    return item == items.end() ? grammar_.symbol(token).span : grammar_.rhsSpans(item->rule)[item->dot];
  }

  std::string where() const {
    constexpr std::size_t kMostSymbols = 8;
    if (fault_.state == lr::kStartState) return "where: at the start of the input";
    const std::vector<SymbolId> path = automaton_.pathTo(fault_.state);
    if (path.empty()) return "where: " + spokenItem(grammar_, automaton_.kernel(fault_.state).front());
    std::string text = path.size() > kMostSymbols ? "where: after …" : "where: after";
    for (const SymbolId symbol : std::span(path).last(std::min(path.size(), kMostSymbols))) {
      text.append(" ").append(spokenName(grammar_, symbol));
    }
    return text;
  }

  Diagnostic aboutBoth(std::string_view code, std::string message, std::string note) const {
    return {.span = useOf(fault_.one),
            .code = code,
            .message = std::move(message),
            .related = {{useOf(fault_.other), name(fault_.other) + " can occur there too"}},
            .notes = {std::move(note)}};
  }

  Diagnostic describe() const {
    const std::string one = fault_.one.valid() ? name(fault_.one) : "";
    const std::string other = fault_.other.valid() ? name(fault_.other) : "";
    switch (fault_.kind) {
      case Kind::Overlap:
        return describeOverlap();
      case Kind::SkipMismatch:
        return describeMismatch();
      case Kind::SkippedTokenUsed:
        return {useOf(fault_.one), Severity::Error, code::kSkipSet,
                one + " is used where it is also skipped"};
      case Kind::LocalWithOther:
        return aboutBoth(code::kTokenGroup,
                         fmt::format("local token {} can occur in the same place as {}", one, other),
                         "where a local token can occur, only tokens of its block can");
      case Kind::LocalWithSkip:
        return aboutBoth(code::kTokenGroup,
                         fmt::format("local token {} can occur where {} is skipped", one, other),
                         "a rule with local tokens must skip nothing");
      case Kind::Excluded:
        return aboutBoth(code::kTokenGroup,
                         fmt::format("{} can occur in the same place as external token {}", one, other),
                         "the external tokens are declared to conflict with it");
      case Kind::CyclicPrecedence:
        return {.span = grammar_.symbol(fault_.one).span,
                .code = code::kTokenGroup,
                .message = one == other
                               ? one + " has precedence over itself"
                               : fmt::format("{} and {} each have precedence over the other", one, other),
                .related = {{grammar_.symbol(fault_.other).span, "the other token"}},
                .notes = {"between two tokens that have any precedence, the longer match counts as one too"}};
      case Kind::TooManyGroups:
        break;
    }
    return {.code = code::kTokenGroup,
            .message = fmt::format(
                "the overlapping tokens need more than {} scanners, which is the generator's limit",
                lr::kTokenGroupLimit),
            .notes = {"give some of them a precedence"}};
  }

  Diagnostic describeOverlap() const {
    const Overlap& overlap = grammar_.marks()->lexicon.overlaps[fault_.overlap];
    struct Party {
      SymbolId used;
      SymbolId scanned;
      std::string text;
    };
    Party first{fault_.one, overlap.shorter, overlap.shorterText};
    Party second{fault_.other, overlap.longer, overlap.longerText};
    // A keyword that meets a name is the one to change, and it is spelt as the text that it matches.
    if (grammar_.name(second.scanned) == second.text) std::swap(first, second);
    const auto what = [&](const Party& side) {
      const std::string subject =
          side.used == side.scanned ? "this" : "this is scanned as " + name(side.scanned) + ", which";
      return side.text.empty() ? subject + " can occur" : subject + " matches " + side.text;
    };
    std::string cause = "they are declared to conflict";
    if (!first.text.empty()) {
      cause = first.text == second.text
                  ? "both match " + first.text
                  : fmt::format("the text {} begins with {}", overlap.longerText, overlap.shorterText);
    }
    Diagnostic diagnostic{.span = useOf(first.used),
                          .code = code::kTokenOverlap,
                          .message = fmt::format("tokens {} and {} overlap: {}", name(first.scanned),
                                                 name(second.scanned), cause),
                          .label = what(first),
                          .related = {{useOf(second.used), "and " + what(second)}}};
    if (overlap.soft)
      diagnostic.notes.emplace_back(
          "the longer match would win, but a specialized token does not count for that");
    return diagnostic;
  }

  Diagnostic describeMismatch() const {
    auto [one, other] = fault_.items;
    if (one == other) {
      return {.span = grammar_.rhsSpans(one.rule)[one.dot],
              .code = code::kSkipSet,
              .message = "inconsistent skip sets after " + name(grammar_.next(one)),
              .label = "another rule uses it in the same place, and skips something else after it"};
    }
    if (grammar_.next(one).valid()) std::swap(one, other);
    const auto place = [this](Item item) {
      return grammar_.next(item).valid() ? grammar_.rhsSpans(item.rule)[item.dot]
                                         : grammar_.rule(item.rule).span;
    };
    const auto what = [this](Item item) {
      return grammar_.next(item).valid() ? "this can come next" : "this can end here";
    };
    Diagnostic diagnostic{
        .span = place(one),
        .code = code::kSkipSet,
        .message = "inconsistent skip sets after " + name(grammar_.rhs(one.rule)[one.dot - 1]),
        .label = what(one),
        .related = {{place(other), fmt::format("or {}, with another skip set", what(other))}},
        .notes = {"one:   " + spokenItem(grammar_, one), "other: " + spokenItem(grammar_, other)}};
    if (!grammar_.next(one).valid() && grammar_.next(other).valid()) {
      diagnostic.notes.emplace_back(
          "a rule with a skip set of its own must have a definite end, not an optional one");
    }
    return diagnostic;
  }

  const lr::Automaton& automaton_;
  const Grammar& grammar_;
  const lr::ScanFault& fault_;
};

}  // namespace

void reportScanFaults(const lr::MarkedAutomaton& automaton, std::vector<Diagnostic>& diagnostics) {
  // The rules that one alternative expands to repeat each other's faults.
  std::set<std::pair<Span, std::string>> said;
  const std::span<const lr::ScanFault> faults = automaton.scanFaults();
  for (const lr::ScanFault& fault : faults.first(std::min(faults.size(), lr::kScanFaultLimit))) {
    Diagnostic diagnostic = ScanFaultWriter(automaton, fault).write();
    const bool byPlace = fault.kind == lr::ScanFault::Kind::SkipMismatch;
    if (said.emplace(diagnostic.span, byPlace ? "" : diagnostic.message).second)
      diagnostics.push_back(std::move(diagnostic));
  }
  if (faults.size() < lr::kScanFaultLimit) return;
  diagnostics.push_back(
      {placeOfGrammar(automaton.grammar()), Severity::Error, code::kMoreConflicts,
       fmt::format("only the first {} faults of tokens and skip sets are shown", lr::kScanFaultLimit)});
}

}  // namespace gls::ide
