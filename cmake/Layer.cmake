# How each of our own targets is compiled.
function(gls_warnings target)
  # Designated initializers leave fields out on purpose.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                         $<$<BOOL:${GLS_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 sees an overlap in "text" + std::string (its bug 105329).
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  if(NOT GLS_UNITY STREQUAL "")
    # GCC takes a source that a unity file includes for a header.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE ${GLS_UNITY})
  endif()
endfunction()

# gls_layer(NAME FOLDER LIBRARY...): the sources under FOLDER as the library gls_NAME.
# A layer names only the layers below it, so the linker keeps the data going one way.
function(gls_layer name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.hpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(gls_${name} STATIC ${sources})
  set_target_properties(gls_${name} PROPERTIES LINKER_LANGUAGE CXX)
  target_include_directories(gls_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(gls_${name} PUBLIC ${ARGN})
  gls_warnings(gls_${name})
endfunction()
