#include "input/parse/formats/references.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

#include "base/text.hpp"

namespace umvc {
namespace {

constexpr std::array<std::string_view, 5> markup_names{"quot", "amp", "lt", "gt", "apos"};
// From U+00A0 on.
constexpr std::array<std::string_view, 96> latin1_names{
    "nbsp",   "iexcl",  "cent",   "pound",  "curren", "yen",    "brvbar", "sect",   "uml",
    "copy",   "ordf",   "laquo",  "not",    "shy",    "reg",    "macr",   "deg",    "plusmn",
    "sup2",   "sup3",   "acute",  "micro",  "para",   "middot", "cedil",  "sup1",   "ordm",
    "raquo",  "frac14", "frac12", "frac34", "iquest", "Agrave", "Aacute", "Acirc",  "Atilde",
    "Auml",   "Aring",  "AElig",  "Ccedil", "Egrave", "Eacute", "Ecirc",  "Euml",   "Igrave",
    "Iacute", "Icirc",  "Iuml",   "ETH",    "Ntilde", "Ograve", "Oacute", "Ocirc",  "Otilde",
    "Ouml",   "times",  "Oslash", "Ugrave", "Uacute", "Ucirc",  "Uuml",   "Yacute", "THORN",
    "szlig",  "agrave", "aacute", "acirc",  "atilde", "auml",   "aring",  "aelig",  "ccedil",
    "egrave", "eacute", "ecirc",  "euml",   "igrave", "iacute", "icirc",  "iuml",   "eth",
    "ntilde", "ograve", "oacute", "ocirc",  "otilde", "ouml",   "divide", "oslash", "ugrave",
    "uacute", "ucirc",  "uuml",   "yacute", "thorn",  "yuml"};

/// 0 for a name that is not known.
std::uint32_t code_point_of(std::string_view name, bool with_names) {
  if (name.starts_with('#')) {
    const bool is_hex = name.starts_with("#x") || name.starts_with("#X");
    const char* const end = name.data() + name.size();
    std::uint32_t code = 0;
    const char* const digits = name.data() + (is_hex ? 2 : 1);
    const bool is_whole = std::from_chars(digits, end, code, is_hex ? 16 : 10).ptr == end;
    return is_whole && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? code : 0;
  }
  if (!with_names) return 0;
  const auto place = [&](const auto& names) {
    return static_cast<std::uint32_t>(std::ranges::find(names, name) - names.begin());
  };
  if (place(markup_names) < markup_names.size())
    return static_cast<std::uint32_t>("\"&<>'"[place(markup_names)]);
  return place(latin1_names) < latin1_names.size() ? 0xa0 + place(latin1_names) : 0;
}

}  // namespace

std::string expand_references(std::string_view text, bool with_names) {
  std::string plain;
  while (!text.empty()) {
    const std::size_t end = text[0] == '&' ? text.substr(0, 12).find(';') : std::string_view::npos;
    const std::uint32_t code =
        end == std::string_view::npos ? 0 : code_point_of(text.substr(1, end - 1), with_names);
    code > 0 ? append_utf8(plain, code) : plain.push_back(text[0]);
    text.remove_prefix(code > 0 ? end + 1 : 1);
  }
  return plain;
}

}  // namespace umvc
