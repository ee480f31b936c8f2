#include "server/commands/source_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "server/commands/progress_bar.hpp"
#include "server/lsp/convert.hpp"

#include "server/file_name.hpp"

namespace gls::server {
namespace {

/// The limit is met while reading, since a pipe or a device has no size.
std::string readToEnd(std::istream& stream) {
  std::string bytes;
  std::array<char, std::size_t{64} << 10> buffer;
  while (stream) {
    stream.read(buffer.data(), buffer.size());
    bytes.append(buffer.data(), stream.gcount());
    if (bytes.size() > kMaxFileSize) {
      throw std::runtime_error(fmt::format("the file is over the limit of {} MiB", kMaxFileSize >> 20));
    }
  }
  if (!stream.eof()) throw std::runtime_error(std::strerror(errno));
  return bytes;
}

std::string escapedPath(const std::filesystem::path& path) {
  std::string result;
  for (const unsigned char byte : path.lexically_normal().generic_string()) {
    const bool plain = std::isalnum(byte) != 0 || std::strchr("/-._~", byte) != nullptr;
    result += plain ? std::string(1, static_cast<char>(byte)) : fmt::format("%{:02X}", byte);
  }
  return result;
}

}  // namespace

Decoded readText(const std::string& path, const Console& console) {
  std::ifstream file;
  if (path != "-") file.open(pathOf(path), std::ios::binary);
  Decoded decoded = decodeFile(readToEnd(path == "-" ? console.in : file));
  // A stray zero byte is for the reader to point at.
  constexpr int kMostZeroBytes = 16;
  if (std::ranges::count(decoded.text, '\0') > kMostZeroBytes)
    throw std::runtime_error("this is not a text file");
  return decoded;
}

std::string SourceFile::uri() const {
  return path == "-" ? "untitled:stdin" : "file://" + escapedPath(std::filesystem::absolute(pathOf(path)));
}

std::string SourceFile::relativeUri() const {
  return path == "-" || pathOf(path).is_absolute() ? uri() : escapedPath(pathOf(path));
}

protocol::JsonWriter SourceFile::beginJson() const {
  protocol::JsonWriter json;
  writeSummaryFields(json.beginObject().field("file", path), document->summary());
  return json;
}

ide::Options optionsOf(const Invocation& invocation) {
  ide::Options options;
  if (invocation.has(dialectFlag())) options.dialect = dialectNamed(invocation[dialectFlag()]);
  if (invocation.has(algorithmFlag()))
    options.reading.forcedAlgorithm = algorithmNamed(invocation[algorithmFlag()]);
  return options;
}

SourceFile openSource(const std::string& path, const ide::Options& options, const Console& console) {
  SourceFile file{path};
  try {
    Decoded decoded = readText(path, console);
    file.encoding = decoded.encoding;
    ide::Options asSaved = options;
    asSaved.reading.encoding = decoded.encoding;
    file.document = std::make_unique<ide::Document>(path, std::move(decoded.text), asSaved);
    file.document->complete(ProgressBar(console).progress());
  } catch (const std::exception& error) {
    throw std::runtime_error(file.name() + ": " + error.what());
  }
  return file;
}

bool isAboutConflicts(const Diagnostic& diagnostic) {
  return diagnostic.code == code::kShiftReduce || diagnostic.code == code::kReduceReduce ||
         diagnostic.code == code::kMoreConflicts || diagnostic.code == code::kLl1Conflict ||
         diagnostic.code == code::kLeftRecursion || diagnostic.code == code::kTokenOverlap;
}

ExitStatus statusOf(const ide::Document& document, FailOn failOn) {
  return statusOf(document.diagnostics(), failOn);
}

ExitStatus statusOf(std::span<const Diagnostic> diagnostics, FailOn failOn) {
  const auto fails = [failOn](const Diagnostic& diagnostic) {
    if (diagnostic.severity != Severity::Warning) return diagnostic.severity == Severity::Error;
    return failOn >= (isAboutConflicts(diagnostic) ? FailOn::Conflict : FailOn::Warning);
  };
  return std::ranges::any_of(diagnostics, fails) ? ExitStatus::Faulty : ExitStatus::Clean;
}

}  // namespace gls::server
