#include "analysis/grammar/lezer/token_nfa.hpp"

#include <fmt/format.h>

namespace gls::lezer {
namespace {

constexpr char32_t kHighSurrogates = 0xD800;
constexpr char32_t kLowSurrogates = 0xDC00;
constexpr char32_t kPastSurrogates = 0xE000;
constexpr char32_t kAstral = 0x10000;

constexpr char32_t highHalf(char32_t code) { return kHighSurrogates + ((code - kAstral) >> 10); }
constexpr char32_t lowHalf(char32_t code) { return kLowSurrogates + (code & 0x3FF); }

/// Ranges are cut where the generator cuts them, since its test for a token that loops depends on that.
class NfaBuilder {
  using State = TokenNfa::State;
  using CallId = Index<struct CallTag>;

 public:
  NfaBuilder(Context& context, TokenNfa& nfa) : context_(context), forest_(context.forest), nfa_(nfa) {}

  void add(ExprId token) {
    culprit_ = forest_[token].span;
    nfa_.accepting.push_back(fresh());
    for (tasks_ = {{token, 0, nfa_.accepting.back(), {}}}; !tasks_.empty();) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      const std::size_t edges = nfa_.edges.size();
      build(task);
      context_.spend(1 + nfa_.edges.size() - edges, culprit_);
    }
  }

 private:
  struct Task {
    ExprId expr;
    State from;
    State to;
    CallId within;
  };
  struct Call {
    ShapeId shape;
    State start;
    State to;
    CallId caller;
  };

  State fresh() { return nfa_.stateCount++; }
  void link(State from, State to) { nfa_.emptyEdges.push_back({from, to}); }
  void edge(State from, State to, Range units) {
    if (units.first < units.last) nfa_.edges.push_back({from, to, units});
  }
  void pair(State from, State to, Range high, Range low) {
    if (high.first >= high.last) return;
    const State between = fresh();
    edge(from, between, high);
    edge(between, to, low);
  }

  void build(const Task& task) {
    const auto [id, from, to, within] = task;
    switch (forest_[id].kind) {
      case ExprKind::Name:
        return call(task);
      case ExprKind::String:
        return buildString(task);
      case ExprKind::Set:
      case ExprKind::InvertedSet:
        return buildSet(task);
      case ExprKind::Sequence:
        return buildSequence(task);
      case ExprKind::Any:
        edge(from, to, {0, kLowSurrogates});
        edge(from, to, {kLowSurrogates, kAstral});
        return pair(from, to, {kHighSurrogates, kLowSurrogates}, {kLowSurrogates, kPastSurrogates});
      case ExprKind::Class:
        for (const Range range : characterClass(forest_.text(id))) edge(from, to, range);
        return;
      case ExprKind::Optional:
        link(from, to);
        [[fallthrough]];
      case ExprKind::Choice:
        for (const ExprId child : forest_.children(id)) tasks_.push_back({child, from, to, within});
        return;
      case ExprKind::Star:
        link(from, to);
        [[fallthrough]];
      case ExprKind::Plus: {
        const Task round{forest_.child(id, 0), fresh(), fresh(), within};
        link(from, round.from);
        link(round.to, round.from);
        link(round.to, to);
        return tasks_.push_back(round);
      }
      default:
        context_.report(forest_[id].span, code::kTokenRule,
                        "this can stand in a rule, but not within a token");
    }
  }

  void call(const Task& task) {
    const Expr use = forest_[task.expr];
    const DeclaredId id = context_.find(use.text);
    if (!id.valid()) return context_.reportUndefined(task.expr, "token", context_.namesToSuggest(true));
    const Declared& declared = context_.syntax.declared[id];
    if (declared.kind != Declared::Kind::Token) {
      context_.used[id] = true;
      context_
          .report(use.nameSpan, code::kTokenRule,
                  fmt::format("a token can use only token rules, and '{}' is none", forest_.text(use.text)))
          .related = {{declared.name.span, "defined here"}};
      return;
    }
    if (!context_.checkArguments(task.expr, declared)) return;
    if (!task.within.valid()) culprit_ = declared.name.span;
    for (CallId outer = task.within; outer.valid(); outer = calls_[outer].caller) {
      context_.spend(1, culprit_);
      if (calls_[outer].shape != use.shape) continue;
      if (calls_[outer].to == task.to) return link(task.from, calls_[outer].start);
      context_.report(use.span, code::kTokenRule,
                      "a token rule can call itself only as the last thing it does");
      return;
    }
    const CallId inner = calls_.add({use.shape, fresh(), task.to, task.within});
    link(task.from, calls_[inner].start);
    tasks_.push_back({context_.instantiate(id, task.expr).body, calls_[inner].start, task.to, inner});
  }

  void buildSequence(const Task& task) {
    if (forest_.isEmpty(task.expr)) return link(task.from, task.to);
    State from = task.from;
    std::size_t left = forest_[task.expr].childCount;
    for (const ExprId child : forest_.children(task.expr)) {
      const State to = --left == 0 ? task.to : fresh();
      if (isMarker(forest_[child].kind)) link(from, to);
      tasks_.push_back({child, std::exchange(from, to), to, task.within});
    }
  }

  void buildString(const Task& task) {
    State from = task.from;
    const std::u32string codes = codePointsOf(forest_.text(task.expr));
    for (std::size_t at = 0; at < codes.size(); ++at) {
      const State to = at + 1 == codes.size() ? task.to : fresh();
      const char32_t code = codes[at];
      if (code < kAstral) {
        edge(from, to, {code, code + 1});
      } else {
        pair(from, to, {highHalf(code), highHalf(code) + 1}, {lowHalf(code), lowHalf(code) + 1});
      }
      from = to;
    }
  }

  void buildSet(const Task& task) {
    const bool inverted = forest_[task.expr].kind == ExprKind::InvertedSet;
    char32_t reached = 0;
    for (const Range range : rangesOf(forest_.text(task.expr))) {
      buildRange(task.from, task.to, inverted ? Range{reached, range.first} : range);
      reached = range.last;
    }
    if (inverted) buildRange(task.from, task.to, {reached, kCodeLimit});
  }

  void buildRange(State from, State to, Range codes) {
    edge(from, to, {codes.first, std::min(codes.last, kHighSurrogates)});
    edge(from, to, {std::max(codes.first, kPastSurrogates), std::min(codes.last, kAstral)});
    const char32_t first = std::max(codes.first, kAstral);
    if (first >= codes.last) return;
    const char32_t last = codes.last - 1;
    Range highs{highHalf(first), highHalf(last) + 1};
    if (highHalf(first) == highHalf(last)) return pair(from, to, highs, {lowHalf(first), lowHalf(last) + 1});
    if (lowHalf(first) > kLowSurrogates) {
      pair(from, to, {highs.first, highs.first + 1}, {lowHalf(first), kPastSurrogates});
      ++highs.first;
    }
    if (lowHalf(last) + 1 < kPastSurrogates) {
      pair(from, to, {highs.last - 1, highs.last}, {kLowSurrogates, lowHalf(last) + 1});
      --highs.last;
    }
    pair(from, to, highs, {kLowSurrogates, kPastSurrogates});
  }

  Context& context_;
  const Forest& forest_;
  TokenNfa& nfa_;
  Span culprit_;
  std::vector<Task> tasks_;
  IndexVector<CallId, Call> calls_;
};

}  // namespace

void addToken(Context& context, TokenNfa& nfa, ExprId token) { NfaBuilder(context, nfa).add(token); }

}  // namespace gls::lezer
