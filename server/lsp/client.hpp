#pragma once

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
};

/// From the parameters of `initialize`.
Client readClient(protocol::JsonView params);

}  // namespace gls::server
