#pragma once

#include <optional>
#include <string>

#include "analysis/syntax/bnf/characters.hpp"

/// Each of these looks at one place in a text, and gives the end of what it finds, or that place if it finds
/// nothing. None looks past the line.
namespace gls::bnf::match {

Offset spaces(std::string_view text, Offset at);
Offset restOfLine(std::string_view text, Offset at);
/// Whether only spaces, or those and a comment, follow on the line.
bool endsLine(std::string_view text, Offset at);

/// `key-name`, `E'`
Offset word(std::string_view text, Offset at);
/// `<signed number>`; with `padded` also `< signed number >`.
Offset angleName(std::string_view text, Offset at, bool padded);
/// `==`
Offset signs(std::string_view text, Offset at);
/// `'+'`, `“if”`
Offset quoted(std::string_view text, Offset at);
/// `[a-z]`, `[^"]`, `#x20`
Offset characterClass(std::string_view text, Offset at);
/// `(3)`, `3.`, `[3]`, `r3:`, a bullet. Only what follows it shows whether it is one.
Offset label(std::string_view text, Offset at);

/// What `quoted` found, without its quotes and escapes.
std::string unquoted(std::string_view typed);

/// The arrows of one family may be mixed in a file. `Fontless` are `à` and `®`, which is what a slide's arrow
/// is without its symbol font; they count only where they are the `preferred` family.
enum class ArrowFamily : std::uint8_t { Single, Fontless, Double, Backus, Assign, Colon, Equals };

/// `:` and `=` are common in titles and as terminals too.
constexpr bool isWeak(ArrowFamily family) { return family >= ArrowFamily::Colon; }

struct Arrow {
  Span span;
  ArrowFamily family = ArrowFamily::Single;
};

/// The longest, unless one of the `preferred` family is there.
std::optional<Arrow> arrow(std::string_view text, Offset at, std::optional<ArrowFamily> preferred = {});

/// What starts a rule.
struct Head {
  Span label;
  Span name;
  /// None if it is not on this line.
  std::optional<Arrow> arrow;
};

/// A name and an arrow, or a name that ends its line.
std::optional<Head> head(std::string_view text, Offset at, std::optional<ArrowFamily> preferred = {});

/// The `P = {` of `P = { S → aSb, S → ε }`: all up to a brace that a rule or the end of the line follows.
Offset setOfRules(std::string_view text, Offset at);

}  // namespace gls::bnf::match
