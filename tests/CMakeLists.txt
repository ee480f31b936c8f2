include(GoogleTest)

gls_layer(test_support support gls_lr GTest::gmock)
target_compile_definitions(gls_test_support PUBLIC GLS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# gls_test(FOLDER LIBRARY...): the tests under FOLDER as the program test_FOLDER.
function(gls_test folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(test_${folder} ${sources})
  target_link_libraries(test_${folder} PRIVATE ${ARGN} gls_test_support GTest::gmock_main)
  gls_warnings(test_${folder})
  # Optimising the tests themselves would take far longer than running them.
  target_compile_options(test_${folder} PRIVATE -O0)
  gtest_discover_tests(test_${folder} DISCOVERY_MODE PRE_TEST PROPERTIES LABELS ${folder} TIMEOUT 300)
endfunction()

gls_test(base gls_base)
gls_test(text gls_text)
gls_test(syntax gls_syntax)
gls_test(grammar gls_grammar)
gls_test(lr gls_lr)
gls_test(ll gls_ll)
gls_test(run gls_run)
gls_test(explain gls_explain)
gls_test(rewrite gls_rewrite)
gls_test(ide gls_ide)
gls_test(incremental gls_ide)
gls_test(protocol gls_protocol)
gls_test(server gls_server)
if(TARGET test_server)
  target_compile_definitions(test_server PRIVATE GLS_PROGRAM="$<TARGET_FILE:grammar-ls>")
  add_dependencies(test_server grammar-ls)
endif()

gls_test(threads gls_server)

# The two files that start threads are compiled again, so that ThreadSanitizer needs no build of its own.
add_executable(test_threads_sanitized EXCLUDE_FROM_ALL threads/scheduler_test.cpp ../server/lsp/scheduler.cpp
               ../server/lsp/background.cpp)
target_include_directories(test_threads_sanitized PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(test_threads_sanitized PRIVATE GTest::gtest_main)
target_compile_options(test_threads_sanitized PRIVATE -fsanitize=thread -g)
target_link_options(test_threads_sanitized PRIVATE -fsanitize=thread)
set_target_properties(test_threads_sanitized PROPERTIES UNITY_BUILD ON EXPORT_COMPILE_COMMANDS OFF)

file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.cpp)
add_executable(bench ${bench_sources})
target_link_libraries(bench PRIVATE gls_server gls_test_support benchmark::benchmark)
gls_warnings(bench)
