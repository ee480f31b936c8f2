#pragma once

#include <array>
#include <exception>
#include <string_view>

#include "server/lsp/workspace.hpp"

namespace gls::server {

/// Thrown by a handler whose answer a job will still change. The session asks it again later.
struct Unfinished : std::exception {};

/// A request about a document that is analysed in the very version the request was sent against.
struct DocumentRequest {
  protocol::JsonView params;
  const OpenDocument& document;
  const Client& client;
  protocol::Positions positions;
  /// False once there is nothing left to wait for.
  bool mayWait = false;

  /// For an answer that the user asks for once. Other messages are handled while it waits.
  void waitUnless(bool ready) const {
    if (!ready && mayWait) throw Unfinished();
  }
};

struct Feature {
  std::string_view method;
  /// Writes the result, or throws.
  void (*answer)(DocumentRequest& request, protocol::JsonWriter& json);
  /// Its field among the server's capabilities, and that field's JSON.
  std::string_view capability;
  std::string_view options = "true";
  /// What a client must have announced to be offered it, if anything.
  bool Client::* needs = nullptr;
};

void answerHover(DocumentRequest& request, protocol::JsonWriter& json);
void answerCodeAction(DocumentRequest& request, protocol::JsonWriter& json);
void answerFormatting(DocumentRequest& request, protocol::JsonWriter& json);
void answerRangeFormatting(DocumentRequest& request, protocol::JsonWriter& json);

inline constexpr std::array kFeatures = {
    Feature{"textDocument/hover", answerHover, "hoverProvider"},
    Feature{"textDocument/codeAction", answerCodeAction, "codeActionProvider",
            R"({"codeActionKinds":["quickfix","refactor.rewrite"]})", &Client::codeActionLiterals},
    Feature{"textDocument/formatting", answerFormatting, "documentFormattingProvider"},
    Feature{"textDocument/rangeFormatting", answerRangeFormatting, "documentRangeFormattingProvider"},
};

}  // namespace gls::server
