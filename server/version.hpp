#pragma once

#include <string_view>

namespace gls::server {

inline constexpr std::string_view kProgramName = "grammar-ls";
/// The build takes it from the CMake project.
inline constexpr std::string_view kVersion = GLS_VERSION;

}  // namespace gls::server
