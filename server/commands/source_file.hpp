#pragma once

#include <memory>
#include <span>
#include <string>

#include "analysis/ide/document.hpp"
#include "analysis/text/decode.hpp"
#include "protocol/json_writer.hpp"
#include "server/commands/command.hpp"

namespace gls::server {

inline constexpr std::size_t kMaxFileSize = std::size_t{64} << 20;

/// A grammar that the command line names, read and analysed.
struct SourceFile {
  /// As it was given; `-` is standard input.
  std::string path;
  Encoding encoding;
  std::unique_ptr<ide::Document> document;

  /// What messages call it.
  std::string name() const { return path == "-" ? "<stdin>" : path; }
  std::string uri() const;
  /// The path as it was given, if that is relative.
  std::string relativeUri() const;
  /// Leaves open an object with the fields that every command's JSON starts with.
  protocol::JsonWriter beginJson() const;
};

/// `-` is standard input. Throws the cause if it cannot be read.
Decoded readText(const std::string& path, const Console& console);

/// What `algorithmFlag` and `dialectFlag` ask for.
ide::Options optionsOf(const Invocation& invocation);

/// Throws, with the file's name and the cause, if it cannot be read or analysed as `options` ask.
SourceFile openSource(const std::string& path, const ide::Options& options, const Console& console);

/// The mildest finding that gives the status 1.
enum class FailOn : std::uint8_t { Error, Conflict, Warning };

bool isAboutConflicts(const Diagnostic& diagnostic);
ExitStatus statusOf(std::span<const Diagnostic> diagnostics, FailOn failOn);
ExitStatus statusOf(const ide::Document& document, FailOn failOn = FailOn::Conflict);

}  // namespace gls::server
