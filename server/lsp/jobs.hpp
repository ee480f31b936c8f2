#pragma once

#include "protocol/message.hpp"
#include "server/lsp/background.hpp"

namespace gls::server {

/// Takes whole messages, and sends them in one write.
using Send = std::function<void(std::string_view bytes)>;

/// The job that is running, as the client sees it: a slow one shows its progress, and the user can call it
/// off. For the worker thread only.
class Jobs {
 public:
  using EndHandler = std::function<void(const Background::Outcome& outcome)>;

  Jobs(Background& background, Send send, bool showsProgress)
      : background_(background), send_(std::move(send)), showsProgress_(showsProgress) {}

  bool busy() const { return background_.busy(); }
  /// If the user calls it off, `onEnd` gets an empty outcome.
  void start(ide::Job job, EndHandler onEnd);
  /// Without a call of `onEnd`.
  void cancel();

  void takeResponse(const protocol::Message& response);
  /// Takes a token, as JSON.
  void takeCancellation(std::string_view cancelled);

 private:
  /// A token may be used only once the client has agreed to it.
  enum class Display : std::uint8_t { None, Asked, Granted, Shown };

  /// As JSON. It is also the id of the request that asks for it.
  std::string token() const { return "\"grammar-ls/" + std::to_string(jobCount_) + "\""; }
  void show(const std::string& step, std::optional<int> percent);
  void hide();
  void end(const Background::Outcome& outcome);

  Background& background_;
  Send send_;
  bool showsProgress_;
  std::size_t jobCount_ = 0;
  Display display_ = Display::None;
  EndHandler onEnd_;
};

}  // namespace gls::server
