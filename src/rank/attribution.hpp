#pragma once

#include "people/people.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// The people as attribution sees them under these options.
People people_for(const Messages& messages, const RankOptions& options);

/// `rank_attribution`, for people that are found already.
Ranking rank_people(const Messages& messages, const People& people, const PeoplesMail& mail,
                    const RankOptions& given, const Control& control);

}  // namespace umvc
