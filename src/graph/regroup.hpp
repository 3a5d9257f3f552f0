// Puts pairs back together that were made from messages. The nodes keep their ids.
#pragma once

#include "umvc/graph/messages.hpp"
#include "umvc/graph/timeline.hpp"

namespace umvc {

/// One message for each sender and time.
MessageTimeline regroup_by_time(const Timeline& timeline);

/// One message for each node that sends, to all its recipients. The graph must keep directions.
/// The messages remember the graph and its times, if it has any.
Messages regroup_by_sender(const Graph& graph, const std::optional<Timeline>& times = {});

/// One message with no sender for each node, which holds it and its neighbours. Where every two
/// participants of an event were joined, that is the union of the node's events.
Messages regroup_by_neighborhood(const Graph& graph, const std::optional<Timeline>& times = {});

}  // namespace umvc
