#include "analysis/run/attributes/decoration.hpp"

#include <fmt/format.h>

#include "analysis/text/number.hpp"

namespace gls::run {
namespace {

bool hasQuotes(std::string_view text) {
  return text.size() > 1 && text.front() == text.back() && (text.front() == '"' || text.front() == '\'');
}

/// No value if the text is neither a number nor a boolean.
Value literalValue(std::string_view text) {
  if (text == "true" || text == "false") return text == "true";
  const std::optional<Number> number = numberAtStartOf(text);
  if (!number || number->size != text.size()) return {};
  return number->value;
}

class Evaluator {
 public:
  Evaluator(Decoration& decoration, std::size_t mostBytes)
      : result_(decoration),
        attribution_(*decoration.attribution),
        graph_(decoration.dependencies),
        mostBytes_(mostBytes) {}

  void run(const Tree& tree, std::string_view input, std::span<const Word> words) {
    result_.values.resize(graph_.instances().size());
    tree.walk([](NodeId) { return true; },
              [&, word = words.begin()](NodeId node) mutable {
                if (tree.isLeaf(node) && word != words.end()) give(node, (word++)->value.in(input));
              });
    const auto [order, circle] = graph_.schedule();
    if (!circle.empty()) note(Incident::Kind::Circle, circle.front(), "it depends on itself");
    for (const InstanceId id : order) {
      evaluate(id);
      if (bytes_ <= mostBytes_) continue;
      note(Incident::Kind::Limit, id,
           fmt::format("the strings pass the limit of {} bytes in all", mostBytes_));
      break;
    }
    for (const InstanceId id : graph_.conditions()) {
      if (result_.values[id] == Value(false)) {
        result_.failed = id;
        break;
      }
      if (result_.values[id] != Value(true) && !result_.failed.valid()) result_.failed = id;
    }
  }

 private:
  void note(Incident::Kind kind, InstanceId id, std::string message) {
    if (result_.incidents.size() < Decoration::kMostIncidents || kind == Incident::Kind::Limit)
      result_.incidents.push_back({kind, id, std::move(message)});
  }

  void give(NodeId leaf, std::string_view typed) {
    for (const InstanceId id : graph_.attributesOf(leaf)) {
      const Attribute& attribute = attribution_[graph_[id].attribute];
      if (!attribute.given) continue;
      const std::string_view text = typed.empty() ? attribution_.grammar().name(attribute.symbol) : typed;
      Value& value = result_.values[id];
      if (attribute.name == "value") value = literalValue(text);
      if (typeOf(value) == Type::Unknown && (attribute.name == "text" || !typed.empty()))
        value = std::string(hasQuotes(text) ? text.substr(1, text.size() - 2) : text);
    }
  }

  void evaluate(InstanceId id) {
    const Instance& instance = graph_[id];
    if (!instance.binding.valid()) return;
    const Equation& equation = *attribution_[instance.binding].equation;
    if (equation.terms.empty()) return note(Incident::Kind::Faulty, id, "its expression cannot be read");
    values_.clear();
    causes_.clear();
    for (const Term& term : equation.terms) {
      if (term.op == Operator::Literal) {
        push(equation.literals[term.index], {});
      } else if (term.op == Operator::Reference) {
        read(id, graph_.argumentsOf(id)[term.index - equation.firstArgument()]);
      } else {
        apply(id, term.op);
      }
      if (bytes_ > mostBytes_) return;
    }
    const Type type = typeOf(values_.back());
    if (equation.condition && type != Type::Boolean && type != Type::Unknown) {
      note(Incident::Kind::Operation, id,
           fmt::format("a condition must be a boolean, not a {}", nameOf(type)));
      return;
    }
    result_.values[id] = std::move(values_.back());
    if (Incident& cause = causes_.back(); !cause.message.empty())
      note(cause.kind, cause.instance, std::move(cause.message));
  }

  void pushUnknown(Incident cause) {
    values_.emplace_back();
    causes_.push_back(std::move(cause));
  }

  void push(Value value, Incident cause) {
    if (const auto* text = std::get_if<std::string>(&value)) bytes_ += text->size();
    values_.push_back(std::move(value));
    causes_.push_back(std::move(cause));
  }

  void read(InstanceId reader, InstanceId id) {
    if (!id.valid())
      return pushUnknown({Incident::Kind::Faulty, reader, "it names a symbol that its rule lacks"});
    if (graph_[id].binding.valid() || typeOf(result_.values[id]) != Type::Unknown)
      return push(result_.values[id], {});
    const Attribute& attribute = attribution_[graph_[id].attribute];
    if (!attribute.given) return pushUnknown({Incident::Kind::Faulty, id, "no equation defines it"});
    pushUnknown({Incident::Kind::NotGiven, id,
                 fmt::format("the sentence gives none, as {}:42 would",
                             attribution_.grammar().name(attribute.symbol))});
  }

  /// All operands are computed, but a fault in one that is not needed goes unnoticed, as if it were not.
  void apply(InstanceId id, Operator op) {
    const std::size_t first = values_.size() - arityOf(op);
    const bool* test = std::get_if<bool>(&values_[first]);
    std::size_t decisive = first;
    if (op == Operator::Choose && test != nullptr) {
      decisive += *test ? 1 : 2;
    } else if (test == nullptr || op != (*test ? Operator::Or : Operator::And)) {
      auto [value, fault] =
          compute(op, std::span(values_).subspan(first, op == Operator::Choose ? 1 : arityOf(op)));
      if (typeOf(value) != Type::Unknown || !fault.empty()) {
        decisive = values_.size();
        push(std::move(value), {Incident::Kind::Operation, id, std::move(fault)});
      } else if (typeOf(values_[first]) != Type::Unknown) {
        ++decisive;
      }
    }
    std::swap(values_[first], values_[decisive]);
    std::swap(causes_[first], causes_[decisive]);
    values_.resize(first + 1);
    causes_.resize(first + 1);
  }

  Decoration& result_;
  const Attribution& attribution_;
  const Dependencies& graph_;
  std::size_t mostBytes_;
  std::size_t bytes_ = 0;
  /// The stack of operands, and beside each why it has no value, unless that was noted before.
  std::vector<Value> values_;
  std::vector<Incident> causes_;
};

}  // namespace

Decoration decorate(std::shared_ptr<const Attribution> attribution, const Tree& tree, std::string_view input,
                    std::span<const Word> words, std::size_t mostParts) {
  Dependencies dependencies(*attribution, tree, mostParts);
  Decoration decoration{std::move(attribution), std::move(dependencies)};
  if (decoration.dependencies.tooLarge()) {
    decoration.incidents.push_back(
        {Incident::Kind::Limit,
         {},
         fmt::format("the tree passes the limit of {} attributes and uses", mostParts)});
  } else {
    Evaluator(decoration, mostParts * Decoration::kBytesPerPart).run(tree, input, words);
  }
  return decoration;
}

}  // namespace gls::run
