#include "server/lsp/connection.hpp"
#include "tests/fuzz/require.hpp"

namespace {

using namespace gls;

void converse(std::string_view bytes, std::size_t pieceSize) {
  protocol::FrameReader answers;
  const auto check = [&](std::string_view sent) {
    answers.feed(sent);
    while (const auto frame = answers.next()) {
      fuzz::require(frame->kind == protocol::Frame::Kind::Message, "an answer is well framed");
      const protocol::Message message = protocol::parseMessage(frame->text);
      fuzz::require(message.kind != protocol::Message::Kind::Malformed, "an answer is JSON-RPC");
      fuzz::require(frame->text.find(R"("code":-32603)") == std::string::npos &&
                        frame->text.find(R"("code":"internal-error")") == std::string::npos,
                    "nothing fails inside");
    }
  };
  server::Connection connection(check, {.mode = server::Scheduler::Mode::Inline});
  while (!bytes.empty() && connection.receive(bytes.substr(0, pieceSize)))
    bytes.remove_prefix(std::min(pieceSize, bytes.size()));
}

}  // namespace

/// The bytes go to a server as they are, and again with each line as the body of a message: few mutations
/// leave a Content-Length right.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  std::string_view bytes(data, size);
  converse(bytes, 1 + size % 61);
  std::string messages;
  while (!bytes.empty()) {
    const std::string_view line = bytes.substr(0, bytes.find('\n'));
    messages += protocol::framed(line);
    bytes.remove_prefix(std::min(line.size() + 1, bytes.size()));
  }
  converse(messages, 1 + size % 509);
  return 0;
}
