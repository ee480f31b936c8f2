#pragma once

#include "analysis/base/hash_index.hpp"
#include "analysis/lr/marked/cores.hpp"

namespace gls::lr::marked {

using AheadId = Index<struct AheadTag>;

/// Many items inherit the same, so each is stored once.
class Aheads {
 public:
  /// Throws `LimitExceeded`.
  AheadId intern(const Ahead& ahead);
  const Ahead& operator[](AheadId id) const { return aheads_[id]; }
  std::size_t size() const { return aheads_.size(); }

 private:
  IndexVector<AheadId, Ahead> aheads_;
  HashIndex<AheadId> index_;
};

/// Works out what the nonterminals of an exact state's closure inherit. It keeps its buffers between states.
class Inheritance {
 public:
  Inheritance(const Grammar& grammar, const Cores& cores) : grammar_(grammar), cores_(cores) {}

  /// Adds what a calling item hands on. Returns false if `callee` already has another skip set.
  bool handOn(Item item, const Ahead& caller, Ahead& callee) const;

  /// One for each of the closure's places. Valid until the next call.
  std::span<const Ahead> spread(const Closure& closure, std::span<const Ahead> seeds);
  /// The calls of the last `spread` that disagreed with an earlier one about the skip set.
  std::span<const Item> mismatches() const { return mismatches_; }

 private:
  bool handOnMarks(Item item, const Ahead& caller, Ahead& callee) const;
  void replay(const Closure& closure, std::span<const Ahead> seeds);

  const Grammar& grammar_;
  const Cores& cores_;
  IndexVector<Place, Ahead> places_;
  std::vector<Item> mismatches_;
};

}  // namespace gls::lr::marked
