#include "write/page.hpp"

#include <fmt/format.h>

#include "write/figure.hpp"

namespace umvc {

std::string html_page(std::string_view title, std::string_view style, std::string_view body) {
  constexpr std::string_view common_style =
#include "embedded/page.css.inc"
      ;
  return fmt::format(R"html(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{}</title>
<style>
{}{}</style></head><body>
{}</body></html>
)html",
                     escape_markup(title), common_style, style, body);
}

}  // namespace umvc
