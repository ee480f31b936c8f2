#include "analysis/syntax/bnf/conventions.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace gls::bnf {
namespace {

/// The last lexeme but for a number in the margin; the arrow if there is none.
Lexeme& lastOf(Source& source, const Statement& rule) {
  return source.lexemes[rule.last - (source.lexemes[rule.last - 1].shape == Shape::Label ? 2 : 1)];
}

void doubtTerminator(Source& source, char sign) {
  Fix terminal{fmt::format("Read '{}' as a terminal", sign)};
  Fix terminator{fmt::format("End every rule in '{}'", sign)};
  for (const Statement& rule : source.rules) {
    const Lexeme& last = lastOf(source, rule);
    if (last.sign != sign) terminator.edits.push_back(insertion(last.span.end, fmt::format(" {}", sign)));
    for (const Lexeme& each : source.body(rule)) {
      if (each.shape == Shape::Quoted) return;
      if (each.sign == sign) terminal.edits.push_back(source.quoting(each.span));
    }
  }
  if (terminator.edits.empty()) return;
  const auto first =
      std::ranges::find(source.rules, sign, [&](const Statement& rule) { return lastOf(source, rule).sign; });
  // Quotes would turn brackets into operators.
  terminal.edits.insert(terminal.edits.begin(), source.declaring("%notation bnf"));
  source.doubt(lastOf(source, *first).span,
               fmt::format("'{}' is read as the end of a rule, since most rules end in it", sign),
               {std::move(terminator), std::move(terminal)});
}

void markTerminators(Source& source) {
  const auto mark = [&](char sign) {
    for (const Statement& rule : source.rules) {
      if (Lexeme& last = lastOf(source, rule); last.sign == sign) last.shape = Shape::Terminator;
    }
  };
  const auto endingIn = [&](char sign) -> std::size_t {
    return std::ranges::count(source.rules, sign,
                              [&](const Statement& rule) { return lastOf(source, rule).sign; });
  };
  for (const char sign : {';', '.'}) {
    if (2 * endingIn(sign) <= source.rules.size()) continue;
    doubtTerminator(source, sign);
    return mark(sign);
  }
  // Rules set as a sentence: commas between them, and a full stop.
  const std::size_t commas = endingIn(',');
  if (source.rules.size() < 2) return;
  const char last = lastOf(source, source.rules.back()).sign;
  if (last != ',' && commas + 1 == source.rules.size() && (last == '.' || commas > 1)) {
    mark(',');
    mark('.');
  }
}

/// What speaks for and against EBNF.
struct Evidence {
  std::size_t quoted = 0;
  std::size_t quotedSigns = 0;
  /// A bar needs its quotes in either notation.
  std::size_t quotedBars = 0;
  /// `( R )`, where the brackets would do nothing as operators.
  std::size_t idleGroups = 0;
  /// That are no operator of EBNF.
  std::size_t bareSigns = 0;
  std::size_t bareWords = 0;
  /// `E + T`
  std::size_t infixes = 0;
  /// Commas between two symbols, and symbols side by side without one.
  std::size_t joints = 0;
  std::size_t neighbours = 0;
  std::size_t otherCommas = 0;
  Span firstOperator;
  /// One that hardly makes sense as a terminal: `stmt*`, `( a | b )`, `{ , id }`.
  Span telling;

  void weigh(const Source& source, std::span<const Lexeme> body);
  void weighOperator(const Lexeme& previous, const Lexeme& each, const Lexeme& next);
};

void Evidence::weighOperator(const Lexeme& previous, const Lexeme& each, const Lexeme& next) {
  if (firstOperator.empty()) firstOperator = each.span;
  const bool between = (previous.isOperand() || previous.closes()) && (next.isOperand() || next.opens());
  const bool leading = !previous.isOperand() && !previous.closes();
  if (each.isPostfix() && (leading || (between && previous.touches(each) == each.touches(next)))) ++infixes;
  const bool postfix = each.isPostfix() && previous.isOperand() && previous.span.size() > 2 &&
                       previous.touches(each) && !each.touches(next);
  const bool list =
      each.sign != '(' && each.opens() && (next.sign == ',' || next.sign == ';' || next.sign == '+');
  const bool angled =
      each.sign != '(' && each.closes() && previous.shape == Shape::Angle && previous.touches(each);
  if (telling.empty() && (postfix || list || angled)) telling = each.span;
}

void Evidence::weigh(const Source& source, std::span<const Lexeme> body) {
  const Lexeme edge{.span = {}, .shape = Shape::Bar};
  std::vector<std::size_t> open;
  std::size_t lastBar = 0;
  for (std::size_t at = 0; at < body.size(); ++at) {
    const Lexeme& each = body[at];
    const Lexeme& previous = at > 0 ? body[at - 1] : edge;
    const Lexeme& next = at + 1 < body.size() ? body[at + 1] : edge;
    const bool afterSymbol = previous.isOperand() || previous.closes();
    const bool twoWords = previous.shape == Shape::Word && each.shape == Shape::Word;
    if (afterSymbol && (each.isOperand() || each.opens()) && !twoWords) ++neighbours;
    if (each.shape == Shape::Bar && !previous.opens()) lastBar = at;
    if (each.shape == Shape::Word && !source.names.defined(each.name) &&
        isLower(source.text[each.span.begin]))
      ++bareWords;
    if (each.shape == Shape::Class) ++quoted;
    if (each.shape == Shape::Quoted && !source.names.plain(each.name).empty()) {
      ++quoted;
      if (characterAt(source.names.plain(each.name), 0).glyph != Glyph::Letter) ++quotedSigns;
      if (source.names.plain(each.name) == "|") ++quotedBars;
    }
    if (each.shape != Shape::Sign) continue;
    if (each.opens()) open.push_back(at);
    if (each.closes() && !open.empty()) {
      if (telling.empty() && lastBar > open.back() + 1 && lastBar + 1 < at) telling = body[open.back()].span;
      if (each.sign == ')' && open.back() + 2 == at && !next.isPostfix()) ++idleGroups;
      open.pop_back();
    }
    if (each.opens() || each.closes() || each.isPostfix()) {
      weighOperator(previous, each, next);
    } else if (each.sign == ',') {
      ++(afterSymbol || previous.sign == '?' ? joints : otherCommas);
    } else if (!isOneOf(source.typed(each), "$ ~ .. ... …")) {
      ++bareSigns;
    }
  }
}

std::optional<bool> declaredEbnf(const Source& source) {
  std::optional<bool> ebnf;
  for (const Statement& each : source.declarations) {
    if (source.directive(each) != "%notation" || source.body(each).empty()) continue;
    const std::string_view value = source.typed(source.body(each).front());
    if (isOneOfFolded(value, "bnf ebnf")) ebnf = isOneOfFolded(value, "ebnf");
  }
  return ebnf;
}

void findNotation(Source& source, Conventions& conventions) {
  Evidence seen;
  for (const Statement& rule : source.rules) seen.weigh(source, source.body(rule));
  const bool commasJoin = seen.joints > seen.neighbours;
  const std::size_t bare = seen.bareSigns + (commasJoin ? 0 : seen.joints + seen.otherCommas);
  const bool onlyOfNeed = seen.quoted == seen.quotedBars && seen.idleGroups > 0;
  conventions.quotesTerminals =
      !onlyOfNeed &&
      (seen.quotedSigns > 0 ? bare < seen.quotedSigns : seen.quoted > 0 && bare + seen.infixes == 0);
  const auto declared = declaredEbnf(source);
  conventions.ebnf = declared.value_or(conventions.quotesTerminals);
  conventions.iso =
      conventions.ebnf && commasJoin && (source.arrow == match::ArrowFamily::Equals || seen.joints > 2);
  if (declared || seen.firstOperator.empty()) return;
  const bool mixed = bare > 0 || (seen.infixes > 0 && !conventions.iso) ||
                     (seen.quotedSigns == 0 && seen.bareWords > 0 && seen.telling.empty());
  if (conventions.ebnf ? !mixed : seen.telling.empty() && seen.quoted == 0) return;
  const Span span = seen.telling.empty() || conventions.ebnf ? seen.firstOperator : seen.telling;
  Fix ebnf{"Read brackets, *, + and ? as EBNF operators", {source.declaring("%notation ebnf")}};
  Fix bnf{"Read brackets, *, + and ? as terminals", {source.declaring("%notation bnf")}};
  const std::string_view how = conventions.ebnf
                                   ? "an EBNF operator, since this file quotes terminals"
                                   : "a terminal, since this file does not quote its punctuation";
  source.doubt(span, fmt::format("'{}' is read as {}", span.in(source.text), how),
               conventions.ebnf ? std::vector{ebnf, bnf} : std::vector{bnf, ebnf});
}

/// Some courses write `S → aS / b`. As a terminal the slash would leave such a grammar one sentence at most.
void readSlashesAsBars(Source& source) {
  const auto parts = [](const Lexeme& each) {
    return each.shape == Shape::Bar || each.shape == Shape::Quoted;
  };
  if (std::ranges::any_of(source.lexemes, parts)) return;
  std::vector<NameId> heads;
  std::vector<Lexeme*> slashes;
  for (const Statement& rule : source.rules) {
    heads.push_back(source.lexemes[rule.body - 2].name);
    for (Lexeme& each : source.body(rule)) {
      if (each.sign == '/') slashes.push_back(&each);
    }
  }
  std::ranges::sort(heads);
  if (slashes.empty() || std::ranges::adjacent_find(heads) != heads.end()) return;
  Fix bars{"Write '|' between the alternatives"};
  Fix terminal{"Quote it as a terminal", {source.declaring("%notation bnf")}};
  for (Lexeme* slash : slashes) {
    bars.edits.push_back({slash->span, "|"});
    terminal.edits.push_back(source.quoting(slash->span));
    *slash = {.span = slash->span, .shape = Shape::Bar, .startsLine = slash->startsLine};
  }
  source.doubt(slashes.front()->span,
               "'/' is read as '|', since no name would have a second alternative otherwise",
               {std::move(bars), std::move(terminal)});
}

bool hasAlternativePerLine(Source& source) {
  Fix bars{"Put a bar before each further alternative"};
  Fix joined{"Join the lines of each rule"};
  Span first;
  for (const Statement& rule : source.rules) {
    const auto body = source.body(rule);
    if (!body.empty() && !body.front().startsLine) return false;
    for (std::size_t at = 1; at < body.size(); ++at) {
      if (body[at].shape == Shape::Bar || body[at].shape == Shape::Terminator) return false;
      if (!body[at].startsLine || body[at].shape == Shape::Block) continue;
      if (first.empty()) first = body[at].span;
      bars.edits.push_back(insertion(body[at].span.begin, "| "));
      const Span gap{body[at - 1].span.end, body[at].span.begin};
      const bool comment = gap.in(source.text).find_first_of("#/(") != std::string_view::npos;
      if (!comment) joined.edits.push_back({gap, " "});
    }
  }
  if (first.empty()) return false;
  source.doubt(first, "each line is read as an alternative, since this file has no bars",
               {std::move(bars), std::move(joined)});
  return true;
}

}  // namespace

Conventions findConventions(Source& source) {
  Conventions conventions;
  markTerminators(source);
  findNotation(source, conventions);
  conventions.alternativePerLine = hasAlternativePerLine(source);
  if (!conventions.alternativePerLine && !conventions.ebnf) readSlashesAsBars(source);
  return conventions;
}

}  // namespace gls::bnf
