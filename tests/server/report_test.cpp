#include <gmock/gmock.h>

#include <algorithm>
#include <filesystem>
#include <sstream>

#include <nlohmann/json.hpp>
#include "server/commands/command_line.hpp"
#include "tests/support/process.hpp"

namespace gls::server {
namespace {

const std::filesystem::path kAnswerFolder = GLS_SOURCE_DIR "/tests/data";

test::Outcome runCourseCommand(const std::vector<std::string>& words, const std::string& input = {}) {
  std::istringstream in(input);
  std::ostringstream out;
  std::ostringstream err;
  const ExitStatus status = runCommandLine(words, {in, out, err});
  return {static_cast<int>(status), out.str(), err.str()};
}

/// Sorts the lists whose order means nothing.
nlohmann::json inOrder(nlohmann::json report) {
  const auto sort = [](nlohmann::json& list) { std::sort(list.begin(), list.end()); };
  for (const char* key : {"nullable", "conflicts"}) {
    if (report.contains(key)) sort(report[key]);
  }
  for (const char* key : {"first", "follow"}) {
    if (report.contains(key)) std::ranges::for_each(report[key], sort);
  }
  if (!report.contains("states")) return report;
  for (nlohmann::json& state : report["states"]) {
    sort(state["kernel"]);
    for (nlohmann::json& reduction : state["reductions"]) sort(reduction["lookahead"]);
    sort(state["reductions"]);
  }
  return report;
}

void expectFields(const nlohmann::json& expected, std::vector<std::string> words) {
  SCOPED_TRACE(testing::PrintToString(words));
  words.insert(words.end(), {"--format", "json"});
  nlohmann::json got = inOrder(nlohmann::json::parse(runCourseCommand(words).out));
  const nlohmann::json sorted = inOrder(expected);
  for (const auto& field : sorted.items())
    EXPECT_EQ(got[field.key()].dump(), field.value().dump()) << field.key();
}

TEST(Answers, AreWhatTheCommandsPrint) {
  std::size_t files = 0;
  for (const char* folder : {"textbook", "notation"}) {
    for (const auto& entry : std::filesystem::directory_iterator(kAnswerFolder / folder)) {
      if (entry.path().extension() != ".json") continue;
      ++files;
      const std::string grammar = std::filesystem::path(entry.path()).replace_extension(".grammar");
      nlohmann::json answers = nlohmann::json::parse(test::readFile(entry.path()));
      const nlohmann::json reports = answers["reports"];
      for (const auto& report : reports.items())
        expectFields(report.value(), {"report", grammar, "--algorithm", report.key()});
      for (nlohmann::json parse : answers["parses"]) {
        const std::string input = parse["input"];
        parse.erase("input");
        expectFields(parse, {"parse", grammar, "--algorithm", parse["algorithm"], "--input", input});
      }
      answers.erase("reports");
      answers.erase("parses");
      expectFields(answers, {"report", grammar});
    }
  }
  EXPECT_GE(files, 35U);
}

struct CourseCase {
  std::string grammar;
  /// The first is the command.
  std::vector<std::string> words;
  int status;
  /// Of standard output, or of standard error for the status 2.
  std::vector<std::string> parts;
};

TEST(CourseCommands, ShowTheirWorking) {
  const auto textbook = [](const char* name) { return test::readFile(kAnswerFolder / "textbook" / name); };
  const std::string sums = textbook("expr.grammar");
  const std::string hostile = "S -> '<b>|*' '=1,\"2' '\\input%'";
  const std::vector<CourseCase> cases = {
      {sums,
       {"report"},
       0,
       {"LR(0)    no   state 2 on '*': shift T → T • * F, or reduce E → T\n", "kernel ", "closure ", " acc"}},
      {sums, {"report", "--algorithm", "lr0", "--only", "table"}, 1, {"[s7/r2]"}},
      {sums, {"report", "--algorithm", "ll1"}, 1, {"4 conflicts in LL(1) (6 rules)", "[E → E + T / E → T]"}},
      {sums,
       {"report", "--format", "csv"},
       0,
       {"state,+,*,(,),id,$,E,T,F\n0,,,s4,,s5,,1,2,3\n1,s6,,,,,acc,,,\n"}},
      {sums, {"report", "--prefix", "E + T *"}, 0, {"leads to state 7", "T → T * • F"}},
      {sums,
       {"report", "--prefix", "E+T)", "--format", "json"},
       1,
       {R"("prefix":{"viable":false,"states":[0,1,6,9]})"}},
      {sums,
       {"report", "--why", ")", "--follow", "T"},
       0,
       {"F → ( E )  ')' can follow 'E'\n  E → E + T  'T' can end 'E'"}},
      {sums, {"report", "--why", "*", "--state", "5"}, 0, {"F → id • in I5", "I0  T → • T * F"}},
      {sums,
       {"report", "--sentences", "2", "--format", "json"},
       0,
       {R"json("sentences":[["id"],["(","id",")"]])json"}},
      {textbook("merge.grammar"),
       {"report", "--merging"},
       0,
       {"10 LR(1) states merge into 7 LALR(1) states", "3 6"}},
      {textbook("not-lalr.grammar"), {"report", "--merging"}, 1, {"new conflict on d e"}},
      {textbook("assignment.grammar"), {"report", "--propagation"}, 0, {"pass 3\n"}},
      {hostile, {"report", "--format", "markdown"}, 0, {R"(\<b\>\|\*)"}},
      {hostile, {"report", "--format", "csv"}, 0, {R"("'=1,""2")"}},
      {hostile, {"report", "--format", "latex"}, 0, {R"(\symbol{92}input\%)", "\\end{document}"}},
      {hostile, {"report", "--format", "dot"}, 0, {R"([label="=1,\"2"])", R"([label="\\input%"])"}},
      {sums, {"report", "--why", "x"}, 2, {"no symbol 'x'"}},
      {sums, {"report", "--why", "+", "--state", "12"}, 2, {"0 to 11"}},
      {sums, {"report", "--only", "tables"}, 2, {"not 'tables'"}},
      {sums, {"report", "--algorithm", "ll1", "--prefix", "E"}, 2, {"needs an LR algorithm"}},
      {sums,
       {"parse", "--input", "id*id"},
       0,
       {"0 T 2 * 7 id 5", "reduce 3: T → T * F", "6 4 6 3 2\n", "⇒  T * id\n"}},
      {sums, {"parse", "--input", "id + * id"}, 1, {"rejected at '*' (token 3): expected '(' or 'id'"}},
      {sums,
       {"parse", "--input", "id +", "--format", "json"},
       1,
       {R"("error":{"position":2,"token":"$","expected":["(","id"])"}},
      {sums, {"parse", "--input", "id", "--algorithm", "ll1"}, 1, {"would expand E → E + T for ever"}},
      {sums, {"parse", "--input", "id+id+id", "--max-steps", "4"}, 0, {"11 steps left out", "14 "}},
      {"E -> E + E | n",
       {"parse", "--input", "n+n+n"},
       1,
       {"accepted", "conflict: preferred to reducing E → E + E, as in yacc"}},
      {"S -> a | ε",
       {"parse", "--input", "a", "--format", "json"},
       0,
       {R"("tree":{"symbol":"S","rule":1,"children":[{"symbol":"a"}]})"}},
      {textbook("predictive.grammar"),
       {"parse", "--algorithm", "ll1", "--input", "abbab"},
       0,
       {"Left parse\n  1 4 2 3 2\n"}},
      {sums, {"parse"}, 2, {"--input"}},
      {"", {"parse", "--input", "a"}, 2, {"no grammar"}},
  };
  for (const CourseCase& each : cases) {
    SCOPED_TRACE(testing::PrintToString(each.words));
    std::vector<std::string> words = each.words;
    words.insert(words.begin() + 1, "-");
    const test::Outcome outcome = runCourseCommand(words, each.grammar);
    EXPECT_EQ(outcome.status, each.status) << outcome.err;
    for (const std::string& part : each.parts)
      EXPECT_THAT(each.status == 2 ? outcome.err : outcome.out, testing::HasSubstr(part));
  }
}

}  // namespace
}  // namespace gls::server
