#include "protocol/framing.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>

namespace gls::protocol {
namespace {

constexpr std::string_view kLengthField = "content-length:";

bool matchesLowerCase(unsigned char letter, char lower) { return std::tolower(letter) == lower; }

std::string_view withoutSpace(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r";
  text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

bool startsHttpRequest(std::string_view bytes) {
  constexpr std::array kMethods = {"GET ",   "POST ",    "PUT ",     "HEAD ",  "DELETE ",
                                   "PATCH ", "OPTIONS ", "CONNECT ", "TRACE ", "PRI "};
  return std::ranges::any_of(kMethods, [bytes](const char* method) { return bytes.starts_with(method); });
}

bool isHeaderField(std::string_view line) {
  const auto* end =
      std::ranges::find_if_not(line, [](unsigned char c) { return std::isalnum(c) || c == '-'; });
  return end != line.begin() && end != line.end() && *end == ':';
}

std::optional<std::size_t> wholeNumber(std::string_view digits) {
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (error != std::errc() || end != digits.data() + digits.size()) return std::nullopt;
  return number;
}

}  // namespace

void FrameReader::feed(std::string_view bytes) {
  buffer_.erase(0, consumed_);
  consumed_ = 0;
  buffer_ += bytes;
}

std::optional<Frame> FrameReader::next() {
  if (state_ == State::Lost) findHeader();
  if (state_ == State::Header) {
    if (std::optional<Frame> fault = readHeader()) return fault;
  }
  return state_ == State::Body ? readBody() : std::nullopt;
}

std::optional<Frame> FrameReader::readHeader() {
  consumed_ = std::min(buffer_.find_first_not_of("\r\n", consumed_), buffer_.size());
  const std::string_view header = unread().substr(0, kMaxHeaderSize);
  if (startsHttpRequest(header)) return loseTrack(Frame::Kind::Http, "this server speaks LSP, not HTTP");

  std::optional<std::size_t> bodySize;
  for (std::size_t begin = 0, end = 0; (end = header.find('\n', begin)) != std::string_view::npos;
       begin = end + 1) {
    const std::string_view line = withoutSpace(header.substr(begin, end - begin));
    if (line.empty()) return endHeader(end + 1, bodySize);
    if (!isHeaderField(line)) {
      consumed_ += begin;
      return loseTrack(Frame::Kind::Fault, "a line of the header is not 'Name: value'");
    }
    if (std::ranges::equal(line.substr(0, kLengthField.size()), kLengthField, matchesLowerCase)) {
      bodySize = wholeNumber(withoutSpace(line.substr(kLengthField.size())));
    }
  }
  if (header.size() < kMaxHeaderSize) return std::nullopt;
  consumed_ += kMaxHeaderSize / 2;  // The next header may have begun near the end.
  return loseTrack(Frame::Kind::Fault,
                   "the header is over the limit of " + std::to_string(kMaxHeaderSize >> 10) + " KiB");
}

std::optional<Frame> FrameReader::endHeader(std::size_t size, std::optional<std::size_t> bodySize) {
  if (!bodySize) {
    consumed_ += size - 1;
    return loseTrack(Frame::Kind::Fault, "the header has no Content-Length that is a number");
  }
  consumed_ += size;
  bodySize_ = *bodySize;
  if (bodySize_ > kMaxMessageSize) {
    state_ = State::Lost;  // Counting the bytes off would swallow all that follows a false length.
    return Frame{Frame::Kind::Fault, "a message of " + std::to_string(bodySize_) +
                                         " bytes is over the limit of " +
                                         std::to_string(kMaxMessageSize >> 20) + " MiB"};
  }
  state_ = State::Body;
  buffer_.reserve(consumed_ + bodySize_);
  return std::nullopt;
}

std::optional<Frame> FrameReader::readBody() {
  if (unread().size() < bodySize_) return std::nullopt;
  Frame frame{Frame::Kind::Message, buffer_.substr(consumed_, bodySize_)};
  consumed_ += bodySize_;
  state_ = State::Header;
  return frame;
}

void FrameReader::findHeader() {
  const std::string_view bytes = unread();
  const auto found = std::ranges::search(bytes, kLengthField, matchesLowerCase);
  if (found.empty()) {
    // The end may be the first part of the field's name.
    consumed_ += bytes.size() - std::min(bytes.size(), kLengthField.size());
    return;
  }
  consumed_ += found.begin() - bytes.begin();
  state_ = State::Header;
}

Frame FrameReader::loseTrack(Frame::Kind kind, std::string reason) {
  ++consumed_;
  state_ = State::Lost;
  return {kind, std::move(reason)};
}

std::string framed(std::string_view body) {
  return ("Content-Length: " + std::to_string(body.size()) + "\r\n\r\n").append(body);
}

}  // namespace gls::protocol
