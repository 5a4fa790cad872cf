#pragma once

#include <cstdint>

#ifdef _MSC_VER
#include <intrin.h>
#endif

inline std::uint64_t BigEndian(const std::uint8_t* bytes) {
  using Word = std::uint64_t;
  return Word{bytes[0]} << 56 | Word{bytes[1]} << 48 | Word{bytes[2]} << 40 | Word{bytes[3]} << 32 |
         Word{bytes[4]} << 24 | Word{bytes[5]} << 16 | Word{bytes[6]} << 8 | bytes[7];
}

inline int CountBits(std::uint64_t word) {
  const std::uint64_t pairs = word - (word >> 1 & 0x5555555555555555);
  const std::uint64_t nibbles = (pairs & 0x3333333333333333) + (pairs >> 2 & 0x3333333333333333);
  return static_cast<int>(((nibbles + (nibbles >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

// These two are for a word that is not 0.
inline int LeadingZeros(std::uint32_t word) {
#ifdef _MSC_VER
  unsigned long highest;
  _BitScanReverse(&highest, word);
  return 31 - static_cast<int>(highest);
#else
  return __builtin_clz(word);
#endif
}

inline int TrailingZeros(std::uint64_t word) {
#ifdef _MSC_VER
  return CountBits(~word & (word - 1));
#else
  return __builtin_ctzll(word);
#endif
}
