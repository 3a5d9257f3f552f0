#include "cli/second_addresses.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "cli/console.hpp"
#include "write/table_writer.hpp"

namespace umvc::cli {

void warn_of_second_addresses(const Input& input, std::span<const SecondAddress> seconds) {
  constexpr std::size_t most_shown = 20;
  if (seconds.empty()) return;
  std::string text = fmt::format(
      "{} near the top {} a display name or the spelling of a name with a higher one\n"
      "if each pair is one person, save these lines (or use --aliases-out FILE) and give --aliases "
      "FILE",
      seconds.size() == 1 ? "1 address" : fmt::format("{} addresses", seconds.size()),
      seconds.size() == 1 ? "shares" : "share");
  const auto cell = [&](NodeId node) {
    const std::string label = input.label(node);
    return label.find_first_of(",\"") == std::string::npos ? label : in_csv_quotes(label);
  };
  for (const SecondAddress& second : seconds.first(std::min(seconds.size(), most_shown)))
    text += "\n" + cell(second.alias) + "," + cell(second.node);
  warn(text);
}

void write_second_addresses(OutputFile& file, const Input& input,
                            std::span<const SecondAddress> seconds) {
  TableWriter table(file, {.escape_controls = file.is_terminal()}, {"alias", "node"});
  table.write_rows(seconds.size(), [&](std::size_t row, RowWriter& cells) {
    cells.text(input.label(seconds[row].alias)).text(input.label(seconds[row].node));
  });
  table.finish();
}

}  // namespace umvc::cli
