#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/calendar.hpp"
#include "base/remedies.hpp"
#include "base/text.hpp"
#include "jobs/history/plausible_times.hpp"
#include "write/diagnosis/sections.hpp"
#include "write/figure.hpp"

namespace umvc::report {
namespace {

/// Of the names that stood beside an address, the one that shares most words with it. The others
/// may be nicknames, or the people for whom a gateway wrote.
std::string display_name(const Messages& messages, NodeId node) {
  const std::string address = ascii_lower(messages.label(node));
  std::string best;
  std::ptrdiff_t best_shared = -1;
  for (const std::string& name : messages.display_names(node)) {
    if (contains(name, '@') || ascii_lower(name) == address) continue;
    std::string letters = ascii_lower(name);
    std::ranges::replace_if(
        letters, [](char c) { return is_ascii(c) && !is_letter(c); }, ' ');
    const auto shared = std::ranges::count_if(split(letters, ' '), [&](const std::string& word) {
      return word.size() > 1 && contains(address, word);
    });
    if (shared > best_shared || (shared == best_shared && name.size() < best.size()))
      std::tie(best, best_shared) = std::pair(name, shared);
  }
  return best;
}

}  // namespace

Subject::Subject(const Input& input_as_read, const Diagnosis& found, const OptionFiles& files,
                 const Control& watcher)
    : as_read(input_as_read),
      input(counted_input(as_read, found)),
      diagnosis(found),
      option_files(files),
      control(watcher),
      standings(as_read, found),
      profiles(profile_leaders(input, found, control)),
      table_names(names_in_table(as_read, found.options)),
      time_span(has_times(as_read) ? plausible_times(as_read).span : as_read.report.time_span) {
  if (has_core() && has_times(as_read) && !as_read.report.has_thinned_times)
    watching = periods(as_read, found, {}, control);
}

std::string Subject::plain_name(NodeId node, std::size_t longest) const {
  const auto found = table_names.find(node);
  std::string shown;
  if (found != table_names.end()) {
    shown = found->second;
  } else if (as_read.messages) {
    shown = display_name(*as_read.messages, node);
  }
  return shortened(input.label(node) + (shown.empty() ? "" : " (" + shown + ")"), longest);
}

std::string Subject::name(NodeId node, std::size_t longest) const {
  const std::string whole = plain_name(node, longest);
  const std::string label = printable(input.label(node));
  return whole.starts_with(label + " (")
             ? isolated(label) + " " + isolated(whole.substr(label.size() + 1))
             : isolated(whole);
}

std::string Subject::other_spellings(NodeId node, std::string_view shown) const {
  std::vector<std::string> texts{input.label(node)};
  if (table_names.contains(node)) texts.push_back(table_names.at(node));
  if (as_read.messages)
    std::ranges::copy(as_read.messages->display_names(node), std::back_inserter(texts));
  std::erase_if(texts, [&](const std::string& text) { return contains(shown, text); });
  return shortened(join(texts, " "), 2000);
}

bool Subject::counts_days() const {
  const auto [start, end] = time_span.value_or(TimeSpan{0, 0});
  const double days = (end - start) / seconds_a_day;
  return !has_dates(input) && days > 10 && days < 1e5;
}

std::string Subject::time_text(double time) const {
  const auto [start, end] = time_span.value_or(TimeSpan{0, 0});
  if (counts_days() && time >= start && time <= end)
    return "day " + grouped(1 + static_cast<std::uint64_t>((time - start) / seconds_a_day));
  if (!has_dates(input) || std::abs(time) > 1e12) return format_number(time);
  const std::string text = format_date_time(time);
  const std::size_t date_length = text.find('T');
  return text.substr(0, date_length) +
         (end - start < 5 * seconds_a_day ? " " + text.substr(date_length + 1, 5) : "");
}

std::string grouped(std::uint64_t count) {
  std::string text = std::to_string(count);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

std::string amount(std::uint64_t count, const std::string& noun) {
  return grouped(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string percent(std::uint64_t part, std::uint64_t whole) {
  if (part == 0) return "0%";
  const double share = 100 * static_cast<double>(part) / static_cast<double>(whole);
  if (share > 99 && part < whole) return "over 99%";
  return share < 1 ? "under 1%" : fmt::format("{:.0f}%", share);
}

std::string item(const std::string& markup) { return "<li>" + markup + "</li>\n"; }

std::string option(std::string_view keyword) {
  return "<code>" + escape_markup(with_flags(keyword)) + "</code>";
}

std::string isolated(std::string_view text) {
  return std::ranges::all_of(text, is_ascii) ? escape_markup(text)
                                             : "<bdi>" + escape_markup(text) + "</bdi>";
}

std::string worded(std::string_view message) {
  // Every other part stands in quotes, and is users' text.
  std::vector<std::string> parts =
      split(shortened(join(split(with_flags(message), '\n'), "; "), 2000), '"');
  for (std::size_t at = 0; at < parts.size(); ++at) {
    if (at % 2 == 1) {
      parts[at] = isolated(parts[at]);
      continue;
    }
    std::vector<std::string> words = split(parts[at], ' ');
    for (std::string& word : words) {
      const std::string_view rest =
          std::string_view(word).substr(std::min<std::size_t>(word.size(), 4));
      const bool is_whole_word = is_made_of(rest, "s,;.)'");
      if (is_whole_word && word.starts_with("node")) word.replace(0, 4, "name");
      if (is_whole_word && word.starts_with("edge")) word.replace(0, 4, "link");
      word = isolated(word);
    }
    parts[at] = join(words, " ");
    for (std::size_t place = 0; (place = parts[at].find(" an link", place)) != std::string::npos;)
      parts[at].erase(place + 2, 1);
  }
  return join(parts, "&quot;");
}

std::string legend_key(std::string_view style, std::string_view text) {
  return fmt::format(R"(<span><i class="key" style="{}"></i>{}</span>)", style, text);
}

}  // namespace umvc::report
