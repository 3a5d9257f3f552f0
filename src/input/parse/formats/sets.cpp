// One group of nodes a line, with no sender. It looks like any other table, so it is never guessed.
#include "base/text.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/formats/text_reader.hpp"
#include "input/plan/dialect.hpp"

namespace umvc {

void read_sets(InputStream& text, RecordSink& sink) {
  const ReadOptions& options = sink.options();
  if (options.pairs)
    throw text.error(
        "sets have no sender, and so no sender-recipient pairs\nread them as messages, with umvc "
        "messages or umvc rank, and without `pairs`");
  const std::string marks = options.comments.value_or("#%");
  Dialect dialect{given_delimiter(options), ""};
  // The lines differ in length, so the delimiter is the first kind that occurs in them.
  const std::vector<SampleRow> lines = take_sample(peek_lines(text), {"\x1f", marks, false, ""});
  for (const char mark : {'\t', ';', ',', '|'}) {
    if (dialect.delimiter.empty() && share_of(lines, [&](const SampleRow& line) {
                                       return contains(trim(line.text), mark);
                                     }) >= 0.25)
      dialect.delimiter = mark;
  }
  if (dialect.delimiter.empty()) dialect.delimiter = " ";
  if (options.quote) {
    dialect.quote.clear();
    if (*options.quote != 0) append_utf8(dialect.quote, *options.quote);
  }
  sink.notes().description.push_back(describe_dialect(dialect));
  Splitter splitter(dialect);
  for (TextReader reader(text); reader.next_entry(marks);) {
    const Splitter::Kind kind = splitter.split(reader.line_text()).kind;
    if (kind == Splitter::Kind::fields) {
      sink.add_with([&](RowBatch& batch) {
        sink.stage(batch, reader.line(), {.listed_targets = splitter.fields()});
      });
    } else if (kind != Splitter::Kind::blank) {
      sink.reject(reader.line(), "a quote is not closed\nclose it, or use `quote=none`");
    }
  }
}

}  // namespace umvc
