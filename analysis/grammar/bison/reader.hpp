#pragma once

#include <memory>

#include "analysis/grammar/reader.hpp"

namespace gls::bison {

/// Reads Bison 3.8 and POSIX yacc.
std::unique_ptr<Reader> makeReader();

}  // namespace gls::bison
