#include "input/bytes/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <exception>
#include <vector>

#include "base/text.hpp"
#include "input/bytes/limits.hpp"

namespace umvc {
namespace {

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

class XmlParser {
 public:
  XmlParser(InputStream& text, const XmlHandlers& handlers)
      : text_(text), handlers_(handlers), parser_(XML_ParserCreate("UTF-8")) {
    if (parser_ == nullptr) throw std::bad_alloc();
    XML_SetUserData(parser_, this);
    XML_SetElementHandler(
        parser_,
        [](void* self, const char* name, const char** attributes) {
          guarded(self, &XmlParser::start, name, attributes);
        },
        [](void* self, const char* name) { guarded(self, &XmlParser::end, name); });
    XML_SetCharacterDataHandler(parser_, [](void* self, const char* data, int size) {
      guarded(self, &XmlParser::add_text, data, size);
    });
    XML_SetEntityDeclHandler(
        parser_, [](void* self, const char* name, int, const char*, int, const char*, const char*,
                    const char*, const char*) { guarded(self, &XmlParser::refuse_entity, name); });
    // Where a DTD lies elsewhere, Expat would drop an unknown entity from a label without a word.
    XML_SetNotStandaloneHandler(parser_, [](void* self) {
      static_cast<XmlParser*>(self)->has_outside_dtd_ = true;
      return 1;
    });
  }
  XmlParser(const XmlParser&) = delete;
  XmlParser& operator=(const XmlParser&) = delete;
  ~XmlParser() { XML_ParserFree(parser_); }

  void parse() {
    for (bool is_last = false; !is_last;) {
      // Larger blocks while no tag ends, since Expat scans an unfinished one anew each time.
      const std::string_view block = text_.peek(std::max(std::size_t{64} << 10, bytes_since_tag_));
      is_last = block.empty();
      if (bytes_since_tag_ > max_line_bytes) {
        throw text_.error(
            line(),
            fmt::format("a tag or a text is longer than the limit of {} MiB\ncheck the file",
                        max_line_bytes >> 20));
      }
      bytes_since_tag_ += block.size();
      const auto status =
          XML_Parse(parser_, block.data(), static_cast<int>(block.size()), is_last ? 1 : 0);
      if (failure_) std::rethrow_exception(failure_);
      if (status != XML_STATUS_OK) fail();
      if (has_outside_dtd_) check_references(block);
      text_.skip(block.size());
    }
  }

 private:
  /// Exceptions must not pass through Expat's C code.
  template <class Member, class... Arguments>
  static void guarded(void* self, Member member, Arguments... arguments) {
    XmlParser& parser = *static_cast<XmlParser*>(self);
    try {
      if (!parser.failure_) (parser.*member)(arguments...);
    } catch (...) {
      parser.failure_ = std::current_exception();
      XML_StopParser(parser.parser_, XML_FALSE);
    }
  }

#if XML_MAJOR_VERSION > 2 || XML_MINOR_VERSION >= 9
  std::uint64_t line() const { return XML_GetCurrentLineNumber64(parser_); }
#else
  std::uint64_t line() const { return XML_GetCurrentLineNumber(parser_); }
#endif

  [[noreturn]] void fail() const {
    const XML_Error code = XML_GetErrorCode(parser_);
    if (code == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    throw text_.error(line(),
                      fmt::format("the XML is damaged or truncated: {}\nexport the file again",
                                  XML_ErrorString(code)));
  }

  void start(const char* name, const char** attributes) {
    if (open_.size() >= max_nesting) throw text_.error(line(), too_deep());
    bytes_since_tag_ = 0;
    handlers_.on_start({local_name(name), open_.empty() ? std::string_view() : open_.back(),
                        attributes, line(), content_});
    content_.clear();
    open_.emplace_back(local_name(name));
  }

  void end(const char* name) {
    bytes_since_tag_ = 0;
    open_.pop_back();
    if (handlers_.on_end) handlers_.on_end(local_name(name), content_);
    content_.clear();
  }

  void add_text(const char* data, int size) {
    content_.append(data, static_cast<std::size_t>(size));
  }

  void refuse_entity(const char* name) {
    throw text_.error(line(), "the entity " + in_quotes(name) +
                                  " comes from a DTD, and those are not expanded\nreplace it, as "
                                  "`xmllint --noent --dropdtd` does");
  }

  void check_references(std::string_view block) {
    for (const char c : block) {
      if (c == ';' && reference_.size() > 1 &&
          !is_one_of(reference_, {"&amp", "&lt", "&gt", "&quot", "&apos"}))
        refuse_entity(reference_.c_str() + 1);
      if (c != '&' && !reference_.empty() && reference_.size() < 64 &&
          (is_letter(c) || is_digit(c))) {
        reference_ += c;
      } else {
        reference_ = c == '&' ? "&" : "";
      }
    }
  }

  InputStream& text_;
  const XmlHandlers& handlers_;
  XML_Parser parser_;
  std::vector<std::string> open_;
  std::string content_;
  std::string reference_;
  std::size_t bytes_since_tag_ = 0;
  bool has_outside_dtd_ = false;
  std::exception_ptr failure_;
};

}  // namespace

std::string_view XmlElement::attribute(std::string_view wanted) const {
  for (const char* const* pair = attributes; *pair != nullptr; pair += 2) {
    if (local_name(pair[0]) == wanted) return pair[1];
  }
  return {};
}

void parse_xml(InputStream& text, const XmlHandlers& handlers) {
  XmlParser(text, handlers).parse();
}

std::optional<std::string_view> xml_root(std::string_view text) {
  text = trim(text);
  if (!text.starts_with('<')) return std::nullopt;
  const bool is_declared = text.starts_with("<?xml") || text.starts_with("<!");
  for (std::size_t at = 0; (at = text.find('<', at)) != std::string_view::npos;) {
    const std::string_view tag = text.substr(++at);
    if (tag.starts_with("!--")) at = text.find("-->", at);
    if (tag.starts_with('!') || tag.starts_with('?')) continue;
    const std::string_view name = local_name(tag.substr(0, tag.find_first_of(" \t\r\n/>")));
    // A label such as <ann@example.org> is no tag.
    return is_declared || is_one_of(name, {"graphml", "gexf", "html"}) ? std::optional(name)
                                                                       : std::nullopt;
  }
  return is_declared ? std::optional<std::string_view>("") : std::nullopt;
}

std::string declared_xml_encoding(std::string_view start) {
  if (!start.starts_with("<?xml")) return "";
  start = start.substr(0, start.find("?>"));
  const std::size_t open = start.find_first_of("\"'", start.find("encoding"));
  if (open == std::string_view::npos) return "";
  const std::string name(start.substr(open + 1, start.find(start[open], open + 1) - open - 1));
  return ascii_lower(name).starts_with("utf") ? "" : name;
}

}  // namespace umvc
