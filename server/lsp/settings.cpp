#include "server/lsp/settings.hpp"

#include <fmt/format.h>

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

}  // namespace

Settings readSettings(protocol::JsonView settings, const ide::Options& base) {
  const protocol::JsonView section = settings["grammar-ls"].present() ? settings["grammar-ls"] : settings;
  Settings result{base};
  const auto read = [&](std::string_view name, Setter set) {
    const protocol::JsonView value = section[name];
    if (!value.present() || (value.isString() && set(result.options, value.string()))) return;
    result.problems.push_back(
        fmt::format("The setting grammar-ls.{0} is ignored: there is no {0} {1}.", name, value.dump()));
  };
  read("algorithm", setAlgorithm);
  read("dialect", setDialect);
  return result;
}

}  // namespace gls::server
