#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "umvc/control.hpp"
#include "umvc/cover/cover.hpp"
#include "umvc/graph/graph.hpp"
#include "umvc/graph/messages.hpp"
#include "umvc/graph/node_table.hpp"
#include "umvc/people/second_address.hpp"
#include "umvc/rank/rule.hpp"
#include "umvc/unpacking.hpp"

namespace umvc {

/// Whether the posterior method looks at who sends and who receives.
enum class UseDirection {
  detect,  ///< Only if some pairs, but not nearly all, were seen both ways, or the rows are
           ///< one-way.
  use,
  ignore,
};

/// One row of a sheet of `umvc ask`.
struct Answer {
  NodeId node = 0;
  std::optional<bool> is_member{};  ///< Nothing if the user could not find out.
};

/// Each method reads the options that concern it.
struct RankOptions {
  std::uint32_t covers = 300;
  std::uint64_t seed = 1;  ///< For sampling, and for the hash that breaks ties.
  /// Return only so many of the best nodes, which saves sorting the rest.
  std::optional<std::size_t> top{};

  // For the posterior method; all but the first for attribution too.
  UseDirection direction = UseDirection::detect;
  std::vector<NodeId> known_core{};
  std::vector<NodeId> known_fringe{};
  std::optional<std::size_t> core_size{};  ///< The core's nodes in the graph, if that is known.

  /// Go past `top` where the method takes more nodes than that for the core.
  bool keep_whole_core = false;
  /// Whether attribution first joins the addresses of one person.
  bool join_people = true;

  // For the posterior and attribution. The other methods never look at labels.
  UseRule rule = UseRule::detect;
  std::shared_ptr<const NodeTable> node_table{};  ///< More groups from which a rule may be made.

  /// For `umvc` and `frequency` on pairs. The posterior takes whichever is quicker.
  Sampler sampler = Sampler::exact;

  /// For the posterior and attribution: the answers to the questions of `ask`. Each fixes its node,
  /// and may speak for the nodes that it was drawn from (docs/ask.md). They cost a second fit.
  std::vector<Answer> answers{};
};

template <>
inline constexpr auto unpacked_members<RankOptions> =
    std::tuple(&RankOptions::covers, &RankOptions::seed, &RankOptions::top, &RankOptions::direction,
               &RankOptions::known_core, &RankOptions::known_fringe, &RankOptions::core_size);

/// How the union of the sampled covers or hitting sets grew.
struct UnionGrowth {
  std::uint32_t covers = 0;
  NodeId union_size = 0;
  std::uint32_t late_covers = 0;  ///< The last tenth of the covers, rounded up.
  NodeId late_nodes = 0;          ///< The nodes that only those covers hold.
  double mean_cover_size = 0;
};

/// Whether the data looks recorded around a small core.
enum class Verdict { core, unclear, none };

/// `core`, `unclear` or `none`.
std::string_view verdict_name(Verdict verdict);

/// The number of members with a record, and a range for it. docs/diagnose.md says how often that
/// holds.
struct SizeEstimate {
  double expected = 0;
  std::size_t low = 0;
  std::size_t high = 0;
};

/// What the posterior method made of the order of each row's source and target.
enum class DirectionFinding {
  declined,       ///< The caller had it ignored.
  absent,         ///< The graph does not keep it.
  uninformative,  ///< Nearly all pairs occur both ways, or nearly none.
  roles,          ///< Who sends and who receives was used.
  one_way,        ///< Nearly every row seems to start at a member.
};

struct PosteriorFindings {
  DirectionFinding direction = DirectionFinding::absent;
  double mutual_share = 0;  ///< Of the pairs, those that occur both ways.
  double stray_edges = 0;   ///< The expected number of edges that touch no member.
  double inner_share = 0;   ///< Of the members' contacts, those that are members too.
  double disagreement = 0;  ///< Between the fits that count: 0 for one core, 1 for disjoint ones.
  std::optional<Edge> known_fringe_edge{};  ///< An edge between two nodes known to be fringe.
  std::optional<NodeId> lower_bound{};      ///< Set if the given core size is below it.
};

/// Nodes from the likeliest member of the core to the least. The vectors run side by side.
struct Ranking {
  struct Column {
    std::string name;
    std::vector<double> values;
  };

  std::vector<NodeId> nodes;
  std::vector<double> scores;   ///< In descending order.
  std::vector<Column> columns;  ///< The method's own.
  /// How many nodes the method itself takes for the core, if it has a view.
  std::optional<std::size_t> estimated_core_size;
  std::vector<std::string> notes;     ///< What the method found, for the user.
  std::vector<std::string> warnings;  ///< Reasons to doubt the ranking.
  // The findings behind those sentences, from the methods that have them.
  std::optional<UnionGrowth> union_growth{};
  std::optional<Verdict> verdict{};
  std::optional<SizeEstimate> size{};
  std::optional<PosteriorFindings> posterior{};

  // From attribution on messages.
  std::vector<NodeId> persons{};                  ///< The main address of each of `nodes`.
  std::vector<SecondAddress> second_addresses{};  ///< See `find_second_addresses`.

  // From the posterior and attribution.
  std::optional<Rule> rule{};
  /// The nodes that pass the cut only because of the rule, in ascending order.
  std::vector<NodeId> members_by_rule{};
  /// One sentence on what decided the verdict, and what the user can do.
  std::string reason{};
  std::vector<NodeId> nodes_of_rule{};  ///< Those that fit the rule, in ascending order.
};

template <>
inline constexpr auto unpacked_members<Ranking> = std::tuple(&Ranking::nodes, &Ranking::scores,
                                                             &Ranking::columns,
                                                             &Ranking::estimated_core_size,
                                                             &Ranking::notes, &Ranking::warnings);

/// The union of random minimal covers by degree, then the other nodes by degree (Benson and
/// Kleinberg, 2018). The score is `in_union + degree / (largest degree + 1)`. Its own columns are
/// `in_union` and `frequency`, the share of the covers that hold the node.
Ranking rank_umvc(const Graph& graph, const RankOptions& options = {}, const Control& control = {});

/// The same covers and columns as `rank_umvc`, by frequency and then by degree.
Ranking rank_frequency(const Graph& graph, const RankOptions& options = {},
                       const Control& control = {});

/// Each node's probability of being core, under a model that is fitted to the graph with no labels
/// (docs/posterior.md). The score is the log-odds, and its own column is `probability`. Costs a few
/// hundred passes over the edges at most. Throws `InputError` for facts that contradict each other.
Ranking rank_posterior(const Graph& graph, const RankOptions& options = {},
                       const Control& control = {});

Ranking rank_degree(const Graph& graph, const RankOptions& options = {},
                    const Control& control = {});

/// Exact, unnormalised, each pair once. Costs nodes times edges, once hanging trees are removed and
/// nodes with the same neighbours merged.
Ranking rank_betweenness(const Graph& graph, const RankOptions& options = {},
                         const Control& control = {});

/// Each node's share of the shortest detours around each edge (Cucuringu et al., 2016).
Ranking rank_path_core(const Graph& graph, const RankOptions& options = {},
                       const Control& control = {});

/// The vector s of length 1 whose products s_i s_j best fit the adjacency matrix, up to scale
/// (Borgatti and Everett, 2000). Warns if the iteration does not converge.
Ranking rank_borgatti_everett(const Graph& graph, const RankOptions& options = {},
                              const Control& control = {});

/// The log-odds of the denser block in a fitted model of two blocks (Zhang, Martin and Newman,
/// 2015), started from degree. Warns if the fit does not converge.
Ranking rank_belief_propagation(const Graph& graph, const RankOptions& options = {},
                                const Control& control = {});

/// Joins the addresses of each person, and splits each message among its participants so that few
/// people explain nearly all of them (docs/mail.md). A person's main address carries their score.
/// Its own columns are the credit in messages: `attributed`, which is `sent` plus `received`. Costs
/// sixty passes over the messages.
Ranking rank_attribution(const Messages& messages, const RankOptions& options = {},
                         const Control& control = {});

/// `rank_umvc`, `rank_frequency` and `rank_degree` for messages, with hitting sets as the covers.
Ranking rank_hitting_set_union(const Messages& messages, const RankOptions& options = {},
                               const Control& control = {});
Ranking rank_hitting_set_frequency(const Messages& messages, const RankOptions& options = {},
                                   const Control& control = {});
Ranking rank_message_count(const Messages& messages, const RankOptions& options = {},
                           const Control& control = {});

struct Method {
  std::string_view name;  ///< As on the command line.
  Ranking (*rank)(const Graph&, const RankOptions&, const Control&);
  bool uses_covers = false;
  bool estimates_core_size = false;
  bool uses_directions = false;  ///< It does better on a graph that keeps them.
  bool uses_facts = false;       ///< The known nodes and the known size.
  /// Null for a method that needs pairs.
  Ranking (*rank_messages)(const Messages&, const RankOptions&, const Control&) = nullptr;
};

template <>
inline constexpr auto unpacked_members<Method> = std::tuple(&Method::name, &Method::rank,
                                                            &Method::uses_covers,
                                                            &Method::estimates_core_size,
                                                            &Method::uses_directions,
                                                            &Method::uses_facts);

/// The methods for pairs, and those for messages. The first of each is the default. Attribution
/// also ranks pairs, as messages with one recipient.
std::span<const Method> methods();
std::span<const Method> message_methods();
std::vector<std::string> all_method_names();

/// Throws `UsageError` for an unknown name.
const Method& find_method(std::string_view name);

}  // namespace umvc
