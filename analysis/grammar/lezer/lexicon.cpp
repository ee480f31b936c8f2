#include "analysis/grammar/lezer/lexicon.hpp"

#include <fmt/format.h>

namespace gls::lezer {
namespace {

/// Adds to a lexicon what one block of tokens says.
class BlockReader {
 public:
  BlockReader(Context& context, const Terminals::Block& block, const Numbers& numbers, Lexicon& lexicon)
      : context_(context), block_(block), numbers_(numbers), lexicon_(lexicon) {}

  void read(const TokenBlock& typed, const TokenFacts& facts, bool local) {
    for (const std::size_t token : facts.empty) {
      const Term& term = context_.terms[block_.tokens[token].first];
      context_.report(term.span, code::kTokenRule,
                      fmt::format("token '{}' can match the empty text", term.name));
    }
    const std::size_t firstList = lexicon_.precedences.size();
    for (const std::vector<ExprId>& list : typed.precedences) {
      auto& levels = lexicon_.precedences.emplace_back();
      for (const ExprId item : list) levels.push_back(tokensNamed(item, true));
    }
    const std::set<std::pair<SymbolId, SymbolId>> ordered = orderedPairs(firstList);
    for (const Overlap& found : facts.overlaps) {
      const TermId shorter = block_.tokens[found.shorter.value()].first;
      const TermId longer = block_.tokens[found.longer.value()].first;
      if (ordered.contains(std::minmax(numbers_[shorter], numbers_[longer]))) continue;
      if (local) {
        reportLocal(context_.terms[shorter], context_.terms[longer], found);
      } else {
        lexicon_.overlaps.push_back(
            {numbers_[shorter], numbers_[longer], found.shorterText, found.longerText, found.soft});
      }
    }
    for (const auto& [one, other] : typed.conflicts)
      declareConflict(tokensNamed(one, false), tokensNamed(other, false));
    if (!local) return;
    std::vector<SymbolId>& group = lexicon_.localGroups.emplace_back();
    for (const auto& [term, use] : block_.tokens) group.push_back(numbers_[term]);
    if (block_.fallback.valid()) group.push_back(numbers_[block_.fallback]);
  }

 private:
  std::vector<SymbolId> tokensNamed(ExprId item, bool coversInstances) {
    const Expr wanted = context_.forest[item];
    std::vector<SymbolId> tokens;
    for (const auto& [term, use] : block_.tokens) {
      const Expr each = context_.forest[use];
      if (each.shape == wanted.shape || (coversInstances && wanted.childCount == 0 &&
                                         each.kind == wanted.kind && each.text == wanted.text)) {
        tokens.push_back(numbers_[term]);
      }
    }
    if (tokens.empty()) {
      context_.report(wanted.span, code::kUnusedToken,
                      fmt::format("this has no effect: no rule uses {} as a token of this block",
                                  context_.forest.spell(item)),
                      Severity::Warning);
    }
    return tokens;
  }

  /// Lists do not chain: only two tokens of one list are ordered.
  std::set<std::pair<SymbolId, SymbolId>> orderedPairs(std::size_t firstList) {
    std::set<std::pair<SymbolId, SymbolId>> pairs;
    for (const auto& levels : std::span(lexicon_.precedences).subspan(firstList)) {
      std::vector<SymbolId> higher;
      for (const std::vector<SymbolId>& level : levels) {
        for (const SymbolId token : level) {
          context_.spend(higher.size(), context_.terms[block_.tokens.front().first].span);
          for (const SymbolId winner : higher) pairs.insert(std::minmax(token, winner));
        }
        higher.insert(higher.end(), level.begin(), level.end());
      }
    }
    return pairs;
  }

  void reportLocal(const Term& shorter, const Term& longer, const Overlap& overlap) {
    Diagnostic& diagnostic =
        context_.report(longer.span, code::kTokenOverlap,
                        fmt::format("local tokens '{}' and '{}' overlap", longer.name, shorter.name));
    diagnostic.label = "this matches " + overlap.longerText;
    diagnostic.related = {{shorter.span, "and this matches " + overlap.shorterText}};
    diagnostic.notes = {"within @local tokens, each overlap needs a @precedence"};
  }

  void declareConflict(std::span<const SymbolId> one, std::span<const SymbolId> other) {
    if (one.empty() || other.empty()) return;
    const auto known = std::ranges::find_if(lexicon_.overlaps, [&](const Overlap& each) {
      return std::minmax(each.shorter, each.longer) == std::minmax(one.front(), other.front());
    });
    if (known == lexicon_.overlaps.end()) {
      lexicon_.overlaps.push_back({one.front(), other.front()});
    } else {
      known->soft = false;
    }
  }

  Context& context_;
  const Terminals::Block& block_;
  const Numbers& numbers_;
  Lexicon& lexicon_;
};

void addExclusions(Context& context, const Terminals& terminals, const Numbers& numbers, Lexicon& lexicon) {
  for (std::size_t block = 0; block < terminals.externals().size(); ++block) {
    const std::vector<TermId>& own = terminals.externals()[block];
    Lexicon::Exclusion exclusion;
    for (const Name name : context.syntax.externals[block].conflicts) {
      const TermId rival = terminals.exportedAs(context.forest.text(name.id));
      if (rival.valid() && std::ranges::count(own, rival) == 0) {
        exclusion.rivals.push_back(numbers[rival]);
      } else {
        context.report(
            name.span, code::kDeclaration,
            "this has no effect: it must name a token from outside this block that makes a node, is "
            "exported or is external",
            Severity::Warning);
      }
    }
    if (exclusion.rivals.empty()) continue;
    for (const TermId term : own) exclusion.tokens.push_back(numbers[term]);
    lexicon.exclusions.push_back(std::move(exclusion));
  }
}

}  // namespace

Lexicon LexiconBuilder::build(Context& context, const Terminals& terminals, const Numbers& numbers,
                              std::size_t terminalCount) {
  Lexicon lexicon;
  for (const SymbolId token : IndexRange<SymbolId>(0, terminalCount)) lexicon.scannedAs.push_back(token);
  for (const TermId term : context.terms.ids()) {
    if (const TermId base = context.terms[term].base; base.valid())
      lexicon.scannedAs[numbers[term]] = numbers[base];
  }
  blocks_.resize(terminals.blocks().size());
  for (std::size_t at = 0; at < blocks_.size(); ++at) {
    const Terminals::Block& block = terminals.blocks()[at];
    if (blocks_[at].nfa != block.nfa) blocks_[at] = {block.nfa, compareTokens(block.nfa)};
    const std::optional<TokenFacts>& facts = blocks_[at].facts;
    if (facts) {
      BlockReader(context, block, numbers, lexicon).read(context.syntax.tokenBlocks[at], *facts, at > 0);
      continue;
    }
    context
        .report(context.syntax.tokenBlocks[at].keyword, code::kLimit,
                fmt::format("comparing these tokens takes more than {} steps, which is the limit",
                            kTokenWorkLimit))
        .notes = {"overlaps among them were not looked for"};
  }
  addExclusions(context, terminals, numbers, lexicon);
  return lexicon;
}

}  // namespace gls::lezer
