// What a job returns: a table and notes. Each front has its own `Cells`, which turn the table into
// text or into Python objects.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "umvc/analysis/diagnosis.hpp"

namespace umvc {

/// Takes the cells of a row from left to right, and drops those past the last column. All the cells
/// of a column are of one kind. An empty value is a missing one.
class Cells {
 public:
  virtual ~Cells() = default;

  virtual Cells& node(NodeId node) = 0;
  virtual Cells& nodes(std::span<const NodeId> nodes) = 0;
  virtual Cells& text(std::string_view text) = 0;
  virtual Cells& flag(bool is_true) = 0;
  virtual Cells& count(std::optional<std::uint64_t> count) = 0;
  virtual Cells& number(std::optional<double> number) = 0;
  /// A number that must read back exactly.
  virtual Cells& seconds(std::optional<double> seconds) = 0;
  /// A time of the input, as `time_as_text` has it.
  virtual Cells& time(std::optional<double> time) = 0;
};

/// It may be called for several rows at once, from several threads.
using FillRow = std::function<void(std::size_t row, Cells& cells)>;
using TakeRows = std::function<void(std::size_t count, const FillRow& fill)>;

/// One row of a result that has the columns `quantity` and `value`.
struct NamedValue {
  std::string name;
  std::optional<double> number{};
  std::optional<std::string> text{};  ///< In place of a number.
  bool is_message = false;            ///< The text names options, which each front spells.
};

struct RankResult {
  std::string method;
  Ranking ranking;
  std::size_t rows = 0;  ///< How many of its nodes were asked for.
};

/// It refers to the job's input, which must outlive it.
struct Result {
  std::vector<std::string> columns{};
  /// Gives the rows in batches, so that a long table is never all in memory.
  std::function<void(const TakeRows&, const Control&)> rows{};
  std::vector<NamedValue> quantities{};  ///< In place of the columns and the rows.
  std::vector<std::string> notes{};
  std::vector<std::string> warnings{};
  // What the table was made from, for reports and other outputs.
  std::shared_ptr<const RankResult> ranked{};
  std::shared_ptr<const Diagnosis> diagnosis{};

  void set_rows(std::size_t count, FillRow fill) {
    rows = [count, fill = std::move(fill)](const TakeRows& take, const Control&) {
      take(count, fill);
    };
  }
  void add_warnings(const std::vector<std::string>& more) {
    warnings.insert(warnings.end(), more.begin(), more.end());
  }
};

}  // namespace umvc
