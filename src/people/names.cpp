#include "people/names.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <optional>
#include <unordered_set>

#include "base/text.hpp"

namespace umvc {
namespace {

using Words = std::vector<std::string>;

/// The words of the text in lower case, without the accents of alphabets.
Words plain_words(std::string_view text) {
  Words words(1);
  while (!text.empty()) {
    std::array<utf8proc_int32_t, 8> parts{static_cast<utf8proc_int32_t>(take_code_point(text))};
    if (parts[0] >= 0x80) {
      utf8proc_decompose_char(
          parts[0], parts.data(), parts.size() - 1,
          static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_CASEFOLD), nullptr);
    }
    for (const utf8proc_int32_t code : parts) {
      const char c = static_cast<char>(code);
      if (code == 0) break;
      if (code == '\'' || code == 0x2019 || (code >= 0x300 && code < 0x370)) continue;
      if (code < 0x80 && (is_letter(c) || is_digit(c))) {
        words.back() += is_letter(c) ? static_cast<char>(c | 0x20) : c;
      } else if (code >= 0x80 && utf8proc_category(code) != UTF8PROC_CATEGORY_ZS) {
        append_utf8(words.back(), static_cast<char32_t>(code));
      } else if (!words.back().empty()) {
        words.emplace_back();
      }
    }
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

/// Many unrelated addresses and names have these words (RFC 2142 lists the oldest).
bool has_role_word(const Words& words) {
  static const Words list = split(
      "abuse account accounting accounts admin administrator alert alerts all announce "
      "announcement announcements archive archiver archives assistant billing bot bounce bounces "
      "bugzilla calendar care center centre communications confirm contact counsel customer daemon "
      "delivery department dept desk digest director dl donotreply editor employees enquiries "
      "events everyone executive feedback finance gateway group hello help helpdesk hostmaster hr "
      "inc info invitations jira jobs kontakt legal list lists listserv llc ltd mail mailer "
      "mailing manager marketing news newsletter noreply notification notifications notify office "
      "officer orders owner payroll postmaster president reception recipients relations reply "
      "request resources robot root sales secretary security service services staff support system "
      "team tech unknown update updates via webmaster",
      ' ');
  static const std::unordered_set<std::string> roles(list.begin(), list.end());
  return std::ranges::any_of(words, [](const std::string& word) { return roles.contains(word); });
}

bool is_initial(const std::string& word) { return word.size() == 1 && is_letter(word[0]); }

std::optional<PersonName> name_from(Words words) {
  PersonName name;
  std::erase_if(words, [&](const std::string& word) {
    const bool is_generation = is_one_of(word, {"jr", "sr", "ii", "iii"});
    if (is_generation) name.qualifier = word;
    return is_generation || is_one_of(word, {"dr", "mr", "mrs", "ms", "prof", "phd", "esq"});
  });
  // `J. Edgar Lee` goes by the second name.
  if (words.size() > 2 && is_initial(words[0])) std::swap(words[0], words[1]);
  if (words.size() < 2 || is_initial(words[0]) || is_initial(words.back()) || has_role_word(words))
    return std::nullopt;
  name.first = words[0];
  name.middle = join({words.begin() + 1, words.end() - 1}, " ");
  name.last = words.back();
  return name;
}

/// Only a comma turns a name round: Wang Wei and Wei Wang are two people.
std::optional<PersonName> displayed_name(std::string_view text) {
  if (contains(text, "(via ")) return std::nullopt;
  text = text.substr(0, text.find_first_of("([/|"));
  if (contains(text, '@')) return std::nullopt;
  const std::size_t comma = std::min(text.find(','), text.size());
  Words words = plain_words(text.substr(comma));
  std::ranges::move(plain_words(text.substr(0, comma)), std::back_inserter(words));
  std::optional<PersonName> name = name_from(std::move(words));
  if (name) name->is_displayed = true;
  return name;
}

bool is_borne_out(const PersonName& name, std::string_view letters, const Tuning& tuning) {
  return contains(letters, std::string_view(name.last).substr(0, tuning.telling_letters)) ||
         letters.starts_with(std::string_view(name.first).substr(0, tuning.telling_letters));
}

/// A firm's name may stand before the person's, as in `Acme Homes | Ann Lee`, or after it. The part
/// that the address bears out is the name. If there is none, the rest sets namesakes apart.
std::optional<PersonName> name_beside(std::string_view text, std::string_view letters,
                                      const Tuning& tuning) {
  std::optional<PersonName> first = displayed_name(text);
  const std::size_t cut = text.find_first_of("([/|");
  if (cut == std::string_view::npos || contains(text, "(via ") ||
      (first && is_borne_out(*first, letters, tuning)))
    return first;
  const std::string_view rest = text.substr(cut + 1);
  if (auto second = displayed_name(rest); second && is_borne_out(*second, letters, tuning))
    return second;
  if (first && displayed_name(rest)) first->qualifier += join(plain_words(rest), " ");
  return first;
}

/// Ann and Annie Lee may be one person, and so may Ann Lee and Lee Ann at one address.
bool may_be_one(const PersonName& a, const PersonName& b) {
  return (a.last == b.last && a.first[0] == b.first[0]) || (a.first == b.last && a.last == b.first);
}

bool are_one_person(const std::vector<PersonName>& names) {
  return std::ranges::all_of(names,
                             [&](const PersonName& name) { return may_be_one(name, names[0]); });
}

/// Senders type what they like beside an address, so names that the address bears out come first.
void take_display_names(Identity& identity, std::span<const std::string> texts,
                        const Tuning& tuning) {
  const std::string letters = join(plain_words(identity.login), "");
  for (const std::string& text : texts) {
    if (auto name = name_beside(text, letters, tuning)) identity.names.push_back(std::move(*name));
  }
  const auto is_foreign = [&](const PersonName& name) {
    return !is_borne_out(name, letters, tuning);
  };
  if (!std::ranges::all_of(identity.names, is_foreign)) std::erase_if(identity.names, is_foreign);
  if (!are_one_person(identity.names)) {
    identity.is_role = is_foreign(identity.names[0]);
    identity.names.clear();
  }
  if (texts.size() == 1 && !is_ascii(texts[0][0]) && plain_words(texts[0]).size() == 1)
    identity.lone_name = plain_words(texts[0])[0];
}

/// `ann.lee` and `ann_b_lee2` spell a name. Hyphens are for lists.
std::optional<PersonName> spelled_name(std::string_view login) {
  login = login.substr(0, login.find('/'));
  login = login.substr(0, login.find_last_not_of("0123456789") + 1);
  if (login.find_first_of("._") == std::string_view::npos || std::ranges::any_of(login, is_digit))
    return std::nullopt;
  return name_from(plain_words(login));
}

}  // namespace

bool PersonName::contradicts(const PersonName& other) const {
  const bool has_initial =
      std::min(middle.size(), other.middle.size()) == 1 && is_letter(middle.c_str()[0]);
  return (!middle.empty() && !other.middle.empty() &&
          (has_initial ? middle[0] != other.middle[0] : middle != other.middle)) ||
         (!qualifier.empty() && !other.qualifier.empty() && qualifier != other.qualifier);
}

std::vector<std::string> PersonName::logins() const {
  const std::string usual = first.substr(0, 1) + last;
  std::vector<std::string> logins{first + last, usual};
  // Many systems cut a login after seven or eight letters.
  for (const std::size_t size : {7U, 8U}) {
    if (usual.size() > size) logins.push_back(usual.substr(0, size));
  }
  if (!middle.empty()) logins.push_back(first.substr(0, 1) + middle[0] + last);
  return logins;
}

Identity identity_of(std::string_view label, std::span<const std::string> display_names,
                     const Tuning& tuning) {
  Identity identity;
  const std::size_t sign = label.rfind('@');
  if (sign != std::string_view::npos) {
    identity.login = label.substr(0, std::min(sign, label.find('+', 1)));
    identity.domain = label.substr(sign + 1);
    identity.has_tag = identity.login.size() < sign;
  } else if (label.starts_with("/o=")) {
    identity.login = label.substr(label.rfind('=') + 1);
  } else if (display_names.empty()) {
    const Words words = plain_words(label);
    identity.is_role = has_role_word(words);
    if (words.size() == 1 && !is_ascii(label[0])) identity.lone_name = words[0];
    if (auto name = contains(label, ' ') ? displayed_name(label) : std::nullopt) {
      name->qualifier +=
          join(plain_words(label.substr(std::min(label.find_first_of("([/|"), label.size()))), " ");
      identity.names = {std::move(*name)};
    }
    return identity;
  }
  identity.is_role = has_role_word(plain_words(identity.login));
  if (!identity.is_role) take_display_names(identity, display_names, tuning);
  if (auto name = identity.is_role ? std::nullopt : spelled_name(identity.login)) {
    // `lee.ann` is no second name of Ann Lee, but `ann.lee` overrules a stranger's name.
    if (!identity.names.empty() && !is_borne_out(identity.names[0], identity.login, tuning))
      identity.names.clear();
    if (identity.names.empty() || identity.names[0].last == name->last)
      identity.names.push_back(std::move(*name));
  }
  return identity;
}

}  // namespace umvc
