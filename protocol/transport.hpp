#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace gls::protocol {

/// The bytes to and from one peer. One thread may read while another writes. Both block: each peer has
/// threads of its own, so one that stalls holds up no other, and a reply needs no hand-over to be sent.
class Stream {
 public:
  virtual ~Stream() = default;

  /// What has arrived, valid until the next call. Empty at the end, and once a write has failed.
  virtual std::string_view read() = 0;
  virtual void write(std::string_view bytes) = 0;
};

/// Standard input and output, which may be pipes, sockets, terminals or files.
std::unique_ptr<Stream> standardStream();

struct Address {
  std::string host;
  std::uint16_t port = 0;
  bool operator==(const Address&) const = default;
};

/// Reads `[HOST:]PORT`, where an IPv6 host is in brackets. The default host is 127.0.0.1. Throws
/// std::invalid_argument.
Address parseAddress(std::string_view text);

inline constexpr int kMaxClients = 64;

/// Accepts clients for ever, and calls `serve` for each on a thread of its own. Throws if it cannot listen.
[[noreturn]] void listen(const Address& address, const std::function<void(Stream&)>& serve);

}  // namespace gls::protocol
