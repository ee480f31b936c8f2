#include "tests/bench/conversation.hpp"

#include <fmt/format.h>

#include "protocol/json_writer.hpp"

namespace gls::bench {
namespace {

constexpr std::string_view kStatus = "grammar/status";
constexpr std::string_view kReply = R"("id":1,)";

}  // namespace

Conversation::Conversation(std::string_view fileName, std::string text)
    : uri_("file:///" + std::string(fileName)),
      text_(std::move(text)),
      connection_(
          [this](std::string_view bytes) {
            const std::lock_guard lock(mutex_);
            received_ += bytes;
            answered_.notify_one();
          },
          {}) {
  send(protocol::request("1", "initialize",
                         R"({"initializationOptions":{"status":true},"capabilities":{"textDocument":{
         "publishDiagnostics":{"relatedInformation":true},"codeAction":{"codeActionLiteralSupport":{}},
         "documentSymbol":{"hierarchicalDocumentSymbolSupport":true},"semanticTokens":{"tokenTypes":[
         "function","enumMember","parameter","macro","variable","type","keyword","operator","string","comment"]}}}})"),
       kReply);
}

void Conversation::open() {
  protocol::JsonWriter json;
  json.beginObject().key("textDocument").beginObject().field("uri", uri_).field("version", version_);
  json.field("text", text_.view()).endObject().endObject();
  send(protocol::notification("textDocument/didOpen", json.view()), kStatus);
}

std::size_t Conversation::edit(Span span, std::string_view replacement) {
  protocol::JsonWriter json;
  json.beginObject()
      .key("textDocument")
      .beginObject()
      .field("uri", uri_)
      .field("version", ++version_)
      .endObject();
  writeRange(json.key("contentChanges").beginArray().beginObject().key("range"),
             protocol::Positions(text_).rangeOf(span));
  json.field("text", replacement).endObject().endArray().endObject();
  text_.replace(span, replacement);
  send(protocol::notification("textDocument/didChange", json.view()),
       fmt::format(R"("version":{},"complete")", version_));

  const std::lock_guard lock(mutex_);
  const auto count = [this](std::string_view field) {
    return std::atol(&received_[received_.rfind(field) + field.size()]);
  };
  return count(R"("shiftReduce":)") + count(R"("reduceReduce":)");
}

void Conversation::request(std::string_view method, Offset offset, std::string_view fields) {
  const auto [line, character] = protocol::Positions(text_).positionOf(offset);
  const std::string place = fmt::format(R"({{"line":{},"character":{}}})", line, character);
  const std::string params = fmt::format(
      R"({{"textDocument":{{"uri":"{0}"}},"position":{1},"range":{{"start":{1},"end":{1}}}{2}{3}}})", uri_,
      place, fields.empty() ? "" : ",", fields);
  send(protocol::request("1", method, params), kReply);
  const std::lock_guard lock(mutex_);
  // A rename may be refused for a reason of its own; a wrong request is this program's fault.
  if (received_.find(R"("error":{"code":-326)") != std::string::npos) throw std::runtime_error(received_);
}

void Conversation::await(std::string_view part) {
  std::unique_lock lock(mutex_);
  if (!answered_.wait_for(lock, std::chrono::seconds(60),
                          [&] { return received_.find(part) != std::string::npos; })) {
    throw std::runtime_error("the server did not send " + std::string(part));
  }
}

void Conversation::send(std::string_view message, std::string_view awaited) {
  {
    const std::lock_guard lock(mutex_);
    received_.clear();
  }
  connection_.receive(message);
  await(awaited);
}

}  // namespace gls::bench
