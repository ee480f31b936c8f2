#include "server/commands/replace_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <random>
#include <stdexcept>
#include <system_error>
#include <utility>

#ifdef _WIN32
#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#include <io.h>
#include <windows.h>
#else
#include <unistd.h>
#endif

namespace gls::server {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void throwErrno(const char* what) {
  throw std::system_error(errno, std::generic_category(), what);
}

#ifdef _WIN32
bool mayWrite(const fs::path& path) { return _waccess(path.c_str(), 2) == 0; }
int createPrivately(const fs::path& path) {
  return _wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
}
int flushToDisk(int descriptor) { return _commit(descriptor); }
/// It carries over the attributes and the access list.
void takePlaceOf(const fs::path& file, const fs::path& replacement) {
  if (!ReplaceFileW(file.c_str(), replacement.c_str(), nullptr, REPLACEFILE_IGNORE_MERGE_ERRORS, nullptr,
                    nullptr))
    throw std::system_error(static_cast<int>(GetLastError()), std::system_category(), "cannot replace it");
}
#else
bool mayWrite(const fs::path& path) { return access(path.c_str(), W_OK) == 0; }
int createPrivately(const fs::path& path) {
  return open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR);
}
int flushToDisk(int descriptor) { return fsync(descriptor); }
void takePlaceOf(const fs::path& file, const fs::path& replacement) {
  struct stat old{};
  if (stat(file.c_str(), &old) != 0) throwErrno("cannot read its permissions");
  // Only root may give a file away, but a member of its group can keep that.
  [[maybe_unused]] const bool owned = chown(replacement.c_str(), old.st_uid, old.st_gid) == 0 ||
                                      chown(replacement.c_str(), static_cast<uid_t>(-1), old.st_gid) == 0;
  if (chmod(replacement.c_str(), old.st_mode & 07777) != 0) throwErrno("cannot keep its permissions");
  if (rename(replacement.c_str(), file.c_str()) != 0) throwErrno("cannot replace it");
}
#endif

/// A new file beside another, so that the two are on one file system. It is removed unless it was renamed.
class SiblingFile {
 public:
  explicit SiblingFile(const fs::path& of)
      : path_(of.parent_path() / fmt::format(".grammar-ls-{:08x}.tmp", std::random_device()())),
        descriptor_(createPrivately(path_)) {
    if (descriptor_ < 0) throwErrno("cannot create a file in its folder");
  }
  ~SiblingFile() {
    if (descriptor_ >= 0) close(descriptor_);
    std::error_code ignored;
    fs::remove(path_, ignored);
  }
  SiblingFile(const SiblingFile&) = delete;
  SiblingFile& operator=(const SiblingFile&) = delete;

  const fs::path& path() const { return path_; }

  void fill(std::string_view bytes) {
    constexpr std::size_t kChunk = std::size_t{1} << 20;
    while (!bytes.empty()) {
      const auto written =
          write(descriptor_, bytes.data(), static_cast<unsigned>(std::min(bytes.size(), kChunk)));
      if (written < 0 && errno != EINTR) throwErrno("cannot write it");
      if (written > 0) bytes.remove_prefix(written);
    }
    if (flushToDisk(descriptor_) != 0 || close(std::exchange(descriptor_, -1)) != 0)
      throwErrno("cannot write it");
  }

 private:
  fs::path path_;
  int descriptor_;
};

}  // namespace

void replaceFile(const fs::path& path, std::string_view bytes) {
  if (!fs::is_regular_file(path)) throw std::runtime_error("only a regular file can be written");
  const fs::path file = fs::canonical(path);
  const bool marked = (fs::status(file).permissions() & fs::perms(0222)) == fs::perms::none;
  if (marked || !mayWrite(file)) throw std::runtime_error("the file is read-only");
  SiblingFile replacement(file);
  replacement.fill(bytes);
  takePlaceOf(file, replacement.path());
}

}  // namespace gls::server
