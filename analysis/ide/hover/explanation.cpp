#include "analysis/ide/hover/explanation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/explain/explainer.hpp"
#include "analysis/ide/hover/brackets.hpp"
#include "analysis/ide/hover/chain.hpp"
#include "analysis/ide/wording.hpp"
#include "analysis/text/utf8.hpp"

namespace gls::ide {
namespace {

std::string wordFor(const Grammar& grammar, SymbolId leaf) {
  return leaf.valid() ? spokenName(grammar, leaf) : "•";
}

/// Symbols far from the dot give way to `…` where the form is wider than `width`.
std::string spokenForm(const Grammar& grammar, std::span<const SymbolId> form, std::size_t width) {
  const std::size_t dot = std::ranges::find(form, SymbolId{}) - form.begin();
  std::size_t first = dot;
  std::size_t last = dot + 1;
  std::string text = "•";
  std::size_t used = 1;
  while (first > 0 || last < form.size()) {
    const bool ahead = last < form.size() && (first == 0 || last - dot <= dot - first + 1);
    const std::string word = wordFor(grammar, form[ahead ? last : first - 1]);
    used += utf8::displayWidth(word) + 1;
    if (used > width && last - first >= 3) break;
    if (ahead) {
      text.append(" ").append(word);
      ++last;
    } else {
      text.insert(0, word + " ");
      --first;
    }
  }
  return (first > 0 ? "… " : "") + text + (last < form.size() ? " …" : "");
}

/// The leaves of both examples, or of one if they are the same.
std::string spokenForms(const Grammar& grammar, const explain::Explanation& explanation) {
  const std::vector<SymbolId> one = explanation.examples.front().tree.frontier();
  const std::vector<SymbolId> other = explanation.examples.back().tree.frontier();
  if (one == other) return spokenForm(grammar, one, kHoverWidth);
  return spokenForm(grammar, one, kHoverWidth / 2) + "   versus   " +
         spokenForm(grammar, other, kHoverWidth / 2);
}

std::string strayReason(const Grammar& grammar, const explain::StrayLookahead& stray, SymbolId token) {
  return fmt::format(
      fmt::runtime(stray.chain.empty() ? "{} never follows {}" : "{} follows {}, but not here"),
      quotedName(grammar, token), quotedName(grammar, grammar.rule(stray.rule).lhs));
}

std::array<Lines, 2> picturesOf(const Grammar& grammar, const explain::Explanation& explanation,
                                run::Canvas canvas) {
  const run::Tree& one = explanation.examples.front().tree;
  const run::Tree& other = explanation.examples.back().tree;
  const auto fits = [&](const Lines& lines) {
    return widthOf(lines) <= canvas.width && lines.size() <= canvas.height;
  };
  if (one.size() + other.size() <= canvas.width * 4) {
    std::array<Lines, 2> brackets = showBrackets(grammar, one, other);
    if (std::ranges::all_of(brackets, fits)) return brackets;
  }
  const run::Namer nameOf = [&](SymbolId symbol) { return wordFor(grammar, symbol); };
  return {run::draw(one, nameOf, canvas), run::draw(other, nameOf, canvas)};
}

void appendIndented(Lines& lines, const Lines& more) {
  for (const std::string& line : more) lines.push_back("  " + line);
}

}  // namespace

std::string meaningOf(const Grammar& grammar, const explain::Explanation& explanation) {
  switch (explanation.kind) {
    case explain::Kind::Ambiguous: {
      const run::Tree& tree = explanation.examples.front().tree;
      const SymbolId root = tree.symbol(tree.root());
      return fmt::format("ambiguous: this {} has two trees",
                         root == grammar.acceptSymbol() ? "input" : quotedName(grammar, root));
    }
    case explain::Kind::Merge:
      return "merge: LALR(1) mixes these two contexts in one state; IELR(1) and LR(1) keep them apart";
    case explain::Kind::Lookahead:
      return fmt::format(
          "lookahead: not ambiguous here, but it takes {} tokens to choose and the parser sees one",
          explanation.k);
    case explain::Kind::Spurious:
      return "spurious: LALR(1) does not have this conflict";
    case explain::Kind::Unknown:
      break;
  }
  if (explanation.open) return "example: the search for an ambiguity is under way";
  if (explanation.cutOff) return "unknown: the actions meet only beyond a shift that precedence took away";
  if (explanation.examples.empty()) return "unknown: even the shortest example is past the search's budget";
  return fmt::format("unknown: the search's budget gave no ambiguity, and no proof that {} tokens decide",
                     explain::kMostLookahead);
}

std::string actionOf(const Grammar& grammar, const explain::Example& example, SymbolId token) {
  if (grammar.isStartRule(example.item.rule) && token == kEndMarker) return "accept";
  if (grammar.next(example.item).valid()) return "shift " + quotedName(grammar, token);
  return "reduce " + spokenRule(grammar, example.item.rule);
}

std::string showExampleBriefly(const Grammar& grammar, const explain::Explanation& explanation) {
  if (explanation.kind == explain::Kind::Spurious) {
    return fmt::format("spurious: {}; LALR(1) sees that",
                       strayReason(grammar, explanation.strays.front(), explanation.conflict.token));
  }
  if (explanation.examples.empty()) return meaningOf(grammar, explanation);
  const std::string forms = spokenForms(grammar, explanation);
  if (explanation.kind == explain::Kind::Ambiguous) return "ambiguous: " + forms;
  if (explanation.kind == explain::Kind::Merge) return "merge (not in IELR): " + forms;
  if (explanation.kind == explain::Kind::Lookahead) {
    return fmt::format("lookahead ({} tokens decide): {}", explanation.k, forms);
  }
  return (explanation.open ? "example: " : "example (kind unknown): ") + forms;
}

Lines showExplanation(const Grammar& grammar, const explain::Explanation& explanation, run::Canvas canvas) {
  constexpr std::string_view kSentence = "sentence: ";
  const SymbolId token = explanation.conflict.token;
  Lines lines{meaningOf(grammar, explanation)};
  for (const explain::StrayLookahead& stray : explanation.strays) {
    lines.push_back(strayReason(grammar, stray, token) +
                    (stray.chain.empty() ? "; LR(0) reduces whatever comes next" : ":"));
    Lines chain = showChain(grammar, stray.chain, token);
    if (chain.size() > canvas.height) {
      chain.resize(canvas.height);
      chain.back() = "…";
    }
    appendIndented(lines, chain);
  }
  if (explanation.examples.empty()) return lines;

  const std::array<Lines, 2> pictures = picturesOf(grammar, explanation, {canvas.width - 2, canvas.height});
  const bool oneSentence = explanation.examples.front().sentence == explanation.examples.back().sentence;
  for (const std::size_t side : {0, 1}) {
    const explain::Example& example = explanation.examples[side];
    lines.push_back(actionOf(grammar, example, token) + ":");
    appendIndented(lines, pictures[side]);
    if (example.sentence.empty() || (oneSentence && side == 0)) continue;
    lines.push_back(fmt::format("{}{}{}", oneSentence ? "" : "  ", kSentence,
                                spokenForm(grammar, example.sentence, 2 * canvas.width)));
  }
  return lines;
}

}  // namespace gls::ide
