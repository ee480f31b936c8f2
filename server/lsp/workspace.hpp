#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "analysis/ide/document.hpp"
#include "protocol/json_view.hpp"
#include "server/lsp/client.hpp"

namespace gls::server {

/// Takes whole messages, and sends them in one write.
using Send = std::function<void(std::string_view bytes)>;

struct OpenDocument {
  std::string uri;
  std::int64_t version = 0;
  std::unique_ptr<ide::Document> content;
  /// Why this version could not be analysed, if it could not.
  std::string failure{};
};

/// One client's open documents, and their diagnostics. An edit only changes the text, and leaves the document
/// behind until `catchUp` or a request comes to it. For the worker thread only.
class Workspace {
 public:
  Workspace(Client client, Send send) : client_(client), send_(std::move(send)) {}

  const Client& client() const { return client_; }

  // These take the parameters of the notifications. If those are invalid, they throw and change nothing.
  void open(protocol::JsonView params);
  void change(protocol::JsonView params);
  void close(protocol::JsonView params);
  void setOptions(const ide::Options& options);

  /// Analyses and publishes the document that has been behind longest. Says whether another is behind.
  bool catchUp();
  /// The document that `params` names, analysed and published. Throws if it is not open or cannot be
  /// analysed.
  const OpenDocument& analysed(protocol::JsonView params);

 private:
  OpenDocument& named(protocol::JsonView params);
  void load(OpenDocument& document, std::string text) const;
  void leaveBehind(OpenDocument& document);
  void refresh(OpenDocument& document);
  std::string diagnosticsMessage(const OpenDocument& document,
                                 const std::vector<Diagnostic>& diagnostics) const;

  Client client_;
  Send send_;
  ide::Options options_;
  std::map<std::string, OpenDocument, std::less<>> documents_;
  std::vector<OpenDocument*> behind_;
};

}  // namespace gls::server
