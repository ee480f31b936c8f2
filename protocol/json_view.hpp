#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/json.hpp"
#include "protocol/positions.hpp"

namespace gls::protocol {

/// A place in a parsed message, which may hold nothing. Asking for a value that is not there throws an
/// InvalidParams error that names the field. It also spares the handlers from compiling the JSON library.
class JsonView {
 public:
  JsonView(const Json* json, std::string_view name) : json_(json), name_(name) {}

  /// Never throws. `name` outlives the view.
  JsonView operator[](std::string_view name) const;

  /// Neither missing nor null.
  bool present() const;
  bool isObject() const;
  bool isString() const;
  bool isBoolean() const;
  bool isTrue() const;

  std::string_view string() const;
  std::int64_t integer() const;
  std::vector<JsonView> items() const;
  /// None if it is not present.
  std::vector<JsonView> optionalItems() const { return present() ? items() : std::vector<JsonView>(); }
  /// Of an object; none for anything else.
  std::vector<std::string_view> keys() const;
  /// Numbers that are out of range are clamped.
  Position position() const;
  Range range() const { return {(*this)["start"].position(), (*this)["end"].position()}; }

  /// As JSON.
  std::string dump() const;

 private:
  void require(bool holds, std::string_view expected) const;

  const Json* json_;
  std::string_view name_;
};

}  // namespace gls::protocol
