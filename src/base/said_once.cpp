#include "base/said_once.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"

namespace umvc {

std::string kind_of_warning(std::string_view warning) {
  const std::size_t remedy = std::min(warning.find('\n'), warning.size());
  bool is_quoted = false;
  std::string kind;
  for (const char c : warning.substr(0, remedy)) {
    is_quoted = is_quoted != (c == '"');
    if (!is_quoted && !is_digit(c)) kind += c;
  }
  return kind.append(warning.substr(remedy));
}

std::vector<std::string> said_once(std::span<const PlacedMessage> messages, std::string_view noun,
                                   std::size_t most_named) {
  std::map<std::string, std::vector<std::string>> places;  // by kind
  for (const auto& [place, text, kind] : messages) {
    std::vector<std::string>& own = places[kind];
    if (!place.empty() && (own.empty() || own.back() != place)) own.push_back(place);
  }
  std::vector<std::string> texts;
  for (const auto& [place, text, kind] : messages) {
    const std::vector<std::string>& all = places[kind];
    if (place.empty() || all.size() < 3) {
      texts.push_back(text);
    } else if (place == all[0]) {
      std::vector<std::string> others(all.begin() + 1, all.end());
      if (others.size() > most_named) {
        others.resize(most_named);
        others.emplace_back("...");
      }
      texts.push_back(text + "\nlikewise for " +
                      counted(all.size() - 1, "other " + std::string(noun)) + ": " +
                      join(others, ", "));
    }
  }
  return texts;
}

}  // namespace umvc
