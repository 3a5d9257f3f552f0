// Labels with a rule. The domains and the networks are those that RFC 2606, RFC 1918 and RFC 3849
// set aside. The IBANs have no valid check digits.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/random.hpp"
#include "umvc/error.hpp"
#include "umvc/generate/generate.hpp"

namespace umvc {
namespace {

constexpr std::uint32_t group_count = 200;
constexpr std::uint32_t watched_group = 2;
constexpr std::uint32_t group_capacity = 65536;

std::string label_in(LabelKind kind, std::uint32_t group, std::uint32_t serial) {
  switch (kind) {
    case LabelKind::mail:
      return fmt::format("u{}@firm{}.example", serial, group);
    case LabelKind::ipv4:
      return fmt::format("10.{}.{}.{}", group, serial / 256, serial % 256);
    case LabelKind::ipv6:
      return fmt::format("2001:db8:{:x}:{:x}::1", group, serial);
    case LabelKind::phone:
      return fmt::format("+999{:03}{:05}", group, serial);
    case LabelKind::iban:
      return fmt::format("XA{:02}{:08}{:05}00000", serial % 97 + 2, group, serial);
    case LabelKind::code:
      break;
  }
  return fmt::format("{:c}{:c}-{:05}", 'A' + group / 10, 'A' + group % 10, serial);
}

}  // namespace

std::vector<std::string> generate_labels(const GeneratedGraph& generated, LabelKind kind,
                                         std::uint32_t unwatched, std::uint64_t seed) {
  std::uint32_t count = generated.core.empty() ? 0 : generated.core.back();
  for (const auto [source, target] : generated.edges) count = std::max({count, source, target});
  if (unwatched > count - generated.core.size())
    throw UsageError("`unwatched` is " + std::to_string(unwatched) +
                     ", but the nodes outside the core are only " +
                     std::to_string(count - generated.core.size()));
  Random random(seed, 2);
  std::vector<std::uint32_t> order(count);
  std::iota(order.begin(), order.end(), 1);
  random.shuffle(order);
  std::vector<std::uint32_t> sizes(group_count);
  std::vector<std::string> labels(count);
  for (const std::uint32_t label : order) {
    const bool is_core = std::ranges::binary_search(generated.core, label);
    std::uint32_t group = watched_group;
    if (!is_core && unwatched > 0) {
      --unwatched;
    } else if (!is_core) {
      group = (watched_group + 1 + random.below(group_count - 1)) % group_count;
    }
    if (sizes[group] == group_capacity)
      throw UsageError(fmt::format("a group of labels holds at most {} nodes", group_capacity));
    // An odd multiplier spreads the serial numbers over their whole range, and repeats none.
    labels[label - 1] = label_in(kind, group, sizes[group]++ * 40503 % group_capacity);
  }
  return labels;
}

}  // namespace umvc
