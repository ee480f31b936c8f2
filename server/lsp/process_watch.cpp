#include "server/lsp/process_watch.hpp"

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <string>
#include <thread>

#include "protocol/log.hpp"

#ifdef _WIN32
#include <windows.h>
#endif

namespace gls::server {
namespace {

bool processExists(int id) {
  if (id <= 0) return false;
#ifdef _WIN32
  const HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, id);
  if (process == nullptr) return GetLastError() == ERROR_ACCESS_DENIED;
  const bool running = WaitForSingleObject(process, 0) == WAIT_TIMEOUT;
  CloseHandle(process);
  return running;
#else
  return kill(id, 0) == 0 || errno == EPERM;
#endif
}

}  // namespace

void exitWithProcess(int id) {
  if (!processExists(id)) return;
  std::thread([id] {
    while (processExists(id)) std::this_thread::sleep_for(std::chrono::milliseconds(500));
    protocol::log::info("the client's process " + std::to_string(id) + " is gone");
    std::_Exit(EXIT_FAILURE);
  }).detach();
}

}  // namespace gls::server
