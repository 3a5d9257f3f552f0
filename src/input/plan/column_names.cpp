#include "input/plan/column_names.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"

namespace umvc {
namespace {

using Pair = std::pair<std::string_view, std::string_view>;

constexpr auto word_pairs = std::to_array<Pair>({{"source", "target"},
                                                 {"from", "to"},
                                                 {"sender", "recipient"},
                                                 {"sender", "recipients"},
                                                 {"sender", "receiver"},
                                                 {"caller", "callee"},
                                                 {"caller", "called"},
                                                 {"calling", "called"},
                                                 {"caller", "receiver"},
                                                 {"src", "dst"},
                                                 {"src", "dest"},
                                                 {"src", "tgt"},
                                                 {"src", "trg"},
                                                 {"source", "destination"},
                                                 {"source", "dest"},
                                                 {"origin", "destination"},
                                                 {"orig", "dest"},
                                                 {"originating", "terminating"},
                                                 {"originator", "recipient"},
                                                 {"ego", "alter"},
                                                 {"follower", "followee"},
                                                 {"follower", "followed"},
                                                 {"citing", "cited"},
                                                 {"payer", "payee"},
                                                 {"buyer", "seller"},
                                                 {"debtor", "creditor"},
                                                 {"sender", "beneficiary"},
                                                 {"originator", "beneficiary"},
                                                 {"bait", "prey"},
                                                 {"tail", "head"},
                                                 {"anumber", "bnumber"},
                                                 {"aparty", "bparty"},
                                                 {"startid", "endid"},
                                                 {"startnode", "endnode"},
                                                 {"von", "an"},
                                                 {"orig", "resp"},
                                                 {"sender", "recipientstatus"},
                                                 {"absender", "empfnger"},
                                                 {"quelle", "ziel"}});

/// Whether the word is a *filler*: one that may stand before or after the word for an end without
/// changing its meaning.
bool is_filler(std::string_view word) {
  return word.empty() ||
         is_one_of(word,
                   {"id",     "ids",       "node",        "nodeid", "vertex",       "name",
                    "label",  "address",   "addr",        "email",  "emailaddress", "mail",
                    "number", "num",       "no",          "nr",     "phone",        "phonenumber",
                    "msisdn", "party",     "partynumber", "user",   "userid",       "username",
                    "ip",     "host",      "account",     "x",      "edge",         "call",
                    "h",      "addresses", "recipients"});
}

/// The fillers before and after `word`, if `name` is made of them and it.
std::optional<Pair> fillers_around(std::string_view name, std::string_view word) {
  const std::size_t at = name.find(word);
  if (at == std::string_view::npos) return std::nullopt;
  const Pair around{name.substr(0, at), name.substr(at + word.size())};
  return is_filler(around.first) && is_filler(around.second) ? std::optional(around) : std::nullopt;
}

Names plain_names(const Names& names) {
  Names plain;
  // A name such as from@x is an address.
  for (const std::string& name : names)
    plain.push_back(contains(name, '@') ? "" : plain_name(name));
  return plain;
}

std::optional<std::size_t> place_of(const Names& names, std::string_view name) {
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) return std::nullopt;
  return found - names.begin();
}

std::optional<std::size_t> first_named(const Names& plain, std::string_view Pair::*side) {
  for (const Pair& words : word_pairs) {
    for (std::size_t column = 0; column < plain.size(); ++column) {
      if (words.*side != "an" && fillers_around(plain[column], words.*side)) return column;
    }
  }
  return std::nullopt;
}

std::vector<EndColumns> find_named_ends(const Names& names) {
  const Names plain = plain_names(names);
  std::vector<EndColumns> pairs;
  for (const auto& [source_word, target_word] : word_pairs) {
    for (std::size_t source = 0; source < plain.size() && pairs.size() < 32; ++source) {
      const auto around = fillers_around(plain[source], source_word);
      if (!around) continue;
      const auto wanted = std::string(around->first).append(target_word).append(around->second);
      for (std::size_t target = 0; target < plain.size() && pairs.size() < 32; ++target) {
        if (plain[target] == wanted) pairs.push_back({source, target});
      }
    }
  }
  // Graph databases mark their own fields with an underscore, and a bare `start` is a time.
  const auto start = place_of(names, "_start");
  const auto end = place_of(names, "_end");
  if (start && end) pairs.insert(pairs.begin(), {*start, *end});
  if (!pairs.empty()) return pairs;
  const auto source = first_named(plain, &Pair::first);
  const auto target = first_named(plain, &Pair::second);
  if (source && target && source != target) pairs.push_back({*source, *target});
  return pairs;
}

}  // namespace

Names words_of(std::string_view name) {
  Names words;
  char last = ' ';
  for (const char c : name) {
    const bool starts_word = is_digit(c) != is_digit(last) ||
                             (!is_letter(last) && !is_digit(last)) ||
                             (c <= 'Z' && is_letter(c) && last >= 'a');
    last = c;
    if (!is_letter(c) && !is_digit(c)) continue;
    if (starts_word) words.emplace_back();
    words.back() += ascii_lower({&c, 1});
  }
  return words;
}

std::string plain_name(std::string_view name) {
  std::string plain = ascii_lower(name);
  std::erase_if(plain, [](char c) { return !is_letter(c) && !is_digit(c); });
  return plain;
}

std::vector<EndColumns> named_ends(const Names& names) {
  std::vector<EndColumns> pairs = find_named_ends(names);
  const auto is_nested = [](const std::string& name) {
    return contains(name, '.') &&
           is_one_of(name.substr(0, name.find('.')), {"data", "attributes", "properties", "_source",
                                                      "fields", "headers", "message", "payload"});
  };
  if (!pairs.empty() || std::ranges::none_of(names, is_nested)) return pairs;
  Names inner;
  for (const std::string& name : names)
    inner.push_back(is_nested(name) ? name.substr(name.find('.') + 1) : "");
  return named_ends(inner);
}

bool names_a_source(const std::string& name) {
  return first_named(plain_names({name}), &Pair::first).has_value();
}
bool names_a_target(const std::string& name) {
  return first_named(plain_names({name}), &Pair::second).has_value();
}

std::optional<std::size_t> words_beside_opposites(std::string_view source,
                                                  std::string_view target) {
  const Names a = words_of(source);
  const Names b = words_of(target);
  if (std::ranges::none_of(word_pairs, [&](const Pair& words) {
        return std::ranges::count(a, words.first) > 0 && std::ranges::count(b, words.second) > 0;
      }))
    return std::nullopt;
  return a.size() + b.size() - 2 -
         static_cast<std::size_t>(std::ranges::count_if(a, is_filler) +
                                  std::ranges::count_if(b, is_filler));
}

bool are_twin_names(std::string_view first, std::string_view second) {
  const Names a = words_of(first);
  const Names b = words_of(second);
  const auto [own, other] = std::ranges::mismatch(a, b);
  if (a.size() != b.size() || own == a.end() || !std::equal(own + 1, a.end(), other + 1))
    return false;
  const Pair words{*own, *other};
  constexpr auto sides = std::to_array<Pair>(
      {{"a", "b"}, {"1", "2"}, {"i", "j"}, {"u", "v"}, {"start", "end"}, {"left", "right"}});
  return std::ranges::count(sides, words) + std::ranges::count(word_pairs, words) > 0;
}

std::vector<std::size_t> copy_columns(const Names& names, std::size_t target) {
  if (target >= names.size()) return {};
  const auto own_part = [&](const std::string& name) {
    const std::size_t prefix = names[target].size() - leaf_name(names[target]).size();
    return name.starts_with(names[target].substr(0, prefix)) ? name.substr(prefix) : "";
  };
  Names plain;
  for (const std::string& name : names) plain.push_back(plain_name(own_part(name)));
  const auto around = fillers_around(plain[target], "to").value_or(Pair());
  std::vector<std::size_t> columns;
  for (const std::string_view word : {"cc", "bcc"}) {
    // Given both `CC (Name)` and `CC (Address)`, prefer the one whose name is built like the
    // target's.
    auto found = place_of(plain, std::string(around.first).append(word).append(around.second));
    for (std::size_t column = 0; column < plain.size() && !found; ++column) {
      if (fillers_around(plain[column], word)) found = column;
    }
    if (found && *found != target) columns.push_back(*found);
  }
  return columns;
}

int time_name_points(std::string_view name) {
  const std::string plain = plain_name(leaf_name(name).empty() ? name : leaf_name(name));
  const auto has_word = [&](std::string_view word) {
    return plain.starts_with(word) || plain.ends_with(word);
  };
  if (is_one_of(plain, {"timezone", "times", "candidate", "update"})) return 0;
  if (is_one_of(plain,
                {"time",  "timestamp", "date",    "datetime",  "t",     "ts",      "when",
                 "sent",  "sentat",    "created", "createdat", "start", "started", "startedat",
                 "epoch", "day",       "year",    "datum",     "zeit",  "uhrzeit"})) {
    return 2;
  }
  return has_word("time") || has_word("timestamp") || has_word("date") ? 1 : 0;
}

Topic topic_of(std::string_view name) {
  const std::string plain = plain_name(name);
  if (name.empty() || name == "#" ||
      is_one_of(plain,
                {"unnamed0", "index", "idx", "id", "row", "rowid", "no", "nr", "edge", "edgeid"}))
    return Topic::index;
  if (is_time_name(name)) return Topic::time;
  if (is_one_of(plain, {"n", "times", "calls", "sms", "texts", "messages", "mails", "emails"}))
    return Topic::count;
  if (plain == "w") return Topic::measure;
  const Names words = words_of(name);
  const auto has_word = [&](std::initializer_list<std::string_view> choices) {
    return std::ranges::any_of(words,
                               [&](const std::string& word) { return is_one_of(word, choices); });
  };
  if (has_word({"minute", "hour", "weekday", "day", "month", "year"})) return Topic::measure;
  if (has_word({"count", "cnt", "freq", "frequency"})) return Topic::count;
  if (has_word({"weight",  "weights",     "value",       "score",  "rating",    "duration",
                "dur",     "dauer",       "amount",      "betrag", "balance",   "price",
                "fee",     "cost",        "quantity",    "size",   "bytes",     "packets",
                "length",  "distance",    "strength",    "sign",   "seconds",   "secs",
                "sec",     "minutes",     "mins",        "ms",     "port",      "type",
                "kind",    "relation",    "interaction", "status", "direction", "currency",
                "subject", "description", "lat",         "lon",    "latitude",  "longitude"}))
    return Topic::measure;
  if (has_word({"bank",    "bic",  "branch",  "cell",     "cgi",     "lac",    "tower",
                "antenna", "site", "city",    "town",     "country", "region", "location",
                "imei",    "imsi", "carrier", "operator", "server",  "domain"}) &&
      !has_word({"account", "phone"}))
    return Topic::place;
  if (has_word({"account",   "acct",       "iban",    "konto",  "counterparty", "party",
                "msisdn",    "subscriber", "phone",   "user",   "person",       "member",
                "actor",     "author",     "node",    "vertex", "protein",      "gene",
                "character", "wallet",     "address", "email"}))
    return Topic::party;
  return has_word({"txn", "transaction", "order", "invoice", "reference", "record", "hash",
                   "txhash", "block", "blockno"})
             ? Topic::index
             : Topic::unknown;
}

}  // namespace umvc
