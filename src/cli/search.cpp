#include "cli/search.hpp"

#include <atomic>

#include "cli/console.hpp"

namespace umvc::cli {
namespace {

std::atomic<bool> interrupted = false;

}  // namespace

Option time_limit_option(SearchOptions& options) {
  return real_option(
      "--time-limit", "SECONDS",
      "Stop the exact search after this long, and print the best result so far (default: 60)",
      options.time_limit, 0, 1e9);
}

Option no_exact_option(SearchOptions& options, std::string help) {
  return {"--no-exact", "", std::move(help),
          [&options](const std::string&) { options.exact = false; }};
}

SearchResult run_search(const std::function<SearchResult(const Control&)>& job) {
  SearchResult result = timed("searching", [&] {
    const InterruptibleSearch interruptible;
    return job(InterruptibleSearch::control());
  });
  for (const std::string& note : result.notes) inform(note);
  for (const std::string& warning : result.warnings) warn(warning);
  return result;
}

InterruptibleSearch::InterruptibleSearch() {
  struct sigaction action {};
  action.sa_handler = [](int) { interrupted = true; };
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, &previous_);
}

InterruptibleSearch::~InterruptibleSearch() { sigaction(SIGINT, &previous_, nullptr); }

Control InterruptibleSearch::control() { return {show_progress, &interrupted}; }

}  // namespace umvc::cli
