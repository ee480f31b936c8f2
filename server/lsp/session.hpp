#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "protocol/message.hpp"
#include "server/lsp/workspace.hpp"

namespace gls::server {

/// The conversation with one client: the lifecycle, and which handler gets which message. For the worker
/// thread only. No failure of a handler gets past it.
class Session {
 public:
  /// Is told the process that the client names as its own. May be empty.
  using ProcessHandler = std::function<void(int id)>;

  Session(Send send, Background& background, ProcessHandler onClientProcess)
      : send_(std::move(send)), background_(background), onClientProcess_(std::move(onClientProcess)) {}

  void handle(const protocol::Message& message, bool cancelled);
  /// As `Workspace::catchUp`; then it answers the requests whose jobs are done.
  bool catchUp();
  bool wasShutDown() const { return shutDown_; }

 private:
  void fail(const protocol::Message& message, const protocol::RpcError& error);
  /// False if the request waits for a job.
  bool reply(const protocol::Message& request, bool mayWait);
  void answer(const protocol::Message& message, bool mayWait, protocol::JsonWriter& json);
  void answerWaiting(bool patient);
  void cancelWaiting(std::string_view id);
  void notice(std::string_view method, protocol::JsonView params);
  void initialize(protocol::JsonView params, protocol::JsonWriter& json);
  void shutDown();
  void takeResponse(const protocol::Message& response);
  void watchSettings();
  void pullSettings();
  Settings configure(protocol::JsonView settings);

  Send send_;
  Background& background_;
  ProcessHandler onClientProcess_;
  /// From `initialize` to `shutdown`.
  std::optional<Workspace> workspace_;
  /// Requests whose answers a job will still change.
  std::vector<protocol::Message> waiting_;
  /// Those of `initialize`, which hold wherever later settings are silent.
  Settings initialSettings_;
  /// What the user was last told about the settings, and need not hear again.
  std::vector<std::string> settingProblems_;
  /// Only the answer to the latest request for the settings counts.
  std::size_t pullCount_ = 0;
  bool shutDown_ = false;
};

}  // namespace gls::server
