#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "input/bytes/stream.hpp"

namespace umvc {

/// An element at its start. Names have no namespace prefix.
struct XmlElement {
  std::string_view name;
  std::string_view parent;
  const char* const* attributes;
  std::uint64_t line;
  std::string_view text_before;  ///< What stands between the last tag and this one.

  /// Empty if it is absent.
  std::string_view attribute(std::string_view wanted) const;
};

struct XmlHandlers {
  std::function<void(const XmlElement&)> on_start;
  /// `text` is what the element holds after its last child.
  std::function<void(std::string_view name, std::string_view text)> on_end{};
};

/// Streams UTF-8 XML through Expat. A DTD's entities are refused, never expanded.
void parse_xml(InputStream& text, const XmlHandlers& handlers);

/// The name of the root element, if the text starts like XML.
std::optional<std::string_view> xml_root(std::string_view text);

/// The encoding that an XML declaration names, unless it is UTF-8 or UTF-16.
std::string declared_xml_encoding(std::string_view start);

}  // namespace umvc
