// Other people's methods, which an evaluation scores beside umvc's own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "umvc/control.hpp"
#include "umvc/error.hpp"
#include "umvc/graph/graph.hpp"

namespace umvc {

/// The distinct directed edges or messages of one snapshot. Its nodes are numbered at random from
/// 0, and the records are shuffled, so that neither gives the core away. The source or sender comes
/// first. Where there is none, the order within a record is random too.
struct BlindRecords {
  std::vector<NodeId> nodes{};         ///< Those of all the records, one after another.
  std::vector<std::size_t> starts{0};  ///< Record i runs from `starts[i]` to `starts[i + 1]`.
  bool are_messages = false;
};

/// An external method throws it to fail on one snapshot. The evaluation then goes on.
class MethodError : public Error {
 public:
  using Error::Error;
};

struct ExternalMethod {
  std::string name;
  /// Returns nodes, likeliest first. A repeat is ignored, and those that it leaves out follow in
  /// random order. It may be called for several snapshots at once.
  std::function<std::vector<NodeId>(const BlindRecords&, std::uint64_t seed, const Control&)> rank;
};

/// Runs `command` with /bin/sh. It gets a line of tab-separated nodes for each record on standard
/// input, and the seed in `UMVC_SEED`. It prints a node on each line. After `time_limit` seconds it
/// is ended, with its children.
ExternalMethod external_command(std::string name, std::string command, double time_limit = 600);

}  // namespace umvc
