// The XML of the Android app SMS Backup & Restore, for texts and for calls. The meaning of its
// fields is from https://synctech.com.au/sms-backup-restore/fields-in-xml-backup-files/.
#include <algorithm>

#include "base/text.hpp"
#include "input/bytes/xml.hpp"
#include "input/parse/formats/readers.hpp"

namespace umvc {
namespace {

/// The XML with the values of unused attributes left out. The app writes an emoji as two references
/// to surrogates, which XML forbids, and a whole video as one attribute.
class UsedAttributes : public ByteSource {
 public:
  explicit UsedAttributes(InputStream& text) : text_(text) {}

  std::size_t read(std::span<char> buffer) override {
    for (std::size_t size = 0; (size = text_.read(buffer)) > 0;) {
      std::size_t kept = 0;
      for (const char c : buffer.first(size)) {
        if (keeps(c)) buffer[kept++] = c;
      }
      if (kept > 0) return kept;
    }
    return 0;
  }

 private:
  bool keeps(char c) {
    if (quote_ != 0) {
      if (c == quote_) quote_ = 0;
      return is_used_ || quote_ == 0 || c == '\n';
    }
    if (contains("\"'", c) && name_.ends_with('=')) {
      quote_ = c;
      is_used_ = is_one_of(name_, {"address=", "number=", "date=", "type=", "msg_box=", "duration=",
                                   "version=", "encoding=", "standalone="});
    }
    is_space(c) || quote_ != 0 || name_.size() > 64 ? name_.clear() : name_.push_back(c);
    return true;
  }

  InputStream& text_;
  std::string name_;
  char quote_ = 0;
  bool is_used_ = false;
};

class BackupReader {
 public:
  explicit BackupReader(RecordSink& sink) : sink_(sink) {}

  void start(const XmlElement& element) {
    if (element.name == "addr") {
      const bool is_sender = element.attribute("type") == "137";
      // A group message gives a record with its sender, or with each recipient of the owner's own.
      if (is_sender == (kind_ == "1")) listed_.emplace_back(element.attribute("address"));
    }
    if (!is_record(element.name)) return;
    const bool is_call = element.name == "call";
    line_ = element.line;
    kind_ = element.attribute(element.name == "mms" ? "msg_box" : "type");
    // A call that was missed, rejected or sent to voicemail came in too.
    if (is_call && kind_ != "2") kind_ = "1";
    parties_ = split(element.attribute(is_call ? "number" : "address"), '~');
    listed_.clear();
    date_ = element.attribute("date");
    duration_ = element.attribute("duration");
  }

  void end(std::string_view name) {
    if (!is_record(name)) return;
    if (kind_ != "1" && kind_ != "2") return void(++unsent);
    // Android has stand-ins for its own number, and for one that was withheld.
    const auto is_nobody = [](const std::string& party) {
      return is_one_of(party, {"insert-address-token", "null", "-1", "-2", "-3"});
    };
    std::erase_if(listed_, is_nobody);
    std::erase_if(parties_, is_nobody);
    if (listed_.empty() && kind_ == "1" && parties_.size() > 1) parties_.clear();
    const Names& parties = listed_.empty() ? parties_ : listed_;
    const std::vector<std::string_view> others(parties.begin(), parties.end());
    Record record{.targets = others,
                  .time = date_,
                  .direction = kind_ == "1" ? "in" : "out",
                  .measure = duration_};
    // Android's own table of multimedia messages counts seconds, and some backups keep them.
    if (const auto date = parse_number(date_))
      record.seconds = *date < 1e11 ? *date : std::floor(*date / 1e3);
    sink_.add_with([&](RowBatch& batch) { sink_.stage(batch, line_, record); });
  }

  std::uint64_t unsent = 0;  ///< Drafts, and messages that failed or still wait.

 private:
  static bool is_record(std::string_view name) { return is_one_of(name, {"sms", "mms", "call"}); }

  RecordSink& sink_;
  std::uint64_t line_ = 0;
  std::string kind_;
  Names parties_;
  Names listed_;
  std::string date_;
  std::string duration_;
};

}  // namespace

bool is_sms_backup(const FileStart& file) {
  const std::string_view root = xml_root(file.text).value_or("");
  return root == "smses" || (root == "calls" && contains(file.text, "<calls count="));
}

void read_sms_backup(InputStream& text, RecordSink& sink) {
  if (sink.options().messages)
    throw text.error("is the log of one phone, which is read as pairs\nleave out `messages`");
  if (!sink.options().outgoing.empty())
    throw text.error("says itself which records are outgoing\nleave out `outgoing`");
  sink.expect_fields({.time = 0, .log = LogRoles{.direction = 0}});
  InputStream used(text.name(), std::make_unique<UsedAttributes>(text));
  BackupReader reader(sink);
  parse_xml(used, {[&](const XmlElement& element) { reader.start(element); },
                   [&](std::string_view name, std::string_view) { reader.end(name); }});
  if (reader.unsent > 0)
    sink.notes().description.push_back(counted(reader.unsent, "unsent message") + " skipped");
}

}  // namespace umvc
