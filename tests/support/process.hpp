#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace gls::test {

/// A fresh folder that is removed with the object.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path write(std::string_view name, std::string_view content) const;

 private:
  std::filesystem::path path_;
};

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// Runs a program from PATH to its end, without a shell. Throws if it cannot be started.
Outcome runProgram(std::vector<std::string> arguments, std::string_view input = {});

/// One end of a socket.
class Channel {
 public:
  Channel() = default;
  ~Channel();
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;

  void adopt(int descriptor) { descriptor_ = descriptor; }
  void close();
  void write(std::string_view bytes) const;
  /// What comes, up to the piece that holds `part`, or to the end.
  std::string readUntil(std::string_view part) const;

 private:
  int descriptor_ = -1;
};

/// A program that runs beside the test, and is killed with the object.
class Process {
 public:
  explicit Process(std::vector<std::string> arguments);
  ~Process();

  int id() const { return id_; }
  /// The exit status, or -1 after a signal.
  int wait();

  Channel in;
  Channel out;
  Channel err;

 private:
  int id_ = 0;
};

std::string readFile(const std::filesystem::path& path);

}  // namespace gls::test
