#include "protocol/message.hpp"

#include <charconv>
#include <nlohmann/json.hpp>

namespace gls::protocol {
namespace {

/// The offset of the quote that closes the string at `open`, or the end.
std::size_t endOfString(std::string_view json, std::size_t open) {
  for (std::size_t quote = open; (quote = json.find('"', quote + 1)) != std::string_view::npos;) {
    const std::size_t backslashes = quote - 1 - json.find_last_not_of('\\', quote - 1);
    if (backslashes % 2 == 0) return quote;
  }
  return json.size();
}

bool nestsTooDeeply(std::string_view json) {
  int depth = 0;
  for (std::size_t at = 0; at < json.size() && depth <= kMaxJsonDepth; ++at) {
    const char c = json[at];
    if (c == '"') at = endOfString(json, at);
    if (c == '[' || c == '{') ++depth;
    if (c == ']' || c == '}') --depth;
  }
  return depth > kMaxJsonDepth;
}

/// The code unit of the `\uXXXX` at `at`, or 0.
unsigned escapedUnit(std::string_view json, std::size_t at) {
  unsigned unit = 0;
  if (at + 6 <= json.size() && json[at] == '\\' && json[at + 1] == 'u') {
    std::from_chars(json.data() + at + 2, json.data() + at + 6, unit, 16);
  }
  return unit;
}

/// An editor's buffer may hold half a surrogate pair, which JSON allows and UTF-8 cannot hold. U+FFFD is as
/// long in UTF-16, so positions stay right.
void replaceLoneSurrogates(std::string& json) {
  const auto isHigh = [](unsigned unit) { return (unit & 0xFC00) == 0xD800; };
  const auto isLow = [](unsigned unit) { return (unit & 0xFC00) == 0xDC00; };
  for (std::size_t at = json.find('\\'); at != std::string::npos; at = json.find('\\', at + 2)) {
    const unsigned unit = escapedUnit(json, at);
    if (isHigh(unit) && isLow(escapedUnit(json, at + 6))) {
      at += 6;
    } else if (isHigh(unit) || isLow(unit)) {
      json.replace(at + 2, 4, "fffd");
    }
  }
}

/// The library's message, without its prefix and its quote of the input, which may be huge.
std::string reasonOf(const Json::exception& error) {
  std::string_view reason = error.what();
  reason.remove_prefix(reason.find(' ') + 1);
  return std::string(reason.substr(0, std::min<std::size_t>(reason.find("; last read"), 200)));
}

Message classify(std::shared_ptr<const Json> json) {
  std::string id = "null";
  const auto invalid = [&id](const char* reason) {
    return Message::malformed({ErrorCode::InvalidRequest, reason}, id);
  };
  if (!json->is_object()) return invalid("a message must be a JSON object");
  if (!json->contains("method") && (json->contains("result") || json->contains("error"))) {
    id = json->value("id", Json()).dump();
    return {.kind = Message::Kind::Response, .id = id, .json = std::move(json)};
  }
  const auto given = json->find("id");
  const bool isRequest = given != json->end();
  if (isRequest) {
    if (!given->is_string() && !given->is_number()) return invalid("'id' must be a number or a string");
    id = given->dump();
  }
  const JsonView message(json.get(), "message");
  if (!message["jsonrpc"].isString() || message["jsonrpc"].string() != "2.0") {
    return invalid("'jsonrpc' must be \"2.0\"");
  }
  if (!message["method"].isString()) return invalid("'method' must be a string");
  return {.kind = isRequest ? Message::Kind::Request : Message::Kind::Notification,
          .id = isRequest ? id : "",
          .method = std::string(message["method"].string()),
          .json = std::move(json)};
}

}  // namespace

Message parseMessage(std::string body) {
  if (nestsTooDeeply(body)) {
    return Message::malformed(
        {ErrorCode::ParseError, "JSON nests deeper than the limit of " + std::to_string(kMaxJsonDepth)});
  }
  replaceLoneSurrogates(body);
  try {
    return classify(std::make_shared<const Json>(Json::parse(body)));
  } catch (const Json::exception& error) {
    return Message::malformed({ErrorCode::ParseError, reasonOf(error)});
  }
}

}  // namespace gls::protocol
