#include "server/lsp/connection.hpp"

#include <cstdlib>

#include "protocol/log.hpp"

namespace gls::server {

Connection::Connection(Send send, const Options& options)
    : dropsHttp_(options.dropsHttp),
      session_(std::move(send), background_, options.onClientProcess),
      scheduler_(options.mode, [this] { return session_.catchUp(); }),
      background_(scheduler_) {}

bool Connection::receive(std::string_view bytes) {
  frames_.feed(bytes);
  Scheduler::Batch batch;
  bool goesOn = true;
  while (goesOn) {
    std::optional<protocol::Frame> frame = frames_.next();
    if (!frame) break;
    goesOn = take(std::move(*frame), batch);
  }
  scheduler_.post(std::move(batch));
  return goesOn;
}

int Connection::finish() {
  scheduler_.finish();
  return session_.wasShutDown() ? EXIT_SUCCESS : EXIT_FAILURE;
}

bool Connection::take(protocol::Frame frame, Scheduler::Batch& batch) {
  using protocol::Message;
  if (frame.kind == protocol::Frame::Kind::Http && dropsHttp_) {
    protocol::log::warn("dropping a peer that speaks HTTP");
    return false;
  }
  protocol::log::debug("received", frame.text);
  Message message = frame.kind == protocol::Frame::Kind::Message
                        ? protocol::parseMessage(std::move(frame.text))
                        : Message::malformed({protocol::ErrorCode::ParseError, frame.text});
  if (message.kind == Message::Kind::Notification) {
    if (message.method == "exit") return false;
    if (message.method == "$/cancelRequest") batch.cancelled.push_back(message.params()["id"].dump());
  }
  Scheduler::Task& task = batch.tasks.emplace_back();
  if (message.kind == Message::Kind::Request) task.id = message.id;
  task.run = [this, received = std::move(message)](bool cancelled) { session_.handle(received, cancelled); };
  return true;
}

}  // namespace gls::server
