#include "write/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <system_error>
#include <utility>

#include "base/text.hpp"

namespace umvc {
namespace {

namespace fs = std::filesystem;

/// A name such as /dev/stdout for a descriptor that is already open, perhaps for appending.
bool names_descriptor(const fs::path& path) {
  return path.native().starts_with("/dev/fd/") || path.native().starts_with("/dev/std") ||
         path.native().starts_with("/proc/");
}

void keep_access(int descriptor, const struct stat& old) {
  const bool keeps_group = fchown(descriptor, old.st_uid, old.st_gid) == 0 ||
                           fchown(descriptor, static_cast<uid_t>(-1), old.st_gid) == 0;
  // Another group gets no more than everyone had.
  const mode_t group = keeps_group ? 0070 : (old.st_mode & 0007) << 3;
  fchmod(descriptor, old.st_mode & (0707 | group));
}

}  // namespace

fs::path follow_links(fs::path path) {
  std::error_code error;
  for (int hops = 0; hops < 40 && !names_descriptor(path) && fs::is_symlink(path, error); ++hops) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

OutputFile::OutputFile(const fs::path& path) {
  if (path.empty() || path == "-") {
    name_ = "standard output";
    descriptor_ = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
  } else {
    name_ = printable_name(path.string());
    const fs::path target = follow_links(path);
    struct stat status {};
    const bool exists = lstat(target.c_str(), &status) == 0;
    if (names_descriptor(target) || (exists && !S_ISREG(status.st_mode))) {
      descriptor_ = open(target.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    } else {
      if (exists ? access(target.c_str(), W_OK) != 0 : errno != ENOENT) fail();
      destination_ = target;
      open_temporary();
      if (exists && descriptor_ >= 0) keep_access(descriptor_, status);
    }
  }
  if (descriptor_ < 0) fail();
}

void OutputFile::open_temporary() {
  const fs::path folder = destination_.has_parent_path() ? destination_.parent_path() : ".";
  temporary_ = folder / fmt::format(".umvc-{}-{:x}.tmp", getpid(),
                                    std::chrono::steady_clock::now().time_since_epoch().count());
#ifdef O_TMPFILE
  if (access("/proc/self/fd", F_OK) == 0)
    descriptor_ = open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor_ >= 0) return;
#endif
  descriptor_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
  is_temporary_named_ = descriptor_ >= 0;
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (is_temporary_named_) unlink(temporary_.c_str());
}

void OutputFile::fail() const {
  if (errno == EPIPE) throw PipeClosed();
  const bool is_full = errno == ENOSPC || errno == EDQUOT || errno == EFBIG;
  throw OutputError(fmt::format(
      "{}: cannot write: {}\n{}", name_, std::generic_category().message(errno),
      is_full ? "make room, or write elsewhere" : "check the folder and its permissions"));
}

bool OutputFile::is_terminal() const { return isatty(descriptor_) != 0; }

void OutputFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno == EPIPE && outlasts_reader_) return;
    if (count < 0 && errno != EINTR) fail();
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

void OutputFile::finish() {
  // Some file systems report a full disk only now.
  if (!destination_.empty() && fsync(descriptor_) != 0 && errno != EINVAL) fail();
  is_finished_ = true;
}

void OutputFile::commit() {
  if (!std::exchange(is_finished_, false)) return;
  if (!destination_.empty()) {
    if (!is_temporary_named_) {
      const std::string self = fmt::format("/proc/self/fd/{}", descriptor_);
      if (linkat(AT_FDCWD, self.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0)
        fail();
      is_temporary_named_ = true;
    }
  }
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (!destination_.empty() && std::rename(temporary_.c_str(), destination_.c_str()) != 0) fail();
  is_temporary_named_ = false;
}

}  // namespace umvc
