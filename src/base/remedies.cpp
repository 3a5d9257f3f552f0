#include "base/remedies.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace umvc {
namespace {

bool is_option_name(std::string_view name) {
  return !name.empty() && is_made_of(name, "abcdefghijklmnopqrstuvwxyz_");
}

}  // namespace

std::string spell_options(std::string_view message, const SpellOption& spell) {
  std::string text;
  for (std::size_t at = 0; at < message.size();) {
    const std::size_t close = contains("`\"", message[at]) ? message.find(message[at], at + 1) : at;
    const std::string_view piece =
        message.substr(at, close < message.find('\n', at) ? close + 1 - at : 1);
    const std::string_view inner =
        piece.size() > 2 && piece[0] == '`' ? piece.substr(1, piece.size() - 2) : "";
    const std::string_view name = inner.substr(0, inner.find('='));
    text += is_option_name(name)
                ? spell(name, inner.substr(std::min(name.size() + 1, inner.size())))
                : std::string(piece);
    at += piece.size();
  }
  return with_backquotes(std::move(text));
}

std::string with_flags(std::string_view message) {
  return spell_options(message, [](std::string_view name, std::string_view value) {
    std::string flag = "--" + std::string(name);
    std::ranges::replace(flag, '_', '-');
    return value.empty() ? flag : flag + " " + std::string(value);
  });
}

}  // namespace umvc
