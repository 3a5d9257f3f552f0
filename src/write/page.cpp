#include "write/page.hpp"

#include <fmt/format.h>

#include "write/figure.hpp"

namespace umvc {

std::string html_page(std::string_view title, std::string_view style, std::string_view body) {
  return fmt::format(R"html(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{}</title>
<style>
body {{ font: 16px/1.5 system-ui, sans-serif; color: #1f2933; background: #fff; max-width: 1040px; margin: 2em auto; padding: 0 1em }}
table {{ border-collapse: collapse; font-variant-numeric: tabular-nums }}
th, td {{ padding: .3em .7em; border-bottom: 1px solid #dde2e7 }}
.wide {{ overflow: auto }}
{}</style></head><body>
{}</body></html>
)html",
                     escape_markup(title), style, body);
}

}  // namespace umvc
