#include "protocol/rpc.hpp"

#include "protocol/framing.hpp"
#include "protocol/json_writer.hpp"

namespace gls::protocol {
namespace {

JsonWriter envelope() {
  JsonWriter json;
  json.beginObject().field("jsonrpc", "2.0");
  return json;
}

}  // namespace

std::string resultReply(std::string_view id, std::string_view result) {
  return framed(envelope().key("id").raw(id).key("result").raw(result).endObject().view());
}

std::string errorReply(std::string_view id, const RpcError& error) {
  JsonWriter json = envelope();
  json.key("id").raw(id).key("error").beginObject();
  json.field("code", static_cast<int>(error.code())).field("message", error.what());
  return framed(json.endObject().endObject().view());
}

std::string request(std::string_view id, std::string_view method, std::string_view params) {
  return framed(
      envelope().key("id").raw(id).field("method", method).key("params").raw(params).endObject().view());
}

std::string notification(std::string_view method, std::string_view params) {
  return framed(envelope().field("method", method).key("params").raw(params).endObject().view());
}

}  // namespace gls::protocol
