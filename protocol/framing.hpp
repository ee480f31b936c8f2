#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace gls::protocol {

inline constexpr std::size_t kMaxMessageSize = std::size_t{64} << 20;
inline constexpr std::size_t kMaxHeaderSize = std::size_t{8} << 10;

struct Frame {
  enum class Kind : std::uint8_t { Message, Fault, Http };
  Kind kind = Kind::Message;
  /// A message's body; otherwise what is wrong.
  std::string text;
  bool operator==(const Frame&) const = default;
};

/// Cuts a stream of bytes into messages, however they are split or joined. A bad header gives one fault, and
/// reading goes on at the next `Content-Length:`. For one thread at a time.
class FrameReader {
 public:
  void feed(std::string_view bytes);
  /// Nothing if more bytes are needed.
  std::optional<Frame> next();

 private:
  enum class State : std::uint8_t { Header, Body, Lost };

  std::string_view unread() const { return std::string_view(buffer_).substr(consumed_); }
  std::optional<Frame> readHeader();
  std::optional<Frame> endHeader(std::size_t size, std::optional<std::size_t> bodySize);
  std::optional<Frame> readBody();
  void findHeader();
  Frame loseTrack(Frame::Kind kind, std::string reason);

  std::string buffer_;
  std::size_t consumed_ = 0;
  State state_ = State::Header;
  std::size_t bodySize_ = 0;
};

/// `body` with its header.
std::string framed(std::string_view body);

}  // namespace gls::protocol
