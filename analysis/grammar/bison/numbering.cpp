#include <fmt/core.h>

#include <algorithm>

#include "analysis/grammar/bison/symbol_table.hpp"
#include "analysis/syntax/bison/literals.hpp"

namespace gls::bison {

IndexVector<SymbolId, SymbolId> SymbolTable::number(SymbolId firstHead, bool defaultPrecedence) {
  checkCodes();
  const SymbolId accept = add("$accept", Class::Nonterminal, Origin::Builtin);
  addStartRules(accept, firstHead);
  IndexVector<SymbolId, SymbolId> numbers = addSymbols(accept);
  const SymbolId firstNonterminal = numbers[accept];

  Draft& draft = context_.draft;
  for (SymbolId& id : draft.rhs) id = numbers[id];
  for (Mention& mention : draft.mentions) mention.symbol = numbers[mention.symbol];
  for (Rule& rule : draft.rules) {
    rule.lhs = numbers[rule.lhs];
    SymbolId source;
    if (rule.precedenceSymbol.valid()) {
      source = numbers[rule.precedenceSymbol];
    } else if (defaultPrecedence) {
      for (std::uint32_t at = rule.rhsSize; at > 0 && source >= firstNonterminal;) {
        source = draft.rhs[rule.rhsBegin + --at];
      }
    }
    rule.precedenceSymbol = source < firstNonterminal ? source : SymbolId{};
  }
  return numbers;
}

void SymbolTable::checkCodes() {
  if (std::ranges::any_of(codes_, [](const Code& code) { return code.value > 0 && code.value < 256; })) {
    for (const SymbolId id : places_) {
      const std::string_view name = spelling(id);
      if (!name.starts_with('\'')) continue;
      const std::string bytes = unescape(name.substr(1, name.size() - 2)).bytes;
      if (bytes.size() == 1) codes_.push_back({static_cast<unsigned char>(bytes[0]), details_[id].span, id});
    }
  }
  std::ranges::sort(codes_);
  for (std::size_t at = 1; at < codes_.size(); ++at) {
    const Code& earlier = codes_[at - 1];
    const Code& later = codes_[at];
    if (earlier.value != later.value || earlier.token == later.token) continue;
    context_.error(later.span,
                   fmt::format("{} and {} both have the number {}", spelling(earlier.token),
                               spelling(later.token), later.value),
                   earlier.span);
  }
}

/// The draft's first rule has been left free for this.
void SymbolTable::addStartRules(SymbolId accept, SymbolId firstHead) {
  std::erase_if(starts_, [&](const Mention& start) {
    Entry& entry = entries_[start.symbol];
    entry.used = true;
    if (entry.kind == Class::Token) {
      context_.error(start.span, fmt::format("the start symbol {} is a token", spelling(start.symbol)));
    }
    return entry.kind != Class::Nonterminal;
  });
  if (starts_.empty()) starts_.push_back({{}, firstHead});

  Draft& draft = context_.draft;
  const std::size_t extra = starts_.size() - 1;
  draft.rules.insert(draft.rules.begin(), extra, Rule{});
  for (Expectation& expectation : draft.expectations) {
    if (expectation.rule.valid()) expectation.rule = RuleId(expectation.rule.value() + extra);
  }
  for (std::size_t at = 0; at < starts_.size(); ++at) {
    const SymbolId start = starts_[at].symbol;
    const auto begin = static_cast<std::uint32_t>(draft.rhs.size());
    if (extra > 0) {
      draft.rhs.push_back(add(fmt::format("YY_PARSE_{}", spelling(start)), Class::Token, Origin::Builtin));
      details_[start].selector = draft.rhs.back();
    }
    draft.rhs.insert(draft.rhs.end(), {start, end_});
    draft.rules[RuleId(at)] = {accept, begin, static_cast<std::uint32_t>(draft.rhs.size() - begin)};
  }
  draft.rhsSpans.resize(draft.rhs.size());
}

Symbol SymbolTable::symbolFor(SymbolId id) {
  const Entry& entry = entries_[id];
  const Details& details = details_[id];
  Symbol symbol{.name = std::string(spelling(details.alias.valid() ? details.alias : id)),
                .terminal = entry.kind != Class::Nonterminal,
                .origin = details.origin,
                .precedence = details.precedence,
                .span = details.span};
  if (details.origin == Origin::MidRule && !entry.used) symbol.name.insert(0, 1, '$');
  if (id == undefined_) symbol.name = "$undefined";
  if (id == end_ && symbol.name == "YYEOF") symbol.name = "$end";
  if (entry.kind == Class::Unknown) symbol.undefined = entry.used ? Severity::Error : Severity::Warning;
  if (details.implied && symbol.terminal) {
    context_.warn(details.span, fmt::format("{} is not declared, so %prec gives no precedence", symbol.name));
  }
  return symbol;
}

IndexVector<SymbolId, SymbolId> SymbolTable::addSymbols(SymbolId accept) {
  IndexVector<SymbolId, SymbolId> numbers(entries_.size());
  IndexVector<SymbolId, Symbol>& symbols = context_.draft.symbols;
  symbols.reserve(entries_.size());
  const auto emit = [&](SymbolId id) {
    const SymbolId owner = resolve(id);
    if (!numbers[owner].valid()) numbers[owner] = symbols.add(symbolFor(owner));
    numbers[id] = numbers[owner];
  };

  emit(end_);
  emit(error_);
  if (entries_[undefined_].place != kNowhere) emit(undefined_);
  std::vector<SymbolId> nonterminals{accept};
  for (std::size_t at = 0; at < places_.size(); ++at) {
    const SymbolId id = places_[at];
    if (entries_[id].place != at) continue;
    if (entries_[id].kind != Class::Nonterminal) {
      emit(id);
      continue;
    }
    nonterminals.push_back(id);
    if (details_[id].selector.valid()) emit(details_[id].selector);
  }
  for (const SymbolId id : nonterminals) emit(id);
  return numbers;
}

}  // namespace gls::bison
