#pragma once

#include "analysis/grammar/glossary.hpp"
#include "analysis/grammar/lezer/lexicon.hpp"

namespace gls::lezer {

/// `typedCount` is the size that the forest had before any template was instantiated.
Glossary makeGlossary(const Context& context, std::size_t typedCount, const Numbers& numbers);

/// The references to symbols that the draft's rules do not hold already.
std::vector<Mention> mentionsOf(const Glossary& glossary, const Draft& draft, std::size_t textSize);

void reportUnused(Context& context);

}  // namespace gls::lezer
