#include "analysis/ide/hover/chain.hpp"

#include <fmt/format.h>

#include "analysis/ide/wording.hpp"
#include "analysis/text/utf8.hpp"

namespace gls::ide {

namespace {

/// With the dot where the token comes in.
std::string briefLink(const Grammar& grammar, const explain::Link& link) {
  constexpr std::size_t kLinkWidth = 44;
  const std::uint32_t dot = link.item.dot + (link.kind == explain::Link::Kind::Starts ? 0 : 1);
  return spokenItem(grammar, {link.item.rule, dot}, kLinkWidth);
}

}  // namespace

std::string reasonOf(const Grammar& grammar, const explain::Link& link, SymbolId token) {
  using Kind = explain::Link::Kind;
  const std::string symbol = quotedName(grammar, grammar.next(link.item));
  const std::string lhs = quotedName(grammar, grammar.rule(link.item.rule).lhs);
  const std::string name = quotedName(grammar, token);
  switch (link.kind) {
    case Kind::Starts:
      if (grammar.next(link.item) == token) return fmt::format("{} can start with {}", lhs, name);
      return fmt::format("{} can start with {}, and so with {}", lhs, symbol, name);
    case Kind::Precedes:
      if (link.neighbour == token) return fmt::format("{} can follow {}", name, symbol);
      return fmt::format("{} can follow {}, and so can {}", quotedName(grammar, link.neighbour), symbol,
                         name);
    case Kind::Ends:
      return fmt::format("{} can end {}, so {} can follow it", symbol, lhs, name);
    case Kind::EndsInput:
      break;
  }
  return fmt::format("{} ends the input, so {} follows it", symbol, name);
}

Lines showChain(const Grammar& grammar, const explain::Chain& chain, SymbolId token) {
  Lines states;
  Lines rules;
  Lines reasons;
  for (const explain::Link& link : chain) {
    states.push_back(link.state.valid() ? fmt::format("I{}  ", link.state.value()) : "");
    rules.push_back(link.state.valid() ? spokenItem(grammar, link.item)
                                       : spokenRule(grammar, link.item.rule));
    reasons.push_back(reasonOf(grammar, link, token));
  }
  const Lines places = sideBySide(states, rules, widthOf(states));
  return sideBySide(places, reasons, widthOf(places) + 3);
}

std::string showChainBriefly(const Grammar& grammar, const explain::Chain& chain, std::size_t width) {
  constexpr std::string_view kSeparator = "  ⇢  ";
  if (chain.empty()) return {};
  const std::string first = briefLink(grammar, chain.front());
  std::string rest;
  for (std::size_t at = chain.size() - 1; at > 0; --at) {
    const std::string longer = fmt::format("{}{}{}", kSeparator, briefLink(grammar, chain[at]), rest);
    if (utf8::displayWidth(first + longer) + (at > 1 ? kSeparator.size() : 0) > width) {
      return fmt::format("{}{}…{}", first, kSeparator, rest);
    }
    rest = longer;
  }
  return first + rest;
}

}  // namespace gls::ide
