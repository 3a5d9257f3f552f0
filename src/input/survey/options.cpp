#include "base/text.hpp"
#include "input/parse/formats/formats.hpp"
#include "input/parse/formats/workbook.hpp"
#include "input/plan/dialect.hpp"
#include "input/survey/survey.hpp"

namespace umvc {
namespace {

void check_options(const ReadOptions& options) {
  const bool has_owner = options.owner != LogUnit::none;
  if (options.columns.size() > 3 || (options.columns.size() == 1 && !has_owner))
    throw UsageError(
        "`columns` takes two or three columns: SOURCE,TARGET[,TIME]\nwith `owner`, it takes "
        "OTHER[,TIME]");
  if (has_owner && options.owner != LogUnit::detect &&
      (options.messages || !options.group_by.empty()))
    throw UsageError(
        "the log of one party holds pairs, and cannot be read as messages\nleave out `owner`, or "
        "read the log as pairs");
  const std::string delimiter = given_delimiter(options);
  const char32_t quote = options.quote.value_or('"');
  for (const char32_t mark : {quote, options.unicode_delimiter.value_or(0)}) {
    if (mark > 0x10ffff || (mark >= 0xd800 && mark <= 0xdfff))
      throw UsageError("a delimiter or a quote must be a character");
  }
  std::string quote_text;
  append_utf8(quote_text, quote);
  if (!delimiter.empty() && (delimiter == quote_text || delimiter[0] == '\0' ||
                             is_line_end(delimiter[0]) || utf8_length(delimiter) == 0)) {
    throw UsageError("the delimiter must be one character, and not the quote or a line end");
  }
  if (is_space(quote_text[0])) throw UsageError("the quote must not be a blank or a line end");
  if (options.country_code && (*options.country_code == 0 || *options.country_code > 999)) {
    throw UsageError("a country code is a number from 1 to 999, such as 44");
  }
  if (options.since && options.until && *options.since > *options.until) {
    throw UsageError("`since` is later than `until`");
  }
}

}  // namespace

ReadOptions settled_options(ReadOptions options) {
  if (options.owner == LogUnit::none && !options.owner_label.empty()) options.owner = LogUnit::file;
  if (options.owner == LogUnit::sheet && options.sheet.empty()) options.sheet = all_sheets;
  check_options(options);
  if (!options.format.empty()) options.format = format_called(options.format);
  options.messages = options.messages || !options.group_by.empty() ||
                     is_one_of(options.format, {"sets", mail_format});
  if (options.pairs) options.regroup = Regroup::none;
  if (options.regroup != Regroup::none) options.pairs = true;  // they are regrouped at the end
  if (options.regroup == Regroup::time) options.times = Times::keep;
  if (options.regroup == Regroup::time) options.thin_times = false;
  if (options.regroup != Regroup::none) options.keep_directions = true;
  return options;
}

}  // namespace umvc
