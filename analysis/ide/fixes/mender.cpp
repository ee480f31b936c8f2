#include "analysis/ide/fixes/mender.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "analysis/ide/fixes/faults.hpp"
#include "analysis/ide/wording.hpp"
#include "analysis/rewrite/edits.hpp"

namespace gls::ide {
namespace {

std::ptrdiff_t totalOf(const lr::Verdict& verdict) {
  return static_cast<std::ptrdiff_t>(verdict.shiftReduce + verdict.reduceReduce);
}

/// Pairs of tokens that overlap, and all other faults of the scanner.
std::ptrdiff_t scanFaultsOf(const lr::Automaton& automaton) {
  const auto* marked = dynamic_cast<const lr::MarkedAutomaton*>(&automaton);
  if (marked == nullptr) return 0;
  std::set<std::size_t> overlaps;
  std::ptrdiff_t others = 0;
  for (const lr::ScanFault& fault : marked->scanFaults()) {
    if (fault.kind == lr::ScanFault::Kind::Overlap) {
      overlaps.insert(fault.overlap);
    } else {
      ++others;
    }
  }
  return std::ssize(overlaps) + others;
}

/// Ids and state numbers do not survive a fix, and names do.
std::string sidesByName(const Grammar& grammar, const lr::Clash& clash) {
  return show(grammar, clash.rule) + '\n' + (clash.rival.valid() ? show(grammar, clash.rival) : "");
}

lr::Conflict conflictIn(const lr::Clash& clash, SymbolId token) {
  if (!clash.rival.valid()) return {clash.state, token, true, {clash.rule}};
  return {clash.state, token, false, {clash.rival, clash.rule}};
}

/// What is surer comes first, then what does more. `%expect` is last.
void sortBestFirst(std::vector<TriedFix>& fixes) {
  std::ranges::stable_sort(fixes, {}, [](const TriedFix& each) {
    return std::tuple(each.remedy == Remedy::Expect, each.guess, each.loses, each.remedy, -each.removed);
  });
}

}  // namespace

Reading Bench::read(const rewrite::Subject& subject, std::span<const TextEdit> edits) {
  std::string text = rewrite::applied(subject.text, edits);
  const TextEdit edit = rewrite::minimal(text_, {{0, static_cast<Offset>(text_.size())}, text});
  std::optional<Change> change =
      Change{edit.span.begin, edit.span.end, static_cast<Offset>(edit.span.begin + edit.text.size())};
  if (dialect_ != &subject.dialect || options_ != subject.options) {
    dialect_ = &subject.dialect;
    options_ = subject.options;
    reader_ = dialect_->makeReader();
    change.reset();
  }
  text_ = std::move(text);
  return reader_->read(text_, change, options_);
}

Mender::Mender(const rewrite::Subject& subject, const Reader& reader, const lr::Automaton* automaton,
               Bench& bench, const Progress& progress)
    : site_(subject, reader, automaton), progress_(progress), bench_(bench) {}

std::vector<lr::ConflictGroup> Mender::groupsAt(Span place) const {
  constexpr std::size_t kMostGroups = 6;
  const auto wanted = [&](const lr::Clash& clash) { return site_.grammar.rule(clash.rule).span == place; };
  return lr::groupConflicts(*site_.automaton, kMostGroups, wanted).groups;
}

std::vector<TriedFix> Mender::fixesOf(const Diagnostic& fault) {
  if (isConflict(fault)) return fixesAt(fault.span);
  Proposals proposals;
  proposeRepairs(site_, fault, proposals);
  if (fault.code == code::kTokenOverlap) proposeScanning(site_, fault, proposals);
  std::vector<TriedFix> fixes;
  for (Proposal& proposal : proposals) {
    std::ranges::sort(proposal.edits, {}, &TextEdit::span);
    if (std::optional<TriedFix> tried = attempt(proposal)) fixes.push_back(std::move(*tried));
  }
  if (fault.code == code::kTokenOverlap) sortBestFirst(fixes);
  return fixes;
}

std::vector<TriedFix> Mender::fixesAt(Span place) {
  Proposals proposals;
  for (const lr::ConflictGroup& group : groupsAt(place)) {
    progress_.poll();
    proposeOperatorLevels(site_, group, proposals);
    proposePreferences(site_, group, proposals);
    proposeMarkers(site_, group, proposals);
    proposeRestructuring(site_, group, proposals);
    if (!group.shift && kindOf(group) == explain::Kind::Merge) proposeIelr(site_, proposals);
  }
  proposeExpect(site_, proposals);

  std::vector<TriedFix> fixes;
  for (const Proposal& proposal : proposals) {
    std::optional<TriedFix> tried = attempt(proposal);
    // Of two that start alike, the one that goes further must do more.
    const auto covers = [&](const TriedFix& other) {
      const bool further = tried->remedy == other.remedy && other.removed >= tried->removed &&
                           (other.remedy == Remedy::MoveAction || other.remedy == Remedy::Inline);
      const bool enough = tried->remedy == Remedy::Levels && other.remedy == Remedy::Associativity &&
                          other.safe() && other.removed >= tried->removed;
      return further || enough || other.fix.edits == tried->fix.edits;
    };
    if (tried && std::ranges::none_of(fixes, covers)) fixes.push_back(std::move(*tried));
  }
  sortBestFirst(fixes);
  return fixes;
}

std::optional<TriedFix> Mender::attempt(const Proposal& proposal) {
  if (proposal.edits.empty()) return std::nullopt;
  Key key;
  for (const TextEdit& edit : proposal.edits) key.emplace_back(edit.span, edit.text);
  if (const auto known = tried_.find(key); known != tried_.end()) return known->second;
  try {
    return tried_[key] = judge(proposal);
  } catch (const lr::LimitExceeded&) {
    return tried_[key] = std::nullopt;
  }
}

Mender::Faults Mender::faultsOf(const Reading& reading) {
  Faults faults;
  faults.errors = std::ranges::count(reading.diagnostics, Severity::Error, &Diagnostic::severity);
  for (const SymbolId symbol : reading.grammar->symbols()) {
    if (reading.grammar->symbol(symbol).undefined) ++faults.errors;
    if (!reading.grammar->productive(symbol)) ++faults.barren;
  }
  return faults;
}

std::optional<TriedFix> Mender::judge(const Proposal& proposal) {
  progress_.report({"trying fixes", tried_.size()});
  if (!faults_) faults_ = faultsOf(bench_.read(site_.subject, {}));
  const Reading reading = bench_.read(site_.subject, proposal.edits);
  if (!reading.grammar) return std::nullopt;
  const Faults faults = faultsOf(reading);
  if (faults.errors > faults_->errors || faults.barren > faults_->barren) return std::nullopt;
  TriedFix tried{.remedy = proposal.remedy, .fix = {proposal.title, proposal.edits}, .guess = proposal.guess};
  if (site_.automaton == nullptr || proposal.remedy == Remedy::Expect) return tried;

  const Algorithm algorithm = proposal.remedy == Remedy::Algorithm
                                  ? site_.subject.options.choose(reading.grammar->requestedAlgorithm())
                                  : site_.automaton->algorithm();
  const lr::Automaton& mended = bench_.workshop().build(reading.grammar, {algorithm}, progress_);
  tried.removed = totalOf(site_.automaton->verdict()) - totalOf(mended.verdict());
  if (proposal.remedy == Remedy::Scanning) {
    if (tried.removed < 0) return std::nullopt;
    tried.removed = scanFaultsOf(*site_.automaton) - scanFaultsOf(mended);
    tried.fix.title += fmt::format(" (removes {})", counted(tried.removed, "overlap"));
    return tried.removed > 0 ? std::optional(tried) : std::nullopt;
  }
  if (proposal.remedy != Remedy::Repair && tried.removed <= 0) return std::nullopt;
  if (tried.removed == 0) return tried;
  tried.fix.title += fmt::format(" ({} {}", tried.removed > 0 ? "removes" : "adds",
                                 counted(std::abs(tried.removed), "conflict"));

  if (proposal.remedy != Remedy::Repair) {
    const std::vector<lr::Conflict> settled = settledBy(mended);
    checkForLoss(mended, settled, tried);
    if (usesPrecedence(proposal.remedy) && !allowsPrecedence(settled, tried)) return std::nullopt;
  }
  tried.fix.title += ')';
  lowerExpectations(mended.verdict(), tried.fix.edits);
  return tried;
}

/// Where more lookahead would decide, both actions are needed, and a loss may be all that shows it. Levels
/// for operators reach far, so a conflict of unknown kind on their way does not rule them out.
bool Mender::allowsPrecedence(std::span<const lr::Conflict> settled, const TriedFix& tried) {
  std::size_t unknown = 0;
  for (const lr::Conflict& conflict : settled) {
    const explain::Kind kind = kindOf(conflict);
    if (kind != explain::Kind::Ambiguous && kind != explain::Kind::Unknown) return false;
    unknown += kind == explain::Kind::Unknown ? 1 : 0;
  }
  const bool forOperators = tried.remedy == Remedy::Levels || tried.remedy == Remedy::Associativity;
  return !tried.loses || unknown == 0 || (forOperators && unknown < settled.size());
}

std::vector<lr::Conflict> Mender::settledBy(const lr::Automaton& mended) const {
  const Grammar& grammar = site_.grammar;
  std::map<std::string, std::map<std::string_view, std::ptrdiff_t>> fewer;
  for (const lr::Automaton* automaton : {site_.automaton, &mended}) {
    for (const lr::Clash& clash : automaton->verdict().clashes) {
      auto& byToken = fewer[sidesByName(automaton->grammar(), clash)];
      clash.tokens.forEach([&](SymbolId token) {
        byToken[automaton->grammar().name(token)] += automaton == &mended ? -1 : 1;
      });
    }
  }
  std::vector<lr::Conflict> settled;
  for (const lr::Clash& clash : site_.automaton->verdict().clashes) {
    auto& byToken = fewer[sidesByName(grammar, clash)];
    clash.tokens.forEach([&](SymbolId token) {
      if (byToken[grammar.name(token)] > 0) settled.push_back(conflictIn(clash, token));
    });
  }
  return settled;
}

void Mender::checkForLoss(const lr::Automaton& mended, std::span<const lr::Conflict> settled,
                          TriedFix& tried) {
  if (!probes_) probes_.emplace(*site_.automaton, progress_);
  std::vector<Cell> cells;
  for (const lr::Conflict& conflict : settled) cells.push_back({conflict.state, conflict.token});
  const std::optional<run::Sentence> lost = probes_->lostBy(mended, cells);
  if (!lost) return;
  tried.loses = true;
  tried.fix.title += lost->empty() ? ", but loses the empty sentence"
                                   : fmt::format(", but loses the sentence: {}",
                                                 fmt::join(spokenNames(site_.grammar, *lost), " "));
}

/// An `%expect` that counted the removed conflicts would be an error now.
void Mender::lowerExpectations(const lr::Verdict& after, std::vector<TextEdit>& edits) const {
  const lr::Verdict& before = site_.automaton->verdict();
  for (const Expectation& each : site_.grammar.expectations()) {
    const auto count =
        each.kind == Expectation::Kind::ShiftReduce ? &lr::Verdict::shiftReduce : &lr::Verdict::reduceReduce;
    if (each.rule.valid() || each.count <= after.*count || each.count > before.*count) continue;
    const Span number = site_.outline.span(site_.outline.tokenAt(each.span.end - 1));
    edits.insert(std::ranges::upper_bound(edits, number, {}, &TextEdit::span),
                 {number, std::to_string(after.*count)});
  }
}

explain::Kind Mender::kindOf(const lr::ConflictGroup& group) {
  const RuleId rival = group.shift ? RuleId{} : group.other.rule;
  for (const lr::Clash& clash : site_.automaton->verdict().clashes) {
    if (clash.state != group.states.front() || clash.rule != group.rule || clash.rival != rival) continue;
    TokenSet tokens = clash.tokens;
    tokens.intersect(group.tokens);
    return kindOf(conflictIn(clash, tokens.front()));
  }
  return explain::Kind::Unknown;
}

explain::Kind Mender::kindOf(const lr::Conflict& conflict) {
  const std::tuple key(Cell{conflict.state, conflict.token}, conflict.rules, conflict.shift);
  if (const auto known = kinds_.find(key); known != kinds_.end()) return known->second;
  if (!explainer_) explainer_.emplace(*site_.automaton, progress_);
  explain::Explanation explanation = explainer_->sketch(conflict);
  explainer_->prove({&explanation, 1}, explain::kQuickBudget);
  return kinds_[key] = explanation.kind;
}

}  // namespace gls::ide
