#pragma once

#include <memory>
#include <string>
#include <utility>

#include "analysis/rewrite/outline.hpp"

namespace gls::test {

/// A text, with all that rewriting it takes.
struct Read {
  explicit Read(std::string content, ReadOptions readOptions = {})
      : text(std::move(content)),
        options(readOptions),
        dialect(detectDialect(text, "")),
        reader(dialect.makeReader()),
        reading(reader->read(text, std::nullopt, options)) {}

  const Grammar& grammar() const { return *reading.grammar; }
  rewrite::Subject subject() const { return {text, reader->tree(), grammar(), dialect, options}; }

  std::string text;
  ReadOptions options;
  const Dialect& dialect;
  std::unique_ptr<Reader> reader;
  Reading reading;
};

}  // namespace gls::test
