#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "protocol/json_view.hpp"
#include "protocol/rpc.hpp"

namespace gls::protocol {

inline constexpr int kMaxJsonDepth = 128;

/// A JSON-RPC message from the peer.
struct Message {
  enum class Kind : std::uint8_t { Request, Notification, Response, Malformed };

  /// One that could not be read, and is to be answered with `error`.
  static Message malformed(const RpcError& error, std::string id = "null") {
    return {.kind = Kind::Malformed, .id = std::move(id), .error = error};
  }
  JsonView params() const { return JsonView(json.get(), "params")["params"]; }

  Kind kind = Kind::Notification;
  /// As JSON, so that 1 and "1" differ. Empty in a notification.
  std::string id{};
  std::string method{};
  std::shared_ptr<const Json> json{};
  std::optional<RpcError> error{};
};

/// Whatever is wrong with `body` gives a malformed message.
Message parseMessage(std::string body);

}  // namespace gls::protocol
