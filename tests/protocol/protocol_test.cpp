#include <gmock/gmock.h>

#include "protocol/framing.hpp"
#include "protocol/json_writer.hpp"
#include "protocol/message.hpp"
#include "protocol/positions.hpp"
#include "protocol/transport.hpp"

namespace gls::protocol {
namespace {

std::vector<std::string> framesIn(std::string_view bytes, std::size_t pieceSize) {
  FrameReader reader;
  std::vector<std::string> frames;
  for (std::size_t at = 0; at < bytes.size(); at += pieceSize) {
    reader.feed(bytes.substr(at, pieceSize));
    while (const auto frame = reader.next())
      frames.push_back(frame->kind == Frame::Kind::Message ? frame->text : "fault");
  }
  return frames;
}

TEST(Framing, DoesNotDependOnHowTheBytesAreCut) {
  const std::string bytes =
      framed("one") + "content-length:  3\nContent-Type: x\n\ntwo" + "Length: 2\r\n\r\nxx" + framed("é");
  for (std::size_t size = 1; size <= bytes.size(); ++size) {
    EXPECT_THAT(framesIn(bytes, size), testing::ElementsAre("one", "two", "fault", "é")) << size;
  }
}

TEST(Framing, NamesItsLimits) {
  for (const std::string& bytes :
       {std::string("Content-Length: 70000000\r\n\r\n"), "X: " + std::string(kMaxHeaderSize, 'x')}) {
    FrameReader reader;
    reader.feed(bytes);
    EXPECT_THAT(reader.next()->text, testing::HasSubstr("over the limit of"));
  }
}

TEST(Messages, HalfASurrogatePairKeepsItsWidth) {
  const Message message =
      parseMessage(R"({"jsonrpc":"2.0","method":"m","params":{"text":"a\ud83db\ud83d\ude00"}})");
  EXPECT_EQ(message.params()["text"].string(), "a\uFFFDb😀");
}

TEST(Messages, ALongTextIsReadAsAShortOneIs) {
  const auto textOf = [](const std::string& escaped) -> std::string {
    const Message message = parseMessage(
        R"({"jsonrpc":"2.0","method":"m","params":{"textDocument":{"text":")" + escaped + "\"}}}");
    return message.error ? "error" : std::string(message.params()["textDocument"]["text"].string());
  };
  const std::string padding(5000, 'x');
  for (const std::string piece : {R"(a\n\t\"b\\ \/\f)", R"(é\\ \u00e9\ud83d\ude00\n \ud83d)", "\n", "\xFF",
                                  R"(\ )", R"(\u12 3)", "\\"}) {
    const std::string expected = textOf(piece);
    EXPECT_EQ(textOf(padding + piece), expected == "error" ? expected : padding + expected) << piece;
  }
}

TEST(JsonWriter, EscapesAndMendsText) {
  EXPECT_EQ(JsonWriter().beginArray().value("\"\\\n\x01").value("a\xFF").value(3).endArray().view(),
            "[\"\\\"\\\\\\n\\u0001\",\"a\uFFFD\",3]");
}

TEST(Positions, ClampAndCountByEncoding) {
  const Text text("a😀b\r\nc\rd");
  EXPECT_EQ(Positions(text, PositionEncoding::Utf16).positionOf(5), (Position{0, 3}));
  EXPECT_EQ(Positions(text, PositionEncoding::Utf32).positionOf(5), (Position{0, 2}));
  EXPECT_EQ(Positions(text, PositionEncoding::Utf8).positionOf(10), (Position{2, 0}));
  EXPECT_EQ(Positions(text).offsetOf({0, 2}), 1);
  EXPECT_EQ(Positions(text).offsetOf({0, 99}), 6);
  EXPECT_EQ(Positions(text).offsetOf({9, 0}), text.size());
}

TEST(Positions, AreRightAllAlongALongLine) {
  std::string line;
  for (int at = 0; at < 500; ++at) line += "a😀é";
  const Text text("é\n" + line);
  Positions positions(text);
  for (const Offset at : {499U, 3U, 250U, 37U, 500U})
    EXPECT_EQ(positions.positionOf(3 + 7 * at), (Position{1, 4 * at}));
}

TEST(Addresses, AreLoopbackUnlessGiven) {
  EXPECT_EQ(parseAddress("7658"), (Address{"127.0.0.1", 7658}));
  EXPECT_EQ(parseAddress("[::1]:80"), (Address{"::1", 80}));
  EXPECT_THROW(parseAddress("70000"), std::invalid_argument);
  EXPECT_THROW(parseAddress("host"), std::invalid_argument);
}

}  // namespace
}  // namespace gls::protocol
