#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

namespace gls::protocol {

/// Writes JSON on one line, with no tree in between: a tree of a few hundred diagnostics takes longer to
/// build than the analysis that found them. The caller closes what it opens.
///
///     json.beginObject().field("line", 2).key("tags").beginArray().value(1).endArray().endObject();
class JsonWriter {
 public:
  JsonWriter& beginObject() { return open('{'); }
  JsonWriter& endObject() { return close('}'); }
  JsonWriter& beginArray() { return open('['); }
  JsonWriter& endArray() { return close(']'); }
  JsonWriter& key(std::string_view name);

  /// A byte that is not UTF-8 becomes U+FFFD.
  JsonWriter& value(std::string_view text);
  JsonWriter& value(std::nullptr_t) { return raw("null"); }
  template <std::integral Number>
  JsonWriter& value(Number number) {
    if constexpr (std::same_as<Number, bool>) {
      return raw(number ? "true" : "false");
    } else {
      std::array<char, 24> digits{};
      return raw({digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr});
    }
  }
  /// A value that is JSON already.
  JsonWriter& raw(std::string_view json);

  template <class Value>
  JsonWriter& field(std::string_view name, const Value& content) {
    return key(name).value(content);
  }

  std::string_view view() const { return out_; }
  /// Leaves the writer empty.
  std::string take() {
    afterValue_ = false;
    return std::exchange(out_, {});
  }

 private:
  JsonWriter& open(char bracket);
  JsonWriter& close(char bracket);
  void separate() {
    if (std::exchange(afterValue_, true)) out_ += ',';
  }

  std::string out_;
  bool afterValue_ = false;
};

}  // namespace gls::protocol
