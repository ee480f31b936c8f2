#pragma once

#include <string_view>

#include "protocol/framing.hpp"
#include "server/lsp/scheduler.hpp"
#include "server/lsp/session.hpp"

namespace gls::server {

/// Turns one client's bytes into tasks for its session. For the thread that reads them, which never analyses
/// and never writes: it is always free to take in the edit or the cancellation that saves work.
class Connection {
 public:
  struct Options {
    Scheduler::Mode mode = Scheduler::Mode::Threaded;
    /// Any web page can post to a local port, with messages in the body.
    bool dropsHttp = false;
    Session::ProcessHandler onClientProcess{};
  };

  /// The worker calls `send`.
  Connection(Send send, const Options& options);
  ~Connection() { scheduler_.finish(); }

  /// False when the conversation is over.
  bool receive(std::string_view bytes);
  /// Waits until all that was received is answered. Returns the exit status.
  int finish();

 private:
  bool take(protocol::Frame frame, Scheduler::Batch& batch);

  bool dropsHttp_;
  protocol::FrameReader frames_;
  Session session_;
  Scheduler scheduler_;
  /// The worker uses it, and it posts to the scheduler: so it ends after the one and before the other.
  Background background_;
};

}  // namespace gls::server
