#include "analysis/syntax/lezer/forest.hpp"

#include <algorithm>
#include <variant>

#include "analysis/syntax/lezer/literals.hpp"

namespace gls::lezer {
namespace {

constexpr std::size_t kLongestSpelling = 80;

using Piece = std::variant<std::string, ExprId>;

/// An expression's own text, with its children in their places.
std::vector<Piece> piecesOf(const Forest& forest, ExprId id) {
  const ExprKind kind = forest[id].kind;
  std::vector<Piece> pieces;
  const auto list = [&](std::span<const ExprId> children, std::string_view separator, auto needsBrackets) {
    for (const ExprId child : children.first(std::min(children.size(), kLongestSpelling))) {
      if (!pieces.empty() && separator != ", ") pieces.emplace_back(std::string(separator));
      const bool brackets = !forest.children(child).empty() && needsBrackets(forest[child].kind);
      if (brackets) pieces.emplace_back("(");
      pieces.emplace_back(child);
      if (brackets) pieces.emplace_back(")");
      if (separator == ", ") pieces.emplace_back(", ");
    }
  };
  const auto call = [&](const std::string& name, std::span<const ExprId> arguments) {
    pieces.emplace_back(arguments.empty() ? name : name + "<");
    list(arguments, ", ", [](ExprKind) { return false; });
    if (!arguments.empty()) pieces.back() = ">";
  };
  const auto isCompound = [](ExprKind each) {
    return each == ExprKind::Choice || each == ExprKind::Sequence;
  };
  switch (kind) {
    case ExprKind::Name:
      call(forest.text(id), forest.children(id));
      return pieces;
    case ExprKind::Specialize:
    case ExprKind::Extend:
      call(kind == ExprKind::Extend ? "@extend" : "@specialize", forest.children(id).subspan(1));
      return pieces;
    case ExprKind::Sequence:
    case ExprKind::Choice:
      list(forest.children(id), kind == ExprKind::Choice ? " | " : " ",
           [&](ExprKind each) { return each == ExprKind::Choice || each == kind; });
      if (pieces.empty()) pieces.emplace_back("()");
      return pieces;
    case ExprKind::Optional:
    case ExprKind::Star:
    case ExprKind::Plus:
      list(forest.children(id), "", isCompound);
      pieces.emplace_back(kind == ExprKind::Optional ? "?" : kind == ExprKind::Star ? "*" : "+");
      return pieces;
    case ExprKind::String:
      return {asLiteral(forest.text(id))};
    case ExprKind::Set:
    case ExprKind::InvertedSet:
      return {kind == ExprKind::Set ? "$[…]" : "![…]"};
    case ExprKind::Any:
      return {"_"};
    case ExprKind::Class:
      return {"@" + forest.text(id)};
    case ExprKind::Precedence:
    case ExprKind::Ambiguity:
      return {(kind == ExprKind::Precedence ? "!" : "~") + forest.text(id)};
    default:
      return {forest.text(id)};
  }
}

}  // namespace

NameId Forest::intern(std::string_view text) {
  const auto hash = static_cast<Hash>(std::hash<std::string_view>{}(text));
  NameId id = textIndex_.find(hash, [&](NameId known) { return texts_[known] == text; });
  if (id.valid()) return id;
  id = texts_.add(std::string(text));
  textIndex_.insert(hash, id);
  return id;
}

ExprId Forest::add(Expr expr, std::span<const ExprId> children) {
  const auto shapeOf = [this](ExprId id) { return exprs_[id].shape; };
  Hash hash = mix(static_cast<Hash>(expr.kind), expr.text.value());
  for (const ExprId each : children) hash = mix(hash, shapeOf(each).value());
  ExprId model = shapes_.find(hash, [&](ExprId known) {
    return exprs_[known].kind == expr.kind && exprs_[known].text == expr.text &&
           std::ranges::equal(this->children(known), children, {}, shapeOf, shapeOf);
  });
  if (!model.valid()) {
    model = ExprId(size());
    shapes_.insert(hash, model);
  }
  expr.shape = ShapeId(model.value());
  expr.firstChild = children_.size();
  expr.childCount = children.size();
  children_.insert(children_.end(), children.begin(), children.end());
  return exprs_.add(expr);
}

bool Forest::isEmpty(ExprId id) const {
  return exprs_[id].kind == ExprKind::Sequence &&
         std::ranges::all_of(children(id), [this](ExprId each) { return isMarker(exprs_[each].kind); });
}

std::string Forest::spell(ExprId id) const {
  std::string spelling;
  std::vector<Piece> ahead{id};
  for (std::size_t steps = 0; !ahead.empty(); ++steps) {
    if (spelling.size() > kLongestSpelling || steps > 4 * kLongestSpelling) return spelling + "…";
    const Piece piece = std::move(ahead.back());
    ahead.pop_back();
    if (const auto* words = std::get_if<std::string>(&piece)) {
      spelling += *words;
    } else {
      std::vector<Piece> pieces = piecesOf(*this, std::get<ExprId>(piece));
      std::move(pieces.rbegin(), pieces.rend(), std::back_inserter(ahead));
    }
  }
  return spelling;
}

}  // namespace gls::lezer
