#include <gmock/gmock.h>

#include <sstream>

#include "tests/support/process.hpp"

namespace gls::test {
namespace {

namespace fs = std::filesystem;

/// A `$` line of a console block, and the lines after it.
struct ManualExample {
  std::string command;
  std::string output;
};

std::vector<ManualExample> examplesIn(const fs::path& page) {
  std::vector<ManualExample> examples;
  std::istringstream lines(readFile(page));
  bool inBlock = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      inBlock = line == "```console";
    } else if (inBlock && line.starts_with("$ ")) {
      examples.push_back({line.substr(2), ""});
    } else if (inBlock) {
      examples.at(examples.size() - 1).output += line + "\n";
    }
  }
  return examples;
}

/// A line of three dots stands for any lines.
bool fitsWithGaps(std::string_view output, std::string_view shown) {
  constexpr std::string_view kGap = "...\n";
  for (bool first = true;; first = false) {
    const std::size_t gap = shown.starts_with(kGap) ? 0 : std::min(shown.find("\n...\n"), shown.size()) + 1;
    if (gap > shown.size()) return first ? output == shown : output.ends_with(shown);
    const std::size_t at = output.find(shown.substr(0, gap));
    if (at == std::string_view::npos || (first && at != 0)) return false;
    output.remove_prefix(at + gap);
    shown.remove_prefix(gap + kGap.size());
  }
}

TEST(Manual, ItsExamplesPrintWhatItSays) {
  const fs::path source = GLS_SOURCE_DIR;
  std::vector<fs::path> pages(fs::directory_iterator(source / "docs"), {});
  pages.push_back(source / "README.md");
  std::size_t count = 0;
  for (const fs::path& page : pages) {
    if (page.extension() != ".md") continue;
    const ScratchFolder folder;
    fs::copy(source / "examples", folder.path() / "examples", fs::copy_options::recursive);
    for (const auto& [command, shown] : examplesIn(page)) {
      const std::string output =
          runProgram({"sh", "-c", R"(cd "$0" && PATH=$1:$PATH && exec 2>&1 && )" + command, folder.path(),
                      fs::path(GLS_PROGRAM).parent_path()})
              .out;
      EXPECT_TRUE(fitsWithGaps(output, shown)) << page.filename() << ": " << command << "\nprints\n"
                                               << output;
      ++count;
    }
  }
  EXPECT_GT(count, 10);
}

}  // namespace
}  // namespace gls::test
