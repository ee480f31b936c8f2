#include "analysis/grammar/lezer/simplify.hpp"

#include <fmt/format.h>

#include <ranges>

namespace gls::lezer {
namespace {

/// The productions of one head.
using Family = std::span<const Production>;

std::vector<Family> familiesOf(Family all) {
  std::vector<Family> families;
  for (auto first = all.begin(); first != all.end();) {
    const auto last =
        std::find_if(first, all.end(), [&](const Production& each) { return each.head != first->head; });
    families.emplace_back(first, last);
    first = last;
  }
  return families;
}

/// Nothing shows whether it is there.
bool isPlain(const Term& term) {
  return !term.hasNode && !term.pinned && !term.inlined && term.kind != Term::Kind::Repeat;
}

class InliningPass {
 public:
  InliningPass(Context& context, std::vector<Production>& productions)
      : context_(context), productions_(productions), chosen_(context.terms.size()) {}

  /// Returns whether it changed anything.
  bool run(bool isFirst) {
    if (!choose(isFirst)) return false;
    result_.reserve(productions_.size());
    TermId head;
    for (Production& production : productions_) {
      if (isChosen(production.head)) continue;
      if (std::exchange(head, production.head) != production.head) familyStart_ = result_.size();
      if (usesChosen(production)) {
        substitute(production);
      } else {
        result_.push_back(std::move(production));
      }
    }
    productions_ = std::move(result_);
    return true;
  }

 private:
  bool isChosen(TermId term) const { return !chosen_[term].empty(); }
  bool usesChosen(const Production& production) const {
    return std::ranges::any_of(production.parts, [this](const Part& part) { return isChosen(part.term); });
  }

  bool choose(bool isFirst) {
    const std::vector<Family> families = familiesOf(productions_);
    const auto isRecursive = [](const Production& each) {
      return std::ranges::count(each.parts, each.head, &Part::term) > 0;
    };
    bool any = false;
    for (const Family family : families) {
      if (!isFirst || !context_.terms[family.front().head].inlined ||
          std::ranges::any_of(family, isRecursive))
        continue;
      chosen_[family.front().head] = family;
      any = true;
    }
    const IndexVector<TermId, bool> foreign = usedUnderAnotherSkip();
    for (const Family family : families) {
      const Production& only = family.front();
      const Term& term = context_.terms[only.head];
      if (family.size() > 1 || only.parts.size() > 2 || !isPlain(term) || term.kind == Term::Kind::Skip ||
          isRecursive(only) || usesChosen(only) || (only.parts.size() != 1 && foreign[only.head])) {
        continue;
      }
      chosen_[only.head] = family;
      any = true;
    }
    return any;
  }

  IndexVector<TermId, bool> usedUnderAnotherSkip() const {
    IndexVector<TermId, SkipId> skips(context_.terms.size());
    for (const Production& each : productions_) skips[each.head] = each.skip;
    IndexVector<TermId, bool> foreign(context_.terms.size());
    for (const Production& each : productions_) {
      for (const Part& part : each.parts) {
        if (skips[part.term] != each.skip) foreign[part.term] = true;
      }
    }
    return foreign;
  }

  /// Makes one production for each way to pick from the rules that are inlined, the last changing fastest.
  void substitute(const Production& host) {
    std::vector<std::size_t> picks(host.parts.size());
    for (bool more = true; more;) {
      const Span culprit = context_.terms[host.head].span;
      requireRoomForProductions(result_.size() + 1 - familyStart_, culprit);
      result_.push_back(substituted(host, picks));
      context_.spend(result_.back().parts.size() + picks.size(), culprit);
      more = false;
      for (std::size_t at = picks.size(); at-- > 0 && !more;) {
        more = ++picks[at] < chosen_[host.parts[at].term].size();
        if (!more) picks[at] = 0;
      }
    }
  }

  Production substituted(const Production& host, std::span<const std::size_t> picks) {
    Production made{host.span, {}, {host.gaps.front()}, host.head, host.skip, context_.nextRank()};
    made.parts.reserve(host.parts.size());
    made.gaps.reserve(host.gaps.size());
    meant_.assign(1, host.gaps.front());
    for (std::size_t at = 0; at < host.parts.size(); ++at) {
      const Part& use = host.parts[at];
      if (!isChosen(use.term)) {
        made.parts.push_back(use);
        made.gaps.push_back(host.gaps[at + 1]);
        meant_.push_back(host.gaps[at + 1]);
        continue;
      }
      const Production& guest = chosen_[use.term][picks[at]];
      for (const Part& part : guest.parts) {
        if (isChosen(part.term)) reportLost(part);
        // To its author `kw<"if">` is the keyword.
        made.parts.push_back({part.term, guest.parts.size() == 1 ? use.span : part.span});
      }
      // The generator counts the gap before the guest in the host's terms, and gives an empty guest two.
      made.gaps.back() = made.gaps[at];
      splice(made.gaps, guest.gaps, guest.gaps.size() == 1, host.gaps[at + 1]);
      splice(meant_, std::span(guest.gaps).first(guest.parts.size() + 1), false, host.gaps[at + 1]);
    }
    if (!std::equal(meant_.begin(), meant_.end(), made.gaps.begin())) reportMisplaced(host);
    return made;
  }

  static void splice(std::vector<Gap>& gaps, std::span<const Gap> guest, bool doubled, const Gap& after) {
    gaps.back().join(guest.front());
    gaps.insert(gaps.end(), guest.begin() + (doubled ? 0 : 1), guest.end());
    gaps.back().join(after);
  }

  void reportLost(const Part& part) {
    context_
        .report(part.span, code::kInlining,
                fmt::format("the generator loses '{}' here, so this never matches",
                            context_.terms[part.term].name),
                Severity::Warning)
        .notes = {"it inlines only one level deep, and both this rule and the one around it are inlined"};
  }

  void reportMisplaced(const Production& host) {
    context_
        .report(host.span, code::kInlining, "the generator misplaces a marker here when it inlines a rule",
                Severity::Hint)
        .notes = {"that happens after an inlined rule which is not exactly one symbol long"};
  }

  Context& context_;
  std::vector<Production>& productions_;
  IndexVector<TermId, Family> chosen_;
  std::vector<Production> result_;
  std::size_t familyStart_ = 0;
  /// Scratch: the gaps without the slip.
  std::vector<Gap> meant_;
};

bool haveSameBody(const Production& one, const Production& other) {
  return one.skip == other.skip && one.gaps == other.gaps &&
         std::ranges::equal(one.parts, other.parts, {}, &Part::term, &Part::term);
}

/// Of plain rules with the same productions in the same order, the last stays. Once only.
void mergeEqualRules(Context& context, std::vector<Production>& productions) {
  IndexVector<TermId, TermId> replacements(context.terms.size());
  IndexVector<TermId, Family> kept(context.terms.size());
  HashIndex<TermId> index;
  const std::vector<Family> families = familiesOf(productions);
  for (const Family& family : families | std::views::reverse) {
    const TermId head = family.front().head;
    if (!isPlain(context.terms[head])) continue;
    Hash hash = 0;
    for (const Production& each : family) {
      for (const Part& part : each.parts) hash = mix(hash, part.term.value());
    }
    replacements[head] =
        index.find(hash, [&](TermId later) { return std::ranges::equal(kept[later], family, haveSameBody); });
    if (replacements[head].valid()) continue;
    kept[head] = family;
    index.insert(hash, head);
  }
  std::erase_if(productions, [&](const Production& each) { return replacements[each.head].valid(); });
  for (Production& each : productions) {
    for (Part& part : each.parts) {
      if (!replacements[part.term].valid()) continue;
      part.term = replacements[part.term];
      each.rank = context.nextRank();
    }
  }
}

}  // namespace

void simplify(Context& context, std::vector<Production>& productions) {
  for (bool isFirst = true; InliningPass(context, productions).run(isFirst);) isFirst = false;
  mergeEqualRules(context, productions);
}

}  // namespace gls::lezer
