// The jobs that start from a diagnosis: who, why, when, who else, and what to check.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "base/text.hpp"
#include "input/collect/input_labels.hpp"
#include "jobs/history/plausible_times.hpp"
#include "jobs/history/records.hpp"
#include "jobs/jobs.hpp"
#include "jobs/profiles.hpp"
#include "umvc/analysis/explanation.hpp"
#include "umvc/analysis/questions.hpp"

namespace umvc {
namespace {

std::vector<Option> diagnosis_options(Settings& settings) {
  return joined({{settings.covers_option()}, settings.model_options()});
}

void keep_for_diagnosis(Settings& settings) { settings.keep_for_verdict(diagnosis_methods); }

Result diagnosed(const Input& input, const Settings& settings, const Control& control) {
  const auto diagnosis =
      std::make_shared<Diagnosis>(diagnose(input, settings.rank_options, control));
  warn_of_second_addresses(input, diagnosis->ranking);
  return {.notes = diagnosis->ranking.notes,
          .warnings = diagnosis->ranking.warnings,
          .diagnosis = diagnosis};
}

/// `name_columns` come last, if the node table has display names.
Result table_of_names(const Input& input, const Settings& settings, const Control& control,
                      std::vector<std::string> columns,
                      const std::vector<std::string>& name_columns) {
  Result result = diagnosed(input, settings, control);
  result.columns = std::move(columns);
  if (const auto& table = settings.rank_options.node_table; table && !table->names.empty())
    result.columns.insert(result.columns.end(), name_columns.begin(), name_columns.end());
  return result;
}

/// The same for a list of names that is shown without its verdict.
Result list_of_names(const Input& input, const Settings& settings, const Control& control,
                     std::vector<std::string> columns,
                     const std::vector<std::string>& name_columns) {
  Result result = table_of_names(input, settings, control, std::move(columns), name_columns);
  if (const Diagnosis& found = *result.diagnosis; found.verdict != Verdict::core) {
    result.warnings.push_back(
        fmt::format("the verdict is {}, so treat these names as leads and not as findings\n{}",
                    verdict_name(found.verdict), found.ranking.reason));
  }
  return result;
}

/// Gives each node's display name.
auto namer(const Input& input, const Settings& settings) {
  return [names = names_in_table(input, settings.rank_options)](NodeId node) {
    const auto found = names.find(node);
    return found == names.end() ? std::string_view() : found->second;
  };
}

/// Doubts about the columns `first` and `last`.
std::vector<std::string> warnings_of_times(const Input& input) {
  std::vector<std::string> warnings;
  const PlausibleTimes times = has_times(input) ? plausible_times(input) : PlausibleTimes{{0, 0}};
  if (times.wrong_count > 0)
    warnings.push_back(
        fmt::format("some times are plainly wrong, such as {}, and first and last include them\nto "
                    "leave those records out, use `since` and `until`",
                    time_as_text(input, times.wrong_example)));
  if (times.undated_count > 0)
    warnings.push_back(
        fmt::format("the counts include {} with no time, which first and last cannot show",
                    counted(times.undated_count, "message")));
  return warnings;
}

/// Why `contacts` has no row for some of the nodes.
std::vector<std::string> warnings_of_contacts(const Input& input, const Diagnosis& diagnosis,
                                              std::span<const NodeId> nodes,
                                              std::span<const Contact> rows) {
  std::vector<std::string> warnings;
  const Standings standings(input, diagnosis);
  std::vector<NodeId> absent = standings.persons_of(nodes);
  std::unordered_set<NodeId> listed;
  for (const Contact& row : rows) listed.insert({row.member, row.contact});
  std::erase_if(absent, [&](NodeId person) { return listed.contains(person); });
  if (absent.empty()) return warnings;
  for (const Explanation& node : explain(input, diagnosis, absent)) {
    warnings.push_back(fmt::format("{} is in {}, but never dealt with a likely member directly{}",
                                   in_quotes(input.label(node.node)),
                                   counted(node.total_records.value_or(node.records), "record"),
                                   node.members.empty()
                                       ? ""
                                       : "\nit received the same messages as " +
                                             in_quotes(input.label(node.members[0])) +
                                             "; umvc explain lists all such members"));
  }
  return warnings;
}

Result diagnosis_table(const Input& input, const Settings& settings, const Control& control) {
  Result result = diagnosed(input, settings, control);
  std::vector<NamedValue>& values = result.quantities =
      values_of_diagnosis(input, *result.diagnosis);
  if (!settings.is_each) return result;
  // The table of several datasets has both counts of records, and says what the notes would.
  const auto nodes = std::ranges::find(values, "nodes", &NamedValue::name);
  if (input.messages) {
    values.insert(nodes + 1, {"edges"});
  } else {
    values.insert(nodes + 2, {"messages"});
  }
  result.notes.clear();
  return result;
}

Result explanation_table(const Input& input, const Settings& settings, const Control& control) {
  Result result = list_of_names(input, settings, control,
                                {"node", "rank", "member", "reason", "records", "contacts",
                                 "own_contacts", "first", "last", "total_records", "members"},
                                {"name"});
  result.add_warnings(warnings_of_times(input));
  const auto rows =
      std::make_shared<std::vector<Explanation>>(explain(input, *result.diagnosis, settings.nodes));
  result.set_rows(rows->size(), [rows, name_of = namer(input, settings)](std::size_t at,
                                                                         Cells& cells) {
    const Explanation& row = (*rows)[at];
    cells.node(row.node).count(row.rank).flag(row.is_member).text(row.reason).count(row.records);
    cells.count(row.contacts).count(row.own_contacts).time(row.first).time(row.last);
    cells.count(row.total_records).nodes(row.members).text(name_of(row.node));
  });
  return result;
}

Result question_table(const Input& input, const Settings& settings, const Control& control) {
  Result result = table_of_names(input, settings, control, {"node", "answer", "reason"}, {"name"});
  const Diagnosis& found = *result.diagnosis;
  const auto rows =
      std::make_shared<std::vector<Question>>(ask(input, found, settings.question_count));
  std::string note =
      fmt::format("the verdict is {}, with {} to {} members", verdict_name(found.verdict),
                  found.core_size_low, found.core_size_high);
  if (!rows->empty()) {
    note +=
        "\nwrite yes or no in the column answer, or leave it empty if you cannot find out; then "
        "give the file as `answers`";
  } else if (found.verdict == Verdict::core) {
    note += "; nothing is in doubt that checking a name would settle";
  } else {
    note += ", but no name is left whose status would help\n" + found.ranking.reason;
  }
  result.notes = {note};
  result.set_rows(rows->size(),
                  [rows, name_of = namer(input, settings)](std::size_t at, Cells& cells) {
                    const Question& row = (*rows)[at];
                    cells.node(row.node).text("").text(row.reason).text(name_of(row.node));
                  });
  return result;
}

Result periods_table(const Input& input, const Settings& settings, const Control& control) {
  Result result = list_of_names(
      input, settings, control,
      {"node", "start", "end", "records", "start_basis", "end_basis", "seen_before", "seen_after"},
      {"name"});
  const auto found =
      std::make_shared<Periods>(periods(input, *result.diagnosis, settings.nodes, control));
  result.add_warnings(found->warnings);
  result.set_rows(found->rows.size(),
                  [found, name_of = namer(input, settings)](std::size_t at, Cells& cells) {
                    const Period& row = found->rows[at];
                    cells.node(row.node).time(row.start).time(row.end).count(row.records);
                    for (const std::uint64_t seen : {row.seen_before, row.seen_after})
                      cells.text(seen > 0 ? "seen" : "silence");
                    cells.count(row.seen_before).count(row.seen_after).text(name_of(row.node));
                  });
  return result;
}

void fill_contact(std::span<const Contact> rows, std::size_t at, const Labels& labels,
                  Cells& cells) {
  if (const NodeId ahead = rows[std::min(at + 8, rows.size() - 1)].contact; labels.is_number(ahead))
    __builtin_prefetch(&labels.numbers[ahead]);
  const Contact& row = rows[at];
  cells.node(row.member).node(row.contact).flag(row.is_member);
  row.sent + row.received > 0 ? cells.count(row.sent).count(row.received)
                              : cells.count({}).count({});
  row.time_span ? cells.time(row.time_span->start).time(row.time_span->end)
                : cells.time({}).time({});
  cells.count(row.records);
}

Result contacts_table(const Input& input, const Settings& settings, const Control& control) {
  if (!has_counts(input))
    throw UsageError(
        "the cluster merged the rows, so they cannot be counted\ngive the frame itself");
  Result result = list_of_names(
      input, settings, control,
      {"member", "contact", "is_member", "sent", "received", "first", "last", "records"},
      {"member_name", "contact_name"});
  const Diagnosis& diagnosis = *result.diagnosis;
  std::optional<std::vector<Contact>> wanted;
  result.add_warnings(warnings_of_times(input));
  if (!settings.nodes.empty()) {
    wanted = contacts(input, diagnosis, settings.nodes, control);
    result.add_warnings(warnings_of_contacts(input, diagnosis, settings.nodes, *wanted));
  }
  const bool has_names = result.columns.back() == "contact_name";
  result.rows = [&input, &diagnosis, wanted, has_names, name_of = namer(input, settings)](
                    const TakeRows& take, const Control& writing) {
    const Labels& labels = labels_in(input);
    const auto give = [&](std::span<const Contact> rows) {
      take(rows.size(), [&](std::size_t at, Cells& cells) {
        fill_contact(rows, at, labels, cells);
        if (has_names) cells.text(name_of(rows[at].member)).text(name_of(rows[at].contact));
      });
    };
    if (wanted) return give(*wanted);
    const Standings standings(input, diagnosis);
    visit_contacts(input, diagnosis, standings, standings.members, Among::everyone, writing, give);
  };
  return result;
}

}  // namespace

std::vector<NamedValue> values_of_diagnosis(const Input& input, const Diagnosis& diagnosis) {
  std::vector<NamedValue> values{{"verdict", {}, std::string(verdict_name(diagnosis.verdict))},
                                 {"method", {}, diagnosis.method}};
  for (const auto& [name, value] : quantities_of(input, diagnosis)) values.push_back({name, value});
  const Rule rule = diagnosis.ranking.rule.value_or(Rule());
  values.insert(values.end(), {{"rule", {}, rule.pattern},
                               {"rule_size", rule.size},
                               {"rule_coverage", rule.coverage},
                               {"reason", {}, diagnosis.ranking.reason, true}});
  return values;
}

const Job diagnose_job{"diagnose", "diagnosing", diagnosis_options, keep_for_diagnosis,
                       diagnosis_table};

const Job explain_job{"explain", "diagnosing", diagnosis_options,
                      [](Settings& settings) {
                        keep_for_diagnosis(settings);
                        settings.read_options.keep_counts = true;
                      },
                      explanation_table};

const Job ask_job{"ask", "diagnosing",
                  [](Settings& settings) {
                    const Option count = whole_option("--count", "N", "The most names to ask about",
                                                      settings.question_count, 1, 1'000'000);
                    return joined({{usually(count.show(), count)}, diagnosis_options(settings)});
                  },
                  keep_for_diagnosis, question_table};

const Job periods_job{"periods", "finding periods", diagnosis_options,
                      [](Settings& settings) {
                        keep_for_diagnosis(settings);
                        // A row with no time is then a bad line, and no reason to give up all the
                        // times.
                        if (settings.read_options.skip_bad_lines)
                          settings.read_options.times = Times::keep;
                      },
                      periods_table};

const Job contacts_job{"contacts", "diagnosing", diagnosis_options,
                       [](Settings& settings) {
                         keep_for_diagnosis(settings);
                         settings.read_options.keep_counts = settings.read_options.thin_times =
                             true;
                       },
                       contacts_table};

}  // namespace umvc
