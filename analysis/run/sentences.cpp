#include "analysis/run/sentences.hpp"

#include <algorithm>
#include <iterator>
#include <queue>
#include <ranges>
#include <string>

#include "analysis/base/components.hpp"
#include "analysis/run/shortest.hpp"

namespace gls::run {
namespace {

using Vertex = Digraph::Vertex;
/// Token ids; a string, for its order and since a short one allocates nothing.
using TokenString = std::u32string;

constexpr std::uint64_t kNowhere = UINT64_MAX / 2;

/// What a string costs beyond its tokens.
constexpr std::size_t kStringCost = 8;

struct BudgetSpent {};

struct Allowance {
  /// Of each length. The first n strings of a union or a product need only the first n of its parts.
  std::size_t strings = 0;
  std::size_t work = 0;

  void spend(std::size_t amount) {
    if (amount > work) throw BudgetSpent();
    work -= amount;
  }
};

/// The first strings of one length that one vertex derives, in order.
struct Strings {
  std::vector<TokenString> sorted;
  /// Null where strings of this length are too long to be of use.
  Allowance* allowance = nullptr;

  void unite(const Strings& other) {
    if (allowance == nullptr || other.sorted.empty() || &other == this) return;
    allowance->spend((sorted.size() + other.sorted.size()) * (other.sorted.front().size() + kStringCost));
    std::vector<TokenString> both;
    std::ranges::set_union(sorted, other.sorted, std::back_inserter(both));
    both.resize(std::min(both.size(), allowance->strings));
    sorted = std::move(both);
  }
};

/// Works out, length by length, what each symbol and each tail of a rule derives. Those are its vertices.
class Enumerator {
 public:
  Enumerator(const Grammar& grammar, Allowance allowance)
      : grammar_(grammar), shortest_(grammar, Shortest::Builtins::Allow), allowance_(allowance) {
    findContexts();
    for (const RuleId rule : grammar.rules()) {
      if (grammar.useful(rule)) addTails(rule);
    }
  }

  std::uint64_t shortestLength() const { return shortest_.length(grammar_.acceptSymbol()); }

  /// Replaces `result` by the sentences up to the length, unless the budget is spent before they are more.
  void run(std::uint64_t longest, Sentences& result) {
    derived_.assign(context_.size(), {});
    const Digraph inclusions(context_.size(), inclusions_);
    std::vector<Sentence> found;
    try {
      for (std::uint64_t length = 0; length <= longest && found.size() < allowance_.strings; ++length) {
        derive(length, longest, inclusions);
        collect(length, found);
      }
      result.end = exhausted(longest) && found.size() < allowance_.strings ? Sentences::End::Language
                                                                           : Sentences::End::Asked;
    } catch (const BudgetSpent&) {
      result.end = Sentences::End::Budget;
    }
    if (found.size() > result.list.size()) result.list = std::move(found);
  }

 private:
  /// A tail is its first symbol followed by the rest.
  struct Product {
    Vertex tail;
    Vertex first;
    Vertex rest;
  };
  /// By length, and none is empty.
  using Layers = std::vector<std::vector<TokenString>>;

  static std::size_t lengthOf(const std::vector<TokenString>& layer) { return layer.front().size(); }

  std::uint64_t lengthOf(RuleId rule) const {
    std::uint64_t length = 0;
    for (const SymbolId symbol : bodyOf(grammar_, rule)) length += shortest_.length(symbol);
    return length;
  }

  void findContexts() {
    context_.assign(grammar_.symbolCount(), kNowhere);
    using Offer = std::pair<std::uint64_t, SymbolId>;
    std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
    offers.emplace(0, grammar_.acceptSymbol());
    while (!offers.empty()) {
      const auto [around, symbol] = offers.top();
      offers.pop();
      if (context_[symbol.value()] != kNowhere) continue;
      context_[symbol.value()] = around;
      for (const RuleId rule : grammar_.rulesOf(symbol)) {
        if (!grammar_.useful(rule)) continue;
        const std::uint64_t whole = around + lengthOf(rule);
        for (const SymbolId part : bodyOf(grammar_, rule))
          offers.emplace(whole - shortest_.length(part), part);
      }
    }
    emptyTail_ = static_cast<Vertex>(context_.size());
    context_.push_back(0);
  }

  void addTails(RuleId rule) {
    const Vertex lhs = grammar_.rule(rule).lhs.value();
    const auto body = bodyOf(grammar_, rule);
    std::uint64_t around = context_[lhs] + lengthOf(rule);
    Vertex rest = emptyTail_;
    bool restVanishes = true;
    for (const SymbolId symbol : std::views::reverse(body)) {
      const auto tail = static_cast<Vertex>(context_.size());
      around -= shortest_.length(symbol);
      context_.push_back(around);
      products_.push_back({tail, symbol.value(), rest});
      if (restVanishes) inclusions_.push_back({tail, symbol.value()});
      if (grammar_.nullable(symbol)) inclusions_.push_back({tail, rest});
      restVanishes = restVanishes && grammar_.nullable(symbol);
      rest = tail;
    }
    inclusions_.push_back({lhs, rest});
  }

  void derive(std::uint64_t length, std::uint64_t longest, const Digraph& inclusions) {
    allowance_.spend(context_.size() * kStringCost);
    std::vector<Strings> layer(context_.size());
    for (Vertex vertex = 0; vertex < context_.size(); ++vertex) {
      if (context_[vertex] + length <= longest) layer[vertex].allowance = &allowance_;
    }
    if (length == 0) layer[emptyTail_].sorted.emplace_back();
    if (length == 1) {
      for (const SymbolId token : grammar_.terminals())
        layer[token.value()].sorted.emplace_back(1, token.value());
    }
    for (const Product& product : products_) {
      if (layer[product.tail].allowance != nullptr) multiply(product, length, layer[product.tail]);
    }
    inclusions.uniteAlongEdges(layer);
    for (Vertex vertex = 0; vertex < context_.size(); ++vertex) {
      if (!layer[vertex].sorted.empty()) derived_[vertex].push_back(std::move(layer[vertex].sorted));
    }
  }

  /// The strings in which both parts are shorter than the whole.
  void multiply(const Product& product, std::uint64_t length, Strings& into) {
    const Layers& rests = derived_[product.rest];
    allowance_.spend(derived_[product.first].size());
    for (const auto& firsts : derived_[product.first]) {
      const std::size_t missing = length - lengthOf(firsts);
      const auto match =
          std::ranges::partition_point(rests, [&](const auto& each) { return lengthOf(each) < missing; });
      if (match == rests.end() || lengthOf(*match) != missing) continue;
      const std::size_t count = std::min(firsts.size() * match->size(), allowance_.strings);
      allowance_.spend(count * (length + kStringCost));
      Strings joined;
      for (std::size_t at = 0; at < count; ++at) {
        joined.sorted.push_back(firsts[at / match->size()] + (*match)[at % match->size()]);
      }
      into.unite(joined);
    }
  }

  void collect(std::uint64_t length, std::vector<Sentence>& found) const {
    const Layers& layers = derived_[grammar_.acceptSymbol().value()];
    if (layers.empty() || lengthOf(layers.back()) != length) return;
    for (const TokenString& string : layers.back()) {
      if (found.size() == allowance_.strings) return;
      Sentence& sentence = found.emplace_back();
      for (const char32_t token : string) sentence.emplace_back(token);
    }
  }

  /// Whether no string was left out for its length.
  bool exhausted(std::uint64_t longest) const {
    return std::ranges::all_of(products_, [&](const Product& product) {
      const Layers& firsts = derived_[product.first];
      const Layers& rests = derived_[product.rest];
      return !firsts.empty() && !rests.empty() &&
             context_[product.tail] + lengthOf(firsts.back()) + lengthOf(rests.back()) <= longest;
    });
  }

  const Grammar& grammar_;
  Shortest shortest_;
  Allowance allowance_;
  /// By vertex: the fewest tokens that stand around it in a sentence.
  std::vector<std::uint64_t> context_;
  Vertex emptyTail_ = 0;
  std::vector<Product> products_;
  /// From a vertex to one whose strings are its own too.
  std::vector<Digraph::Edge> inclusions_;
  std::vector<Layers> derived_;
};

}  // namespace

Sentences firstSentences(const Grammar& grammar, std::size_t count, std::size_t budget) {
  if (!grammar.productive(grammar.acceptSymbol())) return {.end = Sentences::End::Language};
  Enumerator enumerator(grammar, {count, budget});
  Sentences result;
  // The tighter the bound on the length, the less of a large grammar takes part.
  for (std::uint64_t slack = 0; result.end == Sentences::End::Asked && result.list.size() < count;
       slack += 1 + slack / 2) {
    enumerator.run(enumerator.shortestLength() + slack, result);
  }
  return result;
}

Sentences sentencesUpTo(const Grammar& grammar, std::size_t length, std::size_t budget) {
  if (!grammar.productive(grammar.acceptSymbol())) return {.end = Sentences::End::Language};
  Sentences result;
  Enumerator(grammar, {SIZE_MAX, budget}).run(length, result);
  return result;
}

}  // namespace gls::run
