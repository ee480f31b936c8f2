#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/attributes/findings.hpp"
#include "analysis/ide/attributes/wording.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

class MisuseFinder {
 public:
  MisuseFinder(const run::Attribution& attribution, AttributeFindings& findings)
      : attribution_(attribution), findings_(findings) {
    for (const run::BindingId id : attribution.bindings()) {
      const run::Binding& binding = attribution[id];
      if (!binding.equation->condition && !binding.target().valid())
        astray_.insert(binding.equation->references.front().attribute());
    }
  }

  void run() {
    for (const run::BindingId id : attribution_.bindings()) {
      if (findings_.full()) return;
      const run::Binding& binding = attribution_[id];
      if (binding.target().valid()) checkTarget(id);
      for (std::size_t at = 0; at < binding.sites.size(); ++at) {
        if (binding.sites[at].valid())
          checkReference(binding.equation->references[at], binding.sites[at].attribute);
      }
    }
  }

 private:
  Span targetOf(run::BindingId id) const { return attribution_[id].equation->references.front().span(); }

  /// An equation that gives the attribute its direction.
  Related witnessOf(const run::Attribute& attribute) const {
    const auto agrees = [&](run::BindingId id) { return attribution_.counts(id); };
    return {targetOf(*std::ranges::find_if(attribute.definitions, agrees)),
            fmt::format("this makes it {}", nameOf(attribute.direction))};
  }

  void checkTarget(run::BindingId id) {
    const run::Binding& binding = attribution_[id];
    const run::Site site = binding.target();
    const run::Attribute& attribute = attribution_[site.attribute];
    const auto report = [&](std::string_view kind, std::string_view problem, std::vector<Related> related) {
      findings_.add({.span = targetOf(id),
                     .code = kind,
                     .message = fmt::format("{} {}", binding.equation->references.front().text, problem),
                     .related = std::move(related)});
    };
    const run::BindingId first = attribution_.definer(binding.rule, site);
    if (attribute.given) {
      report(code::kAttributeDirection, "is given by the sentence, so no equation can define it", {});
    } else if (!first.valid()) {
      report(code::kAttributeDirection,
             fmt::format("is both synthesized and inherited: this equation makes it {}",
                         nameOf(site.direction())),
             {witnessOf(attribute)});
    } else if (first != id) {
      report(code::kDuplicateEquation, "is defined twice in this rule",
             {{targetOf(first), "first defined here"}});
    } else if (attribute.symbol == attribution_.root() && attribute.direction == Direction::Inherited) {
      report(code::kInheritedAtStart,
             fmt::format("is inherited, but {} is the start symbol, and nothing defines it at the root",
                         quotedName(attribution_.grammar(), attribute.symbol)),
             {});
    }
  }

  void checkReference(const AttributeReference& reference, run::AttributeId id) {
    const run::Attribute& attribute = attribution_[id];
    if (attribute.direction == Direction::Unknown) {
      // An equation whose symbol is not found may be meant to define it.
      if (!astray_.contains(attribute.name)) reportUndefinedUse(reference, id);
    } else if (reference.mark != Direction::Unknown && reference.mark != attribute.direction) {
      const std::string arrow = attribute.direction == Direction::Inherited ? "↓" : "↑";
      findings_.add(
          {.span = reference.span(),
           .code = code::kAttributeMark,
           .message = fmt::format("{} is marked as {}, but it is {}", reference.text, nameOf(reference.mark),
                                  nameOf(attribute.direction)),
           .related = attribute.given ? std::vector<Related>() : std::vector{witnessOf(attribute)},
           .fixes = {{"Write " + arrow, {{{reference.occurrence.end, reference.name.begin}, arrow}}}}});
    }
  }

  void reportUndefinedUse(const AttributeReference& reference, run::AttributeId id) {
    constexpr std::size_t kMostFixes = 3;
    const SymbolId symbol = attribution_[id].symbol;
    Diagnostic diagnostic{.span = reference.span(),
                          .code = code::kUndefinedAttribute,
                          .message = "no equation defines " + spokenAttribute(attribution_, id)};
    const auto suggest = [&](const std::string& name) {
      if (diagnostic.fixes.size() < kMostFixes)
        diagnostic.fixes.push_back({fmt::format("Write '{}'", name), {{reference.name, name}}});
    };
    if (attribution_.grammar().isTerminal(symbol)) {
      diagnostic.notes = {"a terminal has .text and .value"};
      for (const char* name : {"value", "text"}) suggest(name);
    } else if (const std::string signature = signatureOf(attribution_, symbol); !signature.empty()) {
      diagnostic.notes = {"its signature is " + signature};
      for (const run::AttributeId other : attribution_.signature(symbol)) {
        if (attribution_[other].direction != Direction::Unknown) suggest(attribution_[other].name);
      }
    }
    findings_.add(std::move(diagnostic));
  }

  const run::Attribution& attribution_;
  AttributeFindings& findings_;
  std::set<std::string_view> astray_;
};

void checkOperands(const run::Attribution& attribution, const run::Binding& binding,
                   AttributeFindings& findings) {
  const std::vector<Term>& terms = binding.equation->terms;
  const std::vector<run::Type> types = attribution.typesOf(binding);
  std::vector<run::Type> operands;
  std::vector<Span> spans;
  for (std::size_t at = 0; at < terms.size(); ++at) {
    const std::size_t first = operands.size() - arityOf(terms[at].op);
    if (auto objection = run::objectionTo(terms[at].op, std::span(operands).subspan(first))) {
      findings.add({spans[first + objection->operand], Severity::Error, code::kAttributeType,
                    std::move(objection->message)});
    } else if (terms[at].op == Operator::Choose && types[at] == run::Type::Mixed &&
               run::isKnown(operands[first + 1]) && run::isKnown(operands[first + 2])) {
      findings.add({spans.back(), Severity::Warning, code::kAttributeType,
                    fmt::format("'else' gives a {}, but 'then' a {}", run::nameOf(operands[first + 2]),
                                run::nameOf(operands[first + 1]))});
    }
    operands.resize(first);
    spans.resize(first);
    operands.push_back(types[at]);
    spans.push_back(terms[at].span);
  }
  if (binding.equation->condition && run::isKnown(types.back()) && types.back() != run::Type::Boolean) {
    findings.add({terms.back().span, Severity::Error, code::kAttributeType,
                  fmt::format("'check' needs a boolean, but this is a {}", run::nameOf(types.back()))});
  }
}

}  // namespace

void findMisuses(const run::Attribution& attribution, AttributeFindings& findings) {
  MisuseFinder(attribution, findings).run();
}

void findTypeFaults(const run::Attribution& attribution, AttributeFindings& findings) {
  for (const run::BindingId id : attribution.bindings()) {
    if (!attribution[id].equation->terms.empty()) checkOperands(attribution, attribution[id], findings);
  }
  for (const run::AttributeId id : attribution.attributes()) {
    const auto& typings = attribution[id].typings;
    if (typings.size() < 2) continue;
    const auto spanOf = [&](std::size_t at) {
      return attribution[typings[at].first].equation->terms.back().span;
    };
    findings.add(
        {.span = spanOf(1),
         .severity = Severity::Warning,
         .code = code::kAttributeType,
         .message = fmt::format("{} is a {} here, but a {} elsewhere", spokenAttribute(attribution, id),
                                run::nameOf(typings[1].second), run::nameOf(typings[0].second)),
         .related = {{spanOf(0), fmt::format("this is a {}", run::nameOf(typings[0].second))}}});
  }
}

}  // namespace gls::ide
