// Gives second addresses in the form that `--aliases` reads.
#pragma once

#include <span>

#include "umvc/io/read.hpp"
#include "umvc/rank/second_addresses.hpp"
#include "write/output_file.hpp"

namespace umvc::cli {

void warn_of_second_addresses(const Input& input, std::span<const SecondAddress> seconds);
void write_second_addresses(OutputFile& file, const std::string& path, const Input& input,
                            std::span<const SecondAddress> seconds);

}  // namespace umvc::cli
