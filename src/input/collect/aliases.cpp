#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "input/cells/labels/speller.hpp"
#include "input/collect/side_table.hpp"
#include "input/plan/header.hpp"
#include "umvc/io/read.hpp"

namespace umvc {
namespace {

/// A header that is taken for an alias does no harm, so only known words make one.
bool has_alias_header(SampleRows rows) {
  const auto is_name = [](const std::string& cell) {
    return is_one_of(plain_name(cell), {"alias", "aliases", "label", "node", "name", "canonical",
                                        "old", "new", "from", "to", "source", "target", "address",
                                        "email", "id", "person", "standsfor", "variant"});
  };
  if (rows.empty()) return false;
  const SampleRows below = rows.first(std::min(rows.size(), most_sample_rows)).subspan(1);
  return std::ranges::count_if(rows[0].cells, is_name) + (is_header(rows[0], below) ? 1 : 0) >= 2;
}

}  // namespace

bool is_join_accepted(std::string_view status) {
  const std::string word = ascii_lower(trim(status));
  if (is_one_of(word, {"", "joined", "suspected", "accepted", "confirmed", "yes", "ok"}))
    return true;
  if (is_one_of(word, {"rejected", "reject", "wrong", "no", "apart", "separate"})) return false;
  throw InputError(fmt::format("the status {} says neither yes nor no\nwrite joined or rejected",
                               in_quotes(status)));
}

void load_aliases(const std::filesystem::path& path, ReadOptions& options) {
  const SideTable file = read_side_table(path, options);
  const bool has_header = has_alias_header(file.rows);
  const Names names = has_header ? file.rows[0].cells : Names();
  const auto column_of = [&](std::initializer_list<std::string_view> wanted) {
    const auto found = std::ranges::find_if(
        names, [&](const std::string& name) { return is_one_of(plain_name(name), wanted); });
    return static_cast<std::size_t>(found - names.begin());
  };
  const std::size_t alias = column_of({"alias", "aliases", "old", "variant"});
  const std::size_t node = column_of({"node", "canonical", "new", "standsfor", "person"});
  const std::size_t status = column_of({"status"});
  // Beside those two, a header may name columns that are only for the reader.
  const bool has_both = alias < names.size() && node < names.size();
  const bool is_reversed = names.size() == 2 && (alias == 1 || node == 0);
  const std::size_t by_order = is_reversed ? 1 : 0;
  const std::size_t label_column = has_both ? alias : by_order;
  const std::size_t node_column = has_both ? node : 1 - label_column;

  options.has_all_aliases = has_both && status < names.size();
  options.aliases.clear();
  for (const SampleRow& row : SampleRows(file.rows).subspan(has_header ? 1 : 0)) {
    const std::string label(row.cell(label_column));
    if (label.empty() || row.cell(node_column).empty() || (!has_both && row.filled() > 2)) {
      throw file.notes.error(row.line,
                             fmt::format("{} is not two labels\nwrite a label, a tab or a comma, "
                                         "and the label that it stands for",
                                         in_quotes(join(row.cells, ","))));
    }
    try {
      const bool is_joined = !options.has_all_aliases || is_join_accepted(row.cell(status));
      options.aliases.push_back({label, is_joined ? std::string(row.cell(node_column)) : label});
    } catch (const InputError& error) {
      throw file.notes.error(row.line, error.what());
    }
  }
  try {
    const Speller checked(options);
  } catch (const InputError& error) {
    throw file.notes.error(0, error.what());
  }
}

std::vector<Alias> read_aliases(const std::filesystem::path& path, const ReadOptions& options) {
  ReadOptions own = options;
  load_aliases(path, own);
  return std::move(own.aliases);
}

}  // namespace umvc
