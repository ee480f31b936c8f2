#include "server/commands/working.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "analysis/explain/working/prefix.hpp"
#include "analysis/run/lexicon.hpp"
#include "server/commands/progress_bar.hpp"

namespace gls::server {
namespace {

Flag mergingFlag() { return {"--merging", "Show which LR(1) states merge into each LALR(1) state"}; }
Flag propagationFlag() {
  return {"--propagation", "Show spontaneous and propagated lookaheads, pass by pass"};
}
Flag whyFlag() { return {"--why", "Show the rules that put TOKEN into each FOLLOW set", "TOKEN"}; }
Flag followFlag() { return {"--follow", "With --why: only into FOLLOW of SYMBOL", "SYMBOL"}; }
Flag whyStateFlag() { return {"--state", "With --why: into the lookaheads of state N", "N"}; }
Flag prefixFlag() { return {"--prefix", "Show the state and the valid items of a viable prefix", "SYMBOLS"}; }
Flag sentencesFlag() { return {"--sentences", "List the first N sentences of the language", "N"}; }

const lr::Automaton& automatonFor(const Flag& flag, const ide::Document& document) {
  if (document.automaton() != nullptr) return *document.automaton();
  const std::string& refusal = document.construction().refusal();
  throw std::invalid_argument(refusal.empty() ? flag.name + " needs an LR algorithm" : refusal);
}

SymbolId symbolFor(const Flag& flag, const Invocation& invocation, const run::Lexicon& lexicon) {
  const SymbolId symbol = lexicon.find(invocation[flag]);
  if (symbol.valid()) return symbol;
  throw std::invalid_argument(fmt::format("{}: the grammar has no symbol '{}'", flag.name, invocation[flag]));
}

std::vector<Working::Reason> lookaheadReasons(const Invocation& invocation, const ide::Document& document,
                                              const explain::ChainFinder& chains, SymbolId token) {
  const lr::Automaton& automaton = automatonFor(whyStateFlag(), document);
  if (automaton.algorithm() == Algorithm::Lr0)
    throw std::invalid_argument("--state: LR(0) has no lookaheads");
  if (invocation.number(whyStateFlag()) >= automaton.stateCount()) {
    throw std::invalid_argument(fmt::format("--state: the states are 0 to {}", automaton.stateCount() - 1));
  }
  const lr::StateId state(invocation.number(whyStateFlag()));
  const Grammar& grammar = automaton.grammar();
  std::vector<Working::Reason> reasons;
  for (const Item item : explain::itemsOf(automaton, state)) {
    // A large closure has hundreds of items that are not reduced here. One stands for them if need be.
    if (item.dot == 0 && grammar.next(item).valid() && !reasons.empty()) continue;
    if (!showsLookahead(automaton, item) || !automaton.lookahead(state, item).contains(token)) continue;
    reasons.push_back(
        {.state = state, .item = item, .chain = chains.inLookahead(automaton, state, item, token)});
  }
  return reasons;
}

Working::Why whyOf(const Invocation& invocation, const ide::Document& document, const run::Lexicon& lexicon) {
  const Grammar& grammar = *document.grammar();
  const explain::ChainFinder chains(grammar, *document.firstFollow());
  Working::Why why{symbolFor(whyFlag(), invocation, lexicon), {}};
  if (!grammar.isTerminal(why.token)) {
    throw std::invalid_argument(
        fmt::format("--why takes a terminal, and '{}' is none", invocation[whyFlag()]));
  }
  const auto addFollow = [&](SymbolId symbol) {
    why.reasons.push_back({.symbol = symbol, .chain = chains.inFollow(symbol, why.token)});
  };
  if (invocation.has(whyStateFlag())) why.reasons = lookaheadReasons(invocation, document, chains, why.token);
  if (invocation.has(followFlag())) addFollow(symbolFor(followFlag(), invocation, lexicon));
  if (invocation.has(whyStateFlag()) || invocation.has(followFlag())) return why;
  for (const SymbolId symbol : reportedNonterminals(grammar)) {
    if (document.firstFollow()->follow(symbol).contains(why.token)) addFollow(symbol);
  }
  return why;
}

Working::Prefix prefixOf(const std::string& text, const ide::Document& document,
                         const run::Lexicon& lexicon) {
  const std::vector<run::Word> words = lexicon.split(text);
  for (const run::Word& word : words) {
    if (word.symbol.valid()) continue;
    throw std::invalid_argument(fmt::format("--prefix: the grammar has no symbol '{}'", word.span.in(text)));
  }
  const run::Sentence symbols = run::sentenceOf(words);
  return {symbols, explain::statesAlong(automatonFor(prefixFlag(), document), symbols)};
}

}  // namespace

std::vector<Flag> workingFlags() {
  return {mergingFlag(),  propagationFlag(), whyFlag(),      followFlag(),
          whyStateFlag(), prefixFlag(),      sentencesFlag()};
}

Working workOut(const Invocation& invocation, const ide::Document& document, lr::Workshop& workshop) {
  for (const Flag& flag : {followFlag(), whyStateFlag()}) {
    if (invocation.has(flag) && !invocation.has(whyFlag()))
      throw std::invalid_argument(flag.name + " needs --why");
  }
  Working working;
  const std::shared_ptr<const Grammar> grammar = document.construction().snapshot().grammar;
  if (!grammar) return working;
  const run::Lexicon lexicon(*grammar, document.text().view(), run::Lexicon::Holds::AllSymbols);
  if (invocation.has(whyFlag())) working.why = whyOf(invocation, document, lexicon);
  if (invocation.has(prefixFlag())) working.prefix = prefixOf(invocation[prefixFlag()], document, lexicon);
  if (invocation.has(sentencesFlag()))
    working.sentences = run::firstSentences(*grammar, invocation.number(sentencesFlag()));
  if (invocation.has(propagationFlag())) {
    working.propagation =
        explain::propagate(workshop.build(grammar, {Algorithm::Lalr, false}), *document.firstFollow());
  }
  if (invocation.has(mergingFlag())) {
    const lr::ExactAutomaton canonical =
        workshop.buildExact(grammar, {Algorithm::Lr1, false}, ProgressBar(invocation.console).progress());
    const lr::Automaton& lalr = workshop.build(grammar, {Algorithm::Lalr, false});
    working.merging = {&lalr, canonical, explain::mergersOf(lalr, canonical)};
  }
  return working;
}

}  // namespace gls::server
