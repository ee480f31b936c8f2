#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/run/attributes/decoration.hpp"
#include "analysis/run/drawing.hpp"
#include "analysis/run/lexicon.hpp"
#include "analysis/run/lr_parser.hpp"

namespace gls::ide {

class Document;

/// One input, and what a document's parser made of it.
struct Trial {
  std::string_view input;
  std::vector<run::Word> words;
  run::Trace trace;
  /// Set if an attribute grammar parsed it.
  std::optional<run::Decoration> decoration{};

  /// It parses, and all conditions hold.
  bool accepted() const { return trace.accepted() && (!decoration || decoration->holds()); }
  /// Not the opposite: a limit may have stopped it.
  bool rejected() const {
    return trace.outcome == run::Outcome::Rejected || (decoration && decoration->failed.valid());
  }
  /// Within the input: the word at which the parser stopped, or those whose condition fails. Empty at the
  /// end.
  Span stop() const;
  /// The first step that settled a conflict by default; null if none did.
  const run::Step* firstConflict() const;
};

/// The steps that an `%accept` or `%reject` line may take, on every edit.
inline constexpr std::size_t kTestStepLimit = 100'000;

/// Runs a document's parser, whichever algorithm built it. Valid until the document changes.
class Trials {
 public:
  /// False without a grammar, past a limit, and while LALR stands in for exact states.
  static bool possible(const Document& document);

  explicit Trials(const Document& document);

  /// The input must outlive the result.
  Trial run(std::string_view input, std::size_t stepLimit = run::kStepLimit);

 private:
  const Document* document_;
  run::Lexicon lexicon_;
  std::optional<run::LrParser> lrParser_;
  std::shared_ptr<const run::Attribution> attribution_;
};

/// `rejected at '*' (token 3): expected '(' or 'id'`
std::string describeOutcome(const Grammar& grammar, const Trial& trial);

/// For the nodes of its tree: the symbol, and the values of its attributes. Both must outlive it.
run::Labeller labellerOf(const Grammar& grammar, const Trial& trial);
/// Why attributes have no value, a line for each.
std::vector<std::string> describeIncidents(const Trial& trial);

/// `conflict: preferred to reducing E → E + E`; empty where the step had no choice.
std::string describeChoice(const Grammar& grammar, const run::Step& step);

}  // namespace gls::ide
