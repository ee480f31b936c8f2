#include <fmt/core.h>

#include <ostream>
#include <stdexcept>

#include "analysis/ide/mending.hpp"
#include "analysis/rewrite/edits.hpp"
#include "server/commands/progress_bar.hpp"
#include "server/commands/rewriting.hpp"
#include "server/render/summary_text.hpp"

namespace gls::server {
namespace {

Flag expectRestFlag() {
  return {.name = "--expect", .help = "Declare the conflicts that cannot be mended with %expect"};
}

ExitStatus runFix(const Invocation& invocation) {
  const Console& console = invocation.console;
  ide::Options options = optionsOf(invocation);
  options.marksNewConflicts = false;
  const SourceFile file = openSource(invocation.files.front(), options, console);
  if (file.document->grammar() == nullptr)
    throw std::runtime_error(file.name() + ": there is no grammar to work on; 'check' says why");
  const SourceFile after{file.path, file.encoding,
                         std::make_unique<ide::Document>(file.path, std::string(file.document->text().view()),
                                                         file.document->options())};
  const ide::Mended mended = ide::mend(*after.document, {.expectsRest = invocation.has(expectRestFlag())},
                                       ProgressBar(console).progress());

  std::vector<rewrite::Note> notes = mended.applied;
  notes.insert(notes.end(), mended.left.begin(), mended.left.end());
  const bool text = invocation[formatFlag()] == "text";
  // The notes point into the file as the user will find it.
  if (text && invocation.has(writeFlag()) && file.path != "-") {
    deliverRewrite(invocation, file, {mended.edits, {}});
    deliverRewrite(invocation, after, {{}, notes});
  } else {
    for (auto& [span, message] : notes)
      span = {rewrite::offsetBefore(mended.edits, span.begin), rewrite::offsetBefore(mended.edits, span.end)};
    deliverRewrite(invocation, file, {mended.edits, notes});
  }
  if (text) {
    const std::string name =
        file.name() + (mended.edits.empty() ? ", unchanged"
                                            : fmt::format(", with {} fix{}", mended.applied.size(),
                                                          mended.applied.size() == 1 ? "" : "es"));
    console.out.flush();
    console.err << summaryLine(name, *after.document, invocation.palette(console.errIsTerminal));
  }
  return statusOf(*after.document);
}

}  // namespace

Command fixCommand() {
  return {.name = "fix",
          .summary = "Mend conflicts and other faults, with fixes that were tried",
          .flags = {writeFlag(), expectRestFlag(), formatFlag(), algorithmFlag(), dialectFlag(), colorFlag()},
          .examples =
              "  grammar-ls fix calculator.y\n"
              "  grammar-ls fix --write --expect parser.y",
          .run = runFix};
}

}  // namespace gls::server
