#include "analysis/ide/diagnostics/waivers.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace gls::ide {

void waiveChecksOfNames(std::vector<Diagnostic>& diagnostics, std::size_t first) {
  constexpr std::array kWaived{code::kUndefinedSymbol, code::kUnreachable, code::kUnusedToken,
                               code::kDuplicateRule, code::kUselessRule};
  const auto isWaived = [&](const Diagnostic& each) { return std::ranges::count(kWaived, each.code) > 0; };
  diagnostics.erase(std::remove_if(diagnostics.begin() + first, diagnostics.end(), isWaived),
                    diagnostics.end());
  for (Diagnostic& each : std::span(diagnostics).subspan(first)) {
    if (each.code == code::kUnproductive) each.severity = Severity::Warning;
  }
}

}  // namespace gls::ide
