#include "server/lsp/jobs.hpp"

#include "protocol/json_writer.hpp"

namespace gls::server {
namespace {

/// Leaves the value open.
protocol::JsonWriter beginProgress(std::string_view token, std::string_view kind) {
  protocol::JsonWriter json;
  json.beginObject().key("token").raw(token).key("value").beginObject().field("kind", kind);
  return json;
}

std::string endProgress(protocol::JsonWriter json) {
  return protocol::notification("$/progress", json.endObject().endObject().view());
}

}  // namespace

void Jobs::start(ide::Job job, EndHandler onEnd) {
  ++jobCount_;
  onEnd_ = std::move(onEnd);
  background_.start(std::move(job), {std::bind_front(&Jobs::show, this), std::bind_front(&Jobs::end, this)});
}

void Jobs::cancel() {
  background_.cancel();
  hide();
}

void Jobs::takeResponse(const protocol::Message& response) {
  const bool refused = protocol::JsonView(response.json.get(), "response")["error"].present();
  if (display_ == Display::Asked && response.id == token() && !refused) display_ = Display::Granted;
}

void Jobs::takeCancellation(std::string_view cancelled) {
  if (!busy() || cancelled != token()) return;
  background_.cancel();
  end({});
}

void Jobs::show(const std::string& step, std::optional<int> percent) {
  if (!showsProgress_ || display_ == Display::Asked) return;
  if (display_ == Display::None) {
    send_(protocol::request(token(), "window/workDoneProgress/create", "{\"token\":" + token() + "}"));
    display_ = Display::Asked;
    return;
  }
  const bool first = std::exchange(display_, Display::Shown) == Display::Granted;
  protocol::JsonWriter json = beginProgress(token(), first ? "begin" : "report");
  if (first) json.field("title", "grammar-ls");
  json.field("cancellable", true).field("message", step);
  if (percent) json.field("percentage", *percent);
  send_(endProgress(std::move(json)));
}

void Jobs::hide() {
  if (std::exchange(display_, Display::None) == Display::Shown)
    send_(endProgress(beginProgress(token(), "end")));
}

void Jobs::end(const Background::Outcome& outcome) {
  hide();
  std::exchange(onEnd_, {})(outcome);
}

}  // namespace gls::server
