#include "analysis/ide/navigation/outline.hpp"

#include <algorithm>
#include <cctype>

namespace gls::ide {
namespace {

/// Clients parse what nests by recursion.
constexpr std::size_t kDeepestNesting = 32;

class Folder {
 public:
  Folder(const Source& source, const Text& text) : source_(source), text_(text) {}

  std::vector<Fold> run() {
    foldNodes();
    foldTokens();
    std::ranges::sort(folds_, [](const Fold& a, const Fold& b) {
      return a.firstLine != b.firstLine ? a.firstLine < b.firstLine : a.lastLine > b.lastLine;
    });
    folds_.erase(std::ranges::unique(folds_, {}, &Fold::firstLine).begin(), folds_.end());
    return std::move(folds_);
  }

 private:
  void add(Span span, bool comment = false) {
    constexpr std::size_t kLongestClosing = 80;
    if (span.empty()) return;
    Fold fold{text_.lineOf(span.begin), text_.lineOf(span.end - 1), comment};
    if (fold.firstLine == fold.lastLine) return;
    // A closing bracket on a line of its own stays in sight.
    const std::string_view last = Span{text_.line(fold.lastLine).begin, span.end}.in(source_.text);
    if (!comment && last.size() <= kLongestClosing && last.find_first_not_of(" \t%})]") == last.npos)
      --fold.lastLine;
    if (fold.firstLine < fold.lastLine) folds_.push_back(fold);
  }
  bool followsDirectly(Span run, Span next) const {
    return !run.empty() && text_.lineOf(next.begin) == text_.lineOf(run.end) + 1;
  }

  void foldNodes() {
    Span run;
    std::string_view runWord;
    for (const syntax::Node& node : source_.tree.nodes) {
      if (node.kind == syntax::NodeKind::Alternative || node.kind == syntax::NodeKind::Error) continue;
      const Span span = source_.spanOf(node);
      add(span);
      if (node.kind != syntax::NodeKind::Declaration || span.empty()) continue;
      const std::string_view word = source_.tree.tokens[node.first].span.in(source_.text);
      if (word != runWord || !followsDirectly(run, span)) add(std::exchange(run, span));
      run.end = span.end;
      runWord = word;
    }
    add(run);
  }

  void foldTokens() {
    Span run;
    Offset previousEnd = 0;
    for (const syntax::Token& token : source_.tree.tokens) {
      if (token.kind == syntax::TokenKind::Code) add(token.span);
      if (token.kind == syntax::TokenKind::Comment) {
        if (previousEnd > 0 && text_.lineOf(previousEnd) == text_.lineOf(token.span.begin)) {
          add(token.span, true);
        } else if (previousEnd == run.end && followsDirectly(run, token.span)) {
          run.end = token.span.end;
        } else {
          add(std::exchange(run, token.span), true);
        }
      }
      previousEnd = token.span.end;
    }
    add(run, true);
  }

  const Source& source_;
  const Text& text_;
  std::vector<Fold> folds_;
};

}  // namespace

std::vector<OutlineEntry> outlineOf(const Names& names) {
  std::vector<OutlineEntry> entries;
  std::vector<Span> open;
  auto section = names.sections().begin();
  for (const Use& use : names.uses()) {
    const Entity& entity = names[use.entity];
    const bool heads = section != names.sections().end() && section->head == use.span;
    const bool declares = entity.span == use.span && use.role != Use::Role::Call && !entity.undefined &&
                          entity.kind != Definition::Kind::Parameter &&
                          entity.kind != Definition::Kind::Ambiguity && !entity.holder.valid();
    if (!heads && !declares) continue;
    const Span whole = heads ? (section++)->span : use.span;
    while (!open.empty() && open.back().end <= whole.begin) open.pop_back();
    entries.push_back({use.entity, use.span, whole, open.size()});
    if (open.size() < kDeepestNesting) open.push_back(whole);
  }
  return entries;
}

bool matchesQuery(std::string_view name, std::string_view query) {
  const auto folded = [](unsigned char byte) { return std::tolower(byte); };
  for (const char each : name) {
    if (!query.empty() && folded(each) == folded(query.front())) query.remove_prefix(1);
  }
  return query.empty();
}

std::vector<Fold> foldsOf(const Source& source, const Text& text) { return Folder(source, text).run(); }

std::vector<Span> selectionsAt(const Source& source, Offset offset) {
  std::vector<Span> spans;
  const auto widen = [&](Span span) {
    if (span.empty() || !span.touches(offset)) return;
    if (spans.empty() ||
        (span != spans.back() && span.begin <= spans.back().begin && spans.back().end <= span.end))
      spans.push_back(span);
  };
  if (const std::size_t count = source.tokensBefore(offset + 1); count > 0) {
    const syntax::Token& token = source.tree.tokens[syntax::TokenId(count - 1)];
    if (token.span.touches(offset)) {
      Span word{offset, offset};
      while (word.begin > token.span.begin && isWordByte(source.text[word.begin - 1])) --word.begin;
      while (word.end < token.span.end && isWordByte(source.text[word.end])) ++word.end;
      if (token.kind == syntax::TokenKind::Code || token.kind == syntax::TokenKind::Comment) widen(word);
      widen(token.span);
    }
    const std::vector<const syntax::Node*> around = source.nodesAround(token);
    for (auto node = around.rbegin(); node != around.rend() && spans.size() < kDeepestNesting; ++node)
      widen(source.spanOf(**node));
  }
  widen(source.whole());
  if (spans.empty()) spans.push_back(source.whole());
  return spans;
}

}  // namespace gls::ide
