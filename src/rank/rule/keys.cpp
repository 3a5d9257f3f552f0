#include "rank/rule/keys.hpp"

#include <arpa/inet.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace umvc {
namespace {

// The first byte of a key gives its kind.
constexpr char mail_key = 'm';
constexpr char host_key = 'h';
constexpr char ipv4_key = '4';
constexpr char ipv6_key = '6';
constexpr char code_key = 'c';
constexpr char value_key = 'v';
/// Ends each part of a domain, and a table's value. No label holds it.
constexpr char end_of_part = '\0';
/// Follows the domain of an address such as `sip:+447700900291@ims.example`, before its number.
constexpr char start_of_number = '\1';
/// Published datasets often number their core first, so a shorter number makes no rule.
constexpr std::size_t least_digits = 7;

using AddressBytes = std::array<unsigned char, 16>;

void set_domain_key(char kind, std::string_view domain, std::string& key) {
  key = kind;
  if (domain.ends_with('.')) domain.remove_suffix(1);  // the root, as DNS logs write it
  while (!domain.empty()) {
    const std::size_t start = domain.rfind('.') + 1;
    for (const char c : domain.substr(start)) key += is_letter(c) ? static_cast<char>(c | 0x20) : c;
    key += end_of_part;
    domain = domain.substr(0, std::max<std::size_t>(start, 1) - 1);
  }
}

bool set_ip_key(std::string_view label, std::string& key) {
  const bool is_ipv6 = contains(label, ':');
  AddressBytes bytes{};
  key = label;  // for the NUL at its end
  if (inet_pton(is_ipv6 ? AF_INET6 : AF_INET, key.c_str(), bytes.data()) != 1) return false;
  key.resize(is_ipv6 ? 129 : 33);
  key[0] = is_ipv6 ? ipv6_key : ipv4_key;
  for (std::size_t bit = 0; bit + 1 < key.size(); ++bit)
    key[bit + 1] = static_cast<char>('0' + (bytes[bit / 8] >> (7 - bit % 8) & 1));
  return true;
}

/// Three parts or more, since `ann.lee` is no host.
bool is_host_name(std::string_view label) {
  if (label.ends_with('.')) label.remove_suffix(1);
  return std::ranges::count(label, '.') >= 2 && !contains(label, ' ') && !contains(label, '/') &&
         !label.ends_with('.') &&
         std::ranges::all_of(label.substr(label.rfind('.') + 1), is_letter);
}

/// Two letters for the country, two check digits, and then the bank (ISO 13616).
bool is_iban(std::string_view label) {
  return label.size() >= 15 && label.size() <= 42 && is_letter(label[0]) && is_letter(label[1]) &&
         is_digit(label[2]) && is_digit(label[3]) &&
         is_made_of(label, "0123456789 ABCDEFGHIJKLMNOPQRSTUVWXYZ");
}

void set_address_key(std::string_view label, std::size_t sign, std::string& key) {
  const std::string_view domain = label.substr(sign + 1);
  set_domain_key(mail_key, domain.substr(0, domain.find_first_of(">;:")), key);
  const std::string_view user = label.substr(0, sign);
  const std::string_view number = user.substr(user.rfind(':') + 1);
  if (number.size() >= least_digits && is_made_of(number, "+0123456789"))
    (key += start_of_number) += user;
}

GroupName name_domain(std::string_view prefix, bool is_whole_key) {
  if (const std::size_t start = prefix.find(start_of_number); start != std::string_view::npos) {
    const std::string pattern =
        std::string(prefix.substr(start + 1)) + name_domain(prefix.substr(0, start), true).pattern;
    return {pattern, "an address like " + pattern};
  }
  std::vector<std::string> parts = split(prefix.substr(1, prefix.size() - 2), end_of_part);
  std::ranges::reverse(parts);
  const std::string domain = join(parts, ".");
  if (prefix[0] == host_key) return {"*." + domain, "a host under " + domain};
  return is_whole_key ? GroupName{"*@" + domain, "an address at " + domain}
                      : GroupName{"*@*." + domain, "an address under ." + domain};
}

GroupName name_network(std::string_view prefix) {
  AddressBytes bytes{};
  for (std::size_t bit = 0; bit + 1 < prefix.size(); ++bit)
    bytes[bit / 8] |= static_cast<unsigned char>((prefix[bit + 1] - '0') << (7 - bit % 8));
  std::array<char, INET6_ADDRSTRLEN> text{};
  inet_ntop(prefix[0] == ipv6_key ? AF_INET6 : AF_INET, bytes.data(), text.data(), text.size());
  const std::string network = text.data() + ("/" + std::to_string(prefix.size() - 1));
  return {network, "an address in " + network};
}

}  // namespace

void set_label_key(std::string_view label, std::string& key) {
  if (label.size() < least_digits && std::ranges::all_of(label, is_digit)) return key.clear();
  if (const std::size_t sign = label.rfind('@'); sign != std::string_view::npos && sign > 0)
    return set_address_key(label, sign, key);
  if ((contains(label, '.') || contains(label, ':')) && set_ip_key(label, key)) return;
  if (is_host_name(label)) return set_domain_key(host_key, label, key);
  (key = code_key) += label;
  if (!is_iban(label)) return;
  std::erase(key, ' ');
  // Italy and San Marino put a check letter of their own before the bank.
  const std::size_t checks = label.starts_with("IT") || label.starts_with("SM") ? 3 : 2;
  key.replace(3, checks, checks, '?');
}

std::string table_key(std::string_view column, std::string_view value) {
  return value_key + std::string(column) + '=' + std::string(value) + end_of_part;
}

std::string_view group_prefix(std::string_view shared, std::size_t outer_size) {
  std::size_t size = shared.size();
  if (size < 2) return {};
  if (shared[0] == code_key) {
    while (!is_utf8(shared.substr(0, size))) --size;
  } else if (shared[0] == ipv4_key || shared[0] == ipv6_key) {
    // Networks are mostly cut at a whole byte, or for IPv6 at two.
    const std::size_t round = size - (size - 1) % (shared[0] == ipv4_key ? 8 : 16);
    if (round > std::max<std::size_t>(outer_size, 1)) size = round;
  } else {
    // Within one domain, a block of numbers is a group.
    const std::size_t domain = shared.rfind(end_of_part) + 1;
    if (domain > outer_size || !contains(shared.substr(0, size - 1), start_of_number))
      size = domain;
  }
  return shared.substr(0, size > std::max<std::size_t>(outer_size, 1) ? size : 0);
}

bool ends_domain(std::string_view key, std::size_t size) {
  return key.size() == size || key[size] == start_of_number;
}

GroupName name_group(std::string_view prefix, bool is_whole_key) {
  if (prefix[0] == mail_key || prefix[0] == host_key) return name_domain(prefix, is_whole_key);
  if (prefix[0] == ipv4_key || prefix[0] == ipv6_key) return name_network(prefix);
  const std::string text(prefix.substr(1, prefix.size() - (prefix[0] == value_key ? 2 : 1)));
  if (prefix[0] == value_key) return {text, "a node with " + text};
  return {text + "*", "a label that starts with " + text};
}

}  // namespace umvc
