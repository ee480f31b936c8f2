#pragma once

#include <memory>

#include "analysis/grammar/reader.hpp"

namespace gls::lezer {

std::unique_ptr<Reader> makeReader();

}  // namespace gls::lezer
