#pragma once

#include "people/people.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// Groups the addresses into people, as `rank_attribution` does under these options.
People people_for(const Messages& messages, const RankOptions& options);

/// The same as `rank_attribution`, for a caller that has already grouped the addresses into people.
Ranking rank_people(const Messages& messages, const People& people, const PeoplesMail& mail,
                    const RankOptions& given, const Control& control);

}  // namespace umvc
