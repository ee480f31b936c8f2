# gls_fuzzer(NAME SOURCE LIBRARY)
function(gls_fuzzer name source library)
  add_executable(fuzz_${name} ${source})
  target_link_libraries(fuzz_${name} PRIVATE ${library} -fsanitize=fuzzer)
  gls_warnings(fuzz_${name})
endfunction()

gls_fuzzer(framing framing.cpp gls_server)
gls_fuzzer(requests requests.cpp gls_server)
gls_fuzzer(edits edits.cpp gls_ide)
gls_fuzzer(reader reader.cpp gls_ide)

# One program reads any dialect; the environment names it.
foreach(dialect bnf bison lezer)
  add_custom_target(fuzz_${dialect} DEPENDS fuzz_reader)
endforeach()
