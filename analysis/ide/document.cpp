#include "analysis/ide/document.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/grammar/glossary.hpp"
#include "analysis/ide/diagnostics/diagnoser.hpp"
#include "analysis/ide/examples.hpp"
#include "analysis/ide/quick_fixes.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {

/// FIRST, FOLLOW and the predictive table grow with the square of the grammar.
constexpr std::size_t kSetBitLimit = std::size_t{256} << 23;

Document::Document(std::string fileName, std::string content, Options options)
    : fileName_(std::move(fileName)),
      text_(std::move(content)),
      options_(std::move(options)),
      examples_(std::make_unique<Examples>()),
      diagnoser_(std::make_unique<Diagnoser>()),
      quickFixes_(std::make_shared<QuickFixes>()) {}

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
  options_ = std::move(options);
  change_.reset();
  reader_.reset();
  behind_ = true;
}

lr::Work Document::analyse() {
  if (!behind_) return {};
  read();
  quickFixes_->forget();
  summary_.algorithm = options_.reading.choose(grammar_ ? grammar_->requestedAlgorithm() : std::nullopt);
  const lr::Work work = construction_.update(grammar_, summary_.algorithm);
  summarise();
  examples_->update(*this);
  diagnose();
  behind_ = false;
  return work;
}

std::optional<Job> Document::nextJob() {
  if (construction_.pending()) return construction_.exactJob();
  // The slow proofs can take seconds, and a fix is wanted sooner.
  std::optional<Job> fixes = examples_->quickStagesDone() ? quickFixes_->nextJob(*this) : std::nullopt;
  return fixes ? fixes : examples_->nextJob(*this);
}

std::optional<std::vector<Fix>> Document::fixesOf(const Diagnostic& diagnostic, Offset cursor) const {
  return quickFixes_->of(*this, diagnostic, cursor);
}

void Document::deliver(const Delivery& delivery) {
  delivery();
  if (!summary_.complete) {
    summarise();
    examples_->update(*this);
  }
  diagnose();
}

void Document::complete(const Progress& progress) {
  analyse();
  if (construction_.pending()) deliver(construction_.exactJob()(progress));
}

void Document::finish(const Progress& progress) {
  analyse();
  while (const std::optional<Job> job = nextJob()) deliver((*job)(progress));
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
  readerDiagnostics_ = std::move(reading.diagnostics);
  if (grammar_ &&
      (grammar_->symbolCount() + grammar_->rules().size()) * grammar_->terminalCount() > kSetBitLimit) {
    readerDiagnostics_.push_back(
        {.span = placeOfGrammar(*grammar_),
         .code = code::kLimit,
         .message = fmt::format(
             "a set of {} tokens for each symbol and rule takes more than {} MiB, which is the limit",
             grammar_->terminalCount(), kSetBitLimit >> 23),
         .notes = {"the grammar was not analysed"}});
    grammar_.reset();
  }
}

void Document::summarise() {
  summary_ = {
      .dialect = dialect_->name, .algorithm = summary_.algorithm, .complete = !construction_.pending()};
  if (grammar_) summary_.ruleCount = grammar_->rules().size() - 1;
  if (const ll::Table* table = predictiveTable()) summary_.ll1Conflicts = table->conflictCount();
  if (const lr::Automaton* parser = automaton()) {
    summary_.stateCount = parser->stateCount();
    summary_.shiftReduce = parser->verdict().shiftReduce;
    summary_.reduceReduce = summary_.complete ? parser->verdict().reduceReduce : 0;
  }
}

void Document::diagnose() {
  diagnostics_ = readerDiagnostics_;
  if (grammar_) diagnoser_->diagnose(*this, diagnostics_);
  std::ranges::stable_sort(diagnostics_, {}, [](const Diagnostic& each) { return each.span.begin; });
}

std::optional<Hover> Document::hover(Offset offset) const {
  std::optional<Hover> hover = hoverAt(*this, offset);
  const Glossary* glossary = grammar_ ? grammar_->glossary() : nullptr;
  const Reference* reference = glossary != nullptr ? glossary->at(offset) : nullptr;
  if (reference == nullptr) return hover;
  const Definition& definition = glossary->definitions[reference->definition];
  if (definition.summary.empty()) return hover;
  if (!hover) hover = {reference->span, {}};
  hover->blocks.insert(hover->blocks.begin(), {.text = definition.name + ": " + definition.summary});
  return hover;
}

const syntax::Tree& Document::tree() const {
  static const syntax::Tree kNothingRead;
  return reader_ ? reader_->tree() : kNothingRead;
}

}  // namespace gls::ide
