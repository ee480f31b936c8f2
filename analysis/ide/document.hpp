#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/grammar/dialect.hpp"
#include "analysis/ide/construction.hpp"
#include "analysis/ide/hover.hpp"
#include "analysis/text/text.hpp"

namespace gls::ide {

class Diagnoser;
class Examples;
class QuickFixes;
struct Baseline;

struct Options {
  /// Detected where null.
  const Dialect* dialect = nullptr;
  ReadOptions reading{};
  /// The most diagnostics that conflicts get; one more says how many conflicts there are in all.
  std::size_t conflictLimit = 50;
  /// Conflicts that the text did not have when it was opened, or last met its `%expect`, are marked. Nothing
  /// else depends on earlier versions.
  bool marksNewConflicts = true;
  /// If set, only the conflicts that this does not have get a diagnostic.
  std::shared_ptr<const Baseline> since{};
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
  /// The cells of the predictive table with several rules.
  std::size_t ll1Conflicts = 0;
  /// Until a job has built the exact states, the counts are those that LALR makes certain.
  bool complete = true;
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
  const Options& options() const { return options_; }
  void setOptions(Options options);

  /// Costs nothing if nothing changed.
  lr::Work analyse();

  /// Slow work that would add to the answers: the exact states first. The same comes again until it is
  /// delivered.
  std::optional<Job> nextJob();
  /// For a job of the version that was analysed last.
  void deliver(const Delivery& delivery);
  /// Runs jobs on this thread, until the verdict is complete.
  void complete(const Progress& progress = {});
  /// Runs all jobs on this thread.
  void finish(const Progress& progress = {});

  const Summary& summary() const { return summary_; }
  /// In the order of the text.
  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }
  std::optional<Hover> hover(Offset offset) const;
  /// For one of the diagnostics: see `QuickFixes`.
  std::optional<std::vector<Fix>> fixesOf(const Diagnostic& diagnostic, Offset cursor) const;

  // These are valid until the next `analyse` or `deliver`.

  const syntax::Tree& tree() const;
  /// Null before the first `analyse`.
  const Reader* reader() const { return reader_.get(); }
  /// Null if the text has no rule.
  const Grammar* grammar() const { return grammar_.get(); }
  const Construction& construction() const { return construction_; }
  const lr::Automaton* automaton() const { return construction_.automaton(); }
  const ll::Table* predictiveTable() const { return construction_.predictiveTable(); }
  const FirstFollow* firstFollow() const { return construction_.firstFollow(); }
  const Examples& examples() const { return *examples_; }

 private:
  void read();
  void summarise();
  void diagnose();

  std::string fileName_;
  Text text_;
  Options options_;

  bool behind_ = true;
  /// From the text that the reader saw last.
  std::optional<Change> change_;

  const Dialect* dialect_ = nullptr;
  std::unique_ptr<Reader> reader_;
  std::shared_ptr<const Grammar> grammar_;
  std::vector<Diagnostic> readerDiagnostics_;
  Construction construction_;

  std::unique_ptr<Examples> examples_;
  std::unique_ptr<Diagnoser> diagnoser_;
  std::shared_ptr<QuickFixes> quickFixes_;
  Summary summary_;
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace gls::ide
