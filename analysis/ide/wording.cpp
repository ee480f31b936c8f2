#include "analysis/ide/wording.hpp"

#include <algorithm>

#include "analysis/text/utf8.hpp"

namespace gls::ide {

std::string spokenName(const Grammar& grammar, SymbolId symbol) {
  constexpr std::size_t kLongestName = 60;
  if (grammar.symbol(symbol).origin == Origin::MidRule) return "{…}";
  const std::string& name = grammar.name(symbol);
  if (name.size() <= kLongestName) return name;
  std::size_t end = 0;
  for (std::size_t taken = 0; taken < kLongestName && end < name.size(); ++taken) {
    end += utf8::decode(name, end).size;
  }
  return end == name.size() ? name : name.substr(0, end) + "…";
}

std::string quotedName(const Grammar& grammar, SymbolId symbol) {
  std::string name = spokenName(grammar, symbol);
  const auto within = [&](char open, char close) {
    return name.size() > 2 && name.front() == open && name.back() == close;
  };
  if (within('\'', '\'') || within('"', '"')) return name;
  const char quote = name.find('\'') == std::string::npos ? '\'' : '"';
  return quote + name + quote;
}

std::string spokenItem(const Grammar& grammar, Item item, std::size_t width) {
  const auto rhs = grammar.rhs(item.rule);
  const std::string head = spokenName(grammar, grammar.rule(item.rule).lhs) + " →";
  std::string body = " •";
  std::size_t used = utf8::displayWidth(head + body);
  std::size_t first = item.dot;
  std::size_t last = item.dot;
  // Outwards from the dot, a symbol from each side in turn. Its two neighbours always show.
  while (first > 0 || last < rhs.size()) {
    const bool ahead = last < rhs.size() && (first == 0 || last - item.dot <= item.dot - first);
    const std::string word = " " + spokenName(grammar, rhs[ahead ? last : first - 1]);
    used += utf8::displayWidth(word);
    if (used > width && (ahead ? last : first) != item.dot) break;
    if (ahead) {
      body += word;
      ++last;
    } else {
      body.insert(0, word);
      --first;
    }
  }
  return head + (first > 0 ? " …" : "") + body + (last < rhs.size() ? " …" : "");
}

std::vector<std::string> spokenNames(const Grammar& grammar, std::span<const SymbolId> symbols) {
  std::vector<std::string> names;
  names.reserve(symbols.size());
  for (const SymbolId symbol : symbols) names.push_back(spokenName(grammar, symbol));
  return names;
}

std::string spokenSymbols(const Grammar& grammar, std::span<const SymbolId> symbols) {
  constexpr std::size_t kMostSymbols = 10;
  std::string text = symbols.empty() ? "ε" : "";
  for (const SymbolId symbol : symbols.first(std::min(symbols.size(), kMostSymbols))) {
    text.append(text.empty() ? "" : " ").append(spokenName(grammar, symbol));
  }
  return symbols.size() > kMostSymbols ? text + " …" : text;
}

std::string spokenRule(const Grammar& grammar, RuleId rule) {
  return spokenName(grammar, grammar.rule(rule).lhs) + " → " + spokenSymbols(grammar, grammar.rhs(rule));
}

std::vector<SymbolId> inReadingOrder(const Grammar& grammar, const TokenSet& tokens) {
  std::vector<SymbolId> ordered = tokens.elements();
  std::ranges::sort(ordered.begin() + (tokens.contains(kEndMarker) ? 1 : 0), ordered.end(), {},
                    [&](SymbolId token) -> const std::string& { return grammar.name(token); });
  return ordered;
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string listedNames(const Grammar& grammar, std::span<const SymbolId> symbols) {
  return listed(symbols, [&](SymbolId symbol) { return quotedName(grammar, symbol); });
}

std::string conflictTitle(const Grammar& grammar, bool shift, const TokenSet& tokens) {
  // In the grammar's order: to sort hundreds of names for each conflict would cost more than all the rest.
  return (shift ? "shift/reduce conflict on " : "reduce/reduce conflict on ") +
         listedNames(grammar, tokens.elements());
}

std::string conflictTitle(const Grammar& grammar, const ll::Clash& clash) {
  return std::string(ll::titleOf(clash.kind)) + " conflict in " +
         quotedName(grammar, grammar.rule(clash.rule).lhs) + " on " +
         listedNames(grammar, clash.tokens.elements());
}

Span placeOfGrammar(const Grammar& grammar) {
  for (const SymbolId symbol : grammar.rhs(RuleId(0))) {
    if (!grammar.isTerminal(symbol)) return grammar.symbol(symbol).span;
  }
  return {};
}

}  // namespace gls::ide
