// What the commands that run an exact search share.
#pragma once

#include <csignal>

#include "cli/command.hpp"
#include "jobs/searches.hpp"
#include "umvc/control.hpp"
#include "umvc/cover/minimum.hpp"

namespace umvc::cli {

Option time_limit_option(SearchOptions& options);
Option no_exact_option(SearchOptions& options, std::string help);

/// Runs a job under `InterruptibleSearch`, and tells its notes and warnings.
SearchResult run_search(const std::function<SearchResult(const Control&)>& job);

/// While it lives, Ctrl-C asks the search for its best so far, and does not end the run.
class InterruptibleSearch {
 public:
  InterruptibleSearch();
  InterruptibleSearch(const InterruptibleSearch&) = delete;
  InterruptibleSearch& operator=(const InterruptibleSearch&) = delete;
  ~InterruptibleSearch();

  static Control control();

 private:
  struct sigaction previous_ {};
};

}  // namespace umvc::cli
