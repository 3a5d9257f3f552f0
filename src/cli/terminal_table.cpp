#include "cli/terminal_table.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>

#include "base/text.hpp"

namespace umvc::cli {

std::size_t terminal_height() {
  winsize size{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 ? size.ws_row : 24;
}

std::string leading_rows(const Input& input, const Ranking& ranking, std::size_t height) {
  constexpr std::size_t other_lines = 9;
  const std::size_t shown =
      std::min(ranking.nodes.size(), std::max(height, other_lines + 3) - other_lines);
  std::vector<std::vector<std::string>> rows{{"node", "rank", "score", "degree"}};
  for (const Ranking::Column& column : ranking.columns) rows[0].push_back(column.name);
  for (std::size_t row = 0; row < shown; ++row) {
    const NodeId node = ranking.nodes[row];
    rows.push_back({shortened(input.label(node), 60), std::to_string(row + 1),
                    fmt::format("{:.3f}", ranking.scores[row]),
                    std::to_string(input.degree(node))});
    for (const Ranking::Column& column : ranking.columns) {
      const bool is_flag = column.name == "in_union";
      rows.back().push_back(fmt::format("{:.{}f}", column.values[row], is_flag ? 0 : 3));
    }
  }
  std::vector<std::size_t> widths(rows[0].size());
  for (const auto& cells : rows) {
    for (std::size_t at = 0; at < cells.size(); ++at)
      widths[at] = std::max(widths[at], display_width(cells[at]));
  }

  const std::optional<std::size_t> cut = ranking.estimated_core_size;
  std::string text;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t at = 0; at < widths.size(); ++at) {
      const std::string padding(widths[at] - display_width(rows[row][at]), ' ');
      text += at == 0 ? rows[row][at] + padding : "  " + padding + rows[row][at];
    }
    text += "\n";
    if (cut && row == std::min(*cut, shown))
      text += fmt::format("--- the cut is {}after rank {} ---\n",
                          *cut > shown ? "further down, " : "", *cut);
  }
  if (shown == ranking.nodes.size()) return text;
  return text + fmt::format("{} of {} rows; for all of them, use --to tsv, -o FILE or a pipe\n",
                            shown, ranking.nodes.size());
}

}  // namespace umvc::cli
