#include "server/commands/revision.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <set>
#include <stdexcept>

#include "server/commands/source_file.hpp"
#include "server/commands/subprocess.hpp"

#include "server/file_name.hpp"

namespace gls::server {
namespace {

std::string bytesInRevision(const std::string& path, const std::string& revision) {
  if (path == "-") throw std::runtime_error("--since needs a file in a git repository");
  std::error_code error;
  const std::filesystem::path file = std::filesystem::canonical(pathOf(path), error);
  if (error) throw std::runtime_error(error.message());
  const std::string folder = fileNameOf(file.parent_path());
  const auto unknown = [&] {
    return std::runtime_error(fmt::format("git knows no revision '{}'", revision));
  };
  // Git would take it for an option, and no revision is spelt so.
  if (revision.empty() || revision.starts_with('-')) throw unknown();

  const ProgramOutput tree =
      outputOf({"git", "-C", folder, "rev-parse", "--verify", "--quiet", revision + "^{tree}"}, kMaxFileSize);
  if (tree.status > 1) throw std::runtime_error("git cannot read a repository there, which --since needs");
  if (tree.status != 0 || tree.bytes.starts_with('^')) throw unknown();
  const std::string name =
      tree.bytes.substr(0, tree.bytes.find_first_of("\r\n")) + ":./" + fileNameOf(file.filename());
  ProgramOutput blob = outputOf({"git", "-C", folder, "cat-file", "blob", name}, kMaxFileSize);
  return blob.status == 0 ? std::move(blob.bytes) : "";
}

}  // namespace

std::unique_ptr<ide::Document> openRevision(const std::string& path, const std::string& revision,
                                            ide::Options options) try {
  Decoded decoded = decodeFile(bytesInRevision(path, revision));
  options.reading.encoding = decoded.encoding;
  auto document = std::make_unique<ide::Document>(path, std::move(decoded.text), options);
  document->complete();
  return document;
} catch (const std::exception& error) {
  throw std::runtime_error(path + ": " + error.what());
}

std::vector<Diagnostic> diagnosticsSince(const ide::Document& before, const ide::Document& now) {
  std::multiset<std::string_view> known;
  for (const Diagnostic& diagnostic : before.diagnostics()) known.insert(diagnostic.message);
  std::vector<Diagnostic> diagnostics;
  for (const Diagnostic& diagnostic : now.diagnostics()) {
    if (!known.extract(diagnostic.message)) diagnostics.push_back(diagnostic);
  }
  return diagnostics;
}

}  // namespace gls::server
