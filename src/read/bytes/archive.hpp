#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "read/bytes/stream.hpp"

namespace umvc {

/// A zip file. It is held in memory, since its table of contents comes last.
class ZipFile {
 public:
  static bool recognizes(InputStream& bytes);

  explicit ZipFile(InputStream bytes);

  /// Names match in any case, as the parts of a workbook do.
  bool has(std::string_view member) const;
  /// Throws `InputError` if there is no such member.
  InputStream open(const std::string& member) const;
  /// The one member that is not a README or the like. Throws `InputError` unless there is one.
  InputStream open_graph() const;

  const std::string& name() const { return name_; }

 private:
  std::string name_;
  std::shared_ptr<const std::string> bytes_;
  std::vector<std::string> members_;
};

bool is_tar(InputStream& bytes);

/// The one member that is not a README or the like. Reading it to its end checks the rest.
InputStream open_tar_graph(InputStream bytes);

}  // namespace umvc
