#include <fmt/core.h>

#include <stdexcept>

#include "analysis/ide/rewriting.hpp"
#include "analysis/rewrite/edits.hpp"
#include "server/commands/rewriting.hpp"

namespace gls::server {
namespace {

using rewrite::Transformation;

struct TransformChoice {
  Transformation transformation;
  Flag flag;
  /// Said where there is nothing to do.
  std::string_view idle;
};

std::vector<TransformChoice> transformChoices() {
  return {
      {Transformation::RemoveLeftRecursion,
       {"--remove-left-recursion", "Remove direct, indirect and hidden left recursion"},
       "there is no left recursion"},
      {Transformation::LeftFactor,
       {"--left-factor", "Join alternatives that start alike"},
       "no two alternatives start with the same symbol"},
      {Transformation::RemoveUseless,
       {"--remove-useless", "Remove the rules that no sentence needs"},
       "no rule is useless"},
      {Transformation::RemoveEmpty,
       {"--remove-empty", "Remove empty rules, but for that of the empty sentence"},
       "no empty rule can go"},
      {Transformation::Inline,
       {"--inline", "Put the alternatives of NAME in place of its uses", "NAME"},
       "it is not used"},
      {Transformation::EbnfToBnf,
       {"--ebnf-to-bnf", "Spell out options, groups and repetitions"},
       "there is no EBNF"},
  };
}

Flag onlyRuleFlag() { return {"--rule", "Change only what concerns this nonterminal", "NAME"}; }

TransformChoice chosenTransformation(const Invocation& invocation) {
  std::vector<TransformChoice> choices = transformChoices();
  std::string names;
  for (const TransformChoice& each : choices) names += (names.empty() ? "" : ", ") + each.flag.name;
  std::erase_if(choices, [&](const TransformChoice& each) { return !invocation.has(each.flag); });
  if (choices.size() != 1) throw std::invalid_argument("transform takes exactly one of " + names);
  if (choices[0].transformation == Transformation::Inline && invocation.has(onlyRuleFlag()))
    throw std::invalid_argument("--inline names its rule, and takes no --rule");
  return choices[0];
}

SymbolId targetNamed(const SourceFile& file, const std::string& name) {
  const Grammar& grammar = *file.document->grammar();
  for (const SymbolId id : grammar.nonterminals()) {
    const bool named = grammar.name(id) == name || grammar.name(id) == "<" + name + ">";
    if (named && grammar.symbol(id).origin == Origin::Written) return id;
  }
  throw std::invalid_argument(fmt::format("{}: there is no rule for '{}'", file.name(), name));
}

ExitStatus runTransform(const Invocation& invocation) {
  const TransformChoice choice = chosenTransformation(invocation);
  const SourceFile file = openSource(invocation.files.front(), optionsOf(invocation), invocation.console);
  const std::optional<rewrite::Subject> subject = ide::subjectOf(*file.document);
  if (!subject) throw std::runtime_error(file.name() + ": there is no grammar to work on; 'check' says why");
  const Flag naming = choice.transformation == Transformation::Inline ? choice.flag : onlyRuleFlag();
  const SymbolId target = invocation.has(naming) ? targetNamed(file, invocation[naming]) : SymbolId();

  rewrite::Rewritten result = rewrite::transform(*subject, choice.transformation, target);
  if (result.edits.empty() && result.notes.empty()) {
    const Span place = target.valid() ? subject->grammar.symbol(target).span : Span();
    result.notes.push_back({place, fmt::format("nothing to do: {}", choice.idle)});
  }
  deliverRewrite(invocation, file, result);

  // The status is that of the new grammar.
  file.document->edit({0, file.document->text().size()}, rewrite::applied(subject->text, result.edits));
  file.document->complete();
  return statusOf(*file.document);
}

}  // namespace

Command transformCommand() {
  std::vector<Flag> flags;
  for (const TransformChoice& each : transformChoices()) flags.push_back(each.flag);
  flags.insert(flags.end(),
               {onlyRuleFlag(), writeFlag(), formatFlag(), algorithmFlag(), dialectFlag(), colorFlag()});
  return {.name = "transform",
          .summary = "Rewrite rules, and keep the language",
          .flags = std::move(flags),
          .examples =
              "  grammar-ls transform --remove-left-recursion expr.grammar\n"
              "  grammar-ls transform --inline opt_sign --write parser.y\n"
              "  grammar-ls transform --ebnf-to-bnf --algorithm ll1 json.ebnf",
          .run = runTransform};
}

}  // namespace gls::server
