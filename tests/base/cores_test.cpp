#include "base/cores.hpp"

#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;

namespace {

/// Checks the quota that is read from the files of a made-up system.
void check_quota(const std::vector<std::pair<std::string, std::string>>& files,
                 std::optional<std::size_t> expected) {
  const Shell shell;
  for (const auto& [name, text] : files) shell.write(name, text + "\n");
  INFO(files.back().first << ": " << files.back().second);
  CHECK(umvc::cpu_quota(shell.path("")) == expected);
}

}  // namespace

TEST_CASE("threads follow the tightest CPU quota") {
  const std::string groups = "proc/self/cgroup";
  check_quota({{groups, "0::/"}, {"sys/fs/cgroup/cpu.max", "max 100000"}}, std::nullopt);
  check_quota({{groups, "0::/"}, {"sys/fs/cgroup/cpu.max", "150000 100000"}}, 2);
  check_quota({{groups, "0::/a/b"},
               {"sys/fs/cgroup/a/b/cpu.max", "800000 100000"},
               {"sys/fs/cgroup/a/cpu.max", "300000 100000"}},
              3);
  for (const std::string quota : {"-1", "50000"}) {
    check_quota({{groups, "5:cpuset:/x\n4:cpu,cpuacct:/docker/hidden"},
                 {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000"},
                 {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", quota}},
                quota == "-1" ? std::nullopt : std::optional<std::size_t>(1));
  }
}
