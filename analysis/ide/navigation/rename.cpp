#include "analysis/ide/navigation/rename.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/document.hpp"
#include "analysis/ide/navigation/names.hpp"
#include "analysis/text/utf8.hpp"

namespace gls::ide {
namespace {

/// What lies between the quotes of `"a"`, `‘a’` or `_("a")`.
Span withinQuotes(std::string_view text, Span span) {
  if (span.in(text).starts_with("_(") && span.size() >= 5) span = {span.begin + 2, span.end - 1};
  const auto begin = static_cast<Offset>(span.begin + utf8::decode(text, span.begin).size);
  Offset end = span.end - 1;
  while (end > begin && (static_cast<unsigned char>(text[end]) & 0xC0) == 0x80) --end;
  return {begin, std::max(begin, end)};
}

/// Two names that denote one thing in one text do so in the other.
bool denoteAlike(const Names& before, const Names& after) {
  if (before.entities().size() != after.entities().size()) return false;
  IndexVector<EntityId, EntityId> partners(before.entities().size());
  return std::ranges::equal(before.uses(), after.uses(), [&](const Use& old, const Use& now) {
    if (!partners[old.entity].valid()) partners[old.entity] = now.entity;
    return old.role == now.role && partners[old.entity] == now.entity;
  });
}

/// A sentence test is not made of tokens: `aabb` may be one or four.
std::vector<syntax::TokenKind> kindsOutsideSentences(const Source& source) {
  std::vector<syntax::TokenKind> kinds;
  const std::span<const SentenceTest> tests = source.grammar->sentenceTests();
  auto test = tests.begin();
  for (const syntax::Token& token : source.tree.tokens) {
    while (test != tests.end() && test->span.end <= token.span.begin) ++test;
    if (test == tests.end() || !test->sentence.contains(token.span.begin)) kinds.push_back(token.kind);
  }
  return kinds;
}

class Renamer {
 public:
  Renamer(const Document& document, Offset offset)
      : document_(document),
        source_(sourceOf(document)),
        values_(source_.valueReferences()),
        names_(source_, values_),
        use_(names_.at(offset)) {}

  Renaming prepare() const {
    if (use_ == nullptr) return {.refusal = "There is no name here to rename."};
    const std::string_view typed = use_->span.in(source_.text);
    const syntax::TokenKind kind = kindOf(*use_);
    if (kind == syntax::TokenKind::Character ||
        (kind == syntax::TokenKind::String && !source_.vocabulary.stringsAreNames)) {
      return {.refusal = fmt::format("{} is the text that the token matches, and not a name.", typed)};
    }
    if (isReserved(typed)) return {.refusal = fmt::format("'{}' is defined by the generator.", typed)};
    const Entity& entity = names_[use_->entity];
    if (entity.holder.valid() && entity.span.empty() && !entity.undefined)
      return {.refusal = fmt::format("'{}' is given by the sentence.", typed)};
    return {.span = nameIn(*use_)};
  }

  Renaming run(std::string_view name) const {
    Renaming result = prepare();
    if (!result.refusal.empty()) return result;
    name.remove_prefix(std::min(name.find_first_not_of(" \t"), name.size()));
    name = name.substr(0, name.find_last_not_of(" \t") + 1);
    const char quote = source_.text[use_->span.begin];
    if (result.span != use_->span && name.size() > 2 && name.front() == quote && name.back() == quote) {
      name = name.substr(1, name.size() - 2);
    }
    if (name == result.span.in(source_.text)) return result;
    result.refusal = objectionTo(name);
    if (!result.refusal.empty()) return result;

    std::vector<TextEdit> edits = editsFor(name);
    result.refusal = misreading(edits, name);
    // The `S` of `aSb` needs room to become `Start`.
    if (!result.refusal.empty() && setApart(edits) && misreading(edits, name).empty()) result.refusal.clear();
    if (result.refusal.empty()) result.edits = std::move(edits);
    return result;
  }

 private:
  /// Null for a name within a token.
  const syntax::Token* tokenOf(const Use& use) const {
    const syntax::Token* token = source_.tokenAt(use.span.begin);
    return token != nullptr && token->span == use.span ? token : nullptr;
  }
  syntax::TokenKind kindOf(const Use& use) const {
    const syntax::Token* token = tokenOf(use);
    if (token != nullptr) return token->kind;
    const char first = source_.text[use.span.begin];
    const bool quoted = use.role == Use::Role::Equation && (first == '\'' || first == '"');
    return quoted ? syntax::TokenKind::String : syntax::TokenKind::Name;
  }
  Span nameIn(const Use& use) const {
    if (use.subscript.end == use.span.end) return {use.span.begin, use.subscript.begin};
    return kindOf(use) == syntax::TokenKind::String ? withinQuotes(source_.text, use.span) : use.span;
  }
  bool isReserved(std::string_view name) const {
    return std::ranges::count(source_.vocabulary.reserved, name) > 0;
  }

  /// As the name at the cursor.
  bool spelledAlike(const Use& use) const {
    if (!use.subscript.empty() || !use_->subscript.empty()) return true;
    const syntax::Token* mine = tokenOf(*use_);
    const syntax::Token* other = tokenOf(use);
    // Readers know look-alikes, such as `E'` and `E′`, and tell `IF` from its alias `"IF"`.
    if (mine != nullptr && other != nullptr && mine->name.valid() && other->name.valid())
      return mine->name == other->name;
    const bool aliasAndValue = (use.role == Use::Role::Value && kindOf(*use_) == syntax::TokenKind::String) ||
                               (use_->role == Use::Role::Value && kindOf(use) == syntax::TokenKind::String);
    return !aliasAndValue && nameIn(use).in(source_.text) == nameIn(*use_).in(source_.text);
  }

  /// What can be said without reading the result.
  std::string objectionTo(std::string_view name) const {
    if (name.empty()) return "The new name is empty.";
    if (name.find_first_of("\r\n") != name.npos) return "The new name has a line break.";
    const bool quoted = kindOf(*use_) == syntax::TokenKind::String;
    if (!quoted && isReserved(name)) return fmt::format("'{}' is defined by the generator.", name);
    const Entity& mine = names_[use_->entity];
    const std::string typed =
        fmt::format("{}{}{}", Span{use_->span.begin, nameIn(*use_).begin}.in(source_.text), name,
                    Span{nameIn(*use_).end, use_->span.end}.in(source_.text));
    for (const Use& use : names_.uses()) {
      if (use.entity == use_->entity || use.span.in(source_.text) != typed) continue;
      // Whether a parameter hides something shows when the result is read.
      const Entity& other = names_[use.entity];
      if (mine.kind == Definition::Kind::Parameter || mine.holder != other.holder ||
          (mine.isSymbol() ? !other.isSymbol() : other.kind != mine.kind))
        continue;
      return fmt::format("The name '{}' is taken: see line {}.", name,
                         document_.text().lineOf(other.span.begin) + 1);
    }
    return {};
  }

  std::vector<TextEdit> editsFor(std::string_view name) const {
    const bool needsBrackets = name.find_first_of(source_.vocabulary.bracketed) != name.npos;
    std::vector<TextEdit> edits;
    for (const Use& use : names_.uses()) {
      if (use.entity != use_->entity || !spelledAlike(use)) continue;
      const bool bare = use.role == Use::Role::Value && source_.text[use.span.begin - 1] != '[';
      edits.push_back({nameIn(use), bare && needsBrackets ? fmt::format("[{}]", name) : std::string(name)});
      // The subscript of `<expr1>` lies within the name.
      if (!use.subscript.empty() && use.subscript.end != use.span.end)
        edits.back().text.insert(name.size() - (name.ends_with('>') ? 1 : 0), use.subscript.in(source_.text));
    }
    return edits;
  }

  /// Adds a space where a name touches another. Says whether one did.
  bool setApart(std::vector<TextEdit>& edits) const {
    bool changed = false;
    Offset spacedAt = 0;
    for (TextEdit& edit : edits) {
      const Use* left = edit.span.begin > 0 ? names_.at(edit.span.begin - 1) : nullptr;
      const Use* right = names_.at(edit.span.end);
      const std::size_t size = edit.text.size();
      if (left != nullptr && left->span.end == edit.span.begin && spacedAt != edit.span.begin)
        edit.text.insert(0, " ");
      if (right != nullptr && right->span.begin == edit.span.end) edit.text += ' ';
      spacedAt = edit.span.end;
      changed = changed || edit.text.size() != size;
    }
    return changed;
  }

  /// Empty if the edited text reads as the document does.
  std::string misreading(std::span<const TextEdit> edits, std::string_view name) const {
    std::string text;
    text.reserve(source_.text.size() + (edits.size() * (name.size() + 2)));
    Offset copied = 0;
    for (const TextEdit& edit : edits) {
      text.append(Span{std::exchange(copied, edit.span.end), edit.span.begin}.in(source_.text))
          .append(edit.text);
    }
    text.append(source_.text.substr(copied));

    const std::unique_ptr<Reader> reader = dialectNamed(document_.summary().dialect)->makeReader();
    const Reading reading = reader->read(text, std::nullopt, document_.options().reading);
    const Source after{text, *reader, reading.grammar.get(), source_.vocabulary};
    if (!reading.grammar || kindsOutsideSentences(source_) != kindsOutsideSentences(after)) {
      const std::string_view rule = kindOf(*use_) == syntax::TokenKind::String
                                        ? "it must fit between the quotes"
                                        : source_.vocabulary.nameRule;
      return fmt::format("With '{}', the text would be split into other symbols than now ({}).", name, rule);
    }
    // Only an action that names a symbol can come to mean another.
    const bool named =
        std::ranges::any_of(values_, [](const ValueReference& each) { return !each.name.empty(); });
    if (!denoteAlike(names_, Names(after, named ? after.valueReferences() : std::vector<ValueReference>()))) {
      return fmt::format("With '{}', some name would mean something else than now.", name);
    }
    return {};
  }

  const Document& document_;
  Source source_;
  std::vector<ValueReference> values_;
  Names names_;
  const Use* use_;
};

}  // namespace

Renaming prepareRename(const Document& document, Offset offset) {
  return Renamer(document, offset).prepare();
}

Renaming rename(const Document& document, Offset offset, std::string_view newName) {
  return Renamer(document, offset).run(newName);
}

}  // namespace gls::ide
