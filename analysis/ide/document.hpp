#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/grammar/dialect.hpp"
#include "analysis/ide/hover.hpp"
#include "analysis/lr/engine.hpp"
#include "analysis/text/text.hpp"

namespace gls::ide {

struct Options {
  /// Detected where null.
  const Dialect* dialect = nullptr;
  ReadOptions reading{};
  /// The most diagnostics that conflicts get; one more says how many conflicts there are in all.
  std::size_t conflictLimit = 50;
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

  const Text& text() const;
  void edit(Span span, std::string_view replacement);
  void setOptions(Options options);

  /// Costs nothing if nothing changed.
  lr::Work analyse();

  const Summary& summary() const;
  /// In the order of the text.
  const std::vector<Diagnostic>& diagnostics() const;
  std::optional<Hover> hover(Offset offset) const;
};

}  // namespace gls::ide
