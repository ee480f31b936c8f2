#include "server/lsp/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

namespace gls::server {
namespace {

/// False if there is no such thing.
using Setter = bool (*)(ide::Options& options, std::string_view name);

bool asksForDefault(std::string_view name) { return name.empty() || name == "auto"; }

bool setAlgorithm(ide::Options& options, std::string_view name) {
  const auto algorithm = asksForDefault(name) ? ReadOptions().defaultAlgorithm : algorithmNamed(name);
  if (algorithm) options.reading.defaultAlgorithm = *algorithm;
  return algorithm.has_value();
}

bool setDialect(ide::Options& options, std::string_view name) {
  const Dialect* dialect = dialectNamed(name);
  if (dialect == nullptr && !asksForDefault(name)) return false;
  options.dialect = dialect;
  return true;
}

class SettingsReader {
 public:
  SettingsReader(protocol::JsonView section, std::vector<std::string>& problems)
      : section_(section), problems_(problems) {}

  void choice(std::string_view name, Setter set, ide::Options& options) {
    const protocol::JsonView value = section_[name];
    if (!value.present() || (value.isString() && set(options, value.string()))) return;
    ignore(name, fmt::format("there is no {} {}", name, value.dump()));
  }

  /// A group is an object of switches, or one switch for all.
  void switches(std::string_view name, std::initializer_list<std::pair<std::string_view, bool*>> members) {
    const protocol::JsonView group = section_[name];
    if (!group.isBoolean() && !isTable(group)) ignore(name, "it must be true, false or an object");
    for (const auto& [member, target] : members) {
      const protocol::JsonView value = group.isBoolean() ? group : group[member];
      if (value.isBoolean()) {
        *target = value.isTrue();
      } else if (value.present()) {
        ignore(fmt::format("{}.{}", name, member), "it must be true or false");
      }
    }
  }

  void severities(Settings& settings) {
    constexpr auto kNames =
        std::to_array<std::string_view>({"off", "error", "warning", "information", "hint"});
    const protocol::JsonView table = section_["severity"];
    if (!isTable(table)) ignore("severity", "it must be an object that maps codes to severities");
    for (const std::string_view code : table.keys()) {
      const std::string_view name = table[code].isString() ? table[code].string() : "";
      const auto* const found = std::ranges::find(kNames, name);
      if (found == kNames.end()) {
        ignore(fmt::format("severity.{}", code), "it must be error, warning, information, hint or off");
        continue;
      }
      settings.severities[std::string(code)] =
          name == "off" ? std::nullopt : std::optional(static_cast<Severity>(found - kNames.begin()));
    }
  }

 private:
  /// Lua has one kind of empty table, and sends it as an array.
  static bool isTable(protocol::JsonView value) {
    return !value.present() || value.isObject() || value.dump() == "[]";
  }

  void ignore(std::string_view name, std::string_view reason) {
    problems_.push_back(fmt::format("The setting grammar-ls.{} is ignored: {}.", name, reason));
  }

  protocol::JsonView section_;
  std::vector<std::string>& problems_;
};

}  // namespace

Settings readSettings(protocol::JsonView settings, const Settings& base, std::vector<std::string>& problems) {
  SettingsReader read(settings["grammar-ls"].present() ? settings["grammar-ls"] : settings, problems);
  Settings result = base;
  read.choice("algorithm", setAlgorithm, result.options);
  read.choice("dialect", setDialect, result.options);
  read.severities(result);
  read.switches("inlayHints", {{"positions", &result.hints.positions},
                               {"splits", &result.hints.splits},
                               {"values", &result.hints.values}});
  read.switches("codeLens", {{"class", &result.lenses.grammarClass},
                             {"uses", &result.lenses.uses},
                             {"conflicts", &result.lenses.conflicts}});
  return result;
}

}  // namespace gls::server
