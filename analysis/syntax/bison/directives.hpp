#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "analysis/syntax/tree.hpp"

namespace gls::bison {

/// What a directive means to the grammar.
enum class Meaning : std::uint8_t {
  None,  ///< concerns only the generated code
  Token,
  Nterm,
  Type,
  Left,
  Right,
  Nonassoc,
  Precedence,
  Start,
  Destructor,
  Printer,
  Define,
  Union,
  InitialAction,
  Language,
  DefaultPrec,
  NoDefaultPrec,
  Glr,
  Expect,
  ExpectRr,
  Prec,
  GlrChoice,  ///< `%dprec`, `%merge`
};

/// What follows a directive.
enum class Arguments : std::uint8_t {
  None,
  Number,
  String,
  OptionalString,
  AssignedString,  ///< `= "text"`, the sign being optional
  Tag,
  Symbol,
  Code,
  Codes,
  NamedCode,  ///< `name { ... }`, the name being optional
  Variable,   ///< a name and an optional value
  Tokens,     ///< tags, and names with a number and an alias
  Nonterminals,
  Operators,  ///< tags, aliases, and names with a number
  TypedSymbols,
  Symbols,
  CodeForSymbols,
};

enum class Place : std::uint8_t {
  Declarations,
  DeclarationsOrBetweenRules,
  DeclarationsOrAlternative,
  Alternative,
};

struct DirectiveSpec {
  std::string_view name;
  Arguments arguments = Arguments::None;
  Meaning meaning = Meaning::None;
  Place place = Place::Declarations;
  /// Bison also takes it with `_` for `-`.
  bool takesUnderscores = false;
};

/// All that Bison 3.8 knows, but `%empty`. Each one's position is its `NameId`.
std::span<const DirectiveSpec> directives();

/// Null if the token is not a directive that Bison knows.
const DirectiveSpec* directiveOf(const syntax::Token& token);

}  // namespace gls::bison
