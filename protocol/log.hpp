#pragma once

#include <optional>
#include <string>
#include <string_view>

/// The server's log, which never goes to standard output. Any thread may write to it.
namespace gls::protocol::log {

/// Until this is called, nothing is logged. Call it before any thread starts. Without `file`, the log goes to
/// standard error. Throws if the file cannot be opened.
void open(const std::optional<std::string>& file, bool verbose);

/// Only in a verbose log.
void debug(std::string_view subject, std::string_view detail);
void info(std::string_view text);
void warn(std::string_view text);

}  // namespace gls::protocol::log
