#include "input/collect/label_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <map>

#include "base/parallel.hpp"
#include "base/sort.hpp"
#include "base/text.hpp"
#include "graph/storage.hpp"
#include "input/cells/labels/addresses.hpp"
#include "input/cells/labels/affixes.hpp"
#include "input/cells/labels/phone.hpp"
#include "input/cells/labels/speller.hpp"
#include "input/cells/labels/spelling.hpp"
#include "input/plan/cells.hpp"

namespace umvc {
namespace {

/// Whether any byte passes the test. It has no early exit, so that it runs on vectors.
template <class Test>
bool has_byte(std::string_view text, const Test& test) {
  unsigned char found = 0;
  for (const char c : text) found |= static_cast<unsigned char>(test(c));
  return found != 0;
}

bool has_separator(std::string_view text) {
  // In one test, so many characters would not run on vectors.
  return has_byte(text, [](char c) { return c == ',' || c == ';' || c == '|' || c == ' '; }) ||
         contains(text, '\n') || contains(text, '[');
}

/// The separator, if the label is several addresses, or several nodes of the graph.
std::optional<char> list_separator(const Labels& labels, std::string_view label) {
  if (is_list_literal(label) && !is_digit(label[1])) return ',';
  const bool has_addresses = std::ranges::count(label, '@') > 1;
  for (const char separator : {'\n', ';', '|', ',', ' '}) {
    if (!contains(label, separator)) continue;
    const auto is_party = [](const std::string& part) { return kind_of(part) >= CellKind::host; };
    if (label.size() > 14 && std::ranges::all_of(split(label, separator), is_party))
      return separator;
    if (separator == ' ' && !has_addresses) continue;
    const auto is_node = [&](const std::string& part) {
      return labels.find(trim(part.substr(part.starts_with('[') ? 1 : 0))).has_value();
    };
    if (has_addresses || separator == ';' ||
        std::ranges::any_of(split(label, separator), is_node)) {
      return separator;
    }
  }
  return std::nullopt;
}

struct Merge {
  std::string example;  ///< Such as `"Ann" and "ann"`.
  std::size_t count;
};

/// The labels that would be one with another under `respell`.
template <class Respell>
std::optional<Merge> find_merge(const Labels& labels, const Respell& respell,
                                bool with_numbers = false) {
  struct Respelled {
    std::uint64_t hash;
    NodeId node;
  };
  const NodeId first = with_numbers ? 0 : first_text(labels);
  Buffer<Respelled> all(labels.size() - first);
  std::atomic<NodeId> spells_number = labels.size();
  std::atomic<std::size_t> count = 0;
  std::atomic<bool> has_changed = false;
  parallel_each(all.size(), [&](std::size_t index) {
    const auto node = static_cast<NodeId>(first + index);
    const std::string written = labels.label(node);
    const std::string label = respell(written);
    if (!has_changed && label != written) has_changed = true;
    all[index] = {hash_text(label), node};
    if (with_numbers || small_number(label) == small_number_limit || !labels.find(label)) return;
    ++count;
    for (NodeId least = spells_number;
         node < least && !spells_number.compare_exchange_weak(least, node);) {
    }
  });
  if (!has_changed) return std::nullopt;
  const auto show = [](const std::string& a, const std::string& b) {
    return in_quotes(a) + " and " + in_quotes(b);
  };
  if (spells_number < labels.size())
    return Merge{show(respell(labels.label(spells_number)), labels.label(spells_number)), count};
  Buffer<Respelled> scratch;
  radix_sort(std::span(all), scratch, [](const Respelled& entry) { return entry.hash; });
  const auto twin = std::ranges::adjacent_find(all, {}, &Respelled::hash);
  if (twin == all.end()) return std::nullopt;
  std::string example = show(labels.label(twin[0].node), labels.label(twin[1].node));
  for (std::size_t at = 1; at < all.size(); ++at) {
    if (all[at].hash == all[at - 1].hash) ++count;
  }
  return Merge{std::move(example), count};
}

/// The countries whose rules may merge labels, the commonest first. Bare digits alone are ids.
std::vector<std::uint32_t> likely_countries(const Labels& labels) {
  constexpr NodeId most_tries = 20000;  // labels are in random order
  std::map<std::uint32_t, std::size_t> counts;
  bool has_spelled_number = false;
  for (NodeId node = first_text(labels);
       node < std::min(labels.size(), first_text(labels) + most_tries); ++node) {
    const std::string_view label = labels.text(node);
    if (label.empty() ||
        (is_letter(label[0]) && !contains(">)", label.back()) && !label.starts_with("tel:")) ||
        !is_phone_number(label))
      continue;
    const bool is_bare = is_made_of(label, "0123456789");
    has_spelled_number = has_spelled_number || !is_bare || label[0] == '0';
    if (contains(label, '+') || label.starts_with("00") || label.size() > 10)
      ++counts[leading_country_code(label)];
  }
  if (!has_spelled_number) return {};
  std::vector<std::uint32_t> countries;
  for (const auto& entry : counts) {
    if (entry.first > 0) countries.push_back(entry.first);
  }
  std::ranges::stable_sort(countries, std::greater(),
                           [&](std::uint32_t code) { return counts[code]; });
  countries.resize(std::min<std::size_t>(countries.size(), 3));
  if (countries.empty()) countries.push_back(0);
  return countries;
}

/// `a@x` for `Ann <a@x>`.
std::string inside_brackets(const std::string& label) {
  const std::size_t open = label.rfind('<');
  return label.ends_with('>') && open != std::string::npos
             ? label.substr(open + 1, label.size() - open - 2)
             : label;
}

/// The affixes without which many labels are another label, or a host. The commonest come first.
Names frequent_affixes(const Labels& labels, bool are_addresses) {
  const NodeId tried =
      std::min<NodeId>(labels.size() - first_text(labels), 2000);  // they are in random order
  std::map<std::string, std::size_t> counts;
  for (NodeId node = first_text(labels); node < first_text(labels) + tried; ++node) {
    for (const std::string& affix : possible_affixes(labels.text(node))) {
      // In mail, a bare name beside an address has a warning of its own.
      if (are_addresses && contains(affix, '@')) continue;
      const std::string rest = without_affixes(labels.text(node), {affix});
      if (rest != labels.text(node) &&
          (labels.find(rest) || (contains(affix, "%d") && is_host(rest))))
        ++counts[affix];
    }
  }
  Names affixes;
  for (const auto& [affix, count] : counts) {
    if (count >= 2 && 100 * count >= tried) affixes.push_back(affix);
  }
  std::ranges::stable_sort(affixes, std::greater(),
                           [&](const std::string& affix) { return counts[affix]; });
  affixes.resize(std::min<std::size_t>(affixes.size(), 3));
  return affixes;
}

/// Without the quotes of another dialect.
std::string unquoted(std::string_view label) {
  return std::string(label.size() > 2 && label[0] == '\'' && label.back() == '\''
                         ? label.substr(1, label.size() - 2)
                         : label);
}

void check_merges(const Labels& labels, const ReadOptions& options, bool is_from_files,
                  std::vector<Note>& notes) {
  const std::string_view text(labels.text_bytes.data(), labels.text_bytes.size());
  const auto check = [&](std::string_view difference, const std::string& remedy,
                         const auto& respell, bool with_numbers = false) {
    const auto merge = find_merge(labels, respell, with_numbers);
    if (!merge) return false;
    // With many such labels, members are probably counted twice.
    notes.push_back(
        {.message =
             fmt::format("labels that differ only in {}, such as {}, are different nodes\n{}",
                         difference, merge->example, remedy),
         .severity = 100 * merge->count >= labels.size() ? Severity::doubt : Severity::remark});
    return true;
  };
  const bool has_other_scripts = has_byte(text, [](char c) { return !is_ascii(c); });
  if (!options.ignore_case &&
      (has_other_scripts || has_byte(text, [](char c) { return c >= 'A' && c <= 'Z'; })))
    check("case", "merge them with `ignore_case`", fold_case);
  if (!options.normalize && (has_other_scripts || has_byte(text, is_space)))
    check("padding, no-break spaces or the way in which accents are stored",
          "merge them with `normalize`", normalized);
  if (is_from_files && contains(text, '\''))
    check("single quotes",
          "if those are the file's quotes, say so with `quote=\"'\"`; else spell them alike",
          unquoted);
  if (contains(text, '<') && contains(text, '@')) {
    check("the name beside an address",
          "read them as addresses with `messages`, or spell them alike",
          [](const std::string& label) {
            return contains(label, '@') ? inside_brackets(label) : label;
          });
  }
  if (const Names affixes = frequent_affixes(labels, options.messages); !affixes.empty()) {
    Names all = options.strip;
    all.insert(all.end(), affixes.begin(), affixes.end());
    check("a prefix or a suffix",
          "if they are one party, merge them with `strip=" + join(all, ",") + "`",
          [&](const std::string& label) { return without_affixes(label, affixes); });
  }
  if (options.country_code) return;
  for (const std::uint32_t country : likely_countries(labels)) {
    const auto respell = [country](const std::string& label) {
      return international_number(label, country).value_or(label);
    };
    if (check(
            "the way in which a phone number is written",
            "merge them with `country_code=" + (country > 0 ? std::to_string(country) : "N") + "`",
            respell, true))
      return;
  }
  if (contains(text, '<') && !contains(text, '@'))
    check("the name beside a number", "keep only the number, in the file or with `aliases`",
          inside_brackets, true);
}

/// A sender such as `Lee, Ann` is one label, but as a recipient it falls in two.
std::optional<std::string> check_cut_names(const Labels& labels) {
  for (NodeId node = first_text(labels); node < labels.size(); ++node) {
    if (!contains(labels.text(node), ',') ||
        !std::ranges::all_of(split(labels.text(node), ','), [&](const std::string& part) {
          return labels.find(trim(part)).has_value();
        }))
      continue;
    return "the name " + in_quotes(labels.text(node)) +
           " was cut at its comma in lists of recipients\nname their separator, for example with "
           "`split=';'`";
  }
  return std::nullopt;
}

std::optional<std::string> check_lists(const Labels& labels) {
  // A column of lists shows itself early, and labels are in random order.
  constexpr int most_tries = 20000;
  int tries = 0;
  for (NodeId node = first_text(labels); node < labels.size(); ++node) {
    if (!has_separator(labels.text(node))) continue;
    if (const auto separator = list_separator(labels, labels.text(node))) {
      return fmt::format(
          "the label {} looks like a list of recipients, and is one node\n"
          "read whole messages with `messages`, or give each recipient its own edge with "
          "`split={}`",
          in_quotes(labels.text(node)),
          separator == '\n' ? "newline" : fmt::format("'{}'", *separator));
    }
    if (++tries == most_tries) break;
  }
  return std::nullopt;
}

/// Whether so many labels are lists of recipients that the graph is not the data's.
bool has_many_lists(const Labels& labels) {
  const NodeId texts = labels.size() - first_text(labels);
  const NodeId tried = std::min<NodeId>(texts, 2000);  // labels are in random order
  double lists = 0;
  for (NodeId node = first_text(labels); node < first_text(labels) + tried; ++node)
    lists += list_separator(labels, labels.text(node)) ? 1 : 0;
  return lists * texts > 0.05 * tried * labels.size();
}

}  // namespace

std::optional<std::string> check_bare_names(const Labels& labels) {
  if (std::ranges::count(labels.text_bytes, '@') == 0) return std::nullopt;
  for (NodeId node = first_text(labels); node < labels.size(); ++node) {
    if (contains(labels.text(node), '@') || !contains(labels.text(node), ' ')) continue;
    return "some people have only a name, such as " + in_quotes(labels.text(node)) +
           ", so one person may be two nodes\nthe method attribution joins names to addresses; "
           "elsewhere, give `aliases`";
  }
  return std::nullopt;
}

std::vector<Note> check_labels(const Labels& labels, const ReadOptions& options,
                               bool is_from_files) {
  std::vector<Note> notes;
  const auto remark = [&](std::string message) {
    notes.push_back({.message = std::move(message)});
  };
  check_merges(labels, options, is_from_files, notes);
  const std::string_view text(labels.text_bytes.data(), labels.text_bytes.size());
  if (options.messages && !options.split) {
    if (auto warning = check_cut_names(labels)) remark(std::move(*warning));
  } else if (!options.split && has_separator(text)) {
    if (auto warning = check_lists(labels)) {
      if (has_many_lists(labels)) {
        notes.push_back({"", 0, std::move(*warning), Severity::doubt, Concern::unread_recipients});
      } else {
        remark(std::move(*warning));
      }
    }
  }
  for (NodeId node = contains(text, "##") ? first_text(labels) : labels.size();
       node < labels.size(); ++node) {
    if (!contains(labels.text(node), "##") || !contains(labels.text(node), '@')) continue;
    remark("the label " + in_quotes(labels.text(node)) +
           " holds a delivery status after its address\nread the bare addresses with `messages`");
    break;
  }
  std::vector<std::string> missing;
  for (const std::string_view mark : missing_marks) {
    if (labels.find(mark)) missing.push_back(in_quotes(mark));
  }
  if (!missing.empty()) {
    remark(
        fmt::format("labels that look like missing values are nodes: {}\n"
                    "skip their rows with `missing=LABEL,...`",
                    join(missing, ", ")));
  }
  return notes;
}

}  // namespace umvc
