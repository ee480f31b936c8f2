#pragma once

#include <string>
#include <vector>

#include "analysis/ide/document.hpp"
#include "protocol/json_view.hpp"

namespace gls::server {

struct Settings {
  ide::Options options;
  /// For the user: one line for each value that was ignored.
  std::vector<std::string> problems{};
};

/// `base` with what `settings` names, either in its section "grammar-ls" or directly.
Settings readSettings(protocol::JsonView settings, const ide::Options& base);

}  // namespace gls::server
