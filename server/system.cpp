#include "server/system.hpp"

#include <ios>
#include <memory>

#include "server/file_name.hpp"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
// It needs <windows.h> first.
#include <shellapi.h>
#else
#include <unistd.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace gls::server {

void prepareProcess() {
  std::ios::sync_with_stdio(false);
#ifdef _WIN32
  for (std::FILE* stream : {stdin, stdout, stderr}) _setmode(_fileno(stream), _O_BINARY);
  SetConsoleOutputCP(CP_UTF8);
  for (const DWORD name : {STD_OUTPUT_HANDLE, STD_ERROR_HANDLE}) {
    DWORD mode = 0;
    if (GetConsoleMode(GetStdHandle(name), &mode))
      SetConsoleMode(GetStdHandle(name), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  }
#endif
#ifdef __GLIBC__
  // Each edit frees a grammar and makes another. Handing those pages back would fault them in again each
  // time.
  mallopt(M_MMAP_THRESHOLD, 24 << 20);
  mallopt(M_TRIM_THRESHOLD, 32 << 20);
  mallopt(M_TOP_PAD, 4 << 20);
#endif
}

void preferHugePages() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  // The advice stays with the addresses, which the thread's heap gives out again.
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  std::size_t size = 10 * kHugePage;
  void* const block = malloc(size);
  void* start = block;
  if (block != nullptr && std::align(kHugePage, kHugePage, start, size) != nullptr)
    madvise(start, size / kHugePage * kHugePage, MADV_HUGEPAGE);
  free(block);
#endif
}

bool isTerminal(std::FILE* stream) { return isatty(fileno(stream)) != 0; }

std::vector<std::string> argumentsOf(int count, [[maybe_unused]] char** words) {
#ifdef _WIN32
  wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> arguments;
  for (int at = 1; at < count; ++at) arguments.push_back(fileNameOf(wide[at]));
  LocalFree(wide);
  return arguments;
#else
  return {words + 1, words + count};
#endif
}

}  // namespace gls::server
