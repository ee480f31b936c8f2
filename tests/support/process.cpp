#include "tests/support/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <system_error>
#include <utility>

namespace gls::test {

ScratchFolder::ScratchFolder() {
  std::string name = (std::filesystem::temp_directory_path() / "grammar-ls-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::system_error(errno, std::generic_category(), name);
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchFolder::write(std::string_view name, std::string_view content) const {
  std::ofstream(path_ / name, std::ios::binary) << content;
  return path_ / name;
}

namespace {

/// Destroys `files`.
pid_t spawn(std::vector<std::string> arguments, posix_spawn_file_actions_t& files) {
  std::vector<char*> argv;
  argv.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) argv.push_back(argument.data());
  argv.push_back(nullptr);
  pid_t child = 0;
  const int failure = posix_spawnp(&child, argv[0], &files, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  if (failure != 0) throw std::system_error(failure, std::generic_category(), arguments[0]);
  return child;
}

int statusOf(pid_t child) {
  int status = 0;
  waitpid(child, &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

}  // namespace

Outcome runProgram(std::vector<std::string> arguments, std::string_view input) {
  const ScratchFolder folder;
  const auto out = folder.write("out", "");
  const auto err = folder.write("err", "");
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, folder.write("in", input).c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, out.c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, err.c_str(), O_WRONLY, 0);
  const int status = statusOf(spawn(std::move(arguments), files));
  return {status, readFile(out), readFile(err)};
}

Channel::~Channel() { close(); }

void Channel::close() {
  if (descriptor_ >= 0) ::close(std::exchange(descriptor_, -1));
}

void Channel::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t size = send(descriptor_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (size <= 0) return;
    bytes.remove_prefix(size);
  }
}

std::string Channel::readUntil(std::string_view part) const {
  std::string bytes;
  std::array<char, 4096> buffer;
  for (pollfd ready{descriptor_, POLLIN, 0}; bytes.find(part) == std::string::npos;) {
    if (poll(&ready, 1, 60'000) != 1) throw std::runtime_error("nothing came after: " + bytes);
    const ssize_t size = read(descriptor_, buffer.data(), buffer.size());
    if (size <= 0) break;
    bytes.append(buffer.data(), size);
  }
  return bytes;
}

Process::Process(std::vector<std::string> arguments) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  std::array<Channel, 3> theirs;
  for (const auto& [stream, ours] : {std::pair{0, &in}, {1, &out}, {2, &err}}) {
    std::array<int, 2> ends{};
    socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data());
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    ours->adopt(ends[0]);
    theirs[stream].adopt(ends[1]);
    posix_spawn_file_actions_adddup2(&files, ends[1], stream);
  }
  id_ = spawn(std::move(arguments), files);
}

Process::~Process() {
  if (id_ == 0) return;
  kill(id_, SIGKILL);
  wait();
}

int Process::wait() { return statusOf(std::exchange(id_, 0)); }

std::string readFile(const std::filesystem::path& path) {
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  return content.str();
}

}  // namespace gls::test
