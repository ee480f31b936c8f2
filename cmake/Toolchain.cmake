# ccache and mold speed up the build where they are installed.
find_program(GLS_CCACHE ccache)
if(GLS_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${GLS_CCACHE})
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold GLS_HAS_MOLD)
if(GLS_HAS_MOLD AND LINUX)
  add_link_options(-fuse-ld=mold)
endif()

if(WIN32)
  add_compile_definitions(WIN32_LEAN_AND_MEAN NOMINMAX NOGDI _WIN32_WINNT=0x0A00)
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wa,-mbig-obj>)
endif()

if(GLS_PORTABLE)
  check_linker_flag(CXX -static GLS_HAS_STATIC)
endif()

if(GLS_FUZZ AND GLS_SANITIZE)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

if(GLS_SANITIZE)
  add_compile_options(-fsanitize=${GLS_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${GLS_SANITIZE})
endif()
