#include "input/parse/formats/json_document.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "input/bytes/limits.hpp"

namespace umvc {
namespace {

constexpr int deepest_list = 4;
constexpr std::size_t most_members = 64;

class ListFinder {
 public:
  ListFinder(const ReadOptions& options, const FileNotes& notes)
      : options_(options), notes_(notes) {}

  JsonLists find(const JsonItem& root) {
    const std::vector<JsonItem> members = members_of(root);
    std::vector<Field> plain_members;
    plain_members.reserve(members.size());
    for (const JsonItem& member : members) plain_members.push_back({member.bare_key(), ""});
    if (names_two_ends(plain_members, options_)) {
      // In a record, a key such as `links` is only an attribute.
      JsonLists lists = lists_among(members);
      const bool is_graph =
          !lists.edges.empty() && is_edge_key(lists.edges[0]) && holds_edges(lists.edges[0]);
      return is_graph ? lists : JsonLists();
    }
    if (is_keyed_by_id(members)) return {{}, {root}};
    std::vector<JsonItem> level{root};
    for (int depth = 0; depth < deepest_list; ++depth) {
      std::vector<JsonItem> next;
      for (const JsonItem& object : level) {
        const std::vector<JsonItem> own = depth == 0 ? members : members_of(object);
        if (JsonLists lists = lists_among(own); !lists.edges.empty()) return lists;
        for (const JsonItem& member : own) add_objects(member, next);
      }
      level = std::move(next);
    }
    return {};
  }

 private:
  static bool is_edge_key(const JsonItem& member) {
    return is_one_of(member.bare_key(), {"links", "edges"});
  }

  std::vector<JsonItem> members_of(const JsonItem& container,
                                   std::size_t most = most_members) const {
    std::vector<JsonItem> members;
    for_each_member(container, notes_, [&](const JsonItem& member) {
      if (members.size() < most || is_edge_key(member) || member.bare_key() == "nodes")
        members.push_back(member);
      return members.size() < most || most == most_members;
    });
    return members;
  }

  bool is_edge(const JsonItem& item) {
    return item.is_object() && item.text.size() < (1 << 20) &&
           names_two_ends(flattener_.flatten(item, notes_), options_);
  }

  /// Whether one of the first items names two ends.
  bool holds_edges(const JsonItem& container) {
    return container.is_container() &&
           std::ranges::any_of(members_of(container, 8),
                               [&](const JsonItem& item) { return is_edge(item); });
  }

  bool is_keyed_by_id(const std::vector<JsonItem>& members) {
    // A lone `data` or `attributes` belongs to a record.
    return !members.empty() && std::ranges::all_of(members, &JsonItem::is_object) &&
           !is_one_of(members[0].bare_key(),
                      {"data", "attributes", "properties", "graph", "_source"}) &&
           std::ranges::none_of(members, is_edge_key) && is_edge(members[0]) &&
           is_edge(members.back());
  }

  JsonLists lists_among(const std::vector<JsonItem>& members) {
    JsonLists lists;
    const auto take = [&](std::vector<JsonItem>& taken, const auto& fits) {
      if (!taken.empty()) return;
      for (const JsonItem& member : members) {
        if (member.is_container() && fits(member)) taken.push_back(member);
      }
    };
    const auto is_elements = [](const JsonItem& member) {
      return member.is_list() && member.bare_key() == "elements";
    };
    take(lists.nodes, [](const JsonItem& member) {
      return is_one_of(member.bare_key(), {"nodes", "vertices"});
    });
    take(lists.edges, [&](const JsonItem& member) {
      const std::vector<JsonItem> first = members_of(member, 1);
      return is_edge_key(member) &&
             (member.is_list() ? first.empty() || first[0].is_container() : holds_edges(member));
    });
    // Under any other name, a list must show that it holds edges.
    take(lists.edges, [&](const JsonItem& member) {
      return !is_one_of(member.bare_key(), {"nodes", "vertices"}) && !is_elements(member) &&
             (member.is_list() ? holds_edges(member) : is_keyed_by_id(members_of(member, 8)));
    });
    if (lists.edges.size() > 1 && !is_edge_key(lists.edges[0])) {
      throw notes_.error(
          lists.edges[1].line,
          "both " + in_quotes(lists.edges[0].bare_key()) + " and " +
              in_quotes(lists.edges[1].bare_key()) +
              " could be the list of edges\ntake one of them out, for example with jq");
    }
    take(lists.edges.empty() ? lists.edges : lists.nodes, is_elements);
    return lists;
  }

  void add_objects(const JsonItem& member, std::vector<JsonItem>& objects) const {
    if (member.is_object() && objects.size() < most_members) objects.push_back(member);
    if (!member.is_list() || member.bare_key() != "graphs") return;
    const std::vector<JsonItem> graphs = members_of(member, 2);
    if (graphs.size() > 1) throw notes_.error(graphs[1].line, second_graph);
    if (!graphs.empty() && graphs[0].is_object()) objects.push_back(graphs[0]);
  }

  const ReadOptions& options_;
  const FileNotes& notes_;
  JsonFlattener flattener_;
};

}  // namespace

JsonLists find_json_lists(const JsonItem& object, const ReadOptions& options,
                          const FileNotes& notes) {
  return object.is_object() ? ListFinder(options, notes).find(object) : JsonLists();
}

}  // namespace umvc
