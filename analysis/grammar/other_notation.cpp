#include "analysis/grammar/other_notation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace gls {
namespace {

/// Which files a telltale counts in: those with a `%%` line, those of them that show no sign of Bison,
/// or those without the line.
enum class Family : std::uint8_t { Yacc, YaccButNotBison, Plain };

/// A line that only one tool's files have. In its pattern `_` is any spaces, `~` at least one, `N` a name,
/// `*` any text and `$` the end of the line; `\` takes the next character as it is.
struct Telltale {
  Family family;
  std::string_view pattern;
  std::string_view title;
};

constexpr std::string_view kAntlr = "an ANTLR grammar";
constexpr std::string_view kBeaver = "a Beaver grammar";
constexpr std::string_view kHappy = "a Happy grammar";
constexpr std::string_view kJison = "a Jison grammar";
constexpr std::string_view kLemon = "a Lemon grammar";
constexpr std::string_view kMenhir = "a Menhir or ocamlyacc grammar";
constexpr std::string_view kPeg = "a parsing expression grammar (PEG)";
constexpr std::string_view kRacc = "a Racc grammar";
constexpr std::string_view kSableCc = "a SableCC grammar";
constexpr std::string_view kAbnf = "an ABNF grammar";

constexpr auto kTelltales = std::to_array<Telltale>({
    {Family::Plain, "grammar~N_;", kAntlr},
    {Family::Plain, "parser~grammar~N_;", kAntlr},
    {Family::Plain, "lexer~grammar~N_;", kAntlr},
    {Family::Plain, "Package~N*;", kSableCc},
    {Family::Plain, "Ignored~Tokens", kSableCc},
    {Family::Plain, "N~<-~", kPeg},
    {Family::Plain, "N_←", kPeg},
    {Family::Plain, "N~=/~", kAbnf},
    {Family::Plain, "N~=*~%x", kAbnf},
    {Family::Plain, "N~=*~1\\*N", kAbnf},
    {Family::Plain, "N~=~*\"~/~\"", "an ABNF or parsing expression grammar"},
    {Family::Plain, "%token\\_type", kLemon},
    {Family::Plain, "%token\\_prefix", kLemon},
    {Family::Plain, "%extra\\_argument", kLemon},
    {Family::Plain, "%syntax\\_error", kLemon},
    {Family::Plain, "%include_{", kLemon},
    {Family::Plain, "N(N)_::=", kLemon},
    {Family::Plain, "%terminals~", kBeaver},
    {Family::Plain, "%goal~", kBeaver},
    {Family::Plain, "%typeof~", kBeaver},
    {Family::Yacc, "%terminals~", kBeaver},
    {Family::Yacc, "%tokentype", kHappy},
    {Family::Yacc, "%monad_{", kHappy},
    {Family::Yacc, "%lex$", kJison},
    {Family::Yacc, "%ebnf$", kJison},
    {Family::Yacc, "/lex$", kJison},
    {Family::Yacc, "%options~", kJison},
    {Family::Yacc, "%error_{", kHappy},
    {Family::Yacc, "%parameter_<", kMenhir},
    {Family::Yacc, "%on\\_error\\_reduce~", kMenhir},
    {Family::Yacc, "%start_<", kMenhir},
    {Family::YaccButNotBison, "%type_<*~list>", kMenhir},
    {Family::YaccButNotBison, "%type_<unit>", kMenhir},
    {Family::YaccButNotBison, "%type_<Ast.", kMenhir},
    {Family::YaccButNotBison, "%type_<Syntax.", kMenhir},
    {Family::YaccButNotBison, "open~N$", kMenhir},
    {Family::YaccButNotBison, "%{_open~N", kMenhir},
});

bool isBlank(char c) { return c == ' ' || c == '\t'; }
bool isNameByte(char c) {
  return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_' || c == '-';
}

/// Of a pattern without `*`.
bool startsWithPattern(std::string_view& line, std::string_view pattern) {
  const auto skip = [&](bool (*is)(char)) {
    const auto count = static_cast<std::size_t>(std::ranges::find_if_not(line, is) - line.begin());
    line.remove_prefix(count);
    return count > 0;
  };
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    const char c = pattern[at];
    if (c == '_' || c == '$') {
      skip(isBlank);
      if (c == '$' && !line.empty()) return false;
    } else if (c == '~' || c == 'N') {
      if (!skip(c == '~' ? isBlank : isNameByte)) return false;
    } else {
      if (!line.starts_with(c == '\\' ? pattern[++at] : c)) return false;
      line.remove_prefix(1);
    }
  }
  return true;
}

bool matchesPattern(std::string_view line, std::string_view pattern) {
  const std::size_t star = pattern.find('*');
  if (!startsWithPattern(line, pattern.substr(0, star))) return false;
  if (star == pattern.npos) return true;
  for (std::size_t skipped = 0; skipped <= line.size(); ++skipped) {
    if (std::string_view rest = line.substr(skipped); startsWithPattern(rest, pattern.substr(star + 1)))
      return true;
  }
  return false;
}

bool showsBison(std::string_view declarations) {
  return std::ranges::any_of(std::array{"%union", "%define", "%language", "%code", "%skeleton", "#include"},
                             [&](const char* sign) { return declarations.find(sign) != declarations.npos; });
}

class OtherNotationReader final : public Reader {
 public:
  Reading read(std::string_view text, std::optional<Change> /*change*/,
               const ReadOptions& /*options*/) override {
    const OtherNotation notation =
        findOtherNotation(text).value_or(OtherNotation{"another tool's grammar", {}});
    tree_.tokens.assign(text.empty() ? 0 : 1, {{0, static_cast<Offset>(text.size())}});
    return {nullptr,
            {{.span = notation.span,
              .severity = Severity::Information,
              .code = code::kOtherNotation,
              .message = fmt::format("this looks like {}, which grammar-ls does not read", notation.title)}}};
  }
  const syntax::Tree& tree() const override { return tree_; }

 private:
  syntax::Tree tree_;
};

}  // namespace

std::optional<Offset> findSectionMark(std::string_view text) {
  for (std::size_t at = text.find("%%"); at != text.npos; at = text.find("%%", at + 2)) {
    std::size_t start = at;
    while (start > 0 && isBlank(text[start - 1])) --start;
    if (start == 0 || text[start - 1] == '\n' || text[start - 1] == '\r' || text.substr(0, start) == "\uFEFF")
      return static_cast<Offset>(start);
  }
  return {};
}

std::optional<OtherNotation> findOtherNotation(std::string_view text) {
  // Telltales are short and stand near the top.
  constexpr std::size_t kLongestLine = 200;
  constexpr std::size_t kMostPlainLines = 120;
  const auto mark = findSectionMark(text);
  const std::string_view head = text.substr(0, mark.value_or(static_cast<Offset>(text.size())));
  const bool bison = mark && showsBison(head);
  // Some notations are known by two lines that are harmless alone.
  std::optional<OtherNotation> pending;
  bool inComment = false;
  std::size_t lines = 0;
  for (std::size_t at = 0, end = 0; at < head.size(); at = end + 1) {
    while (at < head.size() && isBlank(head[at])) ++at;
    for (end = at; end < head.size() && head[end] != '\n' && head[end] != '\r';) ++end;
    const std::string_view line = head.substr(at, std::min(end - at, kLongestLine));
    const bool comment = inComment || line.starts_with("/*") || line.starts_with("(*");
    inComment = comment && line.find("*/") == line.npos && line.find("*)") == line.npos;
    if (comment || line.empty()) continue;
    if (++lines > kMostPlainLines && !mark && !pending) break;
    const Span span{static_cast<Offset>(at), static_cast<Offset>(end)};
    if (pending && matchesPattern(line, pending->title == kRacc ? "rule$" : "Productions$") &&
        (pending->title == kRacc || head.find(';', end) != head.npos))
      return pending;
    if (!mark && (matchesPattern(line, "Tokens$") || matchesPattern(line, "Helpers$")))
      pending = {kSableCc, span};
    if (!mark && matchesPattern(line, "class~N")) pending = {kRacc, span};
    for (const Telltale& each : kTelltales) {
      if ((each.family == Family::Plain) == mark.has_value() ||
          (each.pattern[0] != 'N' && each.pattern[0] != line[0]))
        continue;
      if (!matchesPattern(line, each.pattern)) continue;
      if (each.family != Family::YaccButNotBison || !bison) return OtherNotation{each.title, span};
    }
  }
  return {};
}

std::unique_ptr<Reader> makeOtherNotationReader() { return std::make_unique<OtherNotationReader>(); }

}  // namespace gls
