// UCINET's DL: keywords such as `N=6 FORMAT=EDGELIST1`, lists of labels, and then `DATA:`. Several
// relations in one file are one graph. With `NR` and `NC` in place of `N`, it is two-mode.
#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "input/bytes/limits.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/formats/text_reader.hpp"
#include "input/parse/records/node_names.hpp"

namespace umvc {
namespace {

enum class DlShape { full, upper, lower, edges, lists, unlabelled_lists };

constexpr auto dl_shapes = std::to_array<std::pair<std::string_view, DlShape>>(
    {{"fullmatrix", DlShape::full},
     {"fm", DlShape::full},
     {"upperhalf", DlShape::upper},
     {"uh", DlShape::upper},
     {"lowerhalf", DlShape::lower},
     {"lh", DlShape::lower},
     {"edgelist", DlShape::edges},
     {"el", DlShape::edges},
     {"nodelist", DlShape::lists},
     {"nl", DlShape::lists},
     {"nodelist1b", DlShape::unlabelled_lists}});

class DlReader {
 public:
  DlReader(InputStream& text, RecordSink& sink) : reader_(text), sink_(sink), names_(sink) {}

  void read() {
    read_header();
    if (is_two_mode_) sink_.set_two_mode();
    sink_.declare_nodes(is_two_mode_ ? rows_.count + columns_.count : rows_.count);
    shape_ <= DlShape::lower ? read_matrices() : read_lists();
    // A square matrix may list its labels for the rows alone, or for the columns alone.
    if (!is_two_mode_ && rows_.labels.empty()) rows_.labels = columns_.labels;
    declare(rows_, is_two_mode_ ? "left:" : "");
    if (is_two_mode_) declare(columns_, "right:");
    if (!is_two_mode_ && !columns_.labels.empty() && rows_.labels != columns_.labels)
      throw reader_.error(
          "the rows and the columns have different labels\nfor a two-mode network, give NR and NC "
          "in place of N");
    names_.apply();
  }

 private:
  struct Side {
    std::uint64_t count = 0;
    Names labels{};
    bool is_embedded = false;
  };

  /// Words are set apart by blanks, commas and line ends; in the header, also by `=`.
  bool has_word(std::string_view separators = ",") {
    while (next_ == words_.size()) {
      if (!reader_.next_line()) return false;
      words_ = split_quoted_words(reader_.line_text(), separators);
      next_ = 0;
    }
    return true;
  }

  std::string take_word(std::string_view separators = ",") {
    if (!has_word(separators))
      throw reader_.error("the file ends too early\nit may be truncated: get it again");
    return words_[next_++];
  }

  std::uint64_t take_count() {
    const std::string word = take_word(",=");
    const auto count = parse_count(word);
    if (!count || *count > max_nodes)
      throw reader_.error("expected a count, and found " + in_quotes(word) +
                          "\ncorrect the header");
    return *count;
  }

  /// Takes the next word if it starts with the keyword, which may have a colon and more after it.
  bool take_keyword(std::string_view keyword) {
    if (!has_word(",=")) return false;
    const std::string word = ascii_lower(words_[next_]);
    if (word != keyword && !word.starts_with(std::string(keyword) + ':')) return false;
    words_[next_].erase(0, keyword.size() + 1);
    if (words_[next_].empty()) ++next_;
    if (next_ < words_.size() && words_[next_] == ":") ++next_;
    return true;
  }

  void read_header() {
    if (!take_keyword("dl"))
      throw reader_.error("expected the word DL\nname the file's format with `format`");
    while (!take_keyword("data")) {
      const std::string word = ascii_lower(has_word(",=") ? words_[next_] : "");
      if (take_keyword("labels")) {
        read_labels({&rows_, &columns_}, rows_.count);
      } else if (take_keyword("n")) {
        rows_.count = columns_.count = take_count();
      } else if (take_keyword("nr") || take_keyword("nc")) {
        (word == "nr" ? rows_ : columns_).count = take_count();
        is_two_mode_ = true;
      } else if (take_keyword("nm")) {
        matrices_ = take_count();
      } else if (take_keyword("format")) {
        read_shape();
      } else if (take_keyword("diagonal")) {
        has_diagonal_ = ascii_lower(take_word(",=")) != "absent";
      } else if (is_one_of(word, {"row", "col", "column", "matrix", "level"}) &&
                 take_keyword(word) && take_keyword("labels")) {
        Side relations{matrices_};
        Side& axis = word == "row" ? rows_ : columns_;
        Side& side = is_one_of(word, {"matrix", "level"}) ? relations : axis;
        read_labels({&side}, side.count);
      } else {
        throw reader_.error("the keyword " + in_quotes(take_word()) +
                            " is not one that is read\ncheck the header and its count of labels, "
                            "or save the network as EDGELIST1");
      }
    }
    if (rows_.count == columns_.count && rows_.labels == columns_.labels && !rows_.labels.empty())
      is_two_mode_ = false;
  }

  void read_shape() {
    std::string name = ascii_lower(take_word(",="));
    if (name.ends_with('1') || name.ends_with('2')) name.pop_back();
    const auto found =
        std::ranges::find(dl_shapes, name, [](const auto& entry) { return entry.first; });
    if (found == dl_shapes.end())
      throw reader_.error("the format " + in_quotes(name) +
                          " is not one that is read\nsave the network as EDGELIST1");
    shape_ = found->second;
  }

  void read_labels(std::initializer_list<Side*> sides, std::uint64_t count) {
    const bool is_embedded = take_keyword("embedded");
    Names labels;
    while (!is_embedded && labels.size() < count && has_word() &&
           ascii_lower(words_[next_]) != "data:")
      labels.push_back(take_word());
    if (!is_embedded) reader_.check_count(labels.size(), count, "label");
    for (Side* side : sides) {
      side->is_embedded = side->is_embedded || is_embedded;
      if (!is_embedded) side->labels = labels;
    }
  }

  void declare(const Side& side, const std::string& prefix) {
    std::size_t number = 0;
    for (const std::string& label : side.labels) {
      if (!side.is_embedded || shape_ <= DlShape::lower)
        names_.declare(reader_.line(), prefix + std::to_string(++number), prefix + label);
    }
  }

  bool is_tie(const std::string& word) const {
    const auto value = parse_number(word);
    if (!value && !is_one_of(word, {".", "NA", "na"}))
      throw reader_.error(in_quotes(word) + " is not a number\ncorrect the line");
    return value.value_or(0) != 0 && *value < 1e37;  // UCINET writes 1E38 for a missing value
  }

  void read_matrices() {
    for (std::uint64_t matrix = 0; matrix < matrices_ && has_word(); ++matrix) {
      if (columns_.is_embedded) columns_.labels.clear();
      if (rows_.is_embedded) rows_.labels.clear();
      while (columns_.is_embedded && columns_.labels.size() < columns_.count)
        columns_.labels.push_back(take_word());
      for (std::uint64_t row = 1;
           row <= rows_.count && columns_.count > 1 - (has_diagonal_ ? 1U : 0U); ++row) {
        if (rows_.is_embedded) rows_.labels.push_back(take_word());
        const std::uint64_t last = shape_ == DlShape::lower ? row : columns_.count;
        for (std::uint64_t column = shape_ == DlShape::upper ? row : 1; column <= last; ++column) {
          if ((has_diagonal_ || column != row) && is_tie(take_word()))
            sink_.add_edge(reader_.line(), std::to_string(row), std::to_string(column));
        }
      }
      if (rows_.count == 0 || columns_.count <= 1) break;
    }
    if (has_word())
      throw reader_.error(
          "the data has more values than the header promises\ncorrect N, NM or FORMAT");
  }

  std::string node(const std::string& word, const Side& side) const {
    if (side.is_embedded) return word;
    const auto number = parse_count(word);
    if (number && *number >= 1 && *number <= side.count) return std::to_string(*number);
    throw reader_.error("expected a node from 1 to " + std::to_string(side.count) + ", and found " +
                        in_quotes(word) +
                        "\ncorrect the line, or add LABELS EMBEDDED to the header");
  }

  void read_lists() {
    for (std::uint64_t row = 1; has_word(); next_ = words_.size(), ++row) {
      const std::span words = std::span(words_).subspan(next_);
      if (words[0] == "!") {  // the next relation
        row = 0;
        continue;
      }
      // In NODELIST1B, a line's place gives its node, and its first word counts the neighbours.
      const std::string source =
          node(shape_ == DlShape::unlabelled_lists ? std::to_string(row) : words[0], rows_);
      const bool is_edge = shape_ == DlShape::edges;
      if (is_edge && words.size() > 2 && parse_number(words[2]) && !is_tie(words[2])) continue;
      for (const std::string& word :
           words.subspan(1, is_edge && words.size() > 1 ? 1 : words.size() - 1))
        sink_.add_edge(reader_.line(), source, node(word, columns_));
    }
  }

  TextReader reader_;
  RecordSink& sink_;
  NodeNames names_;
  Names words_;
  std::size_t next_ = 0;
  Side rows_;
  Side columns_;
  std::uint64_t matrices_ = 1;
  DlShape shape_ = DlShape::full;
  bool has_diagonal_ = true;
  bool is_two_mode_ = false;
};

}  // namespace

bool is_ucinet_dl(const FileStart& file) {
  const std::string_view text = trim(file.text);
  const std::string start = ascii_lower(text.substr(0, 200));
  if (!start.starts_with("dl") || start.size() < 3 || !contains(" \t\r\n,", start[2])) return false;
  const Names words = split_quoted_words(start, ",=\r\n");
  return words.size() > 3 && is_one_of(words[1], {"n", "nr", "nc", "nm", "format"}) &&
         (contains(start, '=') || contains(ascii_lower(text), "data:"));
}

void read_ucinet_dl(InputStream& text, RecordSink& sink) { DlReader(text, sink).read(); }

}  // namespace umvc
