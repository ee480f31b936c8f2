#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/attributes/findings.hpp"
#include "analysis/ide/attributes/wording.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

/// Finds the equations that one rule lacks.
class MissingFinder {
 public:
  MissingFinder(const run::Attribution& attribution, RuleId rule, std::string_view text)
      : attribution_(attribution), grammar_(attribution.grammar()), rule_(rule), text_(text) {
    for (const run::BindingId id : attribution.bindingsOf(rule)) {
      const run::Binding& binding = attribution[id];
      if (!binding.equation->condition && !binding.target().valid())
        astray_.insert(binding.equation->references.front().attribute());
      for (const run::Site site : binding.arguments()) {
        if (site.valid()) read_.insert(attribution.vertexOf(rule, site));
      }
    }
  }

  void run(AttributeFindings& findings) const {
    for (const Position position : attribution_.positions(rule_)) {
      for (const run::AttributeId id : attribution_.signature(attribution_.symbolAt(rule_, position))) {
        if (findings.full()) return;
        if (isMissing({position, id})) findings.add(diagnose({position, id}));
      }
    }
  }

 private:
  bool isMissing(run::Site site) const {
    const run::Attribute& attribute = attribution_[site.attribute];
    // Only the rule itself can read what a terminal inherits.
    const bool needed =
        !grammar_.isTerminal(attribute.symbol) || read_.contains(attribution_.vertexOf(rule_, site));
    return needed && attribute.direction == site.direction() && !attribution_.definer(rule_, site).valid() &&
           !astray_.contains(attribute.name);
  }

  bool isNamed(Position position) const {
    return !attribution_.semanticsOf(rule_).occurrences[position.value()].empty();
  }

  Diagnostic diagnose(run::Site site) const {
    const bool left = site.position == kLeftSide;
    Diagnostic diagnostic{
        .span = left ? grammar_.rule(rule_).span : grammar_.rhsSpans(rule_)[site.position.value() - 1],
        .code = code::kMissingEquation,
        .message = fmt::format("this rule must define the {} attribute {}", nameOf(site.direction()),
                               spokenSite(attribution_, rule_, site))};
    if (grammar_.symbol(grammar_.rule(rule_).lhs).origin == Origin::Helper) {
      diagnostic.notes = {"equations cannot stand within an EBNF operator: give it a rule of its own"};
    } else if (!isNamed(site.position)) {
      diagnostic.notes = {fmt::format("first number the {0} on the right side, as {0}1",
                                      spokenName(grammar_, attribution_[site.attribute].symbol))};
    } else {
      for (const run::Site source : sourcesFor(site)) {
        const std::string copy =
            spokenSite(attribution_, rule_, site) + " = " + spokenSite(attribution_, rule_, source);
        diagnostic.fixes.push_back({"Add " + copy, {adding(copy)}});
      }
    }
    return diagnostic;
  }

  /// What a pass from left to right knows by then and has the right type; of the same name, if there is any.
  std::vector<run::Site> sourcesFor(run::Site target) const {
    constexpr std::size_t kMostSources = 3;
    const run::Attribute& wanted = attribution_[target.attribute];
    std::vector<run::Site> sources;
    for (const Position position : attribution_.positions(rule_)) {
      if (!isNamed(position) || (target.position != kLeftSide && position >= target.position)) continue;
      for (const run::AttributeId id : attribution_.signature(attribution_.symbolAt(rule_, position))) {
        const run::Attribute& each = attribution_[id];
        const bool fits = each.type == wanted.type || !run::isKnown(each.type) || !run::isKnown(wanted.type);
        if (fits && each.direction == (position == kLeftSide ? Direction::Inherited : Direction::Synthesized))
          sources.push_back({position, id});
      }
    }
    const auto differs = [&](run::Site each) { return attribution_[each.attribute].name != wanted.name; };
    if (!std::ranges::all_of(sources, differs)) std::erase_if(sources, differs);
    sources.resize(std::min(sources.size(), kMostSources));
    return sources;
  }

  TextEdit adding(const std::string& equation) const {
    const RuleSemantics& semantics = attribution_.semanticsOf(rule_);
    Offset at = grammar_.rule(rule_).span.end;
    if (semantics.equations.empty()) {
      const bool apart = at == text_.size() || static_cast<unsigned char>(text_[at]) <= ' ';
      return {{at, at}, fmt::format(" {{ {} }}{}", equation, apart ? "" : " ")};
    }
    at = grammar_.semantics()->equations[semantics.equations.back().equation].span.end;
    return {{at, at}, "; " + equation};
  }

  const run::Attribution& attribution_;
  const Grammar& grammar_;
  RuleId rule_;
  std::string_view text_;
  /// The attributes of equations whose symbol is not found: they may be the missing ones.
  std::set<std::string_view> astray_;
  std::set<std::uint32_t> read_;
};

}  // namespace

void findMissingEquations(const run::Attribution& attribution, std::string_view text,
                          AttributeFindings& findings) {
  for (const RuleId rule : attribution.rules()) {
    if (attribution.semanticsOf(rule).whole) MissingFinder(attribution, rule, text).run(findings);
  }
}

}  // namespace gls::ide
