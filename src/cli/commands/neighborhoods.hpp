#pragma once

#include <string>

#include "cli/session.hpp"
#include "umvc/cover/cover.hpp"

namespace umvc::cli {

/// `umvc bounds --neighborhoods`. An empty `plot_path` means no plot.
int run_neighborhoods(Session& session, const SampleOptions& options, const std::string& plot_path);

}  // namespace umvc::cli
