#pragma once

#include <filesystem>
#include <string>
#include <string_view>

// File names are UTF-8 here. On Windows, the library would take a plain string for one in a code page.
namespace gls::server {

inline std::filesystem::path pathOf(std::string_view name) { return std::u8string(name.begin(), name.end()); }

inline std::string fileNameOf(const std::filesystem::path& path) {
  const std::u8string name = path.u8string();
  return {name.begin(), name.end()};
}

}  // namespace gls::server
