#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace gls::protocol {

enum class ErrorCode : std::int32_t {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  InternalError = -32603,
  ServerNotInitialized = -32002,
  RequestFailed = -32803,
  RequestCancelled = -32800,
};

/// Thrown while a request is handled, it becomes the reply.
class RpcError : public std::runtime_error {
 public:
  RpcError(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}
  ErrorCode code() const { return code_; }

 private:
  ErrorCode code_;
};

// Whole messages with their headers, ready to send. `id`, `result` and `params` are JSON.
std::string resultReply(std::string_view id, std::string_view result);
std::string errorReply(std::string_view id, const RpcError& error);
std::string request(std::string_view id, std::string_view method, std::string_view params);
std::string notification(std::string_view method, std::string_view params);

}  // namespace gls::protocol
