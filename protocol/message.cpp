#include "protocol/message.hpp"

#include <algorithm>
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

struct Survey {
  bool nestsTooDeeply = false;
  /// Without its quotes.
  std::string_view longestString;
};

Survey survey(std::string_view json) {
  Survey result;
  int depth = 0;
  for (std::size_t at = 0; at < json.size() && depth <= kMaxJsonDepth; ++at) {
    const char c = json[at];
    if (c == '"') {
      const std::size_t first = at + 1;
      at = endOfString(json, at);
      if (at - first > result.longestString.size()) result.longestString = json.substr(first, at - first);
    }
    if (c == '[' || c == '{') ++depth;
    if (c == ']' || c == '}') --depth;
  }
  result.nestsTooDeeply = depth > kMaxJsonDepth;
  return result;
}

/// Copies plain ASCII in runs. All that is rare or wrong goes to the library, a word at a time.
std::string unescaped(std::string_view string) {
  constexpr std::string_view kEscapes = "ntr\"\\";
  constexpr std::string_view kMeanings = "\n\t\r\"\\";
  const auto isPlain = [](unsigned char byte) { return byte >= ' ' && byte < 0x80 && byte != '\\'; };
  std::string text;
  text.reserve(string.size());
  while (!string.empty()) {
    std::size_t size = std::ranges::find_if_not(string, isPlain) - string.begin();
    if (size > 0) {
      text.append(string.substr(0, size));
    } else if (string.size() > 1 && string[0] == '\\' && kEscapes.find(string[1]) != std::string_view::npos) {
      text += kMeanings[kEscapes.find(string[1])];
      size = 2;
    } else {
      size = std::min(string.find(' '), string.size());
      text += Json::parse('"' + std::string(string.substr(0, size)) + '"').get<std::string>();
    }
    string.remove_prefix(size);
  }
  return text;
}

/// The library reads a string byte by byte, which is a sixth of the time that opening a large file takes. So
/// it gets the message without the document's text. `longest` lies within `body`.
Json parseAround(std::string_view longest, const std::string& body) {
  constexpr std::size_t kLong = 4096;
  if (longest.size() < kLong || body.size() - longest.size() > kLong) return Json::parse(body);
  const std::size_t begin = longest.data() - body.data();
  // It is longer than any other string in the message.
  const std::string standIn(body.size() - longest.size(), '?');
  Json json = Json::parse(body.substr(0, begin) + standIn + body.substr(begin + longest.size()));
  const Json::json_pointer place("/params/textDocument/text");
  if (!json.contains(place) || json[place] != standIn) return Json::parse(body);
  json[place] = unescaped(longest);
  return json;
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
  replaceLoneSurrogates(body);
  const Survey found = survey(body);
  if (found.nestsTooDeeply) {
    return Message::malformed(
        {ErrorCode::ParseError, "JSON nests deeper than the limit of " + std::to_string(kMaxJsonDepth)});
  }
  try {
    return classify(std::make_shared<const Json>(parseAround(found.longestString, body)));
  } catch (const Json::exception& error) {
    return Message::malformed({ErrorCode::ParseError, reasonOf(error)});
  }
}

}  // namespace gls::protocol
