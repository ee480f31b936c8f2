#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "protocol/json_view.hpp"
#include "server/lsp/convert.hpp"

namespace gls::server {

/// What a client announced. It is sent nothing else.
struct Client {
  protocol::PositionEncoding encoding = protocol::PositionEncoding::Utf16;
  DiagnosticSupport diagnostics{.relatedInformation = false, .unnecessaryTag = false};
  bool markdownHover = false;
  bool codeActionLiterals = false;
  /// A code action may say why it cannot be taken.
  bool disabledActions = false;
  bool versionedEdits = false;
  bool progress = false;
  /// `grammar/status`.
  bool status = false;

  bool prepareRename = false;
  bool symbolTree = false;
  bool foldingKinds = false;
  std::size_t foldingLimit = SIZE_MAX;
  bool semanticTokens = false;
  std::vector<std::string> tokenTypes{};
  std::vector<std::string> tokenModifiers{};
  /// Those of the editor's own that a lens may run.
  std::vector<std::string> commands{};

  bool answersConfiguration = false;
  bool registersConfiguration = false;
  bool refreshesTokens = false;
  bool refreshesHints = false;
  bool refreshesLenses = false;
};

/// From the parameters of `initialize`.
Client readClient(protocol::JsonView params);

}  // namespace gls::server
