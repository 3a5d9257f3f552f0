#include "input/plan/cells.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"
#include "input/cells/labels/phone.hpp"
#include "input/cells/labels/spelling.hpp"
#include "input/cells/times/dates.hpp"

namespace umvc {
namespace {

constexpr std::string_view digits = "0123456789";

bool is_mark(std::string_view cell) {
  return is_made_of(cell, "<>-=") || (cell.starts_with('+') && cell.size() <= 4) ||
         (cell.size() <= 8 && is_letter(cell[0]) &&
          is_one_of(ascii_lower(cell),
                    {"in",   "out",      "incoming", "outgoing", "inbound", "outbound", "missed",
                     "sent", "received", "call",     "voice",    "sms",     "mms",      "text",
                     "true", "false",    "jan",      "feb",      "mar",     "apr",      "may",
                     "jun",  "jul",      "aug",      "sep",      "oct",     "nov",      "dec"}));
}

/// Such as `1,5`, `$20` and `1.200,50 €`. Two full stops make a version or a phone number.
bool is_amount(std::string_view cell) {
  if (is_made_of(cell, "-:/ 0123456789")) return false;  // as most dates are
  std::string rest(cell);
  for (const std::string_view sign : {"$", "€", "£", "%"}) {
    if (const std::size_t at = rest.find(sign); at != std::string::npos)
      rest.erase(at, sign.size());
  }
  return is_made_of(trim(rest), "-+.,0123456789") &&
         (rest.size() < cell.size() || contains(rest, ','));
}

/// An IBAN (ISO 13616), or an address on Ethereum or Bitcoin.
bool is_account(std::string_view cell) {
  if (cell.size() < 15 ||
      !std::ranges::all_of(cell, [](char c) { return is_letter(c) || is_digit(c) || c == ' '; }))
    return false;
  const bool is_iban = is_made_of(cell.substr(0, 2), "ABCDEFGHIJKLMNOPQRSTUVWXYZ") &&
                       is_made_of(cell.substr(2, 2), digits) && cell.size() <= 42;
  return is_iban || (cell.size() == 42 && cell.starts_with("0x")) || cell.starts_with("bc1") ||
         (cell.size() >= 33 && cell.size() <= 34 && contains("13", cell[0]) &&
          !contains(cell, ' '));
}

}  // namespace

CellKind kind_of(std::string_view cell) {
  if (cell.starts_with('[')) cell.remove_prefix(1);  // [2024-01-31 09:15]
  if (cell.ends_with(']')) cell.remove_suffix(1);
  if (cell.empty() || looks_missing(cell)) return CellKind::missing;
  if (is_mark(cell)) return CellKind::mark;
  if (cell.find('@', 1) != std::string_view::npos && !contains(cell, " @ ")) return CellKind::mail;
  if (std::ranges::none_of(cell, is_digit)) return CellKind::text;
  if (cell.size() > 4 && is_made_of(cell, "0123456789Ee") && !is_made_of(cell, digits))
    return CellKind::code;  // hexadecimal, by chance
  if (whole_number(cell)) return CellKind::number;
  // The numbers of SIM cards and handsets are longer.
  const auto is_phone = [&] {
    return std::ranges::count_if(cell, is_digit) < 15 && is_made_of(cell, "0123456789+-(). /") &&
           is_phone_number(cell);
  };
  const std::string_view without_plus = cell.substr(cell[0] == '+' ? 1 : 0);
  if (is_made_of(without_plus, digits)) return is_phone() ? CellKind::phone : CellKind::number;
  if (parse_number(cell) || is_amount(cell)) return CellKind::amount;
  // tcpdump puts a full stop before the port.
  const std::string_view host = cell.substr(0, cell.find(':'));
  if (is_ip_address(host) || is_ip_address(host.substr(0, host.rfind('.'))) ||
      ((std::ranges::count(cell, ':') > 2 || contains(cell, "::")) &&
       is_made_of(cell, "0123456789abcdefABCDEF:")))
    return CellKind::host;
  // Three short numbers with dots could as well be a version or a section.
  if (((cell.size() >= 8 || contains(cell, '/')) && parse_date(cell)) ||
      (cell.size() > 3 && contains(cell.substr(1, 2), ':') &&
       is_made_of(cell, "0123456789:., AMP")))
    return CellKind::time;
  if (is_account(cell)) return CellKind::account;
  return is_phone() && !(contains(cell, '.') && contains(cell, '/')) ? CellKind::phone
                                                                     : CellKind::code;
}

CellKind column_kind(SampleRows rows, std::size_t column) {
  std::array<std::size_t, static_cast<std::size_t>(CellKind::mail) + 1> counts{};
  const auto count = [&](CellKind kind) -> std::size_t& {
    return counts[static_cast<std::size_t>(kind)];
  };
  for (const SampleRow& row : rows) ++count(kind_of(row.cell(column)));
  count(CellKind::missing) = 0;
  // A column can mix a kind with a plainer one. Some amounts are whole numbers, some phone numbers
  // are bare digits, and some people are named like months.
  for (const auto& [kind, plainer] : {std::pair(CellKind::amount, CellKind::number),
                                      {CellKind::phone, CellKind::number},
                                      {CellKind::text, CellKind::mark}}) {
    if (3 * count(kind) > count(plainer)) count(kind) += std::exchange(count(plainer), 0);
  }
  return static_cast<CellKind>(std::ranges::max_element(counts) - counts.begin());
}

bool holds_epochs(SampleRows rows, std::size_t column) {
  return share_of(rows, [&](const SampleRow& row) {
           const double value = parse_number(row.cell(column)).value_or(0);
           return (value > 6.3e8 && value < 2.1e9) || (value > 6.3e11 && value < 2.1e12);
         }) == 1;
}

}  // namespace umvc
