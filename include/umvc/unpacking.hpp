// A structured binding must name every member of a struct. So that `auto [a, b] = f()` keeps
// compiling when a struct gains members, that struct lists here the ones that it unpacks to.
#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

namespace umvc {

template <class Struct>
inline constexpr std::nullptr_t unpacked_members = nullptr;

template <class Struct>
concept Unpackable = !std::is_null_pointer_v<decltype(unpacked_members<Struct>)>;

template <std::size_t index, class Struct>
requires Unpackable<std::remove_cvref_t<Struct>>
constexpr auto&& get(Struct&& value) {
  return std::forward<Struct>(value).*
         std::get<index>(unpacked_members<std::remove_cvref_t<Struct>>);
}

}  // namespace umvc

template <umvc::Unpackable Struct>
struct std::tuple_size<Struct> : std::tuple_size<decltype(umvc::unpacked_members<Struct>)> {};

template <std::size_t index, umvc::Unpackable Struct>
struct std::tuple_element<index, Struct> {
  using type = std::remove_reference_t<decltype(umvc::get<index>(std::declval<Struct&>()))>;
};
