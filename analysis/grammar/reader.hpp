#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "analysis/grammar/grammar.hpp"
#include "analysis/grammar/value_reference.hpp"
#include "analysis/syntax/tree.hpp"
#include "analysis/text/decode.hpp"

namespace gls {

struct ReadOptions {
  /// The command line's, which wins over the file's.
  std::optional<Algorithm> forcedAlgorithm{};
  /// The editor's setting, for a file that asks for none.
  Algorithm defaultAlgorithm = Algorithm::Lalr;
  /// How the file was saved, where that is known: a generator may refuse it.
  Encoding encoding{};

  Algorithm choose(std::optional<Algorithm> requested) const {
    return forcedAlgorithm.value_or(requested.value_or(defaultAlgorithm));
  }
  bool operator==(const ReadOptions&) const = default;
};

struct Reading {
  /// Null if the text has no rule, or is in a notation that is not read.
  std::shared_ptr<const Grammar> grammar;
  /// The tree's, and those about declarations and the notation. Undefined and useless symbols are not among
  /// them: they are found in the grammar.
  std::vector<Diagnostic> diagnostics;
};

/// Turns the successive versions of one document into grammars. Never fails, and its result depends on the
/// text alone, not on earlier versions.
class Reader {
 public:
  virtual ~Reader() = default;

  /// `change` leads from the text of the previous call to this one. Without it, all is read afresh.
  virtual Reading read(std::string_view text, std::optional<Change> change, const ReadOptions& options) = 0;
  /// Of the text that was read last.
  virtual const syntax::Tree& tree() const = 0;
  /// Those that lie `within` a part of `text`, which was read last, in its order. Costs a pass over the tree.
  virtual std::vector<ValueReference> valueReferences(std::string_view /*text*/, Span /*within*/) const {
    return {};
  }
};

}  // namespace gls
