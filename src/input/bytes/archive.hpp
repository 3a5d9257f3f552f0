#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "input/bytes/stream.hpp"

namespace umvc {

/// A tar or zip archive, read member by member in one pass.
class Archive {
 public:
  /// False for a zip that is a document, such as a workbook.
  static bool recognizes(InputStream& bytes);

  explicit Archive(InputStream bytes);
  /// For a zip in memory.
  Archive(std::string name, std::shared_ptr<const std::string> zip);

  const std::string& name() const;
  std::string_view kind() const;

  /// Moves to the next regular file, and returns its path.
  std::optional<std::string> next_member();
  /// The bytes of that file, until the next move.
  InputStream open_member() const;
  /// Gives up the rest of that file, and returns its size.
  std::uint64_t finish_member();
  /// The one member that is not a README or the like. Reading it to its end checks the rest.
  InputStream open_only_member();

 private:
  class Unpacker;
  std::shared_ptr<Unpacker> unpacker_;
};

/// Whether a member of an archive is an auxiliary file, such as a README, by its name.
bool is_auxiliary_member(const std::string& member);
/// A zip that is a document. It is held in memory, since its parts are read in any order.
class ZipFile {
 public:
  static bool recognizes(InputStream& bytes);
  explicit ZipFile(InputStream bytes);

  /// Names match in any case, as the parts of a workbook do.
  bool has(std::string_view member) const;
  /// Throws `InputError` if there is no such member.
  InputStream open(const std::string& member) const;

  const std::string& name() const { return name_; }

 private:
  std::string name_;
  std::shared_ptr<const std::string> bytes_;
  std::vector<std::string> members_;
};

}  // namespace umvc
