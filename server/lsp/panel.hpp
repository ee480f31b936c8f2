#pragma once

#include <span>

#include "server/lsp/features.hpp"

namespace gls::server {

/// The requests `grammar/...`, for views beside the text. `docs/panel.md` describes them.
std::span<const Feature> panelFeatures();

}  // namespace gls::server
