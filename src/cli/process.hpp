// Settings of the whole process, which a library has no business changing.
#pragma once

#include <cstddef>

namespace umvc::cli {

/// Makes a failed write an error that is handled, not a signal.
void ignore_write_signals();

/// Fills any of the three standard descriptors that is closed. Otherwise the next file to be opened
/// would take its number, and get what is meant for it.
void occupy_closed_descriptors();

/// Starts the threads: `wanted`, or all cores for 0, and no more than `ulimit -v` has room for.
/// It also sets up the heap for them.
void prepare_threads(std::size_t wanted);

}  // namespace umvc::cli
