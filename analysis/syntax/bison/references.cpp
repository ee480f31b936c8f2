#include "analysis/syntax/bison/references.hpp"

#include <optional>

#include "analysis/syntax/bison/code.hpp"
#include "analysis/syntax/bison/literals.hpp"

namespace gls::bison {
namespace {

constexpr ByteSet kSignOrOpaqueStart("$@\"'/");
constexpr ByteSet kTypeStop(">\n$");

/// `at` is just past the sign.
std::optional<Reference> referenceAt(Source text, Offset at) {
  Reference reference{.span = {at - 1, at}, .location = text[at - 1] == '@'};
  if (text[at] == '<' && !reference.location) {
    Offset close = text.find(at, kTypeStop);
    while (text[close] == '>' && text[close - 1] == '-') close = text.find(close + 1, kTypeStop);
    if (text[close] != '>' || close == at + 1) return std::nullopt;
    at = close + 1;
    if (text[at] == '>') reference.kind = Reference::Kind::NestedType;
    while (text[at] == '>') ++at;
  }
  reference.prefix = at - reference.span.begin;
  Reference::Kind kind = Reference::Kind::Result;
  Offset end = at + 1;
  if (const bool negative = text[at] == '-'; kDigit(text[negative ? end : at])) {
    kind = Reference::Kind::Position;
    end = text.skip(end, kDigit);
    const std::optional<std::uint32_t> value = numberValue(text[{negative ? at + 1 : at, end}]);
    reference.number = value ? static_cast<std::int32_t>(*value) * (negative ? -1 : 1) : INT32_MAX;
  } else if (kNameStart(text[at])) {
    kind = Reference::Kind::Name;
    end = text.skip(at, kNamePart);
  } else if (text[at] == '[' && kNameStart(text[end])) {
    kind = Reference::Kind::BracketedName;
    end = text.skip(end, kNamePart);
    if (text[end++] != ']') return std::nullopt;
  } else if (text[at] != '$') {
    return std::nullopt;
  }
  if (reference.kind != Reference::Kind::NestedType) reference.kind = kind;
  reference.span.end = end;
  return reference;
}

}  // namespace

void findReferences(Source text, Span code, std::vector<Reference>& found) {
  text = text.before(code.end);
  CodeScanner scanner(text, Doubts::Trust);
  for (Offset at = code.begin; (at = text.find(at, kSignOrOpaqueStart)) < code.end;) {
    if (text[at] != '$' && text[at] != '@') {
      at = scanner.passOpaque(at).end;
    } else if (const std::optional<Reference> reference = referenceAt(text, ++at)) {
      found.push_back(*reference);
      at = reference->span.end;
    }
  }
}

}  // namespace gls::bison
