#include "server/lsp/session.hpp"

#include <algorithm>

#include "protocol/log.hpp"
#include "server/lsp/handlers.hpp"
#include "server/lsp/panel.hpp"
#include "server/lsp/settings.hpp"
#include "server/system.hpp"
#include "server/version.hpp"

namespace gls::server {

using protocol::ErrorCode;
using protocol::JsonView;
using protocol::JsonWriter;
using protocol::Message;
using protocol::RpcError;

namespace {

const std::vector<Feature>& allFeatures() {
  static const std::vector<Feature> kAll = [] {
    std::vector<Feature> all;
    for (const std::span<const Feature> part :
         {std::span<const Feature>(kFeatures), navigationFeatures(), outlineFeatures(), annotationFeatures(),
          completionFeatures(), panelFeatures()}) {
      all.insert(all.end(), part.begin(), part.end());
    }
    return all;
  }();
  return kAll;
}

/// Past this many, a request is answered with what there is.
constexpr std::size_t kMostWaiting = 16;

bool endsVersion(std::string_view method) {
  return method == "textDocument/didChange" || method == "textDocument/didOpen" ||
         method == "textDocument/didClose" || method == "shutdown";
}

std::string cancellationOf(const Message& request) {
  return errorReply(request.id, RpcError(ErrorCode::RequestCancelled, "the request was cancelled"));
}

std::string pullId(std::size_t count) { return "\"settings/" + std::to_string(count) + "\""; }

void writeCapabilities(JsonWriter& json, const Client& client) {
  constexpr int kIncrementalSync = 2;
  json.beginObject().field("positionEncoding", nameOf(client.encoding));
  json.key("textDocumentSync")
      .beginObject()
      .field("openClose", true)
      .field("change", kIncrementalSync)
      .endObject();
  for (const Feature& feature : allFeatures()) {
    if (feature.capability.empty() || (feature.needs != nullptr && !(client.*feature.needs))) continue;
    json.key(feature.capability).raw(feature.options);
  }
  json.key("renameProvider").raw(client.prepareRename ? R"({"prepareProvider":true})" : "true");
  json.field("workspaceSymbolProvider", true);
  json.endObject();
}

std::string warningForUser(std::string_view text) {
  constexpr int kWarningType = 2;
  JsonWriter json;
  json.beginObject().field("type", kWarningType).field("message", text).endObject();
  return protocol::notification("window/showMessage", json.view());
}

}  // namespace

void Session::handle(const Message& message, bool cancelled) {
  // What waits must be answered for the version that it was sent against.
  if (endsVersion(message.method)) answerWaiting(false);
  try {
    if (message.kind == Message::Kind::Malformed) {
      fail(message, *message.error);
    } else if (message.kind == Message::Kind::Notification) {
      notice(message.method, message.params());
    } else if (message.kind == Message::Kind::Response) {
      if (workspace_) takeResponse(message);
    } else if (cancelled) {
      send_(cancellationOf(message));
    } else if (!reply(message, waiting_.size() < kMostWaiting)) {
      workspace_->resumeJobs(message.params());
      waiting_.push_back(message);
    }
  } catch (const RpcError& error) {
    fail(message, error);
  } catch (const std::exception& error) {
    fail(message, {ErrorCode::InternalError, error.what()});
  }
}

bool Session::catchUp() {
  try {
    if (workspace_ && workspace_->catchUp()) return true;
    answerWaiting(true);
    return false;
  } catch (const std::exception& error) {
    protocol::log::warn(std::string("cannot publish diagnostics: ") + error.what());
    return true;
  }
}

bool Session::reply(const Message& request, bool mayWait) {
  try {
    JsonWriter json;
    answer(request, mayWait, json);
    send_(protocol::resultReply(request.id, json.view()));
  } catch (const Unfinished&) {
    return false;
  } catch (const RpcError& error) {
    fail(request, error);
  } catch (const std::exception& error) {
    fail(request, {ErrorCode::InternalError, error.what()});
  }
  return true;
}

void Session::answerWaiting(bool patient) {
  std::erase_if(waiting_, [&](const Message& request) {
    return reply(request, patient && workspace_->hasJobs(request.params()));
  });
}

void Session::cancelWaiting(std::string_view id) {
  const auto request = std::ranges::find(waiting_, id, &Message::id);
  if (request == waiting_.end()) return;
  send_(cancellationOf(*request));
  waiting_.erase(request);
}

void Session::fail(const Message& message, const RpcError& error) {
  protocol::log::warn((message.method.empty() ? "malformed message" : message.method) + ": " + error.what());
  if (message.kind != Message::Kind::Notification) send_(errorReply(message.id, error));
}

void Session::answer(const Message& message, bool mayWait, JsonWriter& json) {
  const std::string_view method = message.method;
  const JsonView params = message.params();
  if (shutDown_) throw RpcError(ErrorCode::InvalidRequest, "the server is shut down");
  if (method == "initialize") {
    initialize(params, json);
  } else if (!workspace_) {
    throw RpcError(ErrorCode::ServerNotInitialized, "the first request must be 'initialize'");
  } else if (method == "shutdown") {
    shutDown();
    json.value(nullptr);
  } else if (method == "workspace/symbol") {
    answerWorkspaceSymbol(params, *workspace_, json);
  } else {
    const auto feature = std::ranges::find(allFeatures(), method, &Feature::method);
    if (feature == allFeatures().end()) {
      throw RpcError(ErrorCode::MethodNotFound, "there is no method '" + std::string(method) + "'");
    }
    const OpenDocument& document = workspace_->analysed(params);
    const Client& client = workspace_->client();
    DocumentRequest request{params, document, client,
                            protocol::Positions(document.content->text(), client.encoding), mayWait};
    feature->answer(request, json);
  }
}

void Session::notice(std::string_view method, JsonView params) {
  if (!workspace_) return;
  if (method == "textDocument/didChange") workspace_->change(params);
  if (method == "textDocument/didOpen") workspace_->open(params);
  if (method == "textDocument/didClose") workspace_->close(params);
  if (method == "grammar/setAlgorithm") workspace_->setAlgorithm(params);
  if (method == "window/workDoneProgress/cancel") workspace_->jobs().takeCancellation(params["token"].dump());
  if (method == "$/cancelRequest") cancelWaiting(params["id"].dump());
  if (method == "initialized") watchSettings();
  if (method == "workspace/didChangeConfiguration") {
    // A client that can be asked may only say that something has changed.
    if (!params["settings"].keys().empty() ||
        (params["settings"].present() && !workspace_->client().answersConfiguration)) {
      ++pullCount_;
      configure(params["settings"]);
    } else {
      pullSettings();
    }
  }
}

void Session::takeResponse(const Message& response) {
  workspace_->jobs().takeResponse(response);
  if (response.id != pullId(pullCount_)) return;
  try {
    for (const JsonView section : JsonView(response.json.get(), "response")["result"].optionalItems())
      configure(section);
  } catch (const RpcError& error) {
    // A response is never answered.
    protocol::log::warn(std::string("workspace/configuration: ") + error.what());
  }
}

void Session::watchSettings() {
  if (workspace_->client().registersConfiguration) {
    send_(
        protocol::request(R"("register")", "client/registerCapability",
                          R"({"registrations":[{"id":"settings","method":"workspace/didChangeConfiguration",)"
                          R"("registerOptions":{"section":"grammar-ls"}}]})"));
  }
  pullSettings();
}

void Session::pullSettings() {
  if (!workspace_->client().answersConfiguration) return;
  send_(protocol::request(pullId(++pullCount_), "workspace/configuration",
                          R"({"items":[{"section":"grammar-ls"}]})"));
}

void Session::initialize(JsonView params, JsonWriter& json) {
  if (workspace_) throw RpcError(ErrorCode::InvalidRequest, "the server is initialized already");
  if (!params.isObject()) throw RpcError(ErrorCode::InvalidParams, "'params' must be an object");
  const Client client = readClient(params);
  if (onClientProcess_ && params["processId"].present()) {
    onClientProcess_(static_cast<int>(params["processId"].integer()));
  }
  preferHugePages();
  workspace_.emplace(client, send_, background_);
  initialSettings_ = configure(params["initializationOptions"]);

  writeCapabilities(json.beginObject().key("capabilities"), client);
  json.key("serverInfo").beginObject().field("name", kProgramName).field("version", kVersion).endObject();
  json.endObject();
}

void Session::shutDown() {
  // A script that sends all its messages at once still gets the diagnostics.
  workspace_->publishAll();
  workspace_->jobs().cancel();
  workspace_.reset();
  shutDown_ = true;
}

Settings Session::configure(JsonView settings) {
  std::vector<std::string> problems;
  Settings read = readSettings(settings, initialSettings_, problems);
  for (const std::string& problem : problems) {
    if (std::ranges::count(settingProblems_, problem) == 0) send_(warningForUser(problem));
  }
  settingProblems_ = std::move(problems);
  workspace_->configure(read);
  return read;
}

}  // namespace gls::server
