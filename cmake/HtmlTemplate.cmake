# The page of `report --format html`, as the library gls_html_template. npm makes the page, and ./dev runs npm.
# Without the page the library holds an empty text, and only that format is missing.
file(GLOB page CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/editors/vscode/dist/report.html)
set(html "")
if(page)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
  file(READ ${page} html)
else()
  message(STATUS "editors/vscode/dist/report.html is not built, so report will lack --format html")
endif()
file(CONFIGURE OUTPUT html_template.cpp @ONLY CONTENT [[
#include <string_view>
// NOLINTBEGIN
namespace gls::server {
std::string_view htmlTemplate() {
  static constexpr char kPage[] = R"template(@html@)template";
  return {kPage, sizeof kPage - 1};
}
}
// NOLINTEND
]])
add_library(gls_html_template STATIC ${PROJECT_BINARY_DIR}/html_template.cpp)
