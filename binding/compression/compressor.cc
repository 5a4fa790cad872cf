#include "compressor.h"

#include <algorithm>
#include <cstdlib>

namespace {

constexpr std::size_t kLongDrawingBytes = 48 * 1024;
// By filter.
constexpr std::size_t kNaming[] = {0, 19, 70, 70, 90};
constexpr std::size_t kLargestTriedWhole = 64 * 1024;
constexpr double kWorstFaxForText = 1.0 / 8;
constexpr std::size_t kFaxSampleBytes = 24 * 1024;
constexpr int kBands = 4;
constexpr std::size_t kBandBytes = 12 * 1024;
constexpr double kBandHandicap = 1.15;
constexpr std::uint8_t kPaeth = 4;

std::size_t Naming(Filter filter) { return kNaming[static_cast<int>(filter)]; }
std::size_t Cost(Compressed result) { return result.data.size + Naming(result.filter); }
Compressed Shorter(Compressed first, Compressed second) { return Cost(second) < Cost(first) ? second : first; }
std::size_t RowsInBand(std::size_t stride) { return (kBandBytes + stride - 1) / stride; }

ByteSpan PaethRows(ByteSpan data, std::size_t stride, std::size_t colours, ByteBuffer& out) {
  out.size = 0;
  for (std::size_t start = 0; start + stride <= data.size; start += stride, out.size += stride + 1) {
    std::uint8_t* result = out.Reserve(stride + 1);
    *result++ = kPaeth;
    const std::uint8_t* row = data.data + start;
    if (start == 0) {
      for (std::size_t i = 0; i < stride; i++) result[i] = row[i] - (i < colours ? 0 : row[i - colours]);
      continue;
    }
    const std::uint8_t* above = row - stride;
    for (std::size_t i = 0; i < colours; i++) result[i] = row[i] - above[i];
    for (std::size_t i = colours; i < stride; i++) {
      const int left = row[i - colours], up = above[i], corner = above[i - colours];
      const int from_left = std::abs(up - corner), from_up = std::abs(left - corner);
      const int from_corner = std::abs(left + up - 2 * corner);
      const int other = from_up <= from_corner ? up : corner;
      result[i] = row[i] - (from_left <= std::min(from_up, from_corner) ? left : other);
    }
  }
  return out.View();
}

}  // namespace

void Compressor::CompressTo(ByteBuffer& out, ByteSpan data, Layout layout) {
  const Compressed result = Shorter({Filter::none, data}, Choose(data, layout));
  std::uint8_t head[5] = {static_cast<std::uint8_t>(result.filter)};
  for (int i = 0; i < 4; i++) head[1 + i] = static_cast<std::uint8_t>(result.data.size >> (8 * i));
  out.Append({head, sizeof head});
  out.Append(result.data);
}

Compressed Compressor::Choose(ByteSpan data, Layout layout) {
  if (layout.bits_per_pixel <= 0) return Deflated(data, layout.bits_per_pixel < 0 && data.size > kLongDrawingBytes);
  if (layout.bits_per_pixel == 1) return Bilevel(data, layout.width);
  return Samples(data, layout.width, layout.bits_per_pixel / 8);
}

int Compressor::Level(bool is_long_drawing) const {
  return effort_ == Effort::speed ? 1 : effort_ == Effort::size ? 9 : is_long_drawing ? 2 : 5;
}

Compressed Compressor::Deflated(ByteSpan data, bool is_long_drawing) {
  return {Filter::flate, flate_.Deflate(data, Level(is_long_drawing), deflated_)};
}

Compressed Compressor::Predicted(ByteSpan data, std::size_t stride, std::size_t colours) {
  return {Filter::predicted, flate_.Deflate(PaethRows(data, stride, colours, differences_), Level(), predicted_)};
}

Compressed Compressor::Bilevel(ByteSpan data, int width) {
  const bool tries_both = effort_ == Effort::size || data.size <= kLargestTriedWhole;
  const double patience = tries_both ? 0 : data.size * kWorstFaxForText;
  if (!tries_both) {
    if (const auto fax = FaxWithin(patience, data, width)) {
      return FlateMayWin(data, BytesPerRow(width)) ? Shorter(*fax, Deflated(data)) : *fax;
    }
  }
  const Compressed flate = Deflated(data);
  const double to_beat = (static_cast<double>(Cost(flate)) - Naming(Filter::fax)) * 1.5;
  return to_beat > patience ? Shorter(flate, FaxWithin(to_beat, data, width).value_or(flate)) : flate;
}

std::optional<Compressed> Compressor::FaxWithin(double limit, ByteSpan data, int width) {
  const auto coded = fax_.Encode(data, width, limit);
  if (!coded) return std::nullopt;
  const Compressed fax{Filter::fax, *coded};
  if (!IsWorthDeflating(*coded)) return fax;
  return Shorter(fax, {Filter::deflated_fax, flate_.Deflate(*coded, Level(), deflated_fax_)});
}

bool Compressor::IsWorthDeflating(ByteSpan coded) {
  if (effort_ != Effort::usual) return effort_ == Effort::size;
  if (coded.size <= kLargestTriedWhole) return true;
  const std::size_t middle = (coded.size - kFaxSampleBytes) / 2;
  const ByteSpan sample = coded.Part(middle, middle + kFaxSampleBytes);
  return flate_.Deflate(sample, Level(), deflated_fax_).size < kFaxSampleBytes * 3 / 4;
}

bool Compressor::FlateMayWin(ByteSpan data, std::size_t stride) {
  const std::vector<std::size_t>& row_ends = fax_.row_ends();
  const std::size_t rows = std::max<std::size_t>(8, RowsInBand(stride));
  double ratios = 0;
  std::size_t row = 0;
  for (int band = 0; band < kBands; band++) {
    while (row_ends[row] < row_ends.back() * (band + 0.5) / kBands) row++;
    const std::size_t top = row - std::min(row, rows / 2);
    const std::size_t bottom = std::min(row_ends.size(), top + rows);
    const double coded = row_ends[bottom - 1] - (top > 0 ? row_ends[top - 1] : 0);
    ratios += Deflated(data.Part(top * stride, bottom * stride)).data.size / std::max(1.0, coded);
  }
  return ratios / kBands < kBandHandicap;
}

Compressed Compressor::Samples(ByteSpan data, int width, std::size_t colours) {
  const std::size_t stride = width * colours;
  if (effort_ == Effort::speed) return Deflated(data);
  if (data.size <= kLargestTriedWhole) return Shorter(Deflated(data), Predicted(data, stride, colours));
  const std::size_t rows = std::max<std::size_t>(6, RowsInBand(stride));
  std::size_t plain = 0, predicted = 0;
  for (int band = 0; band < kBands; band++) {
    const std::size_t top = data.size / stride * (2 * band + 1) / (2 * kBands);
    const ByteSpan sample = data.Part(top * stride, (top + rows) * stride);
    plain += Deflated(sample).data.size;
    predicted += Predicted(sample, stride, colours).data.size;
  }
  return plain * 20 > predicted * 21 ? Predicted(data, stride, colours) : Deflated(data);
}
