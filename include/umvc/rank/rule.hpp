// A core is often a natural group, such as one firm's addresses, and its labels then show it.
// docs/rule.md describes how that rule is found and used.
#pragma once

#include <cstddef>
#include <string>

namespace umvc {

/// Whether the posterior and attribution look for a rule in the labels.
enum class UseRule {
  detect,
  whole,  ///< The caller knows that every node in the rule's group was watched.
  off,
};

/// How much of the rule's group was watched.
enum class RuleExtent {
  part,     ///< The other nodes of the group never deal with each other, so they were not.
  unknown,  ///< The data cannot tell, and the range of the size allows for both.
  whole,    ///< The data supports that, or the caller said so.
};

/// A few groups of nodes that between them touch nearly every record, where chance would not.
struct Rule {
  std::string pattern;   ///< Such as `*@w3.org`, `10.2.0.0/16`, `RJ*, RO*` or `country=Norway`.
  std::string phrase;    ///< The same in words, such as "an address at w3.org".
  std::size_t size = 0;  ///< The nodes in those groups. For mail, the people.
  double coverage = 0;   ///< The share of the records that they touch.
  RuleExtent extent = RuleExtent::unknown;
};

}  // namespace umvc
