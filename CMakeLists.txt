cmake_minimum_required(VERSION 3.24)
project(grammar-ls VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(GLS_TESTS "Build the tests" ON)
option(GLS_WERROR "Treat warnings as errors" OFF)
set(GLS_SANITIZE "" CACHE STRING "Sanitizers to build with, as -fsanitize takes them")

include(cmake/Toolchain.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Layer.cmake)

add_subdirectory(analysis)
add_subdirectory(protocol)
add_subdirectory(server)
if(GLS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
