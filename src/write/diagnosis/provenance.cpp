// All that someone needs to check the result, or to make it again.
#include "input/collect/provenance.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "input/plan/flags.hpp"
#include "jobs/settings.hpp"
#include "rank/facts.hpp"
#include "write/diagnosis/sections.hpp"
#include "write/figure.hpp"

namespace umvc::report {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_files = 500;
constexpr std::size_t most_corrections = 200;

std::string files_table(const Subject& subject, const Provenance& provenance) {
  std::vector<fs::path> paths;
  for (const auto& [keyword, path] : subject.option_files) {
    if (!path.empty()) paths.push_back(path);
  }
  std::ranges::copy(subject.input.report.paths, std::back_inserter(paths));
  if (paths.empty()) return "<p>The records came from memory, so there is no file to record.</p>\n";
  std::vector<Digest> digests(paths.size());
  const auto digest = [&](std::size_t at) {
    digests[at] = digest_as_read(paths[at], provenance, subject.control);
  };
  parallel_for(paths.size(), digest);

  const auto row = [](const std::string& name, const Digest& own) {
    const bool is_known = !own.sha256.empty();
    const std::string size = is_known ? grouped(own.size) : "";
    return fmt::format(
        "<tr><td class=\"text\">{}</td><td data-n>{}</td><td class=\"digest\">{}</td></tr>\n",
        escape_markup(with_backquotes(name)), size,
        is_known ? own.sha256 : "unknown: it has changed, or cannot be read again");
  };
  std::string rows;
  for (std::size_t at = 0; at < std::min(paths.size(), most_files); ++at)
    rows += row(name_of_file(paths[at]), digests[at]);
  std::string note;
  if (paths.size() > most_files) {
    std::vector<std::string> lines;
    std::uint64_t size = 0;
    for (const Digest& each : digests) {
      if (!each.sha256.empty()) lines.push_back(each.sha256 + "\n");
      size += each.size;
    }
    std::ranges::sort(lines);
    const std::string sums = join(lines, "");
    const std::string sum =
        lines.size() == paths.size() ? digest_of(open_memory("", sums)).sha256 : "";
    rows.insert(0, row("all " + amount(paths.size(), "file"), {size, sum}));
    note = fmt::format(
        "<p class=\"note\">Only the first {} files are listed. The top row's sum is that of all "
        "the files' sums, sorted, one a line: <code class=\"command\">sha256sum FILES | cut -c1-64 "
        "| sort | sha256sum</code>.</p>\n",
        most_files);
  }
  return "<div class=\"wide scroll\"><table id=\"inputs\"><tr><th>File</th><th "
         "class=\"number\">Bytes</th><th>SHA-256</th></tr>\n" +
         rows + "</table></div>\n" + note;
}

/// The seed, and the other options that differ from their defaults.
std::string flags_of_run(const ReadOptions& read, const RankOptions& rank) {
  Settings settings;
  settings.read_options = read;
  settings.rank_options = rank;
  return changed_flags(settings.input_options()) + flag_text("seed", std::to_string(rank.seed)) +
         changed_flags({settings.covers_option()}) + changed_flags(settings.model_options());
}

std::string corrections(const Subject& subject, const ReadOptions& read) {
  const RankOptions& options = subject.diagnosis.options;
  std::string items;
  const auto add = [&](std::string_view what, const auto& all, const auto& text_of) {
    std::vector<std::string> texts;
    for (const auto& each : std::span(all).first(std::min(all.size(), most_corrections)))
      texts.push_back(isolated(shortened(text_of(each), 200)));
    if (all.size() > texts.size())
      texts.push_back("and " + grouped(all.size() - texts.size()) + " more");
    if (!all.empty())
      items += item(fmt::format("{} ({}): {}.", what, grouped(all.size()), join(texts, "; ")));
  };
  const auto label = [&](NodeId node) { return subject.input.label(node); };
  add("Given as members, and found in the records", given_nodes(options, true), label);
  add("Given as outsiders, and found in the records", given_nodes(options, false), label);
  add("Given as other names of one party", read.aliases,
      [](const Alias& alias) { return alias.label + " for " + alias.node; });
  if (options.core_size)
    items += item("The group's size was given as " + grouped(*options.core_size) + ".");
  if (options.rule == UseRule::whole)
    items += item("All names that fit the rule were said to be members.");
  if (options.node_table)
    items +=
        item("A table about " + amount(options.node_table->labels.size(), "name") + " was given.");
  return items.empty() ? "<p>None.</p>\n" : "<ul>\n" + items + "</ul>\n";
}

std::string reading(const Subject& subject) {
  constexpr std::size_t most_shown = 20;
  const ReadReport& read = subject.input.report;
  std::string html = "<ul>\n";
  for (std::size_t at = 0; at < std::min(read.files.size(), most_shown); ++at)
    html += item(
        fmt::format("{}: {}.", worded(read.files[at].name), worded(read.files[at].description)));
  if (read.files.size() > most_shown)
    html += item("And " + amount(read.files.size() - most_shown, "more file") + ".");
  const bool has_messages = subject.input.messages.has_value();
  const std::string rows = amount(read.rows, has_messages && read.has_messages ? "message" : "row");
  html += item(fmt::format(
      "{} gave {} among {}, after merging {} and dropping {} with only one participant. {}", rows,
      amount(subject.as_read.record_count(), "distinct " + subject.record()),
      amount(subject.input.node_count(), "name"), amount(read.repeats, "repeat"),
      grouped(read.self_loops),
      has_messages ? "Messages with the same sender and recipients count once."
                   : "A link is a pair of names with at least one row."));
  if (subject.as_read.record_count() != subject.input.record_count())
    html +=
        item(fmt::format("With each person's addresses joined, and each delivered copy naming its "
                         "holder, they are the {} that this page counts.",
                         amount(subject.input.record_count(), "message")));
  if (read.rows_outside_window > 0)
    html += item("The time window left out " + amount(read.rows_outside_window, "row") + ".");
  if (const auto span = subject.time_span) {
    const char* clock = has_dates(subject.input) ? ", in UTC" : "";
    if (subject.counts_days())
      clock =
          ". They are no calendar dates, so they are taken as seconds and counted from the first "
          "record";
    html += item(fmt::format("The times run from {} to {}{}.", subject.time_text(span->start),
                             subject.time_text(span->end), clock));
  }
  return html + "</ul>\n";
}

}  // namespace

std::string provenance_section(const Subject& subject) {
  const Provenance unknown;
  const Provenance& provenance =
      subject.input.report.provenance ? *subject.input.report.provenance : unknown;
  std::string flags;
  for (const fs::path& path : provenance.arguments) {
    const bool is_like_flag = path != "-" && path.native().starts_with('-');
    flags += " " + shell_word((is_like_flag ? "./" : "") + path.string());
  }
  flags += flags_of_run(provenance.options, subject.diagnosis.options);
  for (const auto& [keyword, path] : subject.option_files) {
    std::string name = keyword;
    std::ranges::replace(name, '_', '-');
    if (!path.empty()) flags += flag_text(name, path.string());
  }
  return fmt::format(
      "<h2>How this page was made</h2>\n<p>By umvc {} with the {} method, after Benson and "
      "Kleinberg, “Found Graph Data and Planted Vertex Covers” (2018). The same version, input and "
      "options give the same result. The command was:</p>\n<p><code class=\"command\" "
      "id=\"options\">umvc diagnose{}</code></p>\n"
      "<h3>The input</h3>\n{}<h3>The user's corrections</h3>\n{}<h3>How the input was "
      "read</h3>\n{}",
      UMVC_VERSION, escape_markup(subject.diagnosis.method), escape_markup(printable(flags)),
      files_table(subject, provenance), corrections(subject, provenance.options), reading(subject));
}

}  // namespace umvc::report
