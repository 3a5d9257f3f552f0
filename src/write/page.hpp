// The shell of an HTML page that needs no other file.
#pragma once

#include <string>
#include <string_view>

namespace umvc {

/// `title` is text; the other parts are markup. The page's policy forbids every request.
std::string html_page(std::string_view title, std::string_view style, std::string_view body);

}  // namespace umvc
