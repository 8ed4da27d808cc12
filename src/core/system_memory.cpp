#include "core/system_memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <string>

#include "core/huge_pages.hpp"

namespace pingala::detail {
namespace {

constexpr std::uint64_t no_limit = std::numeric_limits<std::uint64_t>::max();

std::uint64_t left_of(std::uint64_t limit, std::uint64_t used) { return limit - std::min(limit, used); }

struct MemoryInUse {
  std::uint64_t mapped = 0;
  std::uint64_t resident = 0;
  std::uint64_t data = 0;
};

MemoryInUse memory_in_use() {
  MemoryInUse pages;
  std::uint64_t skipped = 0;
  std::ifstream("/proc/self/statm") >> pages.mapped >> pages.resident >> skipped >> skipped >> skipped >>
      pages.data;
  const auto page = static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
  const std::uint64_t kept = spare_page_bytes();
  return {left_of(pages.mapped * page, kept), left_of(pages.resident * page, kept),
          left_of(pages.data * page, kept)};
}

template <class Resource>
std::uint64_t resource_limit(Resource resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY ? limit.rlim_cur : no_limit;
}

/// The least limit of the process's control group and those above it, in version 1 or 2.
std::uint64_t control_group_limit() {
  std::uint64_t least = no_limit;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool unified = line.starts_with("0::");
    if (!unified && line.find(":memory:") == std::string::npos) continue;
    std::string group = line.substr(line.find(':', line.find(':') + 1) + 1) + '/';
    for (auto slash = group.rfind('/'); slash != std::string::npos; slash = group.rfind('/')) {
      group.resize(slash);
      std::ifstream file(unified ? "/sys/fs/cgroup" + group + "/memory.max"
                                 : "/sys/fs/cgroup/memory" + group + "/memory.limit_in_bytes");
      if (std::uint64_t limit = 0; file >> limit) least = std::min(least, limit);
    }
  }
  return least;
}

std::uint64_t machine_or_group_memory() {
  const auto machine = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  return std::min(machine, control_group_limit());
}

}  // namespace

std::uint64_t address_space_left() {
  const std::uint64_t mapped = resource_limit(RLIMIT_AS);
  const std::uint64_t data = resource_limit(RLIMIT_DATA);
  if (mapped == no_limit && data == no_limit) return no_limit;
  const MemoryInUse used = memory_in_use();
  return std::min(left_of(mapped, used.mapped), left_of(data, used.data));
}

std::uint64_t system_memory_left() {
  static const std::uint64_t total = machine_or_group_memory();
  return std::min(left_of(total, memory_in_use().resident), address_space_left());
}

}  // namespace pingala::detail
