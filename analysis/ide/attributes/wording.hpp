#pragma once

#include <string>

#include "analysis/run/attributes/classification.hpp"
#include "analysis/run/attributes/decoration.hpp"

/// How messages, hovers and pages speak of attributes.
namespace gls::ide {

/// `inherited`, `synthesized` or `undefined`
std::string_view nameOf(Direction direction);
/// `N.v`
std::string spokenAttribute(const run::Attribution& attribution, run::AttributeId id);
/// `N1.v`, as an equation of the rule would name it.
std::string spokenSite(const run::Attribution& attribution, RuleId rule, run::Site site);
/// `synthesized number`
std::string describeAttribute(const run::Attribute& attribute);
/// `N ↓f ↑v ↑l`; empty if the symbol has no attribute.
std::string signatureOf(const run::Attribution& attribution, SymbolId symbol);
/// `N → N1 B`
std::string numberedRule(const run::Attribution& attribution, RuleId rule);

/// `not S-attributed: N1.f = 1 defines an inherited attribute`; empty if it is in the simplest class.
std::string describeObstacle(const run::Attribution& attribution, const run::Classification& classification);

/// `N ↓f=2 ↑v=6`
std::string decoratedLabel(const run::Tree& tree, const run::Decoration& decoration, run::NodeId node);
/// `v = 13.25, l = 6`; empty if the root has no attribute.
std::string rootValues(const run::Tree& tree, const run::Decoration& decoration);
/// `T.v at tokens 1 to 3 has no value: division by zero, in T.v = T1.v / F.v`
std::string describeIncident(const run::Tree& tree, const run::Decoration& decoration,
                             const run::Incident& incident);
/// Of a decoration that does not hold: `rejected at tokens 1 to 3: check A.n == B.n fails, with A.n = 2, B.n
/// = 1`
std::string describeFailure(const run::Tree& tree, const run::Decoration& decoration);

}  // namespace gls::ide
