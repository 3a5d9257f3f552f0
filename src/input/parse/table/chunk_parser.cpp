// Nearly all rows are plain: the usual number of fields, no quote. Those are cut at the
// places that `find_breaks` gives, with no look at their bytes. So are rows with simple quotes. Any
// other row goes to `Splitter`.
#include "input/parse/table/chunk_parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "input/parse/table/breaks.hpp"
#include "input/plan/dialect.hpp"

namespace umvc {
namespace {

class ChunkParser {
 public:
  ChunkParser(TableChunk& chunk, const TablePlan& plan, const RecordSink& sink)
      : chunk_(chunk),
        plan_(plan),
        sink_(sink),
        text_(chunk.text),
        roles_(plan.roles),
        targets_(plan.roles.targets.size()),
        details_(plan.roles.details.size()),
        cells_(plan.width),
        splitter_(plan.dialect),
        blank_splitter_({" ", ""}),
        bare_splitter_({plan.dialect.delimiter, "", false, plan.dialect.quote}) {
    for (const char c : plan.dialect.comment_marks + " `\xef")
      is_special_start_[static_cast<unsigned char>(c)] = true;
  }

  void parse() {
    const Dialect& dialect = plan_.dialect;
    const bool has_plain_rows = dialect.delimiter.size() == 1 && last_end() < plan_.width;
    std::size_t break_count = 0;
    if (has_plain_rows) {
      if (chunk_.breaks.size() < text_.size() + break_padding)
        chunk_.breaks = Buffer<std::uint32_t>(text_.size() + break_padding);
      break_count =
          find_breaks(text_, dialect.delimiter[0], dialect.quote.c_str()[0], chunk_.breaks.data());
    }
    const std::uint32_t* breaks = chunk_.breaks.data();
    const std::uint32_t* const breaks_end = breaks + break_count;
    while (at_ < text_.size() && !has_failed()) {
      breaks = plan_.width == 2 ? take_plain_rows<2>(breaks, breaks_end)
                                : take_plain_rows<0>(breaks, breaks_end);
      if (at_ == text_.size()) break;
      if (const std::uint32_t* const next = take_quoted_row(breaks, breaks_end)) {
        breaks = next;
        continue;
      }
      take_any_row();
      while (breaks != breaks_end && *breaks < at_) ++breaks;
    }
  }

 private:
  bool has_failed() const {
    return chunk_.rows.bad_lines.count > 0 && !sink_.options().skip_bad_lines;
  }
  std::size_t last_end() const { return std::max(roles_.source, roles_.targets[0]); }

  void check_count(std::uint64_t line, std::string_view cell) {
    if (cell.starts_with('0') && parse_number(cell) == 0) chunk_.oddities.zero_counts.add(line);
  }

  template <class Field>
  void stage(std::uint64_t line, const Field& field) {
    if (roles_.counts) check_count(line, field(*roles_.counts));
    std::ranges::transform(roles_.targets, targets_.begin(), field);
    Record record{field(roles_.source), targets_};
    if (roles_.time) record.time = field(*roles_.time);
    if (roles_.clock) record.clock = field(*roles_.clock);
    if (roles_.zone) record.zone = field(*roles_.zone);
    if (roles_.group) record.group = field(*roles_.group);
    if (roles_.log && roles_.log->direction) record.direction = field(*roles_.log->direction);
    if (roles_.log && roles_.log->measure) record.measure = field(*roles_.log->measure);
    for (std::size_t at = 0; at < details_.size(); ++at) {
      if (const auto column = roles_.details[at]) details_[at] = field(*column);
    }
    record.details = details_;
    sink_.stage(chunk_.rows, line, record);
  }

  /// `known_width` is the plan's width, or 0 if the compiler is not to know it.
  template <std::size_t known_width>
  const std::uint32_t* take_plain_rows(const std::uint32_t* breaks,
                                       const std::uint32_t* breaks_end) {
    const std::size_t width = known_width > 0 ? known_width : plan_.width;
    const char* const text = text_.data();
    const char delimiter = plan_.dialect.delimiter[0];
    const char other_delimiter = delimiter == ' ' ? '\t' : delimiter;
    const auto [source_column, target_column] = roles_.ends();
    const std::size_t counts_column = roles_.counts.value_or(width);
    const bool takes_bare_numbers = sink_.takes_bare_numbers(roles_);
    std::size_t at = at_;
    std::uint64_t lines = chunk_.lines;
    while (static_cast<std::size_t>(breaks_end - breaks) >= width) {
      if (breaks[0] == at) break;
      bool is_plain = !is_special_start_[static_cast<unsigned char>(text[at])];
      for (std::size_t field = 0; field + 1 < width; ++field) {
        const char c = text[breaks[field]];
        is_plain &= (c == delimiter || c == other_delimiter) &&
                    (delimiter != ' ' || breaks[field + 1] != breaks[field] + 1);
      }
      const std::size_t end = breaks[width - 1];
      if (!is_plain || !is_line_end(text[end])) break;
      const auto field = [&](std::size_t column) {
        const std::size_t start = column == 0 ? at : breaks[column - 1] + 1;
        return std::string_view(text + start, breaks[column] - start);
      };
      const std::string_view source = field(source_column);
      const std::string_view target = field(target_column);
      if (source.empty() || (target.empty() && targets_.size() == 1)) break;
      const Token source_number = small_number_padded(source);
      const Token target_number = target.empty() ? 0 : small_number_padded(target);
      if (takes_bare_numbers && !is_text(source_number | target_number)) {
        chunk_.rows.ends.add_numbers(source_number, target_number);
        chunk_.rows.lacks_times = true;
        if (known_width != 2 && counts_column < width) check_count(lines, field(counts_column));
      } else {
        if (std::string_view(text + at, end - at) == plan_.header_text || is_header_name(source))
          break;
        stage(lines, [&](std::size_t column) {
          const std::string_view cell = column < width ? trim(field(column)) : "";
          return delimiter == ',' ? without_guard(cell) : cell;
        });
      }
      const std::size_t extra =
          text[end] == '\r' && end + 1 < text_.size() && text[end + 1] == '\n' ? 1 : 0;
      at = end + 1 + extra;
      breaks += width + extra;
      ++lines;
    }
    at_ = at;
    chunk_.lines = lines;
    return breaks;
  }

  /// Takes a row of the usual width whose quoted fields hold no quote and no control character.
  /// Returns the breaks after it, or null for any other row.
  const std::uint32_t* take_quoted_row(const std::uint32_t* breaks,
                                       const std::uint32_t* breaks_end) {
    const Dialect& dialect = plan_.dialect;
    const char* const text = text_.data();
    if (dialect.quote.size() != 1 || dialect.is_blank_separated() ||
        is_special_start_[static_cast<unsigned char>(text[at_])])
      return nullptr;
    const char delimiter = dialect.delimiter[0];
    const char quote = dialect.quote[0];
    std::size_t end = at_;
    for (std::size_t column = 0, start = at_; column < cells_.size(); ++column, start = end + 1) {
      if (breaks == breaks_end) return nullptr;
      end = *breaks++;
      if (end == start && text[start] == quote) {
        while (breaks != breaks_end && text[*breaks] == delimiter) ++breaks;
        if (breaks_end - breaks < 2 || text[*breaks] != quote || breaks[1] != breaks[0] + 1)
          return nullptr;
        end = breaks[1];
        breaks += 2;
        cells_[column] = {text + start + 1, end - start - 2};
      } else {
        cells_[column] = trim({text + start, end - start});
      }
      if (column + 1 < cells_.size() ? text[end] != delimiter : !is_line_end(text[end]))
        return nullptr;
    }
    const auto field = [&](std::size_t column) {
      const std::string_view cell = column < cells_.size() ? cells_[column] : "";
      return delimiter == ',' ? without_guard(cell) : cell;
    };
    if (cells_[roles_.source].empty() || is_header_name(field(1)) ||
        std::string_view(text + at_, end - at_) == plan_.header_text)
      return nullptr;
    stage(chunk_.lines++, field);
    const std::size_t line_end = line_end_size(text_.substr(end));
    at_ = end + line_end;
    return breaks + (line_end - 1);
  }

  bool is_header_name(std::string_view field) const {
    return std::ranges::any_of(plan_.header_names, [&](const std::string& name) {
      return name.size() == field.size() &&
             (name.empty() || (name[0] | 0x20) == (field[0] | 0x20)) && name == ascii_lower(field);
    });
  }

  /// Returns whether the row is the header again, as in files that were joined. Quotes that the
  /// header does not have mark a label.
  bool take_header(std::span<const std::string_view> fields, std::string_view line) {
    if (line.starts_with('"') && !plan_.header_text.starts_with('"')) return false;
    const std::vector<std::string>& names = plan_.header_names;
    if (fields.size() < 2 || !is_header_name(fields[1])) return false;
    std::vector<std::string> own;
    for (std::string_view field : fields) {
      if (field.starts_with("\xef\xbb\xbf")) field.remove_prefix(3);
      own.push_back(ascii_lower(field));
    }
    if (own == names) return true;
    if (!std::ranges::is_permutation(own, names)) return false;
    reject(
        "the header comes again with its columns in another order\nif this is several files joined "
        "together, pass them as separate files");
    return true;
  }

  bool spans_good_rows(std::string_view row) const {
    return std::ranges::all_of(
        split(row, contains(row, '\n') ? '\n' : '\r'), [&](const std::string& line) {
          return split(line, plan_.dialect.delimiter.back()).size() == plan_.width;
        });
  }

  void take_any_row() {
    const Splitter::Row row = splitter_.split(text_.substr(at_));
    if (row.kind == Splitter::Kind::fields) {
      if (row.lines > 1 && spans_good_rows(row.text))
        chunk_.oddities.swallowed_rows.add(chunk_.lines);
      take_fields(row.text);
    } else if (row.kind == Splitter::Kind::comment) {
      take_comment(row.text);
    } else if (row.kind != Splitter::Kind::blank) {
      reject(std::string(plan_.dialect.quote == "\"" ? "a double quote" : "a quote") +
             " opens a field here and does not close it\nclose it, write it twice inside quotes, "
             "or use `quote=none`");
    }
    at_ += row.size;
    chunk_.lines += row.lines;
  }

  void take_comment(std::string_view line) {
    chunk_.oddities.comments.add(chunk_.lines);
    line = trim(line);
    if (sink_.options().comments || line.size() < 2 || is_blank(line[1]) || line[1] == line[0])
      return;
    bare_splitter_.split(line);
    const auto& fields = bare_splitter_.fields();
    // Among numbers, a label with # can only be a spreadsheet's error.
    if (fields.size() == plan_.width &&
        (!plan_.has_numeric_ends || is_one_of(fields[0], {"#N/A", "#DIV/0!", "#NAME?", "#NULL!",
                                                          "#NUM!", "#REF!", "#VALUE!"})))
      chunk_.oddities.doubtful_comments.add(chunk_.lines);
  }

  void take_fields(std::string_view line) {
    if (line == plan_.header_text ||
        (line.starts_with("\xef\xbb\xbf") && line.substr(3) == plan_.header_text))
      return;
    std::span<const std::string_view> fields = splitter_.fields();
    if (fields.size() < plan_.width && plan_.dialect.delimiter == "\t" &&
        plan_.has_blankless_cells && blank_splitter_.split(line).kind == Splitter::Kind::fields &&
        blank_splitter_.fields().size() == plan_.width) {
      fields = blank_splitter_.fields();
    }
    while (fields.size() > plan_.width && fields.back().empty())
      fields = fields.first(fields.size() - 1);
    if (take_header(fields, line) || !check_width(fields, line)) return;

    stage(chunk_.lines,
          [&](std::size_t column) { return column < fields.size() ? fields[column] : ""; });
  }

  /// Returns whether the row has its ends where the other rows do.
  bool check_width(std::span<const std::string_view> fields, std::string_view line) {
    const std::size_t needed = last_end() + 1;
    if (fields.size() < needed) {
      if (!trim(line).empty() && contains(plan_.dialect.comment_marks, trim(line)[0])) {
        chunk_.oddities.comments.add(chunk_.lines);
      } else {
        reject(fmt::format(
            "{} has {}, and an edge needs {} ({})\n"
            "correct the line, name the delimiter with `delimiter`, or use `skip_bad_lines`",
            in_quotes(line), counted(fields.size(), "field"), needed,
            describe_dialect(plan_.dialect)));
      }
      return false;
    }
    if (fields.size() > plan_.width && plan_.has_fixed_width) {
      reject(
          fmt::format("{} has {} fields, and the header has {}\n"
                      "quote the fields that hold the delimiter, or use `skip_bad_lines`",
                      in_quotes(line), fields.size(), plan_.width));
      return false;
    }
    // NetworkX's attributes and a comment after the ends may have any number of words.
    const bool has_free_tail =
        fields.size() > needed && !fields[needed].empty() && contains("{#%", fields[needed][0]);
    if (fields.size() != plan_.width && !has_free_tail)
      chunk_.oddities.uneven_rows.add(chunk_.lines);
    return true;
  }

  void reject(std::string_view cause) { chunk_.rows.reject(chunk_.lines, cause); }

  TableChunk& chunk_;
  const TablePlan& plan_;
  const RecordSink& sink_;
  std::string_view text_;
  const Roles& roles_;
  std::vector<std::string_view> targets_;
  std::vector<std::string_view> details_;
  std::vector<std::string_view> cells_;
  std::size_t at_ = 0;
  std::array<bool, 256> is_special_start_{};  // a comment, padding or a byte order mark
  Splitter splitter_;
  Splitter blank_splitter_;
  Splitter bare_splitter_;
};

}  // namespace

void Oddities::merge(const Oddities& later, std::uint64_t line_offset) {
  for (const auto tally :
       {&Oddities::comments, &Oddities::doubtful_comments, &Oddities::uneven_rows,
        &Oddities::zero_counts, &Oddities::swallowed_rows}) {
    (this->*tally).merge(later.*tally, line_offset);
  }
}

void parse_chunk(TableChunk& chunk, const TablePlan& plan, const RecordSink& sink) {
  chunk.oddities = {};
  chunk.lines = 0;
  ChunkParser(chunk, plan, sink).parse();
}

}  // namespace umvc
