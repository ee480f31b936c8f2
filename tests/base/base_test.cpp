#include <gtest/gtest.h>

#include <random>
#include <set>

#include "analysis/base/bit_set.hpp"
#include "analysis/base/components.hpp"
#include "analysis/base/hash_index.hpp"
#include "analysis/base/index.hpp"

namespace gls {
namespace {

using Id = Index<struct IdTag>;

TEST(BitSet, CombinesAsSetsDoAtEveryWidth) {
  std::mt19937 random(1);
  for (std::size_t bound = 1; bound < 700; bound += 37) {
    BitSet<Id> one(bound);
    BitSet<Id> other(bound);
    for (std::size_t count = 0; count <= bound / 8; ++count) {
      one.insert(Id(random() % bound));
      other.insert(Id(random() % bound));
    }
    BitSet<Id> sum = one;
    BitSet<Id> common = one;
    BitSet<Id> rest = one;
    const bool grew = sum.unite(other);
    common.intersect(other);
    rest.subtract(other);
    for (const Id id : IndexRange<Id>(0, bound)) {
      ASSERT_EQ(sum.contains(id), one.contains(id) || other.contains(id));
      ASSERT_EQ(common.contains(id), one.contains(id) && other.contains(id));
      ASSERT_EQ(rest.contains(id), one.contains(id) && !other.contains(id));
    }
    EXPECT_EQ(grew, sum != one);
    EXPECT_EQ(one.intersects(other), !common.empty());
    EXPECT_EQ(sum.size(), sum.elements().size());
    EXPECT_EQ(sum.front(), sum.elements().front());
  }
}

TEST(HashIndex, FindsWhatIsLeftAfterErasingAmongCollisions) {
  std::mt19937 random(2);
  HashIndex<Id> index;
  std::set<Id> present;
  const auto hashFor = [](Id id) { return id.value() % 23 * 5; };
  for (int step = 0; step < 5000; ++step) {
    const Id id(random() % 200);
    ASSERT_EQ(index.find(hashFor(id), [&](Id known) { return known == id; }).valid(), present.contains(id));
    if (present.insert(id).second) {
      index.insert(hashFor(id), id);
    } else {
      index.erase(hashFor(id), id);
      present.erase(id);
    }
  }
}

TEST(Digraph, EmitsComponentsAfterThoseTheyReach) {
  const std::vector<Digraph::Edge> edges{{0, 1}, {1, 2}, {2, 1}, {2, 3}, {4, 0}};
  std::vector<std::set<Digraph::Vertex>> components;
  Digraph(5, edges).forEachComponent(
      [&](auto members) { components.emplace_back(members.begin(), members.end()); });
  EXPECT_EQ(components, (std::vector<std::set<Digraph::Vertex>>{{3}, {1, 2}, {0}, {4}}));
}

TEST(Digraph, TakesALongCycleWithoutRecursion) {
  constexpr Digraph::Vertex kLength = 500'000;
  std::vector<Digraph::Edge> edges(kLength);
  for (Digraph::Vertex at = 0; at < kLength; ++at) edges[at] = {at, (at + 1) % kLength};
  std::vector<std::size_t> sizes;
  Digraph(kLength, edges).forEachComponent([&](auto members) { sizes.push_back(members.size()); });
  EXPECT_EQ(sizes, std::vector<std::size_t>{kLength});
}

}  // namespace
}  // namespace gls
