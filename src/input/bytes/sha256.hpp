#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string_view>

namespace umvc {

class Sha256 {
 public:
  using Sum = std::array<std::uint8_t, 32>;

  Sha256();
  void add(std::string_view bytes);
  Sum finish();

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace umvc
