#include "column.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/calendar.hpp"
#include "base/text.hpp"
#include "input/cells/times/dates.hpp"

namespace umvc::python {
namespace {

/// The metadata are a count of pairs, and then each key and value after its length.
std::string_view extension_name(const char* metadata) {
  const auto take_count = [&] {
    std::uint32_t count = 0;
    std::memcpy(&count, std::exchange(metadata, metadata + sizeof count), sizeof count);
    return count;
  };
  const auto take_text = [&] {
    const std::uint32_t size = take_count();
    return std::string_view(std::exchange(metadata, metadata + size), size);
  };
  for (std::uint32_t pairs = metadata == nullptr ? 0 : take_count(); pairs > 0; --pairs) {
    const std::string_view key = take_text();
    if (const std::string_view value = take_text(); key == "ARROW:extension:name") return value;
  }
  return {};
}

}  // namespace

Column::Column(const ArrowSchema& schema, const ArrowArray& array)
    : buffers_(array.buffers, array.buffers + array.n_buffers), offset_(array.offset) {
  // What another extension type stores, such as a period's ordinal or an object's address, is not
  // its value.
  const std::string_view extension = extension_name(schema.metadata);
  const bool is_known = is_one_of(extension, {"", "arrow.json", "arrow.uuid"});
  parse_format(is_known ? schema.format : "?");
  is_uuid_ = extension == "arrow.uuid";
  if (is_uuid_) type_ = ValueType::text;
  if (is_known && schema.dictionary != nullptr) {
    storage_ = Storage::dictionary;
    inner_.emplace_back(*schema.dictionary, *array.dictionary);
  } else if (is_list()) {
    inner_.emplace_back(*schema.children[0], *array.children[0]);
  }
  if (!inner_.empty() && inner_[0].is_list()) inner_[0] = Column("?", {}, {});
  // A union has no buffer for its nulls.
  if (array.null_count != 0 && !buffers_.empty() &&
      !std::string_view(schema.format).starts_with("+u"))
    valid_ = static_cast<const std::uint8_t*>(buffers_[0]);
}

Column::Column(std::string_view format, std::vector<const void*> buffers, std::vector<Column> inner)
    : buffers_(std::move(buffers)), inner_(std::move(inner)) {
  parse_format(format);
  if (!inner_.empty() && !is_list()) storage_ = Storage::dictionary;
  if (!buffers_.empty()) valid_ = static_cast<const std::uint8_t*>(buffers_[0]);
}

void Column::parse_format(std::string_view format) {
  const std::string_view code = format.substr(0, format.find(':'));
  const std::vector<std::string> parameters =
      split(format.substr(std::min(code.size() + 1, format.size())), ',');
  const auto parameter = [&](std::size_t at, double otherwise) {
    return static_cast<std::int64_t>(
        at < parameters.size() ? parse_number(parameters[at]).value_or(otherwise) : otherwise);
  };
  constexpr std::string_view integers = "cCsSiIlL";
  if (code == "n") {
    type_ = ValueType::null;
  } else if (code.size() == 1 && contains(integers, code)) {
    type_ = ValueType::integer;
    width_ = std::int64_t{1} << integers.find(code) / 2;
    is_signed_ = integers.find(code) % 2 == 0;
  } else if (code == "f" || code == "g") {
    type_ = ValueType::real;
    width_ = code == "f" ? 4 : 8;
  } else if (code == "d" && parameter(2, 128) <= 128 && parameter(1, 0) >= 0) {
    type_ = ValueType::decimal;
    scale_ = parameter(1, 0);
    width_ = parameter(2, 128) / 8;
  } else if (is_one_of(code, {"u", "U", "vu", "z", "Z", "vz", "w"})) {
    type_ = contains("uU", code.back()) ? ValueType::text : ValueType::bytes;
    if (code == "w") {
      storage_ = Storage::values;
      width_ = parameter(0, 0);
    } else {
      storage_ = code[0] == 'v' ? Storage::views : Storage::offsets;
      width_ = contains("UZ", code) ? 8 : 4;
    }
  } else if (is_one_of(code, {"+l", "+L", "+vl", "+vL", "+w"})) {
    storage_ = code[1] == 'v' ? Storage::list_view : Storage::list;
    width_ = code.back() == 'L' ? 8 : 4;
    fixed_items_ = parameter(0, -1);
  } else if (code.size() == 3 && code[0] == 't' && contains("dtsD", code[1])) {
    // Dates, times of day, timestamps and durations, each with a letter for its unit.
    type_ = code[1] == 't' ? ValueType::clock : ValueType::time;
    is_date_ = code[1] == 'd';
    is_duration_ = code[1] == 'D';
    zone_ = join(parameters, ",");
    width_ = is_one_of(code, {"tdD", "tts", "ttm"}) ? 4 : 8;
    if (code[2] == 'm') ticks_per_second_ = 1e3;
    if (code[2] == 'u') ticks_per_second_ = 1e6;
    if (code[2] == 'n') ticks_per_second_ = 1e9;
  }
}

std::int64_t Column::narrow_integer_in(std::size_t buffer, std::int64_t at) const {
  const std::int64_t bits = [&]() -> std::int64_t {
    if (width_ == 4) return load<std::uint32_t>(buffer, at);
    if (width_ == 2) return load<std::uint16_t>(buffer, at);
    return load<std::uint8_t>(buffer, at);
  }();
  const std::int64_t sign = is_signed_ ? std::int64_t{1} << (8 * width_ - 1) : 0;
  return (bits ^ sign) - sign;
}

double Column::real(std::int64_t row) const {
  return width_ == 4 ? load<float>(1, row + offset_) : load<double>(1, row + offset_);
}

bool Column::is_rounded(std::int64_t row) const {
  return type_ == ValueType::real && !is_null(row) &&
         std::abs(real(row)) >= (width_ == 4 ? 0x1p24 : 0x1p53);
}

double Column::seconds(std::int64_t row) const {
  const std::int64_t ticks = integer(row);
  if (storage_ == Storage::dictionary) return inner_[0].seconds(ticks);
  if (is_date_ && width_ == 4) return 86400 * static_cast<double>(ticks);
  // Nanoseconds since 1970 have more digits than a double.
  const auto per_second = static_cast<std::int64_t>(ticks_per_second_);
  const std::int64_t whole = ticks / per_second;
  return static_cast<double>(whole) + static_cast<double>(ticks % per_second) / ticks_per_second_;
}

double Column::local_seconds(std::int64_t row) const {
  const auto zone = zone_.empty() ? std::nullopt : find_time_zone(zone_);
  const absl::Time moment = absl::UnixEpoch() + absl::Seconds(seconds(row));
  return seconds(row) + (zone ? zone->At(moment).offset : 0);
}

std::string_view Column::zone_of_date(std::int64_t row) const {
  if (is_null(row)) return {};
  if (storage_ == Storage::dictionary) return inner_[0].zone_of_date(integer(row));
  if (zone_.empty() || std::fmod(local_seconds(row), 86400) != 0) return {};
  return zone_;
}

std::string_view Column::clock(std::int64_t row, std::string& scratch) const {
  if (is_null(row)) return {};
  if (storage_ == Storage::dictionary) return inner_[0].clock(integer(row), scratch);
  if (!is_duration_) return text(row, scratch);
  const auto whole = static_cast<std::int64_t>(seconds(row));
  return scratch = fmt::format("{:02}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

std::string_view Column::stored_bytes(std::int64_t row) const {
  const std::int64_t at = row + offset_;
  const auto view = [&](std::size_t buffer, std::int64_t start, std::int64_t size) {
    return std::string_view(bytes_of(buffer) + start, static_cast<std::size_t>(size));
  };
  if (storage_ == Storage::values) return view(1, at * width_, width_);
  if (storage_ == Storage::offsets)
    return view(2, integer_in(1, at), integer_in(1, at + 1) - integer_in(1, at));
  // A short text stands in its view, and a longer one in the buffer that the view names.
  const auto [size, prefix, buffer, start] = load<std::array<std::uint32_t, 4>>(1, at);
  return size <= 12 ? view(1, 16 * at + 4, size) : view(2 + std::size_t{buffer}, start, size);
}

std::string Column::decimal(std::int64_t row) const {
  __extension__ using Wide = __int128;
  const Wide value = width_ == 16 ? load<Wide>(1, row + offset_) : integer(row);
  const auto places = static_cast<std::size_t>(scale_);
  std::string digits = fmt::format("{:0>{}}", value < 0 ? -value : value, places + 1);
  digits.insert(digits.size() - places, ".");
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.ends_with('.')) digits.pop_back();
  return value < 0 ? "-" + digits : digits;
}

std::string_view Column::text(std::int64_t row, std::string& scratch) const {
  if (is_null(row)) return {};
  if (storage_ == Storage::dictionary) return inner_[0].text(integer(row), scratch);
  scratch.clear();
  const auto out = std::back_inserter(scratch);
  switch (type_) {
    case ValueType::text:
      if (!is_uuid_) return stored_bytes(row);
      for (const char byte : stored_bytes(row)) {
        const bool starts_group =
            scratch.size() >= 8 && scratch.size() <= 23 && scratch.size() % 5 == 3;
        fmt::format_to(out, "{}{:02x}", starts_group ? "-" : "", static_cast<unsigned char>(byte));
      }
      return scratch;
    case ValueType::bytes:  // as Latin-1, so that any bytes make a label and can be got back
      for (const char byte : stored_bytes(row))
        append_utf8(scratch, static_cast<unsigned char>(byte));
      return scratch;
    case ValueType::integer:
      is_signed_ ? fmt::format_to(out, "{}", integer(row))
                 : fmt::format_to(out, "{}", static_cast<std::uint64_t>(integer(row)));
      return scratch;
    case ValueType::real: {
      const double value = real(row) + 0.0;  // makes -0 into 0
      if (std::isnan(value)) return {};
      value == std::floor(value) ? fmt::format_to(out, "{:.0f}", value)
                                 : fmt::format_to(out, "{}", value);
      return scratch;
    }
    case ValueType::decimal:
      return scratch = decimal(row);
    case ValueType::time:  // at midnight the date alone, which a column of clocks may complete
      scratch = format_date_time(zone_of_date(row).empty() ? seconds(row) : local_seconds(row));
      return std::string_view(scratch).substr(
          0, scratch.find(scratch.ends_with("T00:00:00Z") ? 'T' : 'Z'));
    case ValueType::clock:
      scratch = format_date_time(seconds(row));
      return std::string_view(scratch).substr(scratch.find('T') + 1, 8);
    default:
      return "?";
  }
}

std::pair<std::int64_t, std::int64_t> Column::item_range(std::int64_t row) const {
  const std::int64_t at = row + offset_;
  if (is_null(row)) return {};
  if (fixed_items_ >= 0) return {at * fixed_items_, (at + 1) * fixed_items_};
  const std::int64_t start = integer_in(1, at);
  return {start, storage_ == Storage::list ? integer_in(1, at + 1) : start + integer_in(2, at)};
}

}  // namespace umvc::python
