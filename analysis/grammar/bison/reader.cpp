#include "analysis/grammar/bison/reader.hpp"

#include <algorithm>

#include "analysis/grammar/bison/lowering.hpp"
#include "analysis/text/shift.hpp"

namespace gls::bison {
namespace {

/// One way to read the document, kept up to date.
class Interpretation {
 public:
  explicit Interpretation(Doubts doubts) : syntax_(doubts) {}

  void update(std::string_view text, std::optional<Change> change) {
    const bool sameTokens = syntax_.update(text, change).sameTokens;
    const auto touched = [&](Span code) { return code.begin < change->oldEnd && change->begin < code.end; };
    if (!sameTokens || !lowered_.grammar || std::ranges::any_of(lowered_.codeRead, touched)) {
      lowered_ = lower(text, syntax_);
      return;
    }
    lowered_.grammar = std::make_shared<const Grammar>(lowered_.grammar->shifted(*change));
    for (Diagnostic& diagnostic : lowered_.diagnostics) shift(diagnostic, *change);
    for (Span& code : lowered_.codeRead) shift(code, *change);
  }

  const Syntax& syntax() const { return syntax_; }

  Reading reading() const {
    Reading result{lowered_.grammar, syntax_.tree().diagnostics};
    result.diagnostics.insert(result.diagnostics.end(), lowered_.diagnostics.begin(),
                              lowered_.diagnostics.end());
    std::ranges::stable_sort(result.diagnostics, {}, &Diagnostic::span);
    return result;
  }

 private:
  Syntax syntax_;
  Lowered lowered_;
};

/// Reasons for Bison to refuse the file, and whether they come with warnings about symbols.
struct Damage {
  std::size_t errors = 0;
  std::size_t uselessSymbols = 0;
  std::size_t total() const { return errors + uselessSymbols; }
};

Damage damageOf(const Reading& reading) {
  Damage damage;
  damage.errors = std::ranges::count(reading.diagnostics, Severity::Error, &Diagnostic::severity);
  if (!reading.grammar) return damage;
  const Grammar& grammar = *reading.grammar;
  for (const SymbolId id : grammar.terminals())
    damage.errors += grammar.symbol(id).undefined == Severity::Error;
  for (const SymbolId id : grammar.nonterminals()) damage.uselessSymbols += !grammar.useful(id);
  return damage;
}

/// A comment that is left open runs on to the end of the next one, and only the damage shows that this was
/// not meant. So where Bison's reading has errors and such a comment, the reading that cuts it short
/// competes.
class BisonReader final : public Reader {
 public:
  Reading read(std::string_view text, std::optional<Change> change, const ReadOptions& /*options*/) override {
    exact_.update(text, change);
    Reading reading = exact_.reading();
    chosen_ = &exact_;
    if (!exact_.syntax().hasDoubts()) {
      cut_.reset();
      return reading;
    }
    cutBehind_ =
        cut_ && change ? std::optional(cutBehind_ ? cutBehind_->then(*change) : *change) : std::nullopt;
    if (!cutBehind_) cut_.reset();
    const Damage damage = damageOf(reading);
    if (damage.errors == 0) return reading;

    if (!cut_) cut_.emplace(Doubts::Cut);
    cut_->update(text, std::exchange(cutBehind_, std::nullopt));
    Reading rival = cut_->reading();
    if (damageOf(rival).total() > damage.total()) return reading;
    chosen_ = &*cut_;
    return rival;
  }

  const syntax::Tree& tree() const override { return chosen_->syntax().tree(); }

 private:
  Interpretation exact_{Doubts::Trust};
  std::optional<Interpretation> cut_;
  /// The edits that `cut_` has not seen.
  std::optional<Change> cutBehind_;
  const Interpretation* chosen_ = &exact_;
};

}  // namespace

std::unique_ptr<Reader> makeReader() { return std::make_unique<BisonReader>(); }

}  // namespace gls::bison
