#include "input/plan/columns.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/text.hpp"

namespace umvc {

std::vector<ColumnProfile> profile_columns(SampleRows rows, std::size_t width) {
  std::unordered_map<std::string_view, int> numbers;
  std::vector<ColumnProfile> profiles(width);
  for (std::size_t column = 0; column < width; ++column) {
    ColumnProfile& own = profiles[column];
    own.kind = column_kind(rows, column);
    own.is_epoch = holds_epochs(rows, column);
    std::vector<double> sizes;
    std::pair<std::size_t, std::string_view> previous;
    for (const SampleRow& row : rows) {
      std::string_view cell = row.cell(column);
      if (own.kind == CellKind::number && cell.ends_with(".0")) cell.remove_suffix(2);
      own.values.push_back(cell.empty() ? -1 : numbers.emplace(cell, numbers.size()).first->second);
      if (cell.empty()) continue;
      ++own.counts[own.values.back()];
      const std::pair order(cell.size(), cell);
      own.never_falls = own.never_falls && order >= previous;
      own.never_rises = own.never_rises && (own.filled == 0 || order <= previous);
      ++own.filled;
      previous = order;
      const auto size =
          own.kind == CellKind::number ? parse_number(cell) : static_cast<double>(cell.size());
      if (size) sizes.push_back(*size);
      for (const char c : own.filled == 1 ? cell : "") {
        char sort = is_letter(c) ? 'a' : c;
        if (is_digit(c)) sort = '9';
        if (!own.shape.ends_with(sort)) own.shape += sort;
      }
    }
    std::ranges::sort(sizes);
    if (!sizes.empty())
      std::tie(own.least, own.median, own.most) =
          std::tuple(sizes.front(), sizes[sizes.size() / 2], sizes.back());
  }
  return profiles;
}

bool follows_from(const ColumnProfile& effect, const ColumnProfile& cause, double chance) {
  std::unordered_map<int, int> seen;
  double log_chance = 0;
  for (std::size_t row = 0; row < cause.values.size(); ++row) {
    if (cause.values[row] < 0 || effect.values[row] < 0) continue;
    const auto [entry, is_new] = seen.emplace(cause.values[row], effect.values[row]);
    if (entry->second != effect.values[row]) return false;
    if (!is_new) log_chance += std::log(effect.counts.at(entry->second) / effect.filled);
  }
  return log_chance < std::log(chance);
}

bool give_same_graph(const ColumnProfile& a, const ColumnProfile& b, const ColumnProfile& c,
                     const ColumnProfile& d) {
  std::unordered_map<int, int> forward;
  std::unordered_map<int, int> backward;
  for (const auto& [own, other] : {std::pair(&a, &c), {&b, &d}}) {
    for (std::size_t row = 0; row < a.values.size(); ++row) {
      const int from = own->values[row];
      const int to = other->values[row];
      if (forward.emplace(from, to).first->second != to ||
          backward.emplace(to, from).first->second != from)
        return false;
    }
  }
  return true;
}

}  // namespace umvc
