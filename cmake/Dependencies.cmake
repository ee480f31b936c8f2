include(FetchContent)

# Without this policy, a library's option() forgets what is set here.
set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)

# gls_dependency(PACKAGE REPOSITORY TAG): the system's package, or else that release from GitHub.
macro(gls_dependency package repository tag)
  FetchContent_Declare(${package} URL https://github.com/${repository}/archive/refs/tags/${tag}.tar.gz
                       SYSTEM FIND_PACKAGE_ARGS)
  FetchContent_MakeAvailable(${package})
endmacro()

find_package(Threads REQUIRED)

if(GLS_HEADERS)
  # A cross build takes all five libraries from their headers, which serve any system.
  foreach(library fmt::fmt-header-only spdlog::spdlog nlohmann_json::nlohmann_json CLI11::CLI11)
    add_library(${library} INTERFACE IMPORTED)
    target_include_directories(${library} INTERFACE ${GLS_HEADERS})
  endforeach()
  target_compile_definitions(fmt::fmt-header-only INTERFACE FMT_HEADER_ONLY=1)
  set(ASIO_INCLUDE_DIR ${GLS_HEADERS})
else()
  set(SPDLOG_FMT_EXTERNAL ON)
  gls_dependency(fmt fmtlib/fmt 10.2.1)
  gls_dependency(spdlog gabime/spdlog v1.13.0)
  gls_dependency(nlohmann_json nlohmann/json v3.11.3)
  gls_dependency(CLI11 CLIUtils/CLI11 v2.4.2)
endif()

# Asio has no CMake package.
find_path(ASIO_INCLUDE_DIR asio.hpp)
if(NOT ASIO_INCLUDE_DIR)
  gls_dependency(asio chriskohlhoff/asio asio-1-30-2)
  set(ASIO_INCLUDE_DIR ${asio_SOURCE_DIR}/asio/include)
endif()
add_library(asio::asio INTERFACE IMPORTED)
target_include_directories(asio::asio INTERFACE ${ASIO_INCLUDE_DIR})
target_link_libraries(asio::asio INTERFACE Threads::Threads)

# Systems ship fmt and spdlog as shared libraries only, so a portable program compiles them from their headers.
add_library(gls::fmt INTERFACE IMPORTED)
add_library(gls::spdlog INTERFACE IMPORTED)
if(GLS_PORTABLE)
  target_link_libraries(gls::fmt INTERFACE fmt::fmt-header-only)
  target_include_directories(gls::spdlog INTERFACE $<TARGET_PROPERTY:spdlog::spdlog,INTERFACE_INCLUDE_DIRECTORIES>)
  target_compile_definitions(gls::spdlog INTERFACE SPDLOG_FMT_EXTERNAL)
  target_link_libraries(gls::spdlog INTERFACE gls::fmt Threads::Threads)
else()
  target_link_libraries(gls::fmt INTERFACE fmt::fmt)
  target_link_libraries(gls::spdlog INTERFACE spdlog::spdlog)
endif()

if(GLS_TESTS)
  set(INSTALL_GTEST OFF)
  set(BENCHMARK_ENABLE_TESTING OFF)
  set(BENCHMARK_ENABLE_INSTALL OFF)
  gls_dependency(GTest google/googletest v1.14.0)
  gls_dependency(benchmark google/benchmark v1.8.3)
endif()
