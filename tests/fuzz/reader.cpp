#include "analysis/ide/document.hpp"
#include "analysis/text/decode.hpp"
#include "tests/fuzz/require.hpp"

/// Any bytes, as a file in the dialect that GLS_DIALECT names: all places lie within the text.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace gls;
  static const Dialect* const kDialect = dialectNamed(std::getenv("GLS_DIALECT"));
  ide::Document document("a", decodeFile({data, size}).text, {.dialect = kDialect});
  document.complete();
  const Offset end = document.text().size();
  const auto within = [end](Span span) { return span.begin <= span.end && span.end <= end; };

  Offset read = 0;
  for (const syntax::Token& token : document.tree().tokens) {
    fuzz::require(read <= token.span.begin && within(token.span), "tokens are in order");
    read = token.span.end;
  }
  for (const Diagnostic& diagnostic : document.diagnostics()) {
    fuzz::require(within(diagnostic.span), "a diagnostic is within the text");
    for (const Related& related : diagnostic.related)
      fuzz::require(within(related.span), "so is what it relates to");
  }
  for (Offset at = size % 5; at <= end; at += 1 + end / 5) {
    const auto hover = document.hover(at);
    fuzz::require(!hover || within(hover->span), "a hover is within the text");
  }
  return 0;
}
