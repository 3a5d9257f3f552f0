// A job's cells as text.
#pragma once

#include "base/text.hpp"
#include "input/collect/input_labels.hpp"
#include "jobs/jobs.hpp"
#include "write/table_writer.hpp"

namespace umvc::cli {

/// What all the rows of one table need.
struct TableSource {
  TableSource() = default;
  explicit TableSource(const Input& source)
      : input(&source), labels(&labels_in(source)), is_dated(has_dates(source)) {}

  const Input* input = nullptr;  ///< Null for a table with no nodes and no times.
  const Labels* labels = nullptr;
  bool is_dated = false;
};

/// Writes the first `count` cells of one row.
class TableCells final : public Cells {
 public:
  TableCells(const TableSource& source, RowWriter& row, std::size_t count = SIZE_MAX)
      : source_(source), row_(row), left_(count) {}

  Cells& node(NodeId node) override {
    if (takes_cell()) row_.label(*source_.labels, node);
    return *this;
  }
  Cells& nodes(std::span<const NodeId> nodes) override {
    std::vector<std::string> labels;
    for (const NodeId node : nodes) labels.push_back(source_.input->label(node));
    return text(join(labels, "; "));
  }
  Cells& text(std::string_view text) override {
    if (takes_cell()) text.empty() ? row_.empty() : row_.text(text);
    return *this;
  }
  Cells& flag(bool is_true) override { return count(is_true ? 1 : 0); }
  Cells& count(std::optional<std::uint64_t> count) override {
    if (takes_cell()) count ? row_.count(*count) : row_.number({});
    return *this;
  }
  Cells& number(std::optional<double> number) override {
    if (takes_cell()) row_.number(number);
    return *this;
  }
  Cells& seconds(std::optional<double> seconds) override {
    if (takes_cell()) row_.time(seconds);
    return *this;
  }
  Cells& time(std::optional<double> time) override {
    if (!time) return number({});
    if (!source_.is_dated) return text(time_as_text(*source_.input, *time));
    if (takes_cell()) row_.date(*time);
    return *this;
  }

 private:
  bool takes_cell() { return left_ > 0 && left_-- > 0; }

  const TableSource& source_;
  RowWriter& row_;
  std::size_t left_;
};

}  // namespace umvc::cli
