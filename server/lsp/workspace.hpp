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
#include "server/lsp/jobs.hpp"
#include "server/lsp/settings.hpp"

namespace gls::server {

struct OpenDocument {
  std::string uri;
  std::int64_t version = 0;
  std::unique_ptr<ide::Document> content;
  /// Why this version could not be analysed, if it could not.
  std::string failure{};
  /// Those of its workspace.
  const Settings* settings = nullptr;
  std::optional<Algorithm> chosenAlgorithm{};
};

/// One client's open documents, and their diagnostics. An edit only changes the text, and leaves the document
/// behind until `catchUp` or a request comes to it. For the worker thread only.
class Workspace {
 public:
  Workspace(Client client, Send send, Background& background)
      : client_(std::move(client)), send_(std::move(send)), jobs_(background, send_, client_.progress) {}

  const Client& client() const { return client_; }
  Jobs& jobs() { return jobs_; }

  // These take the parameters of the notifications. If those are invalid, they throw and change nothing.
  void open(protocol::JsonView params);
  void change(protocol::JsonView params);
  void close(protocol::JsonView params);
  /// For one document while it is open, whatever its text asks for; "auto" ends that.
  void setAlgorithm(protocol::JsonView params);
  /// Takes effect at once: the client is sent, or told to ask for, all that depends on them.
  void configure(Settings settings);

  /// Analyses and publishes the document that has been behind longest, or else starts a job. Says whether
  /// there may be more to do.
  bool catchUp();
  void publishAll();
  /// The document that `params` names, analysed and published. Throws if it is not open or cannot be
  /// analysed.
  const OpenDocument& analysed(protocol::JsonView params);
  /// Puts the jobs of the document that `params` names first, also if they had ended or were called off.
  void resumeJobs(protocol::JsonView params);
  bool hasJobs(protocol::JsonView params);
  /// All that can be analysed, by their addresses.
  std::vector<const OpenDocument*> allAnalysed();

 private:
  OpenDocument& named(protocol::JsonView params);
  void load(OpenDocument& document, std::string text) const;
  void leaveBehind(OpenDocument& document);
  void refresh(OpenDocument& document);
  void askToRefresh(bool supported, std::string_view feature);
  bool startJob();
  void endJob(OpenDocument& document, const Background::Outcome& outcome);
  void publish(const OpenDocument& document, bool withStatus) const;
  void giveUp(OpenDocument& document, std::string_view cause) const;
  std::string diagnosticsMessage(const OpenDocument& document,
                                 const std::vector<Diagnostic>& diagnostics) const;

  Client client_;
  Send send_;
  Settings settings_;
  std::size_t refreshCount_ = 0;
  std::map<std::string, OpenDocument, std::less<>> documents_;
  std::vector<OpenDocument*> behind_;
  /// Those that may have jobs left; the one edited last is at the back.
  std::vector<OpenDocument*> unfinished_;
  Jobs jobs_;
};

}  // namespace gls::server
