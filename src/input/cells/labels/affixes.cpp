#include "input/cells/labels/affixes.hpp"

#include <arpa/inet.h>

#include <algorithm>

#include "base/text.hpp"
#include "input/cells/labels/phone.hpp"

namespace umvc {
namespace {

bool is_any_ip_address(std::string_view label) {
  in6_addr address{};
  return contains(label, ':') ? inet_pton(AF_INET6, std::string(label).c_str(), &address) == 1
                              : is_ip_address(label);
}

/// The length of what the affix matches at the start or the end of the text; 0 if that is all of
/// it.
std::size_t matched_length(std::string_view text, std::string_view affix, bool is_suffix) {
  const auto from_edge = [&](std::string_view own, std::size_t at) {
    return own[is_suffix ? own.size() - 1 - at : at];
  };
  std::size_t length = 0;
  for (std::size_t at = 0; at < affix.size(); ++at) {
    const std::size_t before = length;
    const std::string_view rest = is_suffix ? affix.substr(0, affix.size() - at) : affix.substr(at);
    if (is_suffix ? rest.ends_with("%d") : rest.starts_with("%d")) {
      while (length < text.size() && is_digit(from_edge(text, length))) ++length;
      ++at;
    } else if (length < text.size() && from_edge(text, length) == from_edge(affix, at)) {
      ++length;
    }
    if (length == before) return 0;
  }
  return length < text.size() ? length : 0;
}

void take_off(std::string& label, std::string_view affix) {
  for (const std::size_t end : {label.size(), label.rfind('@')}) {
    const std::size_t length =
        end == std::string::npos
            ? 0
            : matched_length(std::string_view(label).substr(0, end), affix, true);
    if (length > 0 && !is_any_ip_address(label)) return void(label.erase(end - length, length));
  }
  const std::size_t length = matched_length(label, affix, false);
  if (length > 0 && (!is_any_ip_address(label) || is_any_ip_address(label.substr(length))))
    label.erase(0, length);
}

}  // namespace

std::string without_affixes(std::string_view label, const std::vector<std::string>& affixes) {
  std::string rest(label);
  for (const std::string& affix : affixes) take_off(rest, affix);
  return rest;
}

std::vector<std::string> possible_affixes(std::string_view label) {
  constexpr std::size_t longest = 24;
  // A sign makes another number, and the marks that are left out would need quotes in a shell.
  const auto is_mark = [](char c) { return contains("@:./=", c); };
  std::vector<std::string> affixes;
  const auto add = [&](std::string affix) {
    if (std::ranges::all_of(
            affix, [&](char c) { return is_mark(c) || is_letter(c) || contains("%-_", c); }))
      affixes.push_back(std::move(affix));
  };
  for (std::size_t at = 0; at < label.size(); ++at) {
    if (at == longest && label.size() > 2 * longest) at = label.size() - longest;
    if (!is_mark(label[at])) continue;
    if (at < longest) add(std::string(label.substr(0, at + 1)));
    if (at > 0 && at + longest >= label.size()) add(std::string(label.substr(at)));
  }
  // A port or a device, perhaps with a colon after it.
  const std::string_view own = label.substr(0, label.rfind('@'));
  const std::string_view bare = own.substr(0, own.size() - (own.ends_with(':') ? 1 : 0));
  const std::size_t mark = bare.find_last_not_of("0123456789");
  if (mark != std::string_view::npos && mark >= 6 && mark + 1 < bare.size() &&
      bare.size() - mark <= 6 &&
      (bare[mark] == ':' || (bare[mark] == '.' && is_host(bare.substr(0, mark)))))
    affixes.push_back(bare[mark] + ("%d" + std::string(own.substr(bare.size()))));
  return affixes;
}

bool is_host(std::string_view label) {
  if (label.starts_with('[') && label.ends_with(']')) label = label.substr(1, label.size() - 2);
  return is_any_ip_address(label) || (contains(label, '.') && is_letter(label.back()) &&
                                      label.find_first_of(":/@ ") == std::string_view::npos);
}

}  // namespace umvc
