// A ranking for the eye, in place of thousands of lines that end on the least likely nodes.
#pragma once

#include "umvc/io/read.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc::cli {

/// The lines of the terminal on standard output.
std::size_t terminal_height();

/// An aligned table with the cut marked, which leaves room on the screen for the notes.
std::string leading_rows(const Input& input, const Ranking& ranking, std::size_t height);

}  // namespace umvc::cli
