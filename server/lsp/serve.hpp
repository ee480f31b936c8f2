#pragma once

#include <optional>
#include <string>

namespace gls::server {

struct ServeOptions {
  /// `[HOST:]PORT`. Without it, standard input and output are served.
  std::optional<std::string> listen;
  /// Without it, the log goes to standard error.
  std::optional<std::string> logFile;
  /// The server ends when this process is gone.
  std::optional<int> clientProcessId;
  /// Logs every message.
  bool verbose = false;
};

/// Runs the language server to its end, and returns the exit status. Throws a std::exception that names the
/// cause if it cannot start.
int serve(const ServeOptions& options);

}  // namespace gls::server
