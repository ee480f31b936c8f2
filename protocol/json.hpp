#pragma once

#include <nlohmann/json_fwd.hpp>

namespace gls::protocol {

/// What comes in is parsed into this; what goes out is written by a JsonWriter.
using Json = nlohmann::json;

}  // namespace gls::protocol
