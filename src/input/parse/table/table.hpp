#pragma once

#include "input/bytes/stream.hpp"
#include "input/parse/records/record_sink.hpp"

namespace umvc {

/// Reads delimited text on all threads. A format that is a table may fix more in `options` than the
/// user did.
void read_table(InputStream& text, RecordSink& sink, const ReadOptions& options);

}  // namespace umvc
