// Each format's own library is used, not libarchive, which neither checks a gzip checksum nor
// minds damage between the members of a file.
#include "input/bytes/compression.hpp"

#include <bzlib.h>
#include <fmt/format.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>

namespace umvc {
namespace {

using namespace std::string_view_literals;

enum class Decoded { some, member_end, damage };

/// A decoder for one member of a file. `decode` moves `in` and `out` past what it used and filled.
class Codec {
 public:
  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;
  virtual Decoded decode(std::string_view& in, std::span<char>& out) = 0;

 protected:
  /// Three of the libraries share this shape of state.
  template <class State, class Step>
  static auto run(State& state, std::string_view& in, std::span<char>& out, const Step& step) {
    state.next_in = reinterpret_cast<decltype(state.next_in)>(const_cast<char*>(in.data()));
    state.avail_in = static_cast<unsigned>(in.size());
    state.next_out = reinterpret_cast<decltype(state.next_out)>(out.data());
    state.avail_out = static_cast<unsigned>(out.size());
    const auto status = step();
    in.remove_prefix(in.size() - state.avail_in);
    out = out.last(state.avail_out);
    return status;
  }
};

class Gzip final : public Codec {
 public:
  Gzip() {
    if (inflateInit2(&state_, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { inflateEnd(&state_); }

  Decoded decode(std::string_view& in, std::span<char>& out) override {
    const int status = run(state_, in, out, [&] { return inflate(&state_, Z_NO_FLUSH); });
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_STREAM_END) return Decoded::member_end;
    return status == Z_OK || status == Z_BUF_ERROR ? Decoded::some : Decoded::damage;
  }

 private:
  z_stream state_{};
};

class Bzip2 final : public Codec {
 public:
  Bzip2() {
    if (BZ2_bzDecompressInit(&state_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2() override { BZ2_bzDecompressEnd(&state_); }

  Decoded decode(std::string_view& in, std::span<char>& out) override {
    const int status = run(state_, in, out, [&] { return BZ2_bzDecompress(&state_); });
    if (status == BZ_MEM_ERROR) throw std::bad_alloc();
    if (status == BZ_STREAM_END) return Decoded::member_end;
    return status == BZ_OK ? Decoded::some : Decoded::damage;
  }

 private:
  bz_stream state_{};
};

class Xz final : public Codec {
 public:
  Xz() {
    // The format allows a dictionary of 1.5 GiB, whose pages cost nothing until they are used.
    if (lzma_stream_decoder(&state_, std::uint64_t{1} << 31, 0) != LZMA_OK) throw std::bad_alloc();
  }
  ~Xz() override { lzma_end(&state_); }

  Decoded decode(std::string_view& in, std::span<char>& out) override {
    const lzma_ret status = run(state_, in, out, [&] { return lzma_code(&state_, LZMA_RUN); });
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (status == LZMA_STREAM_END) return Decoded::member_end;
    return status == LZMA_OK || status == LZMA_BUF_ERROR ? Decoded::some : Decoded::damage;
  }

 private:
  lzma_stream state_{};
};

class Zstd final : public Codec {
 public:
  Zstd() : state_(ZSTD_createDCtx()) {
    if (state_ == nullptr) throw std::bad_alloc();
    ZSTD_DCtx_setParameter(state_, ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }
  ~Zstd() override { ZSTD_freeDCtx(state_); }

  Decoded decode(std::string_view& in, std::span<char>& out) override {
    ZSTD_inBuffer from{in.data(), in.size(), 0};
    ZSTD_outBuffer to{out.data(), out.size(), 0};
    const std::size_t status = ZSTD_decompressStream(state_, &to, &from);
    if (ZSTD_getErrorCode(status) == ZSTD_error_memory_allocation) throw std::bad_alloc();
    in.remove_prefix(from.pos);
    out = out.subspan(to.pos);
    if (status == 0) return Decoded::member_end;
    return ZSTD_isError(status) != 0 ? Decoded::damage : Decoded::some;
  }

 private:
  ZSTD_DCtx* state_;
};

template <class SomeCodec>
class DecompressingSource final : public ByteSource {
 public:
  DecompressingSource(InputStream bytes, std::string_view format)
      : bytes_(std::move(bytes)), format_(format) {}

  std::size_t read(std::span<char> buffer) override {
    std::span<char> out = buffer;
    while (out.size() == buffer.size()) {
      if (in_.empty()) {
        in_ = bytes_.peek(std::size_t{64} << 10);
        bytes_.skip(in_.size());
      }
      const bool at_end = in_.empty();
      if (!codec_) {
        if (at_end) return 0;
        in_.remove_prefix(std::min(in_.find_first_not_of('\0'), in_.size()));  // padding is allowed
        if (in_.empty()) continue;
        codec_ = std::make_unique<SomeCodec>();
      }
      const Decoded result = codec_->decode(in_, out);
      if (result == Decoded::member_end) codec_.reset();
      if (result == Decoded::damage || (codec_ && at_end && out.size() == buffer.size())) {
        throw bytes_.error(fmt::format("the {} data is {}\nget the file again", format_,
                                       result == Decoded::damage ? "damaged" : "truncated"));
      }
    }
    return buffer.size() - out.size();
  }

 private:
  InputStream bytes_;
  std::string_view format_;
  std::string_view in_;
  std::unique_ptr<Codec> codec_;
};

template <class SomeCodec>
bool wrap(InputStream& bytes, std::string_view format, FileNotes& notes) {
  std::string name = bytes.name();
  auto source = std::make_unique<DecompressingSource<SomeCodec>>(std::move(bytes), format);
  bytes = InputStream(std::move(name), std::move(source));
  notes.description.emplace_back(format);
  return true;
}

}  // namespace

bool decompress(InputStream& bytes, FileNotes& notes) {
  const std::string_view start = bytes.peek(10);
  if (start.starts_with("\x1f\x8b")) return wrap<Gzip>(bytes, "gzip", notes);
  if (start.starts_with("\xfd"
                        "7zXZ"))
    return wrap<Xz>(bytes, "xz", notes);
  // A zstd file may open with a skippable frame, as pzstd writes it.
  if (start.starts_with("\x28\xb5\x2f\xfd") || start.starts_with("\x50\x2a\x4d\x18"))
    return wrap<Zstd>(bytes, "zstd", notes);
  if (start.size() >= 4 && start.starts_with("BZh") &&
      ("1AY&SY"sv.starts_with(start.substr(4)) || start.substr(4).starts_with("\x17\x72"))) {
    return wrap<Bzip2>(bytes, "bzip2", notes);
  }
  return false;
}

}  // namespace umvc
