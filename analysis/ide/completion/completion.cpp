#include "analysis/ide/completion/completion.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "analysis/ide/attributes/assistance.hpp"
#include "analysis/ide/completion/place.hpp"
#include "analysis/ide/navigation/names.hpp"

namespace gls::ide {
namespace {

/// The names that a C union declares: the last word before each `;` or `,`, outside comments and brackets.
void addMembers(std::string_view code, std::set<std::string_view>& members) {
  std::string_view word;
  int depth = 0;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char each = code[at];
    if (code.substr(at, 2) == "/*" || code.substr(at, 2) == "//") {
      at = std::min(code[at + 1] == '*' ? code.find("*/", at + 2) : code.find('\n', at), code.size());
    } else if (each == '{' || each == '[' || each == '<') {
      ++depth;
    } else if (each == '}' || each == ']' || each == '>') {
      --depth;
    } else if (depth == 1 && isWordByte(each)) {
      const std::size_t begin = at;
      while (at + 1 < code.size() && isWordByte(code[at + 1])) ++at;
      word = code.substr(begin, at + 1 - begin);
    } else if (depth == 1 && (each == ';' || each == ',') && !word.empty()) {
      members.insert(std::exchange(word, {}));
    }
  }
}

std::string_view nounFor(const Entity& entity) {
  if (entity.undefined) return "undefined";
  if (!entity.summary.empty()) return entity.summary;
  return entity.kind == Definition::Kind::Token ? "terminal" : "nonterminal";
}

class Completer {
 public:
  Completer(const Source& source, Offset offset)
      : source_(source),
        vocabulary_(source.vocabulary),
        place_(placeAt(source, offset)),
        result_{place_.word} {}

  Completions run() {
    result_.signalled = offerBySign();
    if (!result_.signalled && place_.opaque == nullptr) offerByPlace();
    // Until its bracket is closed, `<na` is two terminals.
    const auto angled = [](const Completion& each) {
      return each.text.size() > 2 && each.text.starts_with('<') && each.text.ends_with('>');
    };
    if (before().ends_with('<') && std::ranges::any_of(result_.list, angled)) --result_.span.begin;
    return std::move(result_);
  }

 private:
  std::string_view before() const { return source_.text.substr(0, place_.word.begin); }
  std::string_view word() const { return place_.word.in(source_.text); }

  bool offerBySign() {
    if (place_.opaque != nullptr) {
      if (!vocabulary_.hasValues || place_.opaque->kind != syntax::TokenKind::Code) return false;
      if (before().ends_with("$<")) offerTypes();
      if (before().ends_with('$') || before().ends_with('@')) offerValues();
      return true;
    }
    if (!vocabulary_.directives.empty() && word().starts_with(vocabulary_.directives.front().name.front())) {
      if (word().size() == 1 || isWordByte(word()[1])) offerDirectives();
      return true;
    }
    if (vocabulary_.hasValues && before().ends_with('<')) {
      offerTypes();
      return true;
    }
    const auto sigil = std::ranges::find_if(vocabulary_.sigils,
                                            [&](const Sigil& each) { return before().ends_with(each.text); });
    if (sigil == vocabulary_.sigils.end()) return false;
    offerNames([&](const Entity& entity) { return entity.kind == sigil->kind; });
    return true;
  }

  void offerByPlace() {
    if (place_.directive != nullptr) {
      offerArguments(*place_.directive);
    } else if ((place_.places & Keyword::kInRule) != 0) {
      offerNames([this](const Entity& entity) {
        if (entity.kind == Definition::Kind::Parameter) return entity.whole.touches(place_.word.begin);
        return entity.isSymbol();
      });
      const auto offered = [this](const Completion& each) {
        return each.text == vocabulary_.reserved.front();
      };
      if (!vocabulary_.reserved.empty() && std::ranges::none_of(result_.list, offered)) {
        result_.list.push_back({std::string(vocabulary_.reserved.front()), Completion::Kind::Name,
                                Definition::Kind::Token, "terminal"});
      }
    } else if (place_.places == Keyword::kInProps) {
      offerNames([](const Entity& entity) { return entity.kind == Definition::Kind::Prop; });
    } else if (place_.places != Keyword::kNowhere) {
      // A new rule is most likely for a name that lacks one.
      offerNames([](const Entity& entity) { return entity.undefined; });
    }
    const bool amongArguments =
        place_.directive != nullptr && (place_.places & (Keyword::kTop | Keyword::kBetweenRules)) == 0;
    if (word().empty() && !amongArguments &&
        (place_.directive == nullptr || place_.directive->values.empty()))
      offerDirectives();
  }

  void offerArguments(const Keyword& directive) {
    using Takes = Keyword::Takes;
    if (directive.takesSymbols()) {
      offerNames([&](const Entity& entity) {
        if (entity.kind == Definition::Kind::Token) return directive.takes != Takes::Nonterminals;
        return entity.kind == Definition::Kind::Rule &&
               (entity.undefined || directive.takes != Takes::Terminals);
      });
    } else if (directive.takes != Takes::Variable) {
      if (place_.arguments.empty()) offerWords(directive.values);
    } else if (place_.arguments.empty()) {
      for (const Keyword& each : vocabulary_.variables) offer(each, Completion::Kind::Variable);
    } else if (place_.arguments.size() == 1) {
      const Keyword* variable =
          keywordNamed(vocabulary_.variables, place_.arguments.front().span.in(source_.text));
      if (variable != nullptr) offerWords(variable->values);
    }
  }

  void offer(const Keyword& keyword, Completion::Kind kind) {
    result_.list.push_back({.text = std::string(keyword.name),
                            .kind = kind,
                            .detail = std::string(keyword.arguments),
                            .documentation = keyword.meaning});
  }

  void offerDirectives() {
    for (const Keyword& each : vocabulary_.directives) {
      if ((each.places & place_.places) != 0) offer(each, Completion::Kind::Directive);
    }
  }

  void offerWords(std::string_view words) {
    for (std::size_t at = 0, end = 0; at < words.size(); at = end + 1) {
      end = std::min(words.find(' ', at), words.size());
      result_.list.push_back({std::string(words.substr(at, end - at)), Completion::Kind::Word});
    }
  }

  /// Each spelling once, but not for the half-typed word's own sake.
  template <class Wanted>
  void offerNames(Wanted wanted) {
    const Names names(source_);
    std::unordered_set<std::string_view> offered;
    for (const Use& use : names.uses()) {
      const Entity& entity = names[use.entity];
      const bool beingTyped = use.span.begin == place_.word.begin && !place_.word.empty();
      if (beingTyped || use.role == Use::Role::Sentence || !use.subscript.empty() || !wanted(entity))
        continue;
      std::string_view typed = use.span.in(source_.text);
      if (typed.starts_with("_(")) typed = typed.substr(2, typed.size() - 3);
      if (!offered.insert(typed).second) continue;
      result_.list.push_back(
          {std::string(typed), Completion::Kind::Name, entity.kind, std::string(nounFor(entity))});
    }
  }

  void offerTypes() {
    std::set<std::string_view> types;
    const Keyword* directive = nullptr;
    for (const syntax::Token& token : source_.tree.tokens) {
      if (token.kind == syntax::TokenKind::Directive) directive = source_.directiveOf(token);
      if (directive == nullptr) continue;
      const std::string_view typed = token.span.in(source_.text);
      if (token.kind == syntax::TokenKind::Code && directive->takes == Keyword::Takes::Members) {
        addMembers(typed, types);
        directive = nullptr;
      } else if (token.kind == syntax::TokenKind::Tag && directive->takesSymbols() &&
                 !token.span.contains(place_.word.begin) && typed.size() > 2 && typed != "<*>") {
        types.insert(typed.substr(1, typed.size() - 2));
      }
    }
    for (const std::string_view type : types)
      result_.list.push_back({std::string(type), Completion::Kind::Type});
  }

  /// `$$`, and a number for each symbol and action before this one.
  void offerValues() {
    const std::vector<const syntax::Node*> around = source_.nodesAround(*place_.opaque);
    if (around.empty() || around.back()->kind != syntax::NodeKind::Alternative || before().ends_with("$$"))
      return;
    --result_.span.begin;
    const std::string sign(1, before().back());
    const auto add = [&](const std::string& name, std::string_view detail) {
      result_.list.push_back(
          {.text = sign + name, .kind = Completion::Kind::Value, .detail = std::string(detail)});
    };
    add("$", "the result");
    std::size_t position = 0;
    bool isArgument = false;
    for (const syntax::Token* token = source_.tokensOf(*around.back()).data(); token != place_.opaque;
         ++token) {
      using enum syntax::TokenKind;
      if (token->kind == Comment || std::exchange(isArgument, token->kind == Directive)) continue;
      const std::string_view typed = token->span.in(source_.text);
      if (token->kind == Code) add(std::to_string(++position), "an earlier action");
      if (token->kind == Name || token->kind == String || token->kind == Character)
        add(std::to_string(++position), typed);
      if (token->kind == Label && std::ranges::all_of(typed.substr(1, typed.size() - 2), isWordByte)) {
        add(std::string(typed.substr(1, typed.size() - 2)), std::string(result_.list.back().detail));
      }
    }
  }

  const Source& source_;
  const Vocabulary& vocabulary_;
  Place place_;
  Completions result_;
};

}  // namespace

Completions completionsAt(const Source& source, Offset offset) {
  if (std::optional<Completions> found = completionsInEquations(source, offset)) return std::move(*found);
  return Completer(source, offset).run();
}

}  // namespace gls::ide
