#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/ide/annotation/lenses.hpp"
#include "analysis/ide/document.hpp"
#include "protocol/json_view.hpp"

namespace gls::server {

struct HintChoice {
  bool positions = true;
  bool splits = true;
  bool values = true;
  bool operator==(const HintChoice&) const = default;
};

struct Settings {
  ide::Options options{};
  /// By the code of a diagnostic. None turns it off.
  std::map<std::string, std::optional<Severity>, std::less<>> severities{};
  HintChoice hints{};
  ide::LensChoice lenses{};

  /// None if the diagnostic is turned off.
  std::optional<Severity> severityOf(const Diagnostic& diagnostic) const {
    const auto chosen = severities.find(diagnostic.code);
    return chosen == severities.end() ? diagnostic.severity : chosen->second;
  }
};

/// `base` with what `settings` names, either in its section "grammar-ls" or directly. `problems` gets one
/// line for the user for each value that was ignored.
Settings readSettings(protocol::JsonView settings, const Settings& base, std::vector<std::string>& problems);

}  // namespace gls::server
