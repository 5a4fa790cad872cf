#pragma once

#include <cstddef>
#include <cstdint>

// The elements of a typed array, which belongs to JavaScript.
template <typename Item>
struct Items {
  Item* data = nullptr;
  std::size_t size = 0;

  Item& operator[](std::size_t at) const { return data[at]; }
};

using Bytes = Items<std::uint8_t>;
using Numbers = Items<std::int32_t>;
