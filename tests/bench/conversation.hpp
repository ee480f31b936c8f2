#pragma once

#include <string>
#include <string_view>

#include "analysis/text/text.hpp"
#include "server/lsp/connection.hpp"

namespace gls::bench {

/// An editor with one open file, and a server on threads of its own. Each call returns when the answer has
/// been sent, so all is timed but the pipe.
class Conversation {
 public:
  Conversation(std::string_view fileName, std::string text);

  const Text& text() const { return text_; }
  void open();
  /// Returns the number of conflicts that the first publication counts.
  std::size_t edit(Span span, std::string_view replacement);
  /// `fields` are added to the parameters, beside the document, a position and a range at `offset`.
  void request(std::string_view method, Offset offset, std::string_view fields = {});
  /// Until the server has sent this since the last call.
  void await(std::string_view part);

 private:
  void send(std::string_view message, std::string_view awaited);

  std::string uri_;
  Text text_;
  int version_ = 1;

  std::mutex mutex_;
  std::condition_variable answered_;
  /// All that was sent since the last message to the server.
  std::string received_;
  server::Connection connection_;
};

}  // namespace gls::bench
