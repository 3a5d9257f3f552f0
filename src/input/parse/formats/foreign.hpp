// Formats that are known and not read. Each message names one, and the way to convert it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "input/bytes/archive.hpp"
#include "input/parse/formats/formats.hpp"

namespace umvc {

bool is_outlook_store(std::string_view start);

std::optional<std::string> explain_foreign_bytes(std::string_view start);
std::optional<std::string> explain_foreign_zip(const ZipFile& zip);
/// For text that would otherwise pass for a table.
std::optional<std::string> explain_foreign_text(const FileStart& file);

}  // namespace umvc
