// The sheet of `umvc ask`, as people fill it in and save it.
#pragma once

#include "input/collect/side_table.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// How each `reason` starts. A spreadsheet leaves the label alone there, so the reader can restore
/// one that was turned into a number in the column `node`.
std::string question_about(std::string_view label);

/// `read_answers`, for rows that are read already. If `dataset` is not empty, it leaves out the
/// rows whose column `dataset` names another.
std::vector<Answer> to_answers(const Input& input, const std::vector<SideTable>& sheets,
                               const ReadOptions& options, std::string_view dataset = {});

/// Whether the file is a sheet in which someone has filled in an answer.
bool holds_answers(const std::filesystem::path& path);

/// Empty unless the sheets have rows, and gave no answer.
std::vector<std::string> warnings_of_answers(const std::vector<SideTable>& sheets,
                                             std::span<const Answer> answers);

}  // namespace umvc
