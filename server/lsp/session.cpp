#include "server/lsp/session.hpp"

#include <algorithm>

#include "protocol/log.hpp"
#include "server/lsp/features.hpp"
#include "server/lsp/settings.hpp"
#include "server/version.hpp"

namespace gls::server {

using protocol::ErrorCode;
using protocol::JsonView;
using protocol::JsonWriter;
using protocol::Message;
using protocol::RpcError;

namespace {

void writeCapabilities(JsonWriter& json, const Client& client) {
  constexpr int kIncrementalSync = 2;
  json.beginObject().field("positionEncoding", nameOf(client.encoding));
  json.key("textDocumentSync")
      .beginObject()
      .field("openClose", true)
      .field("change", kIncrementalSync)
      .endObject();
  for (const Feature& feature : kFeatures) {
    if (feature.needs == nullptr || client.*feature.needs) json.key(feature.capability).raw(feature.options);
  }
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
  try {
    if (message.kind == Message::Kind::Malformed) {
      fail(message, *message.error);
    } else if (message.kind == Message::Kind::Notification) {
      notice(message.method, message.params());
    } else if (message.kind == Message::Kind::Response) {
      if (workspace_) workspace_->jobs().takeResponse(message);
    } else if (cancelled) {
      send_(errorReply(message.id, RpcError(ErrorCode::RequestCancelled, "the request was cancelled")));
    } else {
      JsonWriter json;
      answer(message.method, message.params(), json);
      send_(protocol::resultReply(message.id, json.view()));
    }
  } catch (const RpcError& error) {
    fail(message, error);
  } catch (const std::exception& error) {
    fail(message, {ErrorCode::InternalError, error.what()});
  }
}

bool Session::catchUp() {
  try {
    return workspace_ && workspace_->catchUp();
  } catch (const std::exception& error) {
    protocol::log::warn(std::string("cannot publish diagnostics: ") + error.what());
    return true;
  }
}

void Session::fail(const Message& message, const RpcError& error) {
  protocol::log::warn((message.method.empty() ? "malformed message" : message.method) + ": " + error.what());
  if (message.kind != Message::Kind::Notification) send_(errorReply(message.id, error));
}

void Session::answer(std::string_view method, JsonView params, JsonWriter& json) {
  if (shutDown_) throw RpcError(ErrorCode::InvalidRequest, "the server is shut down");
  if (method == "initialize") {
    initialize(params, json);
  } else if (!workspace_) {
    throw RpcError(ErrorCode::ServerNotInitialized, "the first request must be 'initialize'");
  } else if (method == "shutdown") {
    shutDown();
    json.value(nullptr);
  } else {
    const auto* feature = std::ranges::find(kFeatures, method, &Feature::method);
    if (feature == kFeatures.end()) {
      throw RpcError(ErrorCode::MethodNotFound, "there is no method '" + std::string(method) + "'");
    }
    const OpenDocument& document = workspace_->analysed(params);
    const Client& client = workspace_->client();
    DocumentRequest request{params, document, client,
                            protocol::Positions(document.content->text(), client.encoding)};
    feature->answer(request, json);
  }
}

void Session::notice(std::string_view method, JsonView params) {
  if (!workspace_) return;
  if (method == "textDocument/didChange") workspace_->change(params);
  if (method == "textDocument/didOpen") workspace_->open(params);
  if (method == "textDocument/didClose") workspace_->close(params);
  if (method == "window/workDoneProgress/cancel") workspace_->jobs().takeCancellation(params["token"].dump());
  if (method == "workspace/didChangeConfiguration" && params["settings"].present())
    configure(params["settings"]);
}

void Session::initialize(JsonView params, JsonWriter& json) {
  if (workspace_) throw RpcError(ErrorCode::InvalidRequest, "the server is initialized already");
  if (!params.isObject()) throw RpcError(ErrorCode::InvalidParams, "'params' must be an object");
  const Client client = readClient(params);
  if (onClientProcess_ && params["processId"].present()) {
    onClientProcess_(static_cast<int>(params["processId"].integer()));
  }
  workspace_.emplace(client, send_, background_);
  initialOptions_ = configure(params["initializationOptions"]);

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

ide::Options Session::configure(JsonView settings) {
  const Settings read = readSettings(settings, initialOptions_);
  for (const std::string& problem : read.problems) send_(warningForUser(problem));
  workspace_->setOptions(read.options);
  return read.options;
}

}  // namespace gls::server
