#pragma once

#include <optional>
#include <vector>

#include "bytes.h"

inline std::size_t BytesPerRow(int width) { return (static_cast<std::size_t>(width) + 7) / 8; }

// CCITT Group 4 (ITU-T T.6), with 1 bits as black.
class FaxEncoder {
 public:
  // The result is valid until the next call, and empty if it would be longer than `limit`.
  std::optional<ByteSpan> Encode(ByteSpan data, int width, double limit);

  // The last result's length after each row.
  const std::vector<std::size_t>& row_ends() const { return row_ends_; }

 private:
  ByteBuffer out_;
  std::vector<std::int32_t> changes_;
  std::vector<std::size_t> row_ends_;
};
