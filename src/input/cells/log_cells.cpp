#include "input/cells/log_cells.hpp"

#include <algorithm>
#include <string>

#include "base/text.hpp"

namespace umvc {
namespace {

Way way_of_word(std::string_view word, bool with_letters) {
  if (word.size() == 1) {
    if (with_letters && contains("ods", word)) return Way::out;
    return with_letters && contains("ich", word) ? Way::in : Way::unknown;
  }
  if (is_one_of(word, {"outgoing", "out",       "mo",      "outbound", "moc",         "smsmo",
                       "sent",     "dialed",    "dialled", "placed",   "originating", "originated",
                       "debit",    "dr",        "db",      "dbit",     "withdrawal",  "af",
                       "soll",     "ausgehend", "sortant"}))
    return Way::out;
  return is_one_of(word, {"incoming", "in", "mt", "inbound", "mtc", "smsmt", "received", "missed",
                          "rejected", "terminating", "terminated", "credit", "cr", "crdt",
                          "deposit", "bij", "haben", "eingehend", "entrant"})
             ? Way::in
             : Way::unknown;
}

}  // namespace

Way way_in_words(std::string_view cell, bool with_letters) {
  // Longer text, such as the body of a message, has such words by chance.
  constexpr std::size_t longest = 24;
  if (cell.size() > longest) return Way::unknown;
  const std::string lower = ascii_lower(cell);
  for (auto start = lower.begin();
       (start = std::find_if(start, lower.end(), is_letter)) != lower.end();) {
    const auto end = std::find_if_not(start, lower.end(), is_letter);
    const Way way = way_of_word({start, end}, with_letters && lower.size() == 1);
    if (way != Way::unknown) return way;
    start = end;
  }
  return Way::unknown;
}

std::optional<double> parse_amount(std::string_view cell) {
  // The last mark is the decimal one, unless three digits follow it, as they do a thousand.
  const std::size_t mark = cell.find_last_of(".,");
  const bool has_fraction =
      mark != std::string_view::npos && (std::ranges::count_if(cell.substr(mark), is_digit) != 3 ||
                                         cell.find_first_of("123456789") > mark);
  std::string number;
  for (std::size_t at = 0; at < cell.size(); ++at) {
    if (is_digit(cell[at])) number += cell[at];
    if (has_fraction && at == mark) number += '.';
  }
  const std::optional<double> size = parse_number(number);
  const bool is_negative = contains(cell, '-') || contains(cell, '(') || contains(cell, "−");
  return size && is_negative ? -*size : size;
}

std::optional<double> parse_duration(std::string_view cell, double unit) {
  if (!contains(cell, ':')) {
    const std::optional<double> number = parse_number(cell);
    return number ? *number * unit : number;
  }
  double seconds = 0;
  for (const std::string& part : split(cell, ':')) {
    const std::optional<double> number = parse_number(part);
    if (!number) return std::nullopt;
    seconds = 60 * seconds + *number;
  }
  return seconds;
}

}  // namespace umvc
