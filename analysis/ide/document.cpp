#include "analysis/ide/document.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/diagnostics/diagnoser.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

/// The construction that answers when `wanted` is asked for.
Algorithm constructionFor(Algorithm wanted) {
  return wanted == Algorithm::Lr0 || wanted == Algorithm::Slr ? wanted : Algorithm::Lalr;
}

}  // namespace

Document::Document(std::string fileName, std::string content, Options options)
    : fileName_(std::move(fileName)),
      text_(std::move(content)),
      options_(options),
      diagnoser_(std::make_unique<Diagnoser>()) {}

Document::~Document() = default;

void Document::edit(Span span, std::string_view replacement) {
  const Change change = text_.replace(span, replacement);
  if (change.begin == change.oldEnd && change.begin == change.newEnd) return;
  change_ = change_ ? change_->then(change) : change;
  behind_ = true;
}

void Document::setOptions(Options options) {
  if (options == options_) return;
  if (options.dialect != options_.dialect) dialect_ = nullptr;
  options_ = options;
  change_.reset();
  reader_.reset();
  behind_ = true;
}

lr::Work Document::analyse() {
  if (!behind_) return {};
  firstFollow_.reset();
  automaton_ = nullptr;
  read();
  summary_ = {.dialect = dialect_->name, .algorithm = constructionFor(options_.reading.choose({}))};
  lr::Work work;
  if (grammar_) {
    work = buildAutomaton();
    diagnoser_->diagnose({text_.view(), *grammar_, automaton_, engine_.revision(), options_.conflictLimit},
                         diagnostics_);
  }
  std::ranges::stable_sort(diagnostics_, {}, [](const Diagnostic& each) { return each.span.begin; });
  behind_ = false;
  return work;
}

void Document::read() {
  const Dialect* dialect =
      options_.dialect != nullptr ? options_.dialect : &detectDialect(text_.view(), fileName_, dialect_);
  if (std::exchange(dialect_, dialect) != dialect || !reader_) {
    reader_ = dialect->makeReader();
    change_.reset();
  }
  Reading reading = reader_->read(text_.view(), std::exchange(change_, std::nullopt), options_.reading);
  grammar_ = std::move(reading.grammar);
  diagnostics_ = std::move(reading.diagnostics);
}

lr::Work Document::buildAutomaton() {
  const Algorithm wanted = options_.reading.choose(grammar_->requestedAlgorithm());
  summary_.algorithm = constructionFor(wanted);
  summary_.ruleCount = grammar_->rules().size() - 1;
  if (summary_.algorithm != wanted) {
    diagnostics_.push_back({.span = placeOfGrammar(*grammar_),
                            .severity = Severity::Information,
                            .code = code::kLimit,
                            .message = fmt::format("{} is not supported yet: these results are for {}",
                                                   titleOf(wanted), titleOf(summary_.algorithm))});
  }
  try {
    const lr::Work work = engine_.update(grammar_, {.algorithm = summary_.algorithm});
    automaton_ = &engine_.automaton();
    summary_.stateCount = automaton_->stateCount();
    summary_.shiftReduce = automaton_->verdict().shiftReduce;
    summary_.reduceReduce = automaton_->verdict().reduceReduce;
    return work;
  } catch (const lr::LimitExceeded& limit) {
    diagnostics_.push_back({.span = placeOfGrammar(*grammar_),
                            .code = code::kLimit,
                            .message = limit.what(),
                            .notes = {"conflicts were not looked for"}});
    return {};
  }
}

std::optional<Hover> Document::hover(Offset offset) const { return hoverAt(*this, offset); }

const syntax::Tree& Document::tree() const {
  static const syntax::Tree kNothingRead;
  return reader_ ? reader_->tree() : kNothingRead;
}

const FirstFollow* Document::firstFollow() const {
  if (grammar_ && !firstFollow_) firstFollow_.emplace(*grammar_);
  return firstFollow_ ? &*firstFollow_ : nullptr;
}

}  // namespace gls::ide
