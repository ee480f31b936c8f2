#pragma once

#include <iosfwd>
#include <string_view>

#include "analysis/ide/document.hpp"

namespace gls::server {

/// The panel as one page, with a mark where its data goes. Empty if the program was built without it.
/// `cmake/HtmlTemplate.cmake` defines it.
std::string_view htmlTemplate();

/// The grammar panel with all that it could ask of the document. It runs the document's jobs first. Throws if
/// there is no template, or if the data is too large for a browser.
void printHtmlReport(std::ostream& out, std::string_view fileName, ide::Document& document,
                     const Progress& progress);

}  // namespace gls::server
