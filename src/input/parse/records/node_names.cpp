#include "input/parse/records/node_names.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/text.hpp"
#include "input/bytes/limits.hpp"

namespace umvc {

void NodeNames::declare(std::uint64_t line, std::string_view id, std::string_view name) {
  if (name.size() > max_label_bytes) throw sink_.notes().error(line, label_too_long(name));
  if (!names_.try_emplace(std::string(id), name.empty() ? id : name).second)
    throw sink_.notes().error(
        line, "a second node has the id " + in_quotes(id) + "\ngive each node its own");
}

void NodeNames::apply() const {
  sink_.declare_nodes(names_.size());
  if (std::ranges::all_of(names_, [](const auto& entry) { return entry.first == entry.second; }))
    return;
  const auto new_label = [&](const std::string& id) {
    const auto found = names_.find(id);
    return found == names_.end() ? id : found->second;
  };
  // An end that no node declares keeps its id, so it must not clash with a name either.
  std::unordered_set<std::string> used;
  std::string clash;
  sink_.for_each_label([&](const std::string& id) {
    const std::string name = new_label(id);
    if (!used.insert(name).second && (clash.empty() || name < clash)) clash = name;
  });
  if (clash.empty()) return sink_.rename(new_label);
  sink_.notes().description.push_back("nodes by id, since more than one is named " +
                                      in_quotes(clash));
}

}  // namespace umvc
