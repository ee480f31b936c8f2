gls_layer(server . gls_ide gls_protocol CLI11::CLI11)
target_compile_definitions(gls_server PRIVATE GLS_VERSION="${PROJECT_VERSION}")

add_executable(grammar-ls main.cpp)
target_link_libraries(grammar-ls PRIVATE gls_server)
set_target_properties(grammar-ls PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
gls_warnings(grammar-ls)
