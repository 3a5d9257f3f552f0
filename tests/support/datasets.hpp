#pragma once

#include <algorithm>
#include <array>
#include <fstream>
#include <iterator>

#include "reference/metrics.hpp"
#include "support/graphs.hpp"
#include "support/shell.hpp"

namespace test {

/// Benson and Kleinberg's public datasets, in the order of every table of expected values.
inline const std::array<std::string, 4> dataset_names{"email-Enron", "email-W3C", "call-Reality",
                                                      "text-Reality"};

struct RealDataset {
  umvc::Input input;
  LabelSet core;

  reference::Recovery score(const umvc::Ranking& ranking) const {
    std::vector<std::string> ranked(ranking.nodes.size());
    std::ranges::transform(ranking.nodes, ranked.begin(),
                           [&](umvc::NodeId node) { return input.graph.label(node); });
    return reference::score(ranked, core);
  }
};

/// Calls `visit(index, dataset)` for each, or reports a skip.
template <class Visit>
void for_each_dataset(const umvc::ReadOptions& options, const Visit& visit) {
  for (std::size_t index = 0; index < dataset_names.size(); ++index) {
    const std::string& name = dataset_names[index];
    const auto folder = shared_file("datasets/" + name);
    if (!folder) return;
    std::ifstream core(*folder / ("core-" + name + ".txt"));
    visit(index, RealDataset{umvc::read_input(std::vector{*folder / (name + ".txt")}, options),
                             {std::istream_iterator<std::string>(core), {}}});
  }
}

}  // namespace test
