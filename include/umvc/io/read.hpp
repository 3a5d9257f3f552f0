#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "umvc/control.hpp"
#include "umvc/graph/graph.hpp"
#include "umvc/graph/messages.hpp"
#include "umvc/graph/timeline.hpp"
#include "umvc/unpacking.hpp"

namespace umvc {

enum class Header { detect, present, absent };

enum class Times {
  ignore,
  span,             ///< Report the first and the last time, if the rows have times.
  keep_if_present,  ///< Build a `Timeline` if all the rows have times.
  keep,             ///< Build a `Timeline`. A row without a time is an error.
};

/// How to put pairs back together that were made from records with several participants.
enum class Regroup {
  none,
  time,    ///< The rows with one sender and one time are one message.
  sender,  ///< All the rows of one sender are one message.
  clique,  ///< Every two participants of an event were joined. Each node and its neighbours are
           ///< one.
};

/// What is the log of one party, such as a phone bill, whose records name only the other party.
enum class LogUnit {
  none,
  file,
  folder,
  sheet,
  detect,  ///< Each file that looks like one.
};

/// A second label of a node.
struct Alias {
  std::string label;
  std::string node;  ///< The label that it stands for, which may be an alias in turn.
};

/// An ordinary file needs none of these. docs/input.md gives the rules that each one overrides.
struct ReadOptions {
  std::string format{};             ///< One of `format_names()`; empty to detect it.
  std::optional<char> delimiter{};  ///< A space stands for any run of spaces and tabs.
  /// Source, target and perhaps time: names, or numbers from 1. `to+cc` joins columns of targets.
  /// The time may be `DATE+CLOCK+ZONE`, or two of those.
  std::vector<std::string> columns{};
  Header header = Header::detect;
  std::optional<std::string> comments{};  ///< The characters that start a comment line.
  std::string sheet{};                    ///< The sheet of a workbook, or `all`.
  std::string encoding{};                 ///< A name that iconv knows.
  bool ignore_case = false;               ///< Read labels in lower case.
  std::optional<char> split{};            ///< Separates several targets in one cell.
  std::vector<std::string> missing{};     ///< Labels that stand for an empty end.
  bool skip_bad_lines = false;
  /// `seconds`, `milliseconds`, `microseconds`, `nanoseconds`, `spreadsheet`, `years`, `day-first`,
  /// `month-first`, `year-first`, or a pattern for `strptime`.
  std::string time_format{};
  std::optional<double> since{};  ///< Keep the rows from this time on, in seconds since 1970.
  std::optional<double> until{};  ///< Keep the rows up to and including this time.
  Times times = Times::ignore;
  bool keep_directions = false;
  bool allow_empty = false;  ///< Input with no edge gives an empty graph, and no error.

  std::optional<char32_t> unicode_delimiter{};  ///< For a delimiter beyond ASCII.
  std::optional<char32_t> quote{};              ///< The quote character, or 0 for none.
  /// Take the padding off labels, make no-break spaces plain, and compose accents (NFC).
  bool normalize = false;
  /// Spell phone numbers as `+` and digits; those with no country get this one.
  std::optional<std::uint32_t> country_code{};
  std::vector<Alias> aliases{};  ///< They apply after the other changes of spelling.

  /// Each row is one message, to everyone in its to, cc and bcc columns. Mail and the format `sets`
  /// are messages without this.
  bool messages = false;
  /// Rows of one file with the same sender and the same value in this column are one message.
  std::string group_by{};
  bool pairs = false;  ///< Give the sender-recipient pairs of messages, as a graph.
  /// An address that mail was delivered to is a node, even if no message names it. Attribution
  /// does better with that.
  bool keep_deliveries = false;

  /// Turns the pairs into messages. It has no effect with `pairs`.
  Regroup regroup = Regroup::none;
  /// `aliases` lists all second addresses, so attribution joins no others.
  bool has_all_aliases = false;
  /// The zone of the times that name none, such as `Europe/Paris` or `+01:00`; empty for UTC.
  std::string time_zone{};

  /// Count how often each pair or message occurs. `contacts` needs that.
  bool keep_counts = false;
  /// Of a large log's times, keep only each pair's first and last, so that memory follows the
  /// distinct pairs. That is enough for `contacts`, and not for `periods` or snapshots.
  bool thin_times = false;
  /// Keep what the report cannot look up later: the SHA-256 of a pipe, and whose mail each file
  /// holds.
  bool keep_provenance = false;

  std::vector<std::string> more_sheets{};  ///< They are read beside `sheet`.
  // docs/logs.md describes these.
  /// With it, `columns` is the other party and perhaps the time.
  LogUnit owner = LogUnit::none;
  std::string owner_label{};       ///< Who the owner is. It implies `LogUnit::file`.
  std::string direction_column{};  ///< It says which way each record went; `none` if none does.
  std::vector<std::string> outgoing{};  ///< That column's values for outgoing records.

  /// The date from which numeric times count, such as `2001-01-01`; empty for 1970.
  std::string time_origin{};
  /// Prefixes and suffixes to take off labels, after `normalize`. `%d` stands for digits.
  std::vector<std::string> strip{};
};

template <>
inline constexpr auto unpacked_members<ReadOptions> = std::tuple(
    &ReadOptions::format, &ReadOptions::delimiter, &ReadOptions::columns, &ReadOptions::header,
    &ReadOptions::comments, &ReadOptions::sheet, &ReadOptions::encoding, &ReadOptions::ignore_case,
    &ReadOptions::split, &ReadOptions::missing, &ReadOptions::skip_bad_lines,
    &ReadOptions::time_format, &ReadOptions::since, &ReadOptions::until, &ReadOptions::times,
    &ReadOptions::keep_directions, &ReadOptions::allow_empty);

struct TimeSpan {
  double start;
  double end;
};

struct Provenance;

/// How the input was understood, and what became of its rows.
struct ReadReport {
  struct File {
    std::string name;
    std::string description;
  };

  std::vector<File> files;
  std::uint64_t rows = 0;  ///< Pairs of ends read, within the time window.
  std::uint64_t self_loops = 0;
  std::uint64_t repeats = 0;  ///< Rows that gave an edge again, in either direction.
  std::uint64_t isolated_nodes = 0;
  std::uint64_t rows_outside_window = 0;
  std::optional<TimeSpan> time_span;
  std::vector<std::string> warnings;
  std::vector<std::string> passed_over{};  ///< The files in folders that hold no data.
  /// The records were messages. If they are kept so, `rows` counts messages, `self_loops` those
  /// with one participant, and `repeats` the copies.
  bool has_messages = false;
  /// The rows look like messages, but a column of copies was left out or many lists of recipients
  /// became single nodes. A warning says which.
  bool has_unread_recipients = false;
  /// The rows may have been misread, for this or another reason. A warning says which.
  bool is_in_doubt = false;
  std::vector<std::filesystem::path> paths{};  ///< Every file that the records came from.
  bool has_calendar_times = false;  ///< The times were written as dates, and not as numbers.
  bool has_thinned_times = false;   ///< `ReadOptions::thin_times` dropped some times.
  std::shared_ptr<const Provenance> provenance{};  ///< For the library's own report.
};

template <>
inline constexpr auto unpacked_members<ReadReport> =
    std::tuple(&ReadReport::files, &ReadReport::rows, &ReadReport::self_loops, &ReadReport::repeats,
               &ReadReport::isolated_nodes, &ReadReport::rows_outside_window,
               &ReadReport::time_span, &ReadReport::warnings);

/// Pairs in `graph`, or else `messages`, beside which the graph is empty.
struct Input {
  Graph graph;
  ReadReport report;
  std::optional<Timeline> timeline;  ///< With `Times::keep`.
  std::optional<Messages> messages{};
  std::optional<MessageTimeline> message_timeline{};

  // For whichever of the two it holds.
  NodeId node_count() const { return messages ? messages->node_count() : graph.node_count(); }
  /// The edges or the messages.
  std::uint64_t record_count() const {
    return messages ? messages->message_count() : graph.edge_count();
  }
  NodeId degree(NodeId node) const {
    return messages ? messages->degree(node) : graph.degree(node);
  }
  std::string label(NodeId node) const {
    return messages ? messages->label(node) : graph.label(node);
  }
  std::optional<NodeId> find(std::string_view text) const {
    return messages ? messages->find(text) : graph.find(text);
  }
};

template <>
inline constexpr auto unpacked_members<Input> = std::tuple(&Input::graph, &Input::report,
                                                           &Input::timeline);

/// Reads the files as one graph. The path `-` is standard input, and a folder stands for the data
/// files under it.
///
/// Throws `InputError` for a file that cannot be read with certainty, and if there is no edge.
Input read_input(std::span<const std::filesystem::path> paths, const ReadOptions& options = {},
                 const Control& control = {});

/// The same for bytes in memory. `name` stands for the file's name, in messages and in detection.
Input parse_input(std::string_view bytes, const std::string& name, const ReadOptions& options = {});

/// The graph of one file, or the pairs of its messages. Use `read_input` to see the warnings too.
Graph read_graph(const std::filesystem::path& path, const ReadOptions& options = {},
                 const Control& control = {});

/// Reads two columns, with or without a header: a label, and the label that it stands for. Of
/// `options`, the encoding and the changes of spelling apply.
///
/// Throws `InputError` for a label that stands for two nodes, and for a cycle.
std::vector<Alias> read_aliases(const std::filesystem::path& path, const ReadOptions& options = {});

std::vector<std::string> format_names();

}  // namespace umvc
