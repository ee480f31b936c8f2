#include "server/commands/subprocess.hpp"

#include <fmt/format.h>

#include <array>
#include <stdexcept>

#include "server/file_name.hpp"

#ifdef _WIN32
#include <windows.h>

#include <cstdlib>
#include <filesystem>
#else
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>

// NOLINTNEXTLINE(readability-redundant-declaration): macOS has it in no header.
extern "C" char** environ;
#endif

namespace gls::server {
namespace {

using PipeBuffer = std::array<char, std::size_t{16} << 10>;

std::runtime_error cannotStart(const std::string& program) {
  return std::runtime_error(fmt::format("could not start {}; is it on the PATH?", program));
}

#ifdef _WIN32

/// So that the C runtime splits it off as one argument.
std::wstring quotedArgument(const std::string& argument) {
  std::wstring quoted = L"\"";
  std::size_t backslashes = 0;
  for (const wchar_t c : pathOf(argument).wstring()) {
    if (c == L'"') quoted.append(backslashes + 1, L'\\');
    backslashes = c == L'\\' ? backslashes + 1 : 0;
    quoted += c;
  }
  return quoted.append(backslashes, L'\\') + L'"';
}

ProgramOutput collectOutput(std::vector<std::string>& arguments, std::size_t limit) {
  // Left to itself, Windows would look in the current folder first.
  std::array<wchar_t, MAX_PATH> program{};
  const wchar_t* folders = _wgetenv(L"PATH");
  const std::wstring name = pathOf(arguments[0]).wstring();
  if (folders == nullptr ||
      SearchPathW(folders, name.c_str(), L".exe", MAX_PATH, program.data(), nullptr) == 0)
    throw cannotStart(arguments[0]);
  std::wstring line;
  for (const std::string& argument : arguments) line += quotedArgument(argument) + L' ';

  SECURITY_ATTRIBUTES inherited{sizeof(SECURITY_ATTRIBUTES), nullptr, TRUE};
  HANDLE reading = nullptr;
  HANDLE writing = nullptr;
  if (!CreatePipe(&reading, &writing, &inherited, 0)) throw cannotStart(arguments[0]);
  SetHandleInformation(reading, HANDLE_FLAG_INHERIT, 0);
  STARTUPINFOW startup{};
  startup.cb = sizeof(startup);
  startup.dwFlags = STARTF_USESTDHANDLES;
  startup.hStdOutput = writing;
  PROCESS_INFORMATION process{};
  const bool started = CreateProcessW(program.data(), line.data(), nullptr, nullptr, TRUE, CREATE_NO_WINDOW,
                                      nullptr, nullptr, &startup, &process);
  CloseHandle(writing);
  ProgramOutput output;
  PipeBuffer buffer;
  DWORD count = 0;
  while (output.bytes.size() <= limit && ReadFile(reading, buffer.data(), buffer.size(), &count, nullptr))
    output.bytes.append(buffer.data(), count);
  CloseHandle(reading);
  if (!started) throw cannotStart(arguments[0]);
  DWORD status = 0;
  WaitForSingleObject(process.hProcess, INFINITE);
  GetExitCodeProcess(process.hProcess, &status);
  CloseHandle(process.hThread);
  CloseHandle(process.hProcess);
  output.status = static_cast<int>(status);
  return output;
}

#else

ProgramOutput collectOutput(std::vector<std::string>& arguments, std::size_t limit) {
  std::vector<char*> words;
  words.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) words.push_back(argument.data());
  words.push_back(nullptr);
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw cannotStart(arguments[0]);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addclose(&actions, ends[0]);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  const bool started = posix_spawnp(&child, words[0], &actions, nullptr, words.data(), environ) == 0;
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  ProgramOutput output;
  PipeBuffer buffer;
  while (output.bytes.size() <= limit) {
    const ssize_t count = read(ends[0], buffer.data(), buffer.size());
    if (count == 0 || (count < 0 && errno != EINTR)) break;
    if (count > 0) output.bytes.append(buffer.data(), count);
  }
  close(ends[0]);
  if (!started) throw cannotStart(arguments[0]);
  int status = -1;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  output.status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  return output;
}

#endif

}  // namespace

ProgramOutput outputOf(std::vector<std::string> arguments, std::size_t limit) {
  ProgramOutput output = collectOutput(arguments, limit);
  if (output.bytes.size() > limit)
    throw std::runtime_error(fmt::format("{} printed more than the limit of {} bytes", arguments[0], limit));
  return output;
}

}  // namespace gls::server
