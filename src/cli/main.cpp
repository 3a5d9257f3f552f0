#include <exception>
#include <new>

#include "cli/commands/all.hpp"
#include "cli/process.hpp"

int main(int count, char** arguments) {
  using namespace umvc;
  cli::occupy_closed_descriptors();
  cli::ignore_write_signals();
  try {
    cli::Session session;
    const cli::Command root = cli::root_command(session);
    const cli::Command* const command = cli::parse_arguments(root, count, arguments);
    if (command == nullptr) return 0;
    return session.run(*command, {arguments + 1, arguments + count});
  } catch (const PipeClosed&) {
    return 0;
  } catch (const UsageError& error) {
    cli::report_error(error.what());
    return 2;
  } catch (const std::bad_alloc&) {
    cli::report_error("out of memory\nraise the limit (ulimit -v), or use a larger machine");
    return 1;
  } catch (const std::exception& error) {
    cli::report_error(error.what());
    return 1;
  }
}
