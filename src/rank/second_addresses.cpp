#include "umvc/rank/second_addresses.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>

#include "base/text.hpp"

namespace umvc {
namespace {

using Words = std::vector<std::string>;

/// In lower case and without middle initials: `Lee, Ann B.` gives lee and ann.
Words name_words(std::string_view name) {
  Words words(1);
  for (const char c : ascii_lower(name)) {
    if (is_letter(c) || is_digit(c) || !is_ascii(c)) {
      words.back() += c;
    } else if (c != '\'') {
      words.emplace_back();
    }
  }
  std::erase(words, "");
  if (words.size() > 2)
    std::erase_if(words, [](const std::string& word) { return word.size() == 1; });
  return words;
}

/// Many unrelated addresses share these words.
bool is_role(const Words& words) {
  return std::ranges::any_of(words, [](const std::string& word) {
    return is_one_of(
        word,
        {"admin",         "administrator", "alerts",     "announce",   "billing",    "contact",
         "daemon",        "delivery",      "desk",       "hello",      "help",       "info",
         "list",          "mail",          "marketing",  "news",       "newsletter", "noreply",
         "notifications", "office",        "postmaster", "recipients", "reply",      "sales",
         "security",      "service",       "staff",      "support",    "team",       "webmaster"});
  });
}

std::string sorted_key(Words words) {
  std::ranges::sort(words);
  return join(words, " ");
}

/// What one address says about its owner's name.
struct NameKeys {
  std::set<std::string> displayed;  ///< Full names, with their words sorted.
  std::set<std::string> full;       ///< Those, and the one that the address spells.
  std::string local;                ///< The address's own part, without punctuation.
  std::set<std::string> spellings;  ///< The usual such parts for the full names.
};

NameKeys keys_of_address(const Messages& messages, NodeId node) {
  NameKeys keys;
  const std::string address = messages.label(node);
  if (!contains(address, '@')) return keys;
  const auto add_name = [&](const Words& words) {
    if (words.size() < 2 || is_role(words) || words[0].size() < 2 || words.back().size() < 2)
      return false;
    keys.full.insert(sorted_key(words));
    for (const auto& [first, last] : {std::pair(words[0], words.back()), {words.back(), words[0]}})
      keys.spellings.insert(first + last);
    keys.spellings.insert(words[0].substr(0, 1) + words.back());
    return true;
  };
  const Words own = name_words(address.substr(0, address.find_first_of("@+")));
  add_name(own);
  // A short part such as `ann` may be anyone's.
  if (!is_role(own) && join(own, "").size() >= 4) keys.local = join(own, "");
  if (keys.local.size() >= 8) keys.spellings.insert(keys.local);
  // A service that writes in its users' names has many.
  const auto names = messages.display_names(node);
  for (const std::string& name :
       names.first(names.size() < 8 && !is_role(own) ? names.size() : 0)) {
    Words words = name_words(name.substr(0, name.find('(')));
    if (contains(name, ',') && !words.empty())
      std::rotate(words.begin(), words.begin() + 1, words.end());
    if (!contains(name, '@') && add_name(words)) keys.displayed.insert(sorted_key(words));
  }
  return keys;
}

/// For each key, the people who have it, by the row of their first address.
class PeopleIndex {
 public:
  void add(const std::set<std::string>& keys, std::size_t person) {
    for (const std::string& key : keys) people_[key].insert(person);
  }
  /// Nothing if the keys fit several people.
  std::optional<std::size_t> only_match(const std::set<std::string>& keys) const {
    std::set<std::size_t> found;
    for (const std::string& key : keys) {
      if (const auto entry = people_.find(key); entry != people_.end() && !key.empty())
        found.insert(entry->second.begin(), entry->second.end());
    }
    return found.size() == 1 ? std::optional(*found.begin()) : std::nullopt;
  }

 private:
  std::map<std::string, std::set<std::size_t>> people_;
};

}  // namespace

std::vector<SecondAddress> find_second_addresses(const Messages& messages, const Ranking& ranking) {
  const std::size_t core_size = ranking.estimated_core_size.value_or(30);
  PeopleIndex displayed;
  PeopleIndex full;
  PeopleIndex locals;
  PeopleIndex spellings;
  std::vector<SecondAddress> found;
  for (std::size_t row = 0; row < std::min(ranking.nodes.size(), 2 * core_size + 30); ++row) {
    const NameKeys keys = keys_of_address(messages, ranking.nodes[row]);
    std::optional<std::size_t> person = displayed.only_match(keys.displayed);
    const bool shares_display_name = person.has_value();
    if (!person) person = full.only_match(keys.full);
    // Two different full names are two people, even if they shorten alike.
    if (!person && keys.full.empty()) person = spellings.only_match({keys.local});
    if (!person) person = locals.only_match(keys.spellings);
    if (person && *person < core_size)
      found.push_back({ranking.nodes[row], ranking.nodes[*person], shares_display_name});
    displayed.add(keys.displayed, person.value_or(row));
    full.add(keys.full, person.value_or(row));
    spellings.add(keys.spellings, person.value_or(row));
    if (keys.full.empty() && !person) locals.add({keys.local}, row);
  }
  return found;
}

}  // namespace umvc
