// Puts pairs back together that were made from messages. The nodes keep their ids.
#pragma once

#include "umvc/graph/messages.hpp"
#include "umvc/graph/timeline.hpp"

namespace umvc {

/// One message for each sender and time.
MessageTimeline regroup_by_time(const Timeline& timeline);

/// One message for each node that sends, to all its recipients. The graph must keep directions.
Messages regroup_by_sender(const Graph& graph);

/// One message with no sender for each node, which holds it and its neighbours. Where every two
/// participants of an event were joined, that is the union of the node's events.
Messages regroup_by_neighborhood(const Graph& graph);

}  // namespace umvc
