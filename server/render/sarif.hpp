#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/text/diagnostic.hpp"
#include "analysis/text/text.hpp"
#include "protocol/json_writer.hpp"

namespace gls::server {

/// A SARIF 2.1.0 log of one run, over any number of files.
class SarifLog {
 public:
  SarifLog() { results_.beginArray(); }

  /// `uri` may be relative.
  void add(std::string_view uri, const Text& text, std::span<const Diagnostic> diagnostics);
  /// Of a file that could not be checked.
  void addFailure(std::string reason) { failures_.push_back(std::move(reason)); }
  std::string finish();

 private:
  protocol::JsonWriter results_;
  std::vector<std::string_view> codes_;
  std::vector<std::string> failures_;
};

}  // namespace gls::server
