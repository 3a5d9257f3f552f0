// Compares the methods over all the datasets.
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "jobs/scores.hpp"

namespace umvc {
namespace {

constexpr std::array means{&MethodSummary::precision_at_core_size, &MethodSummary::auprc,
                           &MethodSummary::f1, &MethodSummary::seconds, &MethodSummary::mean_rank};

MethodSummary mean_of(const std::vector<MethodSummary>& parts) {
  MethodSummary whole{parts[0].method};
  for (const MethodSummary& part : parts) {
    for (const auto mean : means) whole.*mean += part.*mean;
    whole.wins += part.wins;
    whole.steps += part.steps;
  }
  for (const auto mean : means) whole.*mean /= static_cast<double>(parts.size());
  return whole;
}

std::vector<MethodSummary> summarize_one(const DatasetResults& dataset) {
  std::map<std::string, std::vector<MethodSummary>> steps;
  std::set<std::string> methods_with_cut;
  for (const Evaluation& row : dataset.rows) {
    if (row.f1) methods_with_cut.insert(row.method);
  }
  for (const Evaluation& row : dataset.rows) {
    // No method runs on a snapshot with no node, whose other scores are 0 too.
    const double f1 =
        row.f1.value_or(row.nodes == 0 && methods_with_cut.contains(row.method) ? 0 : NAN);
    if (row.method != upper_bound_method)
      steps[row.method].push_back(
          {row.method, row.mean.precision_at_core_size, row.mean.auprc, f1, row.seconds, 0, 0, 1});
  }
  std::vector<MethodSummary> methods;
  methods.reserve(steps.size());
  for (const auto& [method, rows] : steps) methods.push_back(mean_of(rows));
  const auto merit = [](const MethodSummary& own) {
    return std::isnan(own.precision_at_core_size) ? -1 : own.precision_at_core_size;
  };
  constexpr double tie = 1e-9;  // saved rows have only twelve digits
  for (MethodSummary& own : methods) {
    double better = 0;
    double equal = 0;
    for (const MethodSummary& other : methods) {
      better += merit(other) > merit(own) + tie ? 1 : 0;
      equal += std::abs(merit(other) - merit(own)) <= tie ? 1 : 0;
    }
    own.mean_rank = better + (equal + 1) / 2;
    own.wins = better == 0 && merit(own) >= 0 ? 1 : 0;
  }
  return methods;
}

}  // namespace

std::vector<std::string> methods_in(const std::vector<DatasetResults>& datasets) {
  std::vector<std::string> names;
  for (const DatasetResults& dataset : datasets) {
    for (const Evaluation& row : dataset.rows) {
      if (std::ranges::find(names, row.method) == names.end()) names.push_back(row.method);
    }
  }
  return names;
}

std::vector<MethodSummary> summarize(const std::vector<DatasetResults>& datasets) {
  std::map<std::string, std::vector<MethodSummary>> by_method;
  for (const DatasetResults& dataset : datasets) {
    for (const MethodSummary& own : summarize_one(dataset)) by_method[own.method].push_back(own);
  }
  std::vector<MethodSummary> rows;
  for (const std::string& method : methods_in(datasets)) {
    if (method != upper_bound_method) rows.push_back(mean_of(by_method[method]));
  }
  std::ranges::stable_sort(rows, {}, &MethodSummary::mean_rank);
  return rows;
}

}  // namespace umvc
