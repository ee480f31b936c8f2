#include "analysis/grammar/lezer/props.hpp"

#include <fmt/format.h>

#include <array>

#include "analysis/text/utf8.hpp"

namespace gls::lezer {
namespace {

/// Whether upper-casing changes it, for Latin, Greek, Cyrillic and Armenian letters.
bool isSmallLetter(char32_t code) {
  const auto within = [code](char32_t first, char32_t last) { return first <= code && code <= last; };
  if (within(0x139, 0x148) || within(0x179, 0x17E)) return code % 2 == 0;
  if (within(0x100, 0x17F) || within(0x460, 0x4BF) || within(0x1E00, 0x1EFF)) return code % 2 == 1;
  return within('a', 'z') || code == 0xB5 || within(0xDF, 0xFF) || within(0x3AC, 0x3CE) ||
         within(0x430, 0x45F) || within(0x561, 0x587);
}

class PropReader {
 public:
  PropReader(Context& context, Bearer bearer) : context_(context), forest_(context.forest), bearer_(bearer) {}

  Props read(ExprId props, std::string_view name) {
    const bool capitalised = !name.starts_with('_') && !isSmallLetter(utf8::decode(name, 0).code);
    if ((capitalised || bearer_ == Bearer::Top || bearer_ == Bearer::Literal) &&
        name.find(' ') == name.npos) {
      result_.nodeName = name;
    }
    ExprId nodeProp;
    for (const ExprId prop : forest_.children(props)) {
      if (forest_.text(prop).starts_with('@')) {
        readBuiltin(prop);
      } else {
        checkNodeProp(prop);
        nodeProp = prop;
      }
    }
    if (nodeProp.valid() && result_.nodeName.empty()) {
      fault(nodeProp, "this prop needs a node: start the name with a capital, or give an @name");
    }
    if (result_.inlined && (nodeProp.valid() || result_.hasDynamicPrecedence)) {
      fault(props, "an @inline rule makes no node, so it can have no props and no dynamic precedence");
    }
    if (result_.inlined) result_.nodeName.clear();
    return result_;
  }

 private:
  void fault(ExprId place, std::string message) {
    context_.report(forest_[place].span, code::kDeclaration, std::move(message));
  }

  std::string valueOf(ExprId prop) {
    std::string value;
    for (const ExprId part : forest_.children(prop)) {
      if (forest_[part].kind == ExprKind::Parameter) context_.reportUndefined(part, "parameter", {});
      value += forest_.text(part);
    }
    return value;
  }

  void checkNodeProp(ExprId prop) {
    constexpr std::array<std::string_view, 4> kKnown{"closedBy", "openedBy", "group", "isolate"};
    constexpr std::array<std::string_view, 6> kBuiltin{"name",   "dialect", "dynamicPrecedence",
                                                       "export", "isGroup", "inline"};
    valueOf(prop);
    const std::string& name = forest_.text(prop);
    const std::vector<Name>& declared = context_.syntax.externalProps;
    if (std::ranges::count(kKnown, name) + std::ranges::count(declared, forest_[prop].text, &Name::id) > 0)
      return;
    if (std::ranges::count(kBuiltin, name) == 0) return context_.reportUndefined(prop, "prop", declared);
    const Span span = forest_[prop].nameSpan;
    context_
        .report(span, code::kUndefinedSymbol, fmt::format("undefined prop '{0}'; did you mean '@{0}'?", name))
        .fixes = {{fmt::format("Change to '@{}'", name), {{span, "@" + name}}}};
  }

  void readBuiltin(ExprId prop) {
    const std::string& name = forest_.text(prop);
    const std::string value = valueOf(prop);
    const bool onRule = bearer_ == Bearer::Rule || bearer_ == Bearer::InlineRule;
    if (name == "@name") {
      result_.nodeName = value;
      if (value.find(' ') != value.npos) fault(prop, "a node's name cannot have a space in it");
    } else if (name == "@export") {
      result_.exported = true;
    } else if (name == "@dialect") {
      if (bearer_ != Bearer::Token && bearer_ != Bearer::Literal)
        return fault(prop, "only a token can have a @dialect");
      result_.dialect = value;
      const auto isMeant = [&](Name dialect) { return forest_.text(dialect.id) == value; };
      if (std::ranges::none_of(context_.syntax.dialects, isMeant))
        fault(prop, "this names none of the @dialects");
    } else if (name == "@inline") {
      result_.inlined = bearer_ == Bearer::Rule;
      if (!result_.inlined)
        fault(prop, "only a rule that is defined on its own, and is no @top, can be @inline");
      if (!value.empty()) fault(prop, "@inline takes no value");
    } else if (name != "@isGroup" && name != "@dynamicPrecedence") {
      fault(prop, fmt::format("there is no built-in prop '{}'", name));
    } else if (!onRule) {
      fault(prop, fmt::format("a token or a @top rule cannot have {}", name));
    } else if (name == "@isGroup") {
      result_.isGroup = true;
    } else {
      const std::string_view digits = std::string_view(value).substr(value.starts_with('-') ? 1 : 0);
      result_.hasDynamicPrecedence = digits != "0";
      if (digits != "10" && (digits.size() != 1 || digits[0] < '0' || digits[0] > '9')) {
        fault(prop, "@dynamicPrecedence takes a whole number from -10 to 10");
      }
    }
  }

  Context& context_;
  const Forest& forest_;
  Bearer bearer_;
  Props result_;
};

}  // namespace

Props readProps(Context& context, ExprId props, Bearer bearer, std::string_view name) {
  return PropReader(context, bearer).read(props, name);
}

}  // namespace gls::lezer
