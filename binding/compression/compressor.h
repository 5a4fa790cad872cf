#pragma once

#include "bytes.h"
#include "fax.h"
#include "flate.h"

// These mirror filters.ts and compressor.ts in src/pdf/compression, which give the reasons. A test keeps their results
// equal.

enum class Effort { speed, usual, size };

enum class Filter : std::uint8_t { none, flate, predicted, fax, deflated_fax };

struct Layout {
  // 1, 8 or 24 for the rows of an image, -1 for a page's drawing, and 0 for anything else.
  int bits_per_pixel;
  int width;
};

struct Compressed {
  Filter filter;
  ByteSpan data;
};

// Chooses a filter for each stream.
class Compressor {
 public:
  explicit Compressor(Effort effort) : effort_(effort) {}

  // Appends a result to `out`: the filter's byte, the length in four bytes from the lowest, and the data.
  void CompressTo(ByteBuffer& out, ByteSpan data, Layout layout);

 private:
  Compressed Choose(ByteSpan data, Layout layout);
  // These results are valid until the next call of the same function.
  Compressed Deflated(ByteSpan data, bool is_long_drawing = false);
  Compressed Predicted(ByteSpan data, std::size_t stride, std::size_t colours);
  std::optional<Compressed> FaxWithin(double limit, ByteSpan data, int width);

  Compressed Bilevel(ByteSpan data, int width);
  Compressed Samples(ByteSpan data, int width, std::size_t colours);
  bool IsWorthDeflating(ByteSpan coded);
  bool FlateMayWin(ByteSpan data, std::size_t stride);
  int Level(bool is_long_drawing = false) const;

  const Effort effort_;
  Flate flate_;
  FaxEncoder fax_;
  ByteBuffer deflated_;
  ByteBuffer deflated_fax_;
  ByteBuffer differences_;
  ByteBuffer predicted_;
};
