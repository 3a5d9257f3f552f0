#include "cli/conduct.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>

#include "cli/table_cells.hpp"
#include "write/diagnosis/page.hpp"

namespace umvc::cli {
namespace {

std::atomic<bool> interrupted = false;

/// While it lives, Ctrl-C asks a search for its best so far, and does not end the run.
class InterruptibleSearch {
 public:
  InterruptibleSearch() {
    struct sigaction action {};
    action.sa_handler = [](int) { interrupted = true; };
    action.sa_flags = SA_RESTART;
    interrupted = false;
    sigaction(SIGINT, &action, &previous_);
  }
  InterruptibleSearch(const InterruptibleSearch&) = delete;
  InterruptibleSearch& operator=(const InterruptibleSearch&) = delete;
  ~InterruptibleSearch() { sigaction(SIGINT, &previous_, nullptr); }

 private:
  struct sigaction previous_ {};
};

Result run_job(const Session& session, const Job& job, const Input& input) {
  const Phase phase{std::string(job.phase)};
  if (!job.is_search) return job.run(input, session, session.control);
  const InterruptibleSearch interruptible;
  return job.run(input, session, {show_progress, &interrupted});
}

std::string draw_page(const Session& session, const Input& input, const Result& result) {
  const Phase phase("reporting");
  return diagnosis_page(input, *result.diagnosis, session.option_files(), session.control);
}

/// The one table of all the datasets. Rows are written as they come, under the first dataset's
/// columns. Quantities wait, so that each gets a column.
class EachTable {
 public:
  explicit EachTable(Session& session) : session_(session) {}

  bool is_empty() const { return !table_ && quantities_.empty(); }

  void add(const std::string& dataset, const Input& input, Result& result) {
    if (!result.rows) {
      result.quantities.insert(result.quantities.begin(), {"dataset", {}, dataset});
      for (const NamedValue& value : quantities_.emplace_back(result.quantities)) {
        if (std::ranges::count(columns_, value.name) == 0) columns_.push_back(value.name);
      }
      return;
    }
    if (!table_) {
      std::vector<std::string> header = columns_ = result.columns;
      header.insert(header.begin(), "dataset");
      table_ = session_.open_table(header, 2);
    }
    const auto others = std::ranges::mismatch(result.columns, columns_).in1;
    const auto shared = static_cast<std::size_t>(others - result.columns.begin());
    if (others != result.columns.end()) {
      result.warnings.push_back("the first dataset lacks the columns " +
                                join({others, result.columns.end()}, ", ") +
                                ", so they were left out\ngive mail and pairs in separate runs");
    }
    const TableSource source(input);
    const auto take = [&](std::size_t count, const FillRow& fill) {
      table_->write_rows(count, [&](std::size_t at, RowWriter& row) {
        TableCells cells(source, row.text(dataset), shared);
        fill(at, cells);
        for (std::size_t column = shared; column < columns_.size(); ++column) row.number({});
      });
    };
    clear_progress();
    result.rows(take, session_.writing_control());
  }

  void finish() {
    if (table_) return Session::finish_table(*table_);
    session_.write_table(columns_, quantities_.size(), [&](std::size_t at, RowWriter& row) {
      for (const std::string& column : columns_) {
        const auto value = std::ranges::find(quantities_[at], column, &NamedValue::name);
        write_value(row, value == quantities_[at].end() ? NamedValue() : *value);
      }
    });
  }

 private:
  Session& session_;
  std::vector<std::string> columns_;
  std::unique_ptr<TableWriter> table_;
  std::vector<std::vector<NamedValue>> quantities_;
};

int conduct_each(Session& session, const Job& job) {
  if (!session.plan_path.empty()) throw UsageError("--plan is for one dataset\nleave out --each");
  EachTable table(session);
  const auto run_one = [&](const Dataset& dataset, std::size_t) {
    const Input input = session.read({dataset.graph});
    session.read_lists(input, own_core_file(job, session, dataset));
    Result result;
    try {
      result = run_job(session, job, input);
    } catch (const UsageError& error) {  // the options may suit the other datasets
      throw InputError(error.what());
    }
    if (!session.report_path.empty())
      session.outputs.write_now("--report", page_path(session.report_path, dataset),
                                draw_page(session, input, result));
    try {
      table.add(dataset.name, input, result);
    } catch (const PipeClosed&) {
      session.tell(result);
      throw;
    }
    session.tell(result);
  };
  const std::size_t failures = session.for_each(datasets_for_each(session.paths()), run_one).size();
  if (!table.is_empty()) table.finish();
  session.sum_up(failures, !table.is_empty());
  return 0;
}

}  // namespace

int conduct(Session& session, const Job& job, const WriteResult& write) {
  job.prepare(session);
  if (ReadOptions& options = session.read_options; !session.report_path.empty()) {
    options.keep_counts = options.keep_provenance = true;
    options.thin_times = false;
  }
  if (session.is_each) return conduct_each(session, job);
  OutputFile* const page = session.open_output("--report", session.report_path);
  const Input input = session.read();
  session.read_lists(input);
  const Result result = run_job(session, job, input);
  if (page != nullptr) page->write_all(draw_page(session, input, result));
  write ? write(input, result) : session.write_result(result, &input);
  session.tell(result);
  return 0;
}

Command job_command(Session& session, const Job& job, Command command) {
  command.name = job.name;
  const Option each = flag(
      "--each",
      "Take each argument, or each dataset in a folder, on its own, and add the column dataset",
      session.is_each);
  command.options = joined({job.options(session),
                            command.options,
                            {each, session.provenance_option()},
                            session.common_options(&job == &rank_job),
                            session.file_options()});
  if (!command.run) command.run = [&session, &job] { return conduct(session, job); };
  return command;
}

}  // namespace umvc::cli
