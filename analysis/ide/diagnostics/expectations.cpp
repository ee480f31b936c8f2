#include "analysis/ide/diagnostics/expectations.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/wording.hpp"

namespace gls::ide {

Expectations::Expectations(const lr::Automaton& automaton) : grammar_(&automaton.grammar()) {
  for (const Expectation& each : grammar_->expectations()) {
    if (each.kind == Kind::ReduceReduce && !grammar_->policy().expectsReduceReduce) continue;
    if (!each.rule.valid()) {
      if (!file_) file_ = Scope{};
      (*file_)[each.kind].written = &each;
    } else if (grammar_->useful(each.rule)) {
      alternatives_[grammar_->rule(each.rule).span][each.kind].written = &each;
    }
  }
  if (file_) {
    (*file_)[Kind::ShiftReduce].found = automaton.verdict().shiftReduce;
    (*file_)[Kind::ReduceReduce].found = automaton.verdict().reduceReduce;
  }
  if (!alternatives_.empty()) countByAlternative(automaton);
}

void Expectations::countByAlternative(const lr::Automaton& automaton) {
  const auto scopeOf = [this](RuleId rule) {
    const auto found = alternatives_.find(grammar_->rule(rule).span);
    return found == alternatives_.end() ? nullptr : &found->second;
  };
  lr::StateId done;
  for (const lr::Clash& clash : automaton.verdict().clashes) {
    if (!clash.rival.valid()) {
      if (Scope* scope = scopeOf(clash.rule)) (*scope)[Kind::ShiftReduce].found += clash.tokens.size();
      continue;
    }
    if (clash.state == done || (scopeOf(clash.rule) == nullptr && scopeOf(clash.rival) == nullptr)) continue;
    done = clash.state;
    // Here every pair of reductions counts, for both of them; a clash names only the first rival.
    const lr::Actions actions = automaton.actions(clash.state);
    for (const lr::Reduction& one : actions.reductions) {
      Scope* scope = scopeOf(one.rule);
      if (scope == nullptr) continue;
      for (const lr::Reduction& other : actions.reductions) {
        if (other.rule == one.rule) continue;
        TokenSet shared = one.lookahead;
        shared.intersect(other.lookahead);
        (*scope)[Kind::ReduceReduce].found += shared.size();
      }
    }
  }
}

Severity Expectations::severity(Kind kind) const {
  if (!file_) return grammar_->policy().conflictSeverity;
  return (*file_)[kind].exceeded() ? Severity::Error : Severity::Hint;
}

Severity Expectations::severity(RuleId rule, RuleId rival) const {
  const Kind kind = rival.valid() ? Kind::ReduceReduce : Kind::ShiftReduce;
  bool allowed = false;
  for (const RuleId side : {rule, rival}) {
    const auto scope = side.valid() ? alternatives_.find(grammar_->rule(side).span) : alternatives_.end();
    if (scope == alternatives_.end()) continue;
    if (scope->second[kind].exceeded()) return Severity::Error;
    allowed = true;
  }
  return allowed && !file_ ? Severity::Hint : severity(kind);
}

std::string_view Expectations::excuse(Kind kind) const {
  if (!file_ || (*file_)[kind].written != nullptr) return {};
  return kind == Kind::ShiftReduce ? "%expect-rr without %expect allows no shift/reduce conflict"
                                   : "%expect allows no reduce/reduce conflict";
}

bool Expectations::areMet() const {
  return file_ && std::ranges::all_of(file_->tallies, [](const Tally& tally) {
           return tally.found == (tally.written != nullptr ? tally.written->count : 0);
         });
}

void Expectations::reportMismatches(std::vector<Diagnostic>& diagnostics) const {
  const auto report = [&](const Scope& scope, std::string_view subject) {
    for (const auto& [written, found] : scope.tallies) {
      if (written == nullptr || written->count == found) continue;
      const bool shift = written->kind == Kind::ShiftReduce;
      diagnostics.push_back(
          {.span = written->span,
           .code = code::kExpectMismatch,
           .message = fmt::format("{} has {}, but {} says {}", subject,
                                  counted(found, shift ? "shift/reduce conflict" : "reduce/reduce conflict"),
                                  shift ? "%expect" : "%expect-rr", written->count)});
    }
  };
  if (file_) report(*file_, "the grammar");
  for (const auto& [span, scope] : alternatives_) report(scope, "this alternative");
}

}  // namespace gls::ide
