// The README, the man page and the completions stay true to the program.
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace test;

namespace {

void check_examples(const std::string& page) {
  const Shell shell;
  std::filesystem::copy(project_file("data"), shell.path("data"),
                        std::filesystem::copy_options::recursive);
  std::vector<std::pair<std::string, std::string>> examples;
  bool is_in_example = false;
  for (const std::string& line : umvc::split(read_file(project_file(page)), '\n')) {
    if (line.starts_with("```")) {
      is_in_example = line == "```console";
    } else if (is_in_example && line.starts_with("$ ")) {
      examples.emplace_back(line.substr(2), "");
    } else if (is_in_example) {
      examples.back().second += line + "\n";
    }
  }
  REQUIRE(examples.size() >= 2);
  for (const auto& [command, shown] : examples) {
    INFO(command);
    const Outcome outcome = shell.run("exec 2>&1\n" + command);
    CHECK(outcome.status == 0);
    CHECK(outcome.out == shown);
  }
}

}  // namespace

TEST_CASE("the README's examples print what it shows") { check_examples("README.md"); }
TEST_CASE("the tutorial's commands print what it shows") { check_examples("docs/tutorial.md"); }

TEST_CASE("the example of a rule prints what it shows") { check_examples("docs/rule.md"); }

TEST_CASE("the commands for each kind of evidence print what is shown") {
  check_examples("docs/evidence.md");
}

TEST_CASE("the example of bills prints what it shows") { check_examples("docs/logs.md"); }

TEST_CASE("the man page and the completions have every option of the help") {
  const Outcome outcome = Shell().run(R"sh(
    umvc man | sed 's/\\-/-/g' > man; umvc completion bash > bash; umvc completion zsh > zsh
    for command in rank diagnose ask explain periods contacts owners inspect edges bounds cover contain evaluate "generate sbm" "generate plant"; do
      umvc $command --help-all | grep -oE -e '--[a-z-]+' | grep -v -e --help
    done | sort -u > options
    for option in $(cat options); do grep -L -e "$option" man bash zsh; done
    zsh -n zsh && grep -c . options >&2
    source ./bash
    try() { COMP_WORDS=(umvc "$@"); COMP_CWORD=$#; _umvc; echo "${COMPREPLY[*]}"; }
    try ev; try rank --method p; try generate plant --by w; try generate s; try contain --core)sh");
  CHECK(std::stoi(outcome.err) > 40);
  CHECK(outcome.out == "evaluate\nposterior path-core\nwalk\nsbm stars\n--core-size\n");
}
