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

std::string readFile(const std::filesystem::path& path);

}  // namespace gls::test
