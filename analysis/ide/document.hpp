#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/grammar/dialect.hpp"
#include "analysis/grammar/first_follow.hpp"
#include "analysis/ide/hover.hpp"
#include "analysis/lr/engine.hpp"
#include "analysis/text/text.hpp"

namespace gls::ide {

class Diagnoser;

struct Options {
  /// Detected where null.
  const Dialect* dialect = nullptr;
  ReadOptions reading{};
  /// The most diagnostics that conflicts get; one more says how many conflicts there are in all.
  std::size_t conflictLimit = 50;
  bool operator==(const Options&) const = default;
};

struct Summary {
  std::string_view dialect;
  Algorithm algorithm = Algorithm::Lalr;
  /// Without rule 0.
  std::size_t ruleCount = 0;
  std::size_t stateCount = 0;
  std::size_t shiftReduce = 0;
  std::size_t reduceReduce = 0;
  bool operator==(const Summary&) const = default;
};

/// One grammar file and all that is known of it: what the editor and the command line both ask. For one
/// thread at a time.
///
/// Edits only change the text. `analyse` catches up with all of them at once, and the queries answer for the
/// text as it was then.
class Document {
 public:
  Document(std::string fileName, std::string content, Options options = {});
  ~Document();

  const std::string& fileName() const { return fileName_; }
  const Text& text() const { return text_; }
  void edit(Span span, std::string_view replacement);
  void setOptions(Options options);

  /// Costs nothing if nothing changed.
  lr::Work analyse();

  const Summary& summary() const { return summary_; }
  /// In the order of the text.
  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }
  std::optional<Hover> hover(Offset offset) const;

  // These are valid until the next `analyse`.

  const syntax::Tree& tree() const;
  /// Null if the text has no rule.
  const Grammar* grammar() const { return grammar_.get(); }
  /// Null without a grammar, and past the construction's limits.
  const lr::Automaton* automaton() const { return automaton_; }
  /// Null without a grammar. Worked out when first asked for.
  const FirstFollow* firstFollow() const;

 private:
  void read();
  lr::Work buildAutomaton();

  std::string fileName_;
  Text text_;
  Options options_;

  bool behind_ = true;
  /// From the text that the reader saw last.
  std::optional<Change> change_;

  const Dialect* dialect_ = nullptr;
  std::unique_ptr<Reader> reader_;
  std::shared_ptr<const Grammar> grammar_;
  mutable std::optional<FirstFollow> firstFollow_;
  lr::Engine engine_;
  const lr::Automaton* automaton_ = nullptr;

  std::unique_ptr<Diagnoser> diagnoser_;
  Summary summary_;
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace gls::ide
