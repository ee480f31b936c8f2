#pragma once

#include <filesystem>
#include <string_view>

namespace gls::server {

/// Whatever happens, the file has either its old bytes or the new ones. It keeps its permissions, and a
/// symbolic link to it stays a link. Throws with the cause if it is read-only or cannot be replaced.
void replaceFile(const std::filesystem::path& path, std::string_view bytes);

}  // namespace gls::server
