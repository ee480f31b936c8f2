#pragma once

#include <memory>

#include "analysis/run/attributes/dependencies.hpp"
#include "analysis/run/lexicon.hpp"

namespace gls::run {

/// Why an instance has no value. Those that only need such an instance have none either, but no incident.
struct Incident {
  enum class Kind : std::uint8_t {
    /// Division by zero and the like.
    Operation,
    /// The sentence has `num`, and not `num:42`.
    NotGiven,
    /// Its equation is missing or broken.
    Faulty,
    Circle,
    Limit,
  };
  Kind kind = Kind::Operation;
  /// None if the tree was too large to begin.
  InstanceId instance{};
  std::string message{};
};

/// A parse tree's attributes, with their values.
struct Decoration {
  /// The bytes of all strings that are computed or copied, for each part that the tree may have.
  static constexpr std::size_t kBytesPerPart = 16;
  static constexpr std::size_t kMostIncidents = 20;

  std::shared_ptr<const Attribution> attribution;
  Dependencies dependencies;
  IndexVector<InstanceId, Value> values{};
  std::vector<Incident> incidents{};
  /// The first condition that is false, else the first without a value.
  InstanceId failed{};

  /// All conditions hold.
  bool holds() const { return !failed.valid() && !dependencies.tooLarge(); }
};

/// Evaluates every equation once, after those that it needs. The tree's leaves are the `words` of `input`.
Decoration decorate(std::shared_ptr<const Attribution> attribution, const Tree& tree, std::string_view input,
                    std::span<const Word> words, std::size_t mostParts = Dependencies::kMostParts);

}  // namespace gls::run
