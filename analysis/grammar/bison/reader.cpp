#include "analysis/grammar/bison/reader.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "analysis/grammar/bison/lowering.hpp"
#include "analysis/grammar/bison/repeats.hpp"
#include "analysis/text/shift.hpp"

namespace gls::bison {
namespace {

/// One way to read the document.
struct Interpretation {
  Syntax syntax;
  Lowered lowered;

  void update(std::string_view text, std::optional<Change> change) {
    const bool sameTokens = syntax.update(text, change).sameTokens;
    const auto touched = [&](Span code) { return code.begin < change->oldEnd && change->begin < code.end; };
    if (!sameTokens || !lowered.grammar || std::ranges::any_of(lowered.codeRead, touched)) {
      lowered = lower(text, syntax);
      return;
    }
    lowered.grammar = std::make_shared<const Grammar>(lowered.grammar->shifted(*change));
    for (Diagnostic& diagnostic : lowered.diagnostics) shift(diagnostic, *change);
    for (Span& code : lowered.codeRead) shift(code, *change);
  }

  /// Reasons for Bison to refuse the file.
  std::size_t errors() const {
    std::size_t count =
        std::ranges::count(syntax.tree().diagnostics, Severity::Error, &Diagnostic::severity) +
        std::ranges::count(lowered.diagnostics, Severity::Error, &Diagnostic::severity);
    if (!lowered.grammar) return count + 1;
    for (const SymbolId id : lowered.grammar->terminals())
      count += lowered.grammar->symbol(id).undefined == Severity::Error;
    return count;
  }

  /// How much of the file would light up.
  std::size_t damage() const {
    std::size_t count = errors();
    if (!lowered.grammar) return SIZE_MAX;
    for (const SymbolId id : lowered.grammar->symbols())
      count += !lowered.grammar->useful(id) && lowered.grammar->symbol(id).origin == Origin::Written;
    return count;
  }
};

Diagnostic savedBadly(Span span, std::string message) {
  return {span, Severity::Warning, code::kNotation, std::move(message)};
}

/// A comment that is left open runs on to the end of the next one, and a brace that is left open swallows the
/// symbols after it. Only the damage shows whether that was meant. So where Bison's reading has errors and
/// such a mark, the readings that cut it short compete.
class BisonReader final : public Reader {
 public:
  Reading read(std::string_view text, std::optional<Change> change, const ReadOptions& options) override {
    const bool wasTranslated = !withLineFeeds_.empty();
    translateLineEnds(text);
    if (wasTranslated != !withLineFeeds_.empty()) change.reset();
    text = readable(text);
    exact_.update(text, change);
    chooseRival(text);

    Reading result{chosen().lowered.grammar, tree().diagnostics};
    const std::vector<Diagnostic>& lowered = chosen().lowered.diagnostics;
    result.diagnostics.insert(result.diagnostics.end(), lowered.begin(), lowered.end());
    checkHowSaved(text, options.encoding, result.diagnostics);
    std::ranges::stable_sort(result.diagnostics, {}, &Diagnostic::span);
    foldRepeats(result.diagnostics);
    return result;
  }

  const syntax::Tree& tree() const override { return chosen().syntax.tree(); }

  std::vector<ValueReference> valueReferences(std::string_view text, Span within) const override {
    std::vector<ValueReference> references;
    lower(readable(text), chosen().syntax, &references);
    std::erase_if(references, [&](const ValueReference& each) {
      return each.span.end < within.begin || within.end < each.span.begin;
    });
    return references;
  }

 private:
  const Interpretation& chosen() const { return rival_ ? *rival_ : exact_; }
  std::string_view readable(std::string_view text) const {
    return withLineFeeds_.empty() ? text : withLineFeeds_;
  }

  void translateLineEnds(std::string_view text) {
    withLineFeeds_.clear();
    if (text.find('\n') != text.npos || text.find('\r') == text.npos) return;
    withLineFeeds_ = text;
    std::ranges::replace(withLineFeeds_, '\r', '\n');
  }

  void chooseRival(std::string_view text) {
    rival_.reset();
    if (!exact_.syntax.hasDoubts() || exact_.errors() == 0) return;
    std::size_t least = exact_.damage();
    std::optional<Syntax> next = exact_.syntax.reconsidered(text, Doubts::Cut);
    std::optional<Syntax> last = (next ? *next : exact_.syntax).reconsidered(text, Doubts::Salvage);
    for (std::optional<Syntax>* syntax : {&next, &last}) {
      if (!*syntax) continue;
      Interpretation rival{std::move(**syntax), {}};
      rival.lowered = lower(text, rival.syntax);
      const std::size_t damage = rival.damage();
      if (damage > least) continue;
      least = damage;
      rival_ = std::move(rival);
    }
  }

  void checkHowSaved(std::string_view text, Encoding encoding, std::vector<Diagnostic>& diagnostics) const {
    if (encoding.form == Encoding::Form::Utf16Le || encoding.form == Encoding::Form::Utf16Be) {
      diagnostics.push_back(savedBadly({}, "Bison refuses a file in UTF-16; save it as UTF-8"));
    } else if (encoding.byteOrderMark) {
      diagnostics.push_back(savedBadly({}, "Bison refuses a byte-order mark; save the file without it"));
    }
    if (withLineFeeds_.empty()) return;
    const auto lineComment = std::ranges::find_if(tree().tokens, [&](const syntax::Token& token) {
      const std::string_view typed = token.span.in(text);
      if (token.kind == syntax::TokenKind::Comment) return typed.starts_with("//");
      return token.kind == syntax::TokenKind::Code && typed.find("//") != typed.npos;
    });
    if (lineComment == tree().tokens.end()) return;
    diagnostics.push_back(
        savedBadly(lineComment->span,
                   "for Bison a CR does not end a // comment; save the file with LF or CRLF line ends"));
  }

  Interpretation exact_;
  std::optional<Interpretation> rival_;
  /// The text, if all its lines end in CR.
  std::string withLineFeeds_;
};

}  // namespace

std::unique_ptr<Reader> makeReader() { return std::make_unique<BisonReader>(); }

}  // namespace gls::bison
