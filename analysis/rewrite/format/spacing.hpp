#pragma once

#include <string>
#include <vector>

#include "analysis/rewrite/outline.hpp"

namespace gls::rewrite {

/// The white space that each token is to have before it on its line. It starts out as typed.
class Spacing {
 public:
  explicit Spacing(const Outline& outline);

  /// The lines of these tokens stay as typed.
  void freeze(TokenId first, TokenId last);
  bool frozen(TokenId token) const { return frozen_[token]; }

  const std::string& operator[](TokenId token) const { return spaces_[token]; }
  void set(TokenId token, std::string_view space);
  /// With spaces, and at least one.
  void moveTo(TokenId token, std::size_t column);

  /// All that will stand before a token on its line.
  std::string lineBefore(TokenId token) const;
  /// Where the token before it will end.
  std::size_t columnBefore(TokenId token) const;

  /// They also take the space off the ends of lines, thin out blank lines, and end the last line.
  std::vector<TextEdit> edits() const;

 private:
  std::string lineBreaksBefore(TokenId token, std::string_view typed) const;

  const Outline& outline_;
  IndexVector<TokenId, std::string> spaces_;
  IndexVector<TokenId, bool> frozen_;
};

}  // namespace gls::rewrite
