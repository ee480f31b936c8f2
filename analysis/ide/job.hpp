#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "analysis/lr/workshop.hpp"

namespace gls::ide {

/// Puts a job's result in its place. It runs on the document's thread, and only if no edit came between.
using Delivery = std::function<void()>;

/// Slow work on one version of a document. It runs on any thread, so it touches only what it owns; the jobs
/// of one document run one at a time. May throw `Cancelled`.
using Job = std::function<Delivery(const Progress& progress)>;

/// What a job may know of a document's version.
struct Snapshot {
  std::shared_ptr<const Grammar> grammar;
  lr::Method method;
  /// Set once a method that splits states has built them.
  std::optional<lr::ExactAutomaton> exact;
  /// The jobs' own, kept from one to the next.
  std::shared_ptr<lr::Workshop> workshop;
  /// Takes the place of `exact` where the grammar has marks.
  std::optional<lr::MarkedAutomaton> marked{};

  /// Equal to the document's, numbers and all. Valid until the workshop builds another.
  const lr::Automaton& automaton(const Progress& progress) const {
    if (marked) return *marked;
    return exact ? *exact : workshop->build(grammar, method, progress);
  }
};

}  // namespace gls::ide
