#pragma once

#include <condition_variable>
#include <deque>
#include <nlohmann/json.hpp>

#include "server/lsp/connection.hpp"

namespace gls::test {

using Json = nlohmann::json;

inline Json position(int line, int character) { return {{"line", line}, {"character", character}}; }
inline Json range(int line, int from, int to) {
  return {{"start", position(line, from)}, {"end", position(line, to)}};
}

/// Plays the editor for a server in the same process. Without threads, all answers are there on return.
class Editor {
 public:
  explicit Editor(server::Scheduler::Mode mode = server::Scheduler::Mode::Inline)
      : connection([this](std::string_view bytes) { take(bytes); }, {.mode = mode}) {}

  Json initialize(const Json& capabilities = Json::object(), const Json& options = Json::object()) {
    return request("initialize",
                   {{"capabilities", capabilities}, {"initializationOptions", options}})["result"];
  }

  static std::string message(const std::string& method, const Json& params, std::optional<int> id = {}) {
    Json body = {{"jsonrpc", "2.0"}, {"method", method}, {"params", params}};
    if (id) body["id"] = *id;
    return protocol::framed(body.dump());
  }
  void notify(const std::string& method, const Json& params) { connection.receive(message(method, params)); }
  /// The whole reply.
  Json request(const std::string& method, const Json& params) {
    connection.receive(message(method, params, ++lastId_));
    return await([this](const Json& each) { return each.value("id", Json()) == lastId_; });
  }
  /// The result of a request about the open document.
  Json ask(const std::string& method, Json params = Json::object()) {
    params["textDocument"] = {{"uri", uri}};
    return request(method, params).at("result");
  }

  void open(const std::string& text, const std::string& name = "file:///a.grammar") {
    uri = name;
    notify("textDocument/didOpen",
           {{"textDocument", {{"uri", uri}, {"version", version = 1}, {"text", text}}}});
  }
  std::string editMessage(const Json& where, const std::string& text) {
    return message("textDocument/didChange", {{"textDocument", {{"uri", uri}, {"version", ++version}}},
                                              {"contentChanges", {{{"range", where}, {"text", text}}}}});
  }
  void edit(const Json& where, const std::string& text) { connection.receive(editMessage(where, text)); }

  /// Takes the oldest message that fits, and throws if none comes.
  template <class Fits>
  Json await(Fits fits) {
    std::unique_lock lock(mutex_);
    if (!arrived_.wait_for(lock, std::chrono::seconds(60),
                           [&] { return std::ranges::any_of(inbox_, fits); })) {
      throw std::runtime_error("the server did not send it");
    }
    const auto found = std::ranges::find_if(inbox_, fits);
    Json taken = std::move(*found);
    inbox_.erase(found);
    return taken;
  }
  Json next(const std::string& method) {
    return await([&](const Json& each) { return each.value("method", "") == method; })["params"];
  }
  /// Takes the parameters of all that have come with this method.
  std::vector<Json> all(const std::string& method) {
    const std::lock_guard lock(mutex_);
    std::vector<Json> found;
    std::erase_if(inbox_, [&](const Json& each) {
      if (each.value("method", "") != method) return false;
      found.push_back(each["params"]);
      return true;
    });
    return found;
  }
  /// Of the latest publication.
  Json diagnostics() {
    const std::vector<Json> publications = all("textDocument/publishDiagnostics");
    return publications.at(publications.size() - 1)["diagnostics"];
  }

 private:
  void take(std::string_view bytes) {
    const std::lock_guard lock(mutex_);
    frames_.feed(bytes);
    while (const auto frame = frames_.next()) inbox_.push_back(Json::parse(frame->text));
    arrived_.notify_all();
  }

  std::mutex mutex_;
  std::condition_variable arrived_;
  protocol::FrameReader frames_;
  std::deque<Json> inbox_;
  int lastId_ = 0;

 public:
  std::string uri;
  int version = 0;
  /// Last, since its threads use the rest.
  server::Connection connection;
};

}  // namespace gls::test
