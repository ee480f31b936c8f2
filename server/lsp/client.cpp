#include "server/lsp/client.hpp"

#include <algorithm>

namespace gls::server {
namespace {

/// The client lists them in the order it prefers.
protocol::PositionEncoding chooseEncoding(protocol::JsonView offered) {
  for (const protocol::JsonView name : offered.optionalItems()) {
    if (const auto encoding = protocol::encodingNamed(name.string())) return *encoding;
  }
  return protocol::PositionEncoding::Utf16;
}

bool prefersMarkdown(protocol::JsonView formats) {
  for (const protocol::JsonView format : formats.optionalItems()) {
    if (format.string() == "markdown") return true;
    if (format.string() == "plaintext") return false;
  }
  return false;
}

}  // namespace

Client readClient(protocol::JsonView params) {
  const protocol::JsonView capabilities = params["capabilities"];
  const protocol::JsonView document = capabilities["textDocument"];
  const protocol::JsonView diagnostics = document["publishDiagnostics"];
  const auto isUnnecessary = [](protocol::JsonView tag) { return tag.integer() == kUnnecessaryTag; };
  return {
      .encoding = chooseEncoding(capabilities["general"]["positionEncodings"]),
      .diagnostics = {.relatedInformation = diagnostics["relatedInformation"].isTrue(),
                      .unnecessaryTag = std::ranges::any_of(
                          diagnostics["tagSupport"]["valueSet"].optionalItems(), isUnnecessary)},
      .markdownHover = prefersMarkdown(document["hover"]["contentFormat"]),
      .codeActionLiterals = document["codeAction"]["codeActionLiteralSupport"].present(),
      .disabledActions = document["codeAction"]["disabledSupport"].isTrue(),
      .versionedEdits = capabilities["workspace"]["workspaceEdit"]["documentChanges"].isTrue(),
      .progress = capabilities["window"]["workDoneProgress"].isTrue(),
      .status = params["initializationOptions"]["status"].isTrue(),
  };
}

}  // namespace gls::server
