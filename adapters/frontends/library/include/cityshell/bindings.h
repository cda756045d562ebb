#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

// A structured binding must name every member of a struct, so a new member would break it. The
// structs that have grown follow the tuple protocol instead, with the members of version 0.2.
// Nothing here is to be used by name.

namespace cityshell::v1 {

template <class Struct>
struct BoundMembers {};

template <std::size_t I, class Struct, class Bound = BoundMembers<std::decay_t<Struct>>,
          class = decltype(Bound::kPointers)>
constexpr auto&& get(Struct&& value) {
  return std::forward<Struct>(value).*std::get<I>(Bound::kPointers);
}

}  // namespace cityshell::v1

/// The arguments after the first point to the members that a structured binding names.
#define CITYSHELL_BINDS(Struct, ...)                                                               \
  template <>                                                                                      \
  struct cityshell::v1::BoundMembers<cityshell::v1::Struct> {                                      \
    static constexpr auto kPointers = std::make_tuple(__VA_ARGS__);                                \
  };                                                                                               \
  template <>                                                                                      \
  struct std::tuple_size<cityshell::v1::Struct>                                                    \
      : std::tuple_size<decltype(cityshell::v1::BoundMembers<cityshell::v1::Struct>::kPointers)> { \
  };                                                                                               \
  template <std::size_t I>                                                                         \
  struct std::tuple_element<I, cityshell::v1::Struct>                                              \
      : std::remove_reference<decltype(cityshell::v1::get<I>(                                      \
            std::declval<cityshell::v1::Struct&>()))> {}
