#include "protocol/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/basic_file_sink.h>
#include <spdlog/sinks/stdout_sinks.h>

namespace gls::protocol::log {
namespace {

/// Not the library's default logger, which writes to standard output.
spdlog::logger& logger() {
  static spdlog::logger instance("grammar-ls");
  return instance;
}

}  // namespace

void open(const std::optional<std::string>& file, bool verbose) {
  if (file) {
    logger().sinks() = {std::make_shared<spdlog::sinks::basic_file_sink_mt>(*file)};
  } else {
    logger().sinks() = {std::make_shared<spdlog::sinks::stderr_sink_mt>()};
  }
  logger().set_pattern("%Y-%m-%d %T.%e %l: %v");
  logger().set_level(verbose ? spdlog::level::debug : spdlog::level::info);
  logger().flush_on(spdlog::level::debug);
}

void debug(std::string_view subject, std::string_view detail) { logger().debug("{} {}", subject, detail); }
void info(std::string_view text) { logger().info(text); }
void warn(std::string_view text) { logger().warn(text); }

}  // namespace gls::protocol::log
