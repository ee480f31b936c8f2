#include <fmt/format.h>
#include <malloc.h>

#include "analysis/ide/document.hpp"
#include "protocol/json_writer.hpp"
#include "server/system.hpp"
#include "tests/bench/conversation.hpp"
#include "tests/bench/subject.hpp"
#include "tests/support/large_grammar.hpp"

namespace gls::bench {
namespace {

double heapMiB() {
#ifdef __GLIBC__
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd) / (1 << 20);
#else
  return 0;
#endif
}

/// An open file, and the next place to edit.
struct Desk {
  Desk(benchmark::State& state, const Subject& measured) : subject(measured), stopwatch(state, subject) {
    conversation.open();
  }

  Span nextUse() { return subject.uses[turn++ % subject.uses.size()]; }
  std::string nextName() { return std::string(nextUse().in(subject.text)); }
  /// Times an edit, and taking it back.
  void tryOut(Span span, const std::string& text) {
    stopwatch.time([&] { conversation.edit(span, text); });
    stopwatch.time([&] {
      conversation.edit({span.begin, static_cast<Offset>(span.begin + text.size())}, span.in(subject.text));
    });
  }

  const Subject& subject;
  Conversation conversation{subject.fileName, subject.text};
  Stopwatch stopwatch;
  std::size_t turn = 0;
};

void layout(Desk& desk) {
  const Offset at = desk.nextUse().begin;
  desk.tryOut({at, at}, " ");
}

void typing(Desk& desk) {
  const Offset at = desk.nextUse().begin;
  const std::string typed = desk.nextName() + " ";
  Offset end = at;
  for (const char letter : typed) {
    desk.stopwatch.time([&] { desk.conversation.edit({end, end}, {&letter, 1}); });
    ++end;
  }
  desk.conversation.edit({at, end}, "");
}

void ruleChange(Desk& desk) {
  const Span use = desk.nextUse();
  desk.tryOut(use, desk.nextName());
}

void precedence(Desk& desk) {
  const Span span = desk.subject.precedences[desk.turn++ % desk.subject.precedences.size()];
  desk.tryOut(span, desk.subject.text[span.begin] == '%' ? "%precedence" : "");
}

struct Request {
  std::string_view method;
  /// Beside the document, the position and the range. `{place}` is the position and `{name}` the name there;
  /// `{screen}` is the range of the sixty lines from it on.
  std::string_view fields{};
};

constexpr std::string_view kCallItem =
    R"("item":{{"uri":"file:///{file}","name":{name},"selectionRange":{{"start":{place},"end":{place}}}}})";
constexpr auto kRequests = std::to_array<Request>({
    {"textDocument/hover"},
    {"textDocument/definition"},
    {"textDocument/references", R"("context":{{"includeDeclaration":true}})"},
    {"textDocument/documentHighlight"},
    {"textDocument/prepareRename"},
    {"textDocument/rename", R"("newName":"renamed")"},
    {"textDocument/documentSymbol"},
    {"workspace/symbol", R"("query":"e")"},
    {"textDocument/prepareCallHierarchy"},
    {"callHierarchy/incomingCalls", kCallItem},
    {"callHierarchy/outgoingCalls", kCallItem},
    {"textDocument/foldingRange"},
    {"textDocument/selectionRange", R"("positions":[{place}])"},
    {"textDocument/completion"},
    {"textDocument/semanticTokens/full"},
    {"textDocument/semanticTokens/range", R"("range":{screen})"},
    {"textDocument/inlayHint", R"("range":{screen})"},
    {"textDocument/codeLens"},
    {"textDocument/codeAction", R"("context":{{"diagnostics":[]}})"},
    {"textDocument/formatting", R"("options":{{"tabSize":2,"insertSpaces":true}})"},
    {"textDocument/rangeFormatting", R"("range":{screen},"options":{{"tabSize":2,"insertSpaces":true}})"},
    {"grammar/overview"},
    {"grammar/focus"},
    {"grammar/states", R"("ids":[0,1,2,3,4,5,6,7])"},
    {"grammar/waysIn", R"("state":1)"},
    {"grammar/text", R"("view":"table")"},
});

void ask(Desk& desk, const Request& request) {
  // An edit comes first, so that nothing is answered from a cache that an editor would not have.
  const Span use = desk.nextUse();
  desk.conversation.edit({use.begin, use.begin}, " ");
  desk.conversation.edit({use.begin, use.begin + 1}, "");
  const protocol::Position start = protocol::Positions(desk.conversation.text()).positionOf(use.begin);
  protocol::JsonWriter screen;
  writeRange(screen, {start, {start.line + 60, 0}});
  const std::string fields = fmt::format(
      fmt::runtime(request.fields), fmt::arg("file", desk.subject.fileName),
      fmt::arg("screen", screen.view()),
      fmt::arg("name", protocol::JsonWriter().value(use.in(desk.subject.text)).take()),
      fmt::arg("place", fmt::format(R"({{"line":{},"character":{}}})", start.line, start.character)));
  desk.stopwatch.time([&] { desk.conversation.request(request.method, use.begin, fields); });
}

void open(benchmark::State& state, const Subject& subject) {
  Stopwatch stopwatch(state, subject);
  while (state.KeepRunning()) {
    Conversation conversation(subject.fileName, subject.text);
    stopwatch.time([&] { conversation.open(); });
  }
}

void openAtScale(benchmark::State& state) {
  const std::string text = test::largeGrammar(state.range());
  while (state.KeepRunning()) {
    const double before = heapMiB();
    ide::Document document("generated.y", text);
    document.analyse();
    state.counters["heap_MiB"] = heapMiB() - before;
    state.counters["rules"] = static_cast<double>(document.summary().ruleCount);
  }
}

/// One iteration is one edit. Each name that is typed is new, as is each rule.
void memoryOverEdits(benchmark::State& state, const Subject& subject) {
  ide::Document document(subject.fileName, subject.text);
  std::size_t edits = 0;
  for (Span typed; state.KeepRunning();) {
    const std::size_t round = edits / 4;
    if (edits % 4 == 0) typed.begin = typed.end = subject.uses[round % subject.uses.size()].begin;
    const std::array<std::string, 4> stages = {
        fmt::format("name{} ", round), " ",
        std::string(subject.uses[round * 7919 % subject.uses.size()].in(subject.text)) + " ", ""};
    document.edit(typed, stages[edits % 4]);
    typed.end = typed.begin + stages[edits % 4].size();
    document.analyse();
    if (++edits % (state.max_iterations / 5) == 0)
      state.counters[fmt::format("MiB_{:06}", edits)] = heapMiB();
  }
}

template <class... Arguments>
benchmark::internal::Benchmark* add(const std::string& name, const Arguments&... arguments) {
  return benchmark::RegisterBenchmark(name.c_str(), arguments...)
      ->Unit(benchmark::kMillisecond)
      ->UseRealTime();
}

void addAtDesk(const std::string& name, const Subject& subject, int rounds,
               const std::function<void(Desk&)>& round) {
  add(name, [&subject, round](benchmark::State& state) {
    Desk desk(state, subject);
    while (state.KeepRunning()) round(desk);
  })->Iterations(rounds);
}

void addAll(const Subject& subject) {
  add("open", &open, std::cref(subject))->Iterations(15);
  addAtDesk("edit/layout", subject, 200, layout);
  addAtDesk("edit/typing", subject, 50, typing);
  addAtDesk("edit/rule", subject, 200, ruleChange);
  if (!subject.precedences.empty()) addAtDesk("edit/precedence", subject, 100, precedence);

  for (const Request& request : kRequests) {
    addAtDesk(fmt::format("request/{}", request.method.substr(request.method.find('/') + 1)), subject, 40,
              [request](Desk& desk) { ask(desk, request); });
  }
  add("scale", &openAtScale)->Arg(1)->Arg(10)->Iterations(5);
  add("memory", &memoryOverEdits, std::cref(subject))->Iterations(100'000);
}

}  // namespace
}  // namespace gls::bench

int main(int count, char** words) {
  try {
    gls::server::prepareProcess();
    gls::server::preferHugePages();
    benchmark::Initialize(&count, words);
    const gls::bench::Subject subject(count > 1 ? words[1] : "");
    benchmark::AddCustomContext("grammar", subject.fileName);
    if (subject.bisonSeconds > 0)
      benchmark::AddCustomContext("bison -fsyntax-only",
                                  fmt::format("{:.0f} ms", 1e3 * subject.bisonSeconds));
    gls::bench::addAll(subject);
    // That one takes minutes, so it runs only when it is asked for.
    const std::string filter = benchmark::GetBenchmarkFilter();
    benchmark::RunSpecifiedBenchmarks(filter.empty() ? "-memory" : filter);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "bench: %s\n", error.what());
    return 2;
  }
}
