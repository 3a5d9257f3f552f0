#pragma once

#include "cli/command.hpp"
#include "cli/session.hpp"

namespace umvc::cli {

// Each definition refers to `session`, which must outlive it.
Command rank_command(Session& session);
Command diagnose_command(Session& session);
Command ask_command(Session& session);
Command explain_command(Session& session);
Command periods_command(Session& session);
Command contacts_command(Session& session);
Command owners_command(Session& session);
Command inspect_command(Session& session);
Command edges_command(Session& session);
Command messages_command(Session& session);
Command bounds_command(Session& session);
Command cover_command(Session& session);
Command contain_command(Session& session);
Command evaluate_command(Session& session);
Command generate_command(Session& session);

Command man_command(Session& session);
Command completion_command(Session& session);

Command root_command(Session& session);

}  // namespace umvc::cli
