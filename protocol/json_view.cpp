#include "protocol/json_view.hpp"

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>

#include "protocol/rpc.hpp"

namespace gls::protocol {

JsonView JsonView::operator[](std::string_view name) const {
  // Below something missing, the first missing field is the one to name.
  if (json_ == nullptr) return *this;
  const auto found = json_->find(name);
  return {found == json_->end() ? nullptr : &*found, name};
}

bool JsonView::present() const { return json_ != nullptr && !json_->is_null(); }
bool JsonView::isObject() const { return present() && json_->is_object(); }
bool JsonView::isString() const { return present() && json_->is_string(); }
bool JsonView::isBoolean() const { return present() && json_->is_boolean(); }
bool JsonView::isTrue() const { return isBoolean() && json_->get<bool>(); }

std::string_view JsonView::string() const {
  require(isString(), "a string");
  return json_->get_ref<const std::string&>();
}

std::int64_t JsonView::integer() const {
  require(present() && json_->is_number_integer(), "an integer");
  if (!json_->is_number_unsigned()) return json_->get<std::int64_t>();
  return std::min<std::uint64_t>(json_->get<std::uint64_t>(), std::numeric_limits<std::int64_t>::max());
}

std::vector<JsonView> JsonView::items() const {
  require(present() && json_->is_array(), "an array");
  std::vector<JsonView> views;
  views.reserve(json_->size());
  for (const Json& item : *json_) views.emplace_back(&item, name_);
  return views;
}

std::vector<std::string_view> JsonView::keys() const {
  std::vector<std::string_view> names;
  if (!isObject()) return names;
  for (const auto& member : json_->get_ref<const Json::object_t&>()) names.emplace_back(member.first);
  return names;
}

Position JsonView::position() const {
  // Some clients say "to the end" with the greatest floating-point number.
  const auto clamped = [](JsonView number) {
    number.require(number.present() && number.json_->is_number(), "a number");
    return static_cast<std::uint32_t>(
        std::clamp<double>(number.json_->get<double>(), 0, std::numeric_limits<std::uint32_t>::max()));
  };
  return {clamped((*this)["line"]), clamped((*this)["character"])};
}

std::string JsonView::dump() const { return present() ? json_->dump() : "null"; }

void JsonView::require(bool holds, std::string_view expected) const {
  if (holds) return;
  const std::string problem = json_ == nullptr ? "is missing" : "must be " + std::string(expected);
  throw RpcError(ErrorCode::InvalidParams, "'" + std::string(name_) + "' " + problem);
}

}  // namespace gls::protocol
