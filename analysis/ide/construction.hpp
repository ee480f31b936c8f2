#pragma once

#include <string>

#include "analysis/ide/job.hpp"
#include "analysis/ll/table.hpp"

namespace gls::ide {

/// The parser of a document's grammar, by whichever algorithm was chosen. Where that splits states, LALR
/// stands in until a job has built them.
class Construction {
 public:
  /// A null grammar has no parser.
  lr::Work update(std::shared_ptr<const Grammar> grammar, Algorithm algorithm);

  /// Null for LL(1), without a grammar, and past a limit.
  const lr::Automaton* automaton() const { return automaton_; }
  /// Null but for LL(1).
  const ll::Table* predictiveTable() const { return table_ ? &*table_ : nullptr; }
  /// The same, if the grammar has marks and nothing is standing in; else null.
  const lr::MarkedAutomaton* markedAutomaton() const { return marked_ ? &*marked_ : nullptr; }
  /// The limit that was passed; empty if none was.
  const std::string& refusal() const { return refusal_; }
  /// Whether LALR is standing in.
  bool pending() const { return automaton_ != nullptr && automaton_->algorithm() != algorithm_; }
  /// Changes whenever the rules or the automaton, in ids, may differ. Names and spans do not count.
  std::size_t revision() const { return revision_; }

  /// Null without a grammar. Worked out when first asked for.
  const FirstFollow* firstFollow() const;

  Snapshot snapshot() const { return {grammar_, {algorithm_}, exact_, workshop_, marked_}; }
  /// Ends `pending`.
  Job exactJob();

 private:
  lr::Work updateEngine(bool inStep);
  lr::Work updateMarked(bool sameAlgorithm);
  void startRevision();
  void chooseAutomaton();

  std::shared_ptr<const Grammar> grammar_;
  Algorithm algorithm_ = Algorithm::Lalr;
  std::size_t revision_ = 0;
  mutable std::optional<FirstFollow> firstFollow_;
  std::optional<ll::Table> table_;
  lr::Engine engine_;
  std::optional<lr::ExactAutomaton> exact_;
  // For a grammar with marks, in place of those two.
  std::optional<lr::MarkedAutomaton> merged_;
  std::optional<lr::MarkedAutomaton> marked_;
  /// Of an earlier revision. Its states outlast an edit of precedence.
  std::optional<lr::MarkedAutomaton> retired_;
  std::string refusal_;
  const lr::Automaton* automaton_ = nullptr;
  /// The engine holds the previous version of the grammar.
  bool engineInStep_ = false;
  std::shared_ptr<lr::Workshop> workshop_ = std::make_shared<lr::Workshop>();
};

}  // namespace gls::ide
