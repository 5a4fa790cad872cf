#pragma once

#include <cstddef>
#include <cstdint>

// Some of a typed array, which belongs to JavaScript.
struct Bytes {
  std::uint8_t* data;
  std::size_t size;

  std::uint8_t& operator[](std::size_t at) const { return data[at]; }
};

// As `Run` in src/languages/pcl/raster/row-run.ts, which describes it.
struct RowRun {
  std::int32_t at, mode, used, row, end, filled, stride, left, right, added, overhangs;
};

// Obeys the whole `Esc*b` commands that follow in `sent`, for as long as they need nothing but the seed row and the
// band.
void ReadRows(Bytes sent, Bytes seed, Bytes band, RowRun& run);
