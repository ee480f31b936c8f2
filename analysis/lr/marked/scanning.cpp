#include "analysis/lr/marked/scanning.hpp"

#include "analysis/base/components.hpp"

namespace gls::lr::marked {
namespace {

TokenSet common(TokenSet one, const TokenSet& other) {
  one.intersect(other);
  return one;
}

}  // namespace

ScanCheck::ScanCheck(const Grammar& grammar, const Cores& cores)
    : grammar_(grammar), lexicon_(grammar.marks()->lexicon), cores_(cores), unscanned_(grammar.noTokens()) {
  for (const RuleId start : grammar.rulesOf(grammar.acceptSymbol()).subspan(1))
    unscanned_.insert(grammar.rhs(start).front());
  for (const std::vector<SymbolId>& group : lexicon_.localGroups) {
    TokenSet& tokens = localGroups_.emplace_back(setOf(group));
    for (const SymbolId token : grammar.terminals()) {
      if (tokens.contains(lexicon_.scannedAs[token])) tokens.insert(token);
    }
  }
}

TokenSet ScanCheck::setOf(std::span<const SymbolId> tokens) const {
  TokenSet set = grammar_.noTokens();
  for (const SymbolId token : tokens) set.insert(token);
  return set;
}

void ScanCheck::add(StateId state, const Row& row, SkipId skip) {
  scratch_.tokens = row.tokens;
  scratch_.skip = skip;
  if (state == kStartState) scratch_.tokens.subtract(unscanned_);
  const bool isDefault =
      row.reducesOneWay && !scratch_.tokens.empty() && !scratch_.tokens.intersects(row.shifts);
  const AheadId id = interned_.intern(scratch_);
  seen_.resize(interned_.size());
  if (!std::exchange(seen_[id][isDefault ? 1 : 0], true)) usages_.push_back({state, id, isDefault});
}

std::vector<ScanFault> ScanCheck::finish(const Progress& progress) {
  sortOverlaps(progress);
  for (const Lexicon::Exclusion& exclusion : lexicon_.exclusions) {
    const TokenSet tokens = setOf(exclusion.tokens);
    const TokenSet rivals = setOf(exclusion.rivals);
    for (const Usage& usage : usages_) {
      TokenSet all = interned_[usage.tokens].tokens;
      all.unite(cores_.skipped[interned_[usage.tokens].skip]);
      checkPair(ScanFault::Kind::Excluded, usage.state, common(all, rivals), common(all, tokens));
    }
  }
  for (const Usage& usage : usages_) {
    progress.poll();
    if (usage.isDefault || checkLocalGroups(usage)) continue;
    const Ahead& ahead = interned_[usage.tokens];
    common(ahead.tokens, cores_.skipped[ahead.skip]).forEach([&](SymbolId token) {
      report({ScanFault::Kind::SkippedTokenUsed, usage.state, token, token});
    });
    checkOverlaps(usage);
  }
  if (groups_.size() + localGroups_.size() > kTokenGroupLimit) report({ScanFault::Kind::TooManyGroups});
  checkPrecedenceOrder();
  return std::move(faults_);
}

void ScanCheck::report(const ScanFault& fault) {
  const auto repeats = [&](const ScanFault& known) {
    return known.kind == fault.kind && known.one == fault.one && known.overlap == fault.overlap;
  };
  if (faults_.size() < kScanFaultLimit && std::ranges::none_of(faults_, repeats)) faults_.push_back(fault);
}

void ScanCheck::checkPair(ScanFault::Kind kind, StateId state, const TokenSet& ones, const TokenSet& others) {
  if (!ones.empty() && !others.empty()) report({kind, state, ones.front(), others.front()});
}

/// Returns whether the state has a local token.
bool ScanCheck::checkLocalGroups(const Usage& usage) {
  const Ahead& ahead = interned_[usage.tokens];
  bool isLocal = false;
  for (const TokenSet& group : localGroups_) {
    if (!ahead.tokens.intersects(group)) continue;
    isLocal = true;
    TokenSet others = ahead.tokens;
    others.subtract(group);
    checkPair(others.empty() ? ScanFault::Kind::LocalWithSkip : ScanFault::Kind::LocalWithOther, usage.state,
              common(ahead.tokens, group), others.empty() ? cores_.skipped[ahead.skip] : others);
  }
  return isLocal;
}

void ScanCheck::sortOverlaps(const Progress& progress) {
  rivals_.assign(grammar_.terminalCount(), grammar_.noTokens());
  for (std::size_t at = 0; at < lexicon_.overlaps.size(); ++at) {
    progress.poll();
    const Overlap& overlap = lexicon_.overlaps[at];
    const auto hasBoth = [&](const Usage& usage) {
      const Ahead& ahead = interned_[usage.tokens];
      const auto has = [&](SymbolId token) {
        return ahead.tokens.contains(token) || cores_.skipped[ahead.skip].contains(token);
      };
      return has(overlap.shorter) && has(overlap.longer);
    };
    if (overlap.soft && std::ranges::any_of(usages_, hasBoth)) {
      soft_.push_back(at);
      continue;
    }
    hard_.push_back(at);
    rivals_[overlap.shorter].insert(overlap.longer);
    rivals_[overlap.longer].insert(overlap.shorter);
  }
}

void ScanCheck::checkOverlaps(const Usage& usage) {
  TokenSet used = interned_[usage.tokens].tokens;
  used.unite(cores_.skipped[interned_[usage.tokens].skip]);
  TokenSet scanned = grammar_.noTokens();
  TokenSet excluded = scanned;
  used.forEach([&](SymbolId token) { scanned.insert(lexicon_.scannedAs[token]); });
  scanned.forEach([&](SymbolId token) { excluded.unite(rivals_[token]); });
  if (!scanned.intersects(excluded)) {
    const auto group =
        std::ranges::find_if(groups_, [&](const TokenSet& each) { return !each.intersects(excluded); });
    if (group != groups_.end()) {
      group->unite(scanned);
    } else if (groups_.size() <= kTokenGroupLimit) {
      groups_.push_back(scanned);
    }
    return;
  }
  if (faults_.size() == kScanFaultLimit) return;
  const auto asUsed = [&](SymbolId token) {
    if (used.contains(token)) return token;
    const std::vector<SymbolId> all = used.elements();
    return *std::ranges::find_if(all, [&](SymbolId each) { return lexicon_.scannedAs[each] == token; });
  };
  std::erase_if(hard_, [&](std::size_t at) {
    const Overlap& overlap = lexicon_.overlaps[at];
    if (!scanned.contains(overlap.shorter) || !scanned.contains(overlap.longer)) return false;
    report({ScanFault::Kind::Overlap, usage.state, asUsed(overlap.shorter), asUsed(overlap.longer), at});
    return true;
  });
}

/// Between two tokens that have any precedence, the longest match counts as one.
void ScanCheck::checkPrecedenceOrder() {
  std::vector<Digraph::Edge> beats;
  TokenSet listed = grammar_.noTokens();
  for (const auto& levels : lexicon_.precedences) {
    std::span<const SymbolId> higher;
    for (const std::vector<SymbolId>& level : levels) {
      for (const SymbolId token : level) {
        listed.insert(token);
        for (const SymbolId winner : higher) beats.push_back({winner.value(), token.value()});
      }
      if (!level.empty()) higher = level;
    }
  }
  for (const std::size_t at : soft_) {
    const Overlap& overlap = lexicon_.overlaps[at];
    if (listed.contains(overlap.shorter) && listed.contains(overlap.longer)) {
      beats.push_back({overlap.longer.value(), overlap.shorter.value()});
    }
  }
  const Digraph graph(grammar_.terminalCount(), beats);
  graph.forEachComponent([&](std::span<const Digraph::Vertex> ring) {
    if (ring.size() == 1 && std::ranges::count(graph.successors(ring.front()), ring.front()) == 0) return;
    report({ScanFault::Kind::CyclicPrecedence, {}, SymbolId(ring.front()), SymbolId(ring.back())});
  });
}

}  // namespace gls::lr::marked
