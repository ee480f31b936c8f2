#include "analysis/grammar/lezer/expansion.hpp"

#include <fmt/format.h>

#include "analysis/grammar/lezer/markers.hpp"

namespace gls::lezer {
namespace {

/// Goes depth first and left to right, as the generator does. Each expression leaves one value: the
/// productions that it stands for.
class Expander {
  using Value = std::vector<Production>;

 public:
  Expander(Context& context, Terminals& terminals)
      : context_(context),
        syntax_(context.syntax),
        forest_(context.forest),
        terminals_(terminals),
        markers_(context) {}

  Expansion run() {
    expandSkips();
    for (const DeclaredId id : syntax_.declared.ids()) {
      const Declared& top = syntax_.declared[id];
      if (top.kind != Declared::Kind::Top) continue;
      context_.used[id] = true;
      const std::string& name = forest_.text(top.name.id);
      readProps(context_, top.props, Bearer::Top, name);
      result_.tops.push_back(context_.terms.add({Term::Kind::Top, name, top.name.span, true}));
      begin(result_.tops.back(), top.body, skipOf_[top.block], {});
      finish();
    }
    scopes_.push_back({SkipId(0), {}});
    for (std::size_t block = 0; block < syntax_.externals.size(); ++block) {
      const ExprId base = syntax_.externals[block].base;
      if (!base.valid()) continue;
      tasks_.push_back({Task::Visit, base});
      terminals_.setExternalBase(block, soleToken(finish(), base));
    }
    for (const bool inBlock : {false, true}) {
      for (const DeclaredId id : syntax_.declared.ids()) {
        if ((syntax_.declared[id].block > 0) == inBlock) expandIfExported(id);
      }
    }
    return std::move(result_);
  }

 private:
  struct Task {
    enum Step : std::uint8_t { Visit, Combine, Define };
    Step step;
    /// For `Define`, the body.
    ExprId expr;
    TermId term{};
    /// Where the term is used.
    Span span{};
  };
  /// A rule that is being expanded.
  struct Scope {
    SkipId skip;
    Span name;
  };

  void expandSkips() {
    result_.skips.emplace_back();
    std::unordered_map<ShapeId, SkipId> known;
    for (const ExprId skipped : syntax_.skips) {
      if (!skipped.valid() ||
          (!skipOf_.empty() && !known.contains(forest_[skipped].shape) && forest_.isEmpty(skipped))) {
        skipOf_.emplace_back(0);
        continue;
      }
      const auto [entry, isNew] = known.try_emplace(forest_[skipped].shape, result_.skips.size());
      skipOf_.push_back(entry->second);
      if (!isNew) continue;
      result_.skips.push_back(context_.terms.add({Term::Kind::Skip, "@skip", forest_[skipped].span}));
    }
    // What is skipped may itself be a rule of any block.
    for (std::size_t block = 0, done = 1; block < skipOf_.size(); ++block) {
      if (skipOf_[block].value() != done) continue;
      begin(result_.skips[SkipId(done++)], syntax_.skips[block], SkipId(0), {});
      finish();
    }
  }

  void expandIfExported(DeclaredId id) {
    const Declared& declared = syntax_.declared[id];
    const auto isExport = [this](ExprId prop) { return forest_.text(prop) == "@export"; };
    if (context_.used[id] || declared.kind != Declared::Kind::Rule || !declared.parameters.empty() ||
        std::ranges::none_of(forest_.children(declared.props), isExport)) {
      return;
    }
    visitName(forest_.add({ExprKind::Name, declared.name.id, declared.name.span, declared.name.span}));
    finish();
    // An empty rule is the way to export a bare number.
    context_.used[id] = forest_.isEmpty(declared.body);
  }

  Value finish() {
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      context_.spend(1, scopes_.back().name);
      if (task.step == Task::Visit) visit(task.expr);
      if (task.step == Task::Combine) combine(task.expr);
      if (task.step == Task::Define) define(task);
    }
    return pop();
  }

  Value pop() {
    Value value = std::move(values_.back());
    values_.pop_back();
    return value;
  }
  void push(TermId term, Span span) {
    values_.emplace_back().push_back({span, {{term, span}}, {Gap(), Gap()}});
  }

  void begin(TermId term, ExprId body, SkipId skip, Span use) {
    scopes_.push_back({skip, context_.terms[term].span});
    tasks_.push_back({Task::Define, body, term, use});
    tasks_.push_back({Task::Visit, body});
  }

  void visit(ExprId id) {
    const Expr expr = forest_[id];
    switch (expr.kind) {
      case ExprKind::Name:
        return visitName(id);
      case ExprKind::String:
        return push(terminals_.literal(id), expr.span);
      case ExprKind::Star:
      case ExprKind::Plus:
        return visitRepeat(id);
      case ExprKind::InlineRule: {
        const Span name = expr.nameSpan.empty() ? forest_[forest_.child(id, 0)].span : expr.nameSpan;
        const TermId term =
            addRule({Term::Kind::InlineRule, forest_.text(id), name}, forest_.child(id, 0), expr.text, false);
        return begin(term, forest_.child(id, 1), scopes_.back().skip, name);
      }
      case ExprKind::Specialize:
      case ExprKind::Extend:
        tasks_.push_back({Task::Combine, id});
        return tasks_.push_back({Task::Visit, forest_.child(id, 1)});
      case ExprKind::Optional:
      case ExprKind::Choice:
      case ExprKind::Sequence:
        tasks_.push_back({Task::Combine, id});
        for (std::size_t at = expr.childCount; at-- > 0;) {
          if (!isMarker(forest_[forest_.child(id, at)].kind))
            tasks_.push_back({Task::Visit, forest_.child(id, at)});
        }
        return;
      default:
        context_.report(expr.span, code::kTokenRule,
                        "this matches characters, so it can stand only within @tokens");
        push(terminals_.undefined(id), expr.span);
    }
  }

  void visitName(ExprId use) {
    const Expr expr = forest_[use];
    if (const auto known = rules_.find(expr.shape); known != rules_.end())
      return push(known->second, expr.span);
    const DeclaredId id = context_.find(expr.text);
    if (!id.valid()) {
      context_.reportUndefined(use, "rule or token", context_.namesToSuggest(false));
      return push(terminals_.undefined(use), expr.span);
    }
    const Declared& declared = syntax_.declared[id];
    if (declared.kind == Declared::Kind::Top) {
      context_.report(expr.nameSpan, code::kUndefinedSymbol,
                      fmt::format("'{}' is a @top rule, which no rule can use", forest_.text(use)));
    }
    if (declared.kind == Declared::Kind::Top || !context_.checkArguments(use, declared)) {
      return push(terminals_.undefined(use), expr.span);
    }
    if (!declared.isRule()) return push(terminals_.named(id, use), expr.span);
    const Context::Instance instance = context_.instantiate(id, use);
    const TermId term = rules_[expr.shape] =
        addRule({Term::Kind::Rule, forest_.spell(use), declared.name.span}, instance.props, expr.text,
                expr.childCount > 0);
    begin(term, instance.body, skipOf_[declared.block], expr.span);
  }

  TermId addRule(Term term, ExprId typed, NameId name, bool isInstance) {
    const Props props =
        readProps(context_, typed, term.kind == Term::Kind::Rule ? Bearer::Rule : Bearer::InlineRule,
                  forest_.text(name));
    term.hasNode = !props.nodeName.empty();
    term.pinned = props.hasDynamicPrecedence || (props.exported && !isInstance);
    term.inlined = props.inlined;
    const TermId id = context_.terms.add(std::move(term));
    if (props.isGroup) result_.groups.push_back(id);
    return id;
  }

  /// All repetitions of one shape share a nonterminal, which skips what the first of them does.
  void visitRepeat(ExprId id) {
    const Expr expr = forest_[id];
    const ExprId repeated = forest_.child(id, 0);
    if (expr.kind == ExprKind::Star) tasks_.push_back({Task::Combine, id});
    TermId& term = repeats_[forest_[repeated].shape];
    if (term.valid()) return push(term, expr.span);
    std::string name = forest_.spell(id);
    if (name.back() == '*') name.back() = '+';
    term = context_.terms.add({Term::Kind::Repeat, std::move(name), expr.span});
    begin(term, repeated, scopes_.back().skip, expr.span);
  }

  void combine(ExprId id) {
    const Expr expr = forest_[id];
    if (expr.kind == ExprKind::Sequence) return combineSequence(id);
    if (expr.kind == ExprKind::Specialize || expr.kind == ExprKind::Extend) {
      return push(terminals_.specialized(id, soleToken(pop(), forest_.child(id, 1))), expr.span);
    }
    Value all;
    if (expr.kind != ExprKind::Choice) all.push_back({expr.span});
    for (Value& branch : std::span(values_).last(expr.childCount)) {
      requireRoomForProductions(all.size() + branch.size(), scopes_.back().name);
      context_.spend(branch.size(), scopes_.back().name);
      std::ranges::move(branch, std::back_inserter(all));
    }
    values_.resize(values_.size() - expr.childCount);
    values_.push_back(std::move(all));
  }

  void combineSequence(ExprId id) {
    const std::span<const ExprId> children = forest_.children(id);
    const auto isItem = [this](ExprId child) { return !isMarker(forest_[child].kind); };
    const std::size_t first = values_.size() - std::ranges::count_if(children, isItem);
    Value all{{forest_[id].span}};
    Gap atEnd;
    std::size_t next = first;
    for (const ExprId child : children) {
      if (isItem(child)) {
        multiply(all, values_[next++]);
        continue;
      }
      const Markers::Effect effect = markers_.effectOf(child);
      for (Production& each : all) each.gaps.back().join(effect.here);
      context_.spend(all.size(), scopes_.back().name);
      if (next < values_.size()) atEnd.join(effect.atEnd);
    }
    for (Production& each : all) each.gaps.back().join(atEnd);
    values_.resize(first);
    values_.push_back(std::move(all));
  }

  /// Each of `fronts`, followed by each of `backs`.
  void multiply(Value& fronts, const Value& backs) {
    requireRoomForProductions(fronts.size() * backs.size(), scopes_.back().name);
    Value products;
    products.reserve(fronts.size() * backs.size());
    for (Production& front : fronts) {
      // The last product takes the front itself, or a long sequence would be copied once for each symbol.
      const std::size_t first = products.size();
      if (backs.empty()) break;
      context_.spend((backs.size() - 1) * front.parts.size(), scopes_.back().name);
      products.insert(products.end(), backs.size() - 1, front);
      products.push_back(std::move(front));
      for (std::size_t at = 0; at < backs.size(); ++at) {
        const Production& back = backs[at];
        context_.spend(1 + back.parts.size(), scopes_.back().name);
        Production& product = products[first + at];
        product.parts.insert(product.parts.end(), back.parts.begin(), back.parts.end());
        product.gaps.back().join(back.gaps.front());
        product.gaps.insert(product.gaps.end(), back.gaps.begin() + 1, back.gaps.end());
      }
    }
    fronts = std::move(products);
  }

  TermId soleToken(const Value& value, ExprId expr) {
    if (value.size() == 1 && value[0].parts.size() == 1 &&
        context_.terms[value[0].parts[0].term].isTerminal()) {
      return value[0].parts[0].term;
    }
    context_.report(forest_[expr].span, code::kDeclaration, "only a token can be specialized or extended");
    return terminals_.undefined(expr);
  }

  void define(const Task& task) {
    Value productions = pop();
    Term& term = context_.terms[task.term];
    term.productions = productions.size();
    if (term.kind == Term::Kind::Repeat) {
      const Part self{task.term, term.span};
      productions.push_back({term.span, {self, self}, std::vector<Gap>(3)});
    }
    constexpr std::size_t kUsualPerBranch = 100;
    const Expr body = forest_[task.expr];
    if (term.productions > kUsualPerBranch * (body.kind == ExprKind::Choice ? body.childCount : 1)) {
      context_
          .report(term.span, code::kManyProductions,
                  fmt::format("'{}' expands to {} productions", term.name, term.productions),
                  Severity::Warning)
          .notes = {
          "each ? and * doubles them, and choices in a row multiply; move a part into a rule of its own"};
    }
    for (Production& each : productions) {
      each.head = task.term;
      each.skip = scopes_.back().skip;
      each.rank = context_.nextRank();
      result_.productions.push_back(std::move(each));
    }
    scopes_.pop_back();
    push(task.term, task.span);
  }

  Context& context_;
  const Syntax& syntax_;
  Forest& forest_;
  Terminals& terminals_;
  Markers markers_;
  Expansion result_;
  /// For each of the syntax's `skips`.
  std::vector<SkipId> skipOf_;
  std::unordered_map<ShapeId, TermId> rules_;
  std::unordered_map<ShapeId, TermId> repeats_;
  std::vector<Task> tasks_;
  std::vector<Value> values_;
  std::vector<Scope> scopes_;
};

}  // namespace

Expansion expand(Context& context, Terminals& terminals) { return Expander(context, terminals).run(); }

void requireRoomForProductions(std::size_t count, Span culprit) {
  if (count <= kProductionLimit) return;
  throw LimitReached{culprit,
                     fmt::format("this expands to more than {} productions, which is the limit; move "
                                 "some of its optional parts into rules of their own",
                                 kProductionLimit)};
}

}  // namespace gls::lezer
