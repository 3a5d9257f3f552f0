// Runs a job from the command line: on one dataset, or with `--each` on several.
#pragma once

#include "cli/session.hpp"

namespace umvc::cli {

/// Writes a result in another way than as its table.
using WriteResult = std::function<void(const Input&, const Result&)>;

/// Returns the exit status.
int conduct(Session& session, const Job& job, const WriteResult& write = {});

/// Adds the job's options and the shared ones, and runs it unless `command` has a `run` of its own.
Command job_command(Session& session, const Job& job, Command command);

}  // namespace umvc::cli
