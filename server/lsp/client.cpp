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

std::vector<std::string> stringsIn(protocol::JsonView list) {
  std::vector<std::string> strings;
  for (const protocol::JsonView each : list.optionalItems()) strings.emplace_back(each.string());
  return strings;
}

}  // namespace

Client readClient(protocol::JsonView params) {
  const protocol::JsonView capabilities = params["capabilities"];
  const protocol::JsonView document = capabilities["textDocument"];
  const protocol::JsonView diagnostics = document["publishDiagnostics"];
  const protocol::JsonView workspace = capabilities["workspace"];
  const protocol::JsonView folding = document["foldingRange"];
  const protocol::JsonView foldingKinds = folding["foldingRangeKind"]["valueSet"];
  const auto isUnnecessary = [](protocol::JsonView tag) { return tag.integer() == kUnnecessaryTag; };
  return {
      .encoding = chooseEncoding(capabilities["general"]["positionEncodings"]),
      .diagnostics = {.relatedInformation = diagnostics["relatedInformation"].isTrue(),
                      .unnecessaryTag = std::ranges::any_of(
                          diagnostics["tagSupport"]["valueSet"].optionalItems(), isUnnecessary)},
      .markdownHover = prefersMarkdown(document["hover"]["contentFormat"]),
      .codeActionLiterals = document["codeAction"]["codeActionLiteralSupport"].present(),
      .disabledActions = document["codeAction"]["disabledSupport"].isTrue(),
      .versionedEdits = workspace["workspaceEdit"]["documentChanges"].isTrue(),
      .progress = capabilities["window"]["workDoneProgress"].isTrue(),
      .status = params["initializationOptions"]["status"].isTrue(),
      .prepareRename = document["rename"]["prepareSupport"].isTrue(),
      .symbolTree = document["documentSymbol"]["hierarchicalDocumentSymbolSupport"].isTrue(),
      .foldingKinds = !foldingKinds.present() || std::ranges::count(stringsIn(foldingKinds), "comment") > 0,
      .foldingLimit = folding["rangeLimit"].present()
                          ? static_cast<std::size_t>(folding["rangeLimit"].integer())
                          : SIZE_MAX,
      .semanticTokens = document["semanticTokens"].present(),
      .tokenTypes = stringsIn(document["semanticTokens"]["tokenTypes"]),
      .tokenModifiers = stringsIn(document["semanticTokens"]["tokenModifiers"]),
      .commands = stringsIn(capabilities["experimental"]["commands"]["commands"]),
      .answersConfiguration = workspace["configuration"].isTrue(),
      .registersConfiguration = workspace["didChangeConfiguration"]["dynamicRegistration"].isTrue(),
      .refreshesTokens = workspace["semanticTokens"]["refreshSupport"].isTrue(),
      .refreshesHints = workspace["inlayHint"]["refreshSupport"].isTrue(),
      .refreshesLenses = workspace["codeLens"]["refreshSupport"].isTrue(),
  };
}

}  // namespace gls::server
