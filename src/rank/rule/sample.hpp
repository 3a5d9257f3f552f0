// The part of the data on which the search for a rule works.
#pragma once

#include <string>
#include <vector>

#include "rank/rule/records.hpp"
#include "tuning/tuning.hpp"

namespace umvc {

/// A random sample of the records, with their nodes and a sample of the other nodes. Within it, a
/// node's number is its index in `nodes`.
struct RuleSample {
  RuleSample(const Records& all, std::uint64_t seed);

  /// A node's key. A node has one for each column of a node table.
  struct Keyed {
    std::string key;
    NodeId node;
  };

  /// The nodes whose keys share a prefix.
  struct Group {
    std::string prefix;
    bool is_whole_key = false;  ///< Some node's domain is just the prefix.
    std::vector<NodeId> nodes{};
    std::vector<MessageId> records{};  ///< Those that it touches.
    double size = 0;                   ///< An estimate for the whole data.
  };

  /// The groups of two nodes or more that touch enough records to earn a place in a rule.
  std::vector<Group> groups_of(std::vector<Keyed> keys, const Tuning& tuning) const;

  /// -ln of the probability that a random `share` of the nodes touches all the records for which
  /// `is_touched` holds. It is a lower bound, since only the records in `stars` are counted.
  double surprise(double share, const std::vector<bool>& is_touched) const;

  std::vector<NodeId> nodes;    ///< Their ids in the data.
  std::vector<double> weights;  ///< How many of the data's nodes each stands for.
  double node_count = 0;        ///< In the data.
  MessageLists records;
  /// A packing of disjoint stars. A star is a set of records that share their busiest node, its
  /// centre, and no other node. No two stars share a node, so each needs a member of its own.
  std::vector<std::vector<MessageId>> stars;

 private:
  void pack_stars();

  std::vector<std::vector<MessageId>> records_of_;
};

}  // namespace umvc
