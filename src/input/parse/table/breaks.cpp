#include "input/parse/table/breaks.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#include <bit>

namespace umvc {
namespace {

/// Appends the places of a block's set bits. Writing eight at a time, past the last if need be,
/// avoids a branch that no processor could predict.
[[maybe_unused, gnu::always_inline]] inline std::uint32_t* append_places(std::uint64_t bits,
                                                                         std::size_t start,
                                                                         std::size_t text_size,
                                                                         std::uint32_t* places) {
  if (text_size - start < 64) bits &= (std::uint64_t{1} << (text_size - start)) - 1;
  std::uint32_t* const end = places + std::popcount(bits);
  for (; places < end; places += 8) {
    for (int at = 0; at < 8; ++at, bits &= bits - 1) {
      places[at] =
          static_cast<std::uint32_t>(start) + static_cast<std::uint32_t>(std::countr_zero(bits));
    }
  }
  return end;
}

#if defined(__x86_64__)
[[gnu::target("avx2,bmi,popcnt")]] std::size_t find_breaks_avx2(std::string_view text,
                                                                char delimiter, char quote,
                                                                std::uint32_t* places) {
  std::uint32_t* end = places;
  for (std::size_t start = 0; start < text.size(); start += 64) {
    std::uint64_t bits = 0;
    for (const unsigned half : {0U, 32U}) {
      const __m256i bytes =
          _mm256_loadu_si256(reinterpret_cast<const __m256i*>(text.data() + start + half));
      const __m256i controls = _mm256_cmpeq_epi8(_mm256_subs_epu8(bytes, _mm256_set1_epi8(0x1f)),
                                                 _mm256_setzero_si256());
      const __m256i marks = _mm256_or_si256(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(delimiter)),
                                            _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(quote)));
      bits |= std::uint64_t{static_cast<std::uint32_t>(
                  _mm256_movemask_epi8(_mm256_or_si256(controls, marks)))}
              << half;
    }
    end = append_places(bits, start, text.size(), end);
  }
  return static_cast<std::size_t>(end - places);
}
#elif defined(__aarch64__)
std::size_t find_breaks_neon(std::string_view text, char delimiter, char quote,
                             std::uint32_t* places) {
  const uint8x16_t weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
  const auto weighted = [&](std::size_t start) {
    const uint8x16_t bytes = vld1q_u8(reinterpret_cast<const std::uint8_t*>(text.data() + start));
    const uint8x16_t marks =
        vorrq_u8(vceqq_u8(bytes, vdupq_n_u8(static_cast<std::uint8_t>(delimiter))),
                 vceqq_u8(bytes, vdupq_n_u8(static_cast<std::uint8_t>(quote))));
    return vandq_u8(vorrq_u8(marks, vcltq_u8(bytes, vdupq_n_u8(0x20))), weights);
  };
  std::uint32_t* end = places;
  for (std::size_t start = 0; start < text.size(); start += 64) {
    // Three rounds of pairwise sums fold each eight weighted bytes into one byte of the mask.
    const uint8x16_t sums = vpaddq_u8(vpaddq_u8(weighted(start), weighted(start + 16)),
                                      vpaddq_u8(weighted(start + 32), weighted(start + 48)));
    end = append_places(vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)), 0), start,
                        text.size(), end);
  }
  return static_cast<std::size_t>(end - places);
}
#endif

}  // namespace

std::size_t find_breaks_portable(std::string_view text, char delimiter, char quote,
                                 std::uint32_t* places) {
  std::size_t count = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    places[count] = static_cast<std::uint32_t>(at);
    count += c == delimiter || c == quote || static_cast<unsigned char>(c) < 0x20 ? 1U : 0U;
  }
  return count;
}

std::size_t find_breaks(std::string_view text, char delimiter, char quote, std::uint32_t* places) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi")) {
    return find_breaks_avx2(text, delimiter, quote, places);
  }
#elif defined(__aarch64__)
  return find_breaks_neon(text, delimiter, quote, places);
#endif
  return find_breaks_portable(text, delimiter, quote, places);
}

}  // namespace umvc
