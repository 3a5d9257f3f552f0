#include "cli/second_addresses.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "cli/console.hpp"
#include "write/table_writer.hpp"

namespace umvc::cli {

void warn_of_second_addresses(const Input& input, std::span<const SecondAddress> seconds) {
  constexpr std::size_t most_shown = 10;
  std::vector<SecondAddress> suspected;
  std::ranges::remove_copy_if(seconds, std::back_inserter(suspected), &SecondAddress::is_joined);
  if (suspected.empty()) return;
  std::string text = fmt::format(
      "{} may belong to a likely member, and {} counted apart\n"
      "if each pair is one person, save these lines (or use --aliases-out FILE) and give --aliases "
      "FILE",
      suspected.size() == 1 ? "1 address" : fmt::format("{} addresses", suspected.size()),
      suspected.size() == 1 ? "was" : "were");
  const auto cell = [&](NodeId node) {
    const std::string label = input.label(node);
    return label.find_first_of(",\"") == std::string::npos ? label : in_csv_quotes(label);
  };
  for (const SecondAddress& second :
       std::span(suspected).first(std::min(suspected.size(), most_shown)))
    text += "\n" + cell(second.alias) + "," + cell(second.node);
  warn(text);
}

void write_second_addresses(OutputFile& file, const std::string& path, const Input& input,
                            std::span<const SecondAddress> seconds) {
  TableWriter table(file, {.format = table_format_for(path), .escape_controls = file.is_terminal()},
                    {"alias", "node", "status", "reason"});
  table.write_rows(seconds.size(), [&](std::size_t row, RowWriter& cells) {
    cells.text(input.label(seconds[row].alias)).text(input.label(seconds[row].node));
    cells.text(seconds[row].is_joined ? "joined" : "suspected").text(seconds[row].reason);
  });
  table.finish();
}

}  // namespace umvc::cli
