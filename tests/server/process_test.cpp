#include <arpa/inet.h>
#include <gmock/gmock.h>
#include <sys/socket.h>

#include "protocol/transport.hpp"
#include "tests/server/editor.hpp"
#include "tests/support/process.hpp"

namespace gls::test {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string opening(const std::string& text, const Json& processId = nullptr) {
  return Editor::message("initialize", {{"processId", processId}}, 1) +
         Editor::message("textDocument/didOpen",
                         {{"textDocument", {{"uri", "file:///a.grammar"}, {"version", 1}, {"text", text}}}});
}

std::string manyHovers() {
  std::string messages;
  for (int id = 2; id < 5000; ++id) {
    messages +=
        Editor::message("textDocument/hover",
                        {{"textDocument", {{"uri", "file:///a.grammar"}}}, {"position", position(0, 0)}}, id);
  }
  return messages;
}

TEST(Stdio, CarriesOnlyMessagesAndLogsElsewhere) {
  const ScratchFolder folder;
  const Outcome outcome = runProgram(
      {GLS_PROGRAM, "--stdio", "--verbose", "--log", folder.path() / "log"},
      opening("E -> E E | a") + Editor::message("shutdown", nullptr, 2) + Editor::message("exit", nullptr));
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.err, "");
  EXPECT_THAT(outcome.out, HasSubstr("shift-reduce"));
  protocol::FrameReader frames;
  frames.feed(outcome.out);
  while (const auto frame = frames.next()) EXPECT_EQ(frame->kind, protocol::Frame::Kind::Message);
  EXPECT_THAT(readFile(folder.path() / "log"), HasSubstr("didOpen"));
}

TEST(Stdio, AClosedPipeIsNoCrash) {
  Process server({GLS_PROGRAM});
  server.out.close();
  server.in.write(opening("S -> a") + manyHovers());
  server.in.close();
  EXPECT_EQ(server.wait(), 1);
}

TEST(Stdio, TheServerEndsWithTheEditorEvenIfThatStoppedReading) {
  std::optional<Process> editor(std::in_place, std::vector<std::string>{"cat"});
  Process server({GLS_PROGRAM});
  server.in.write(opening("S -> a", editor->id()) + manyHovers());
  server.out.readUntil("capabilities");
  editor.reset();
  EXPECT_EQ(server.wait(), 1);
}

class Tcp : public testing::Test {
 protected:
  void SetUp() override {
    const std::string log = server_.err.readUntil("\n");
    ASSERT_THAT(log, HasSubstr("listening on 127.0.0.1:"));
    port_ = std::stoi(log.substr(log.rfind(':') + 1));
  }

  const Channel& client() {
    const int descriptor = socket(AF_INET, SOCK_STREAM, 0);
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_port = htons(port_);
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    EXPECT_EQ(connect(descriptor, reinterpret_cast<const sockaddr*>(&address), sizeof address), 0);
    clients_.emplace_back().adopt(descriptor);
    return clients_.back();
  }

  Process server_{{GLS_PROGRAM, "--listen", "0"}};
  int port_ = 0;
  std::deque<Channel> clients_;
};

TEST_F(Tcp, KeepsClientsApartWhenOneStopsReading) {
  client().write(opening("E -> E E | a") + manyHovers());
  const Channel& other = client();
  other.write(opening("S -> a"));
  EXPECT_THAT(other.readUntil(R"("diagnostics":[)"), HasSubstr(R"("diagnostics":[])"));
}

TEST_F(Tcp, DropsAPeerThatSpeaksHttp) {
  const Channel& browser = client();
  browser.write("POST / HTTP/1.1\r\nHost: localhost\r\n\r\n" + opening("S -> a"));
  EXPECT_EQ(browser.readUntil("capabilities"), "");
}

TEST_F(Tcp, RefusesClientsPastTheLimitAndLivesOn) {
  for (int count = 0; count < protocol::kMaxClients; ++count) client();
  EXPECT_EQ(client().readUntil("capabilities"), "");
  EXPECT_THAT(server_.err.readUntil("limit"), HasSubstr("the limit is 64 clients"));
  clients_.front().write(opening("S -> a"));
  EXPECT_THAT(clients_.front().readUntil("capabilities"), HasSubstr("capabilities"));
}

TEST(CommandLine, TheStatusSaysWhatHappened) {
  const std::string conflict = "%%\ne: e e | 'a';";
  const std::vector<std::tuple<std::vector<std::string>, std::string, int>> cases = {
      {{"check", "-"}, "S -> a", 0},
      {{"check", "-"}, "E -> E E | a", 1},
      {{"check", "-"}, conflict, 1},
      {{"check", "-", "--fail-on", "error"}, conflict, 0},
      {{"check", "-"}, "%expect 1\n" + conflict, 0},
      {{"check", "-"}, "S -> a\nB -> b", 0},
      {{"check", "-", "--fail-on", "warning"}, "S -> a\nB -> b", 1},
      {{"check", "no such file.y"}, "", 2},
      {{"check", "-", "--algorithm", "lr9"}, "", 2},
      {{"check", "-"},
       std::string("\x7f"
                   "ELF") +
           std::string(40, '\0') + "\xff",
       2},
      {{"chek"}, "", 2},
      {{"--listen", "nowhere"}, "", 2},
  };
  for (auto [words, input, status] : cases) {
    words.insert(words.begin(), GLS_PROGRAM);
    const Outcome outcome = runProgram(words, input);
    EXPECT_EQ(outcome.status, status) << testing::PrintToString(words) << input;
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), status == 2 ? 1 : 0) << outcome.err;
  }
}

TEST(CommandLine, AFileGivesTheSameHoweverItWasSaved) {
  const std::string clean = "# caf\xC3\xA9\nS -> E\nE -> E + E | id\n";
  const auto with = [&](std::string_view old, std::string_view now) {
    std::string text = clean;
    for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += now.size())
      text.replace(at, old.size(), now);
    return text;
  };
  const std::string latin1 = with("\xC3\xA9", "\xE9");
  std::string utf16 = "\xFF\xFE";
  for (const char byte : latin1) utf16.append({byte, '\0'});
  const auto checked = [](const std::string& bytes) {
    return runProgram({GLS_PROGRAM, "check", "--format", "json", "-"}, bytes).out;
  };
  const std::string expected = checked(clean);
  ASSERT_THAT(expected,
              HasSubstr(R"("range":{"start":{"line":2,"character":5},"end":{"line":2,"character":10}})"));
  for (const std::string& saved :
       {"\xEF\xBB\xBF" + clean, latin1, utf16, with("\n", "\r\n"), with("\n", "\r"), with(" ", "\t"),
        with(" ", "\u00A0"), with("->", "\u2013>"), with("id\n", "id")}) {
    EXPECT_EQ(checked(saved), expected) << saved;
  }
}

TEST(CommandLine, HintsComeBeforeErrors) {
  EXPECT_THAT(runProgram({GLS_PROGRAM, "check", "-"}, "E -> E E | a\n%token b\n").out,
              testing::ContainsRegex("hint: token 'b'.*error: shift/reduce"));
}

TEST(CommandLine, AFileNameIsOnlyAName) {
  const ScratchFolder folder;
  const std::string path = folder.write("é $(touch x) \"q\".grammar", "E -> E E | a\n");
  const Json result = Json::parse(runProgram({GLS_PROGRAM, "check", "--format", "json", path}).out);
  EXPECT_EQ(result["file"], path);
  EXPECT_EQ(result["shiftReduce"], 1);
}

TEST(CommandLine, AGrammarCannotCommandTheTerminal) {
  for (const char* command : {"check", "report", "explain"}) {
    const Outcome outcome = runProgram({GLS_PROGRAM, command, "-"}, "E -> E '\x1b[2J' E | a\n");
    EXPECT_THAT(outcome.out, HasSubstr("[2J")) << command;
    EXPECT_THAT(outcome.out + outcome.err, Not(HasSubstr("\x1b"))) << command;
  }
}

}  // namespace
}  // namespace gls::test
