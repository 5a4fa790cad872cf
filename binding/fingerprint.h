#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

// 256 bits that tell data apart within one process. Every word goes into 64 of them, and the four sums run side by
// side.
inline std::array<std::uint64_t, 4> Fingerprint(const std::uint8_t* data, std::size_t size) {
  std::uint64_t a = size, b = 1, c = 2, d = 3;
  const auto mix = [](std::uint64_t& sum, const std::uint8_t* bytes) {
    std::uint64_t word;
    std::memcpy(&word, bytes, sizeof word);
    sum = (sum ^ word) * 0x9e3779b97f4a7c15u;
    sum = (sum ^ sum >> 29) * 0xbf58476d1ce4e5b9u;
    sum ^= sum >> 32;
  };
  const auto mix_block = [&](const std::uint8_t* block) {
    mix(a, block);
    mix(b, block + 8);
    mix(c, block + 16);
    mix(d, block + 24);
  };
  std::uint8_t last[32] = {};
  std::size_t at = 0;
  for (; at + sizeof last <= size; at += sizeof last) mix_block(data + at);
  if (at < size) std::memcpy(last, data + at, size - at);
  mix_block(last);
  return {a, b, c, d};
}
