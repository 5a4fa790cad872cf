// As in src/page/ink-bounds.ts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

inline bool AreEightAll(const std::uint8_t* bytes, std::uint8_t value) {
  std::uint64_t word;
  std::memcpy(&word, bytes, sizeof word);
  return word == value * 0x0101010101010101u;
}

// The first byte that is not 0, or `end`.
inline std::size_t FirstInk(const std::uint8_t* row, std::size_t end) {
  std::size_t at = 0;
  while (at + 8 <= end && AreEightAll(row + at, 0)) at += 8;
  while (at < end && row[at] == 0) at++;
  return at;
}

// Just past the last byte before `end` that is not white, or 0.
inline std::size_t EndOfInk(const std::uint8_t* row, std::size_t end, std::uint8_t white) {
  while (end >= 8 && AreEightAll(row + end - 8, white)) end -= 8;
  while (end > 0 && row[end - 1] == white) end--;
  return end;
}
