#include "input/cells/labels/speller.hpp"

#include <fmt/format.h>

#include <vector>

#include "base/text.hpp"
#include "input/cells/labels/addresses.hpp"
#include "input/cells/labels/affixes.hpp"
#include "input/cells/labels/phone.hpp"
#include "input/cells/labels/spelling.hpp"
#include "umvc/error.hpp"

namespace umvc {

Speller::Speller(const ReadOptions& options) : options_(options) {
  for (const Alias& alias : options.aliases) {
    const std::string label = before_aliases(alias.label);
    const std::string node = before_aliases(alias.node);
    if (label.empty() || node.empty()) throw InputError("an alias has an empty label");
    if (label == node) continue;
    aliases_.emplace(label, node);
  }
  const auto resolve = [&](const std::string& label) {
    std::string node = label;
    std::vector<std::string*> chain;
    for (auto next = aliases_.find(node); next != aliases_.end(); next = aliases_.find(node)) {
      if (chain.size() == aliases_.size()) {
        throw InputError(fmt::format(
            "the aliases form a cycle through {}\nlet one label of it stand for no other",
            in_quotes(node)));
      }
      node = *chain.emplace_back(&next->second);
    }
    for (std::string* link : chain) *link = node;
    return node;
  };
  // A label may be listed twice if both rows lead to one node.
  for (const Alias& alias : options.aliases) {
    const std::string label = before_aliases(alias.label);
    const std::string first = resolve(label);
    const std::string second = resolve(before_aliases(alias.node));
    if (first == second) continue;
    throw InputError(fmt::format("the alias {} stands for both {} and {}\nkeep one of the two",
                                 in_quotes(label), in_quotes(first), in_quotes(second)));
  }
}

std::string Speller::before_aliases(std::string_view label) const {
  Mailbox mailbox;
  if (options_.messages) parse_mailbox(label, AddressStyle::cell, mailbox);
  if (!mailbox.label.empty()) label = mailbox.label;
  std::string text = options_.normalize ? normalized(label) : std::string(label);
  if (!options_.strip.empty()) text = without_affixes(text, options_.strip);
  if (options_.country_code)
    text = international_number(text, *options_.country_code).value_or(text);
  return options_.ignore_case ? fold_case(text) : text;
}

std::map<std::string, Naming> Speller::namings() const {
  std::map<std::string, Naming> namings;
  for (const Alias& alias : options_.aliases) {
    Naming& naming = namings.try_emplace((*this)(alias.node), Naming::main_address).first->second;
    if (before_aliases(alias.label) == before_aliases(alias.node)) naming = Naming::apart;
  }
  return namings;
}

std::string Speller::operator()(std::string_view label) const {
  std::string text = before_aliases(label);
  if (aliases_.empty()) return text;
  auto found = aliases_.find(text);
  if (found == aliases_.end() && is_respelled_number(text))
    found = aliases_.find(whole_number(text).value_or(text));
  if (found == aliases_.end()) return text;
  // Writing only once keeps the threads off each other's cache.
  if (!has_applied_alias_) has_applied_alias_ = true;
  return found->second;
}

}  // namespace umvc
