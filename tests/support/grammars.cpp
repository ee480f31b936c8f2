#include "tests/support/grammars.hpp"

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>

#include "analysis/grammar/dialect.hpp"

namespace gls::test {

std::shared_ptr<const Grammar> readGrammar(std::string_view text) {
  auto grammar = readText(text).grammar;
  if (!grammar) throw std::invalid_argument("no grammar in: " + std::string(text));
  return grammar;
}

SymbolId symbolNamed(const Grammar& grammar, std::string_view name) {
  for (const SymbolId id : grammar.symbols()) {
    if (grammar.name(id) == name) return id;
  }
  throw std::invalid_argument("no symbol named " + std::string(name));
}

Reading readText(std::string_view text, const ReadOptions& options) {
  return detectDialect(text, "").makeReader()->read(text, std::nullopt, options);
}

std::string rulesOf(const Reading& reading) {
  std::string rules;
  if (!reading.grammar) return rules;
  for (const RuleId rule : reading.grammar->allRules()) {
    if (!reading.grammar->isStartRule(rule))
      rules.append(rules.empty() ? "" : "; ").append(show(*reading.grammar, rule));
  }
  return rules;
}

std::string marksOf(const Reading& reading, std::string_view text) {
  std::string marks;
  const auto add = [&](Severity severity, Span span) {
    if (!marks.empty()) marks += ' ';
    marks.append(1, " EWIH"[static_cast<int>(severity)]).append("(").append(span.in(text)).append(")");
  };
  for (const Diagnostic& each : reading.diagnostics) add(each.severity, each.span);
  if (!reading.grammar) return marks;
  for (const SymbolId id : reading.grammar->terminals()) {
    if (const Symbol& symbol = reading.grammar->symbol(id); symbol.undefined)
      add(*symbol.undefined, symbol.span);
  }
  return marks;
}

std::vector<std::string> dataFiles(std::string_view folder, std::string_view extension) {
  const std::filesystem::directory_iterator entries(std::filesystem::path(GLS_SOURCE_DIR) / "tests/data" /
                                                    folder);
  std::vector<std::string> contents;
  for (const auto& path : std::set<std::filesystem::path>(begin(entries), end(entries))) {
    if (path.extension() != extension) continue;
    std::ostringstream content;
    content << std::ifstream(path, std::ios::binary).rdbuf();
    contents.push_back(content.str());
  }
  return contents;
}

}  // namespace gls::test
