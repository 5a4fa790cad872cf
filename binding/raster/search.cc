// Twins of `Plane.add` and of `takeKnown` in src/text/raster, whose comments explain them.
#include "search.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "../bits.h"
#include "ink_bounds.h"

namespace {

constexpr int kTracedRows = 12;
constexpr int kBucketBits = 12;
constexpr int kMostCandidates = 12;
enum ProbeHead { kShape, kKey, kStart, kColumns, kRows, kHeadLength };

std::uint32_t BitsAt(const std::uint32_t* words, int shift) {
  return static_cast<std::uint32_t>((std::uint64_t{words[0]} << 32 | words[1]) >> (32 - shift));
}

void AddRow(std::uint32_t* words, int shift, const std::uint8_t* dots, int width, std::int64_t flip) {
  std::uint64_t carried = std::uint64_t{*words} << 32;
  const auto put = [&](std::uint64_t bits) {
    const std::uint64_t both = carried | bits >> shift;
    *words++ = static_cast<std::uint32_t>(both >> 32);
    *words++ = static_cast<std::uint32_t>(both);
    carried = bits << 1 << (63 - shift);
  };
  for (; width >= 64; width -= 64, dots += 8) put(BigEndian(dots) ^ flip);
  std::uint8_t last[8] = {};
  std::copy_n(dots, (width + 7) / 8, last);
  put((BigEndian(last) ^ flip) & ~(~std::uint64_t{0} >> width));
  if (shift + width > 64) *words = static_cast<std::uint32_t>(carried >> 32);
}

// The first column that has ink, or -1. Ink in a margin would let a search leave the plane.
int FirstDot(const Plane& plane, int x, int y) {
  const std::uint32_t* row = plane.words.data + std::size_t(y) * plane.stride;
  const int end = std::min((plane.ends[y] + 31) >> 5, plane.stride - 2);
  int at = std::max(1, x >> 5);
  while (at + 4 <= end && (row[at] | row[at + 1] | row[at + 2] | row[at + 3]) == 0) at += 4;
  while (at < end && row[at] == 0) at++;
  return at < end ? 32 * at + LeadingZeros(row[at]) : -1;
}

std::int32_t TopOf(const Plane& plane, int x, int y) {
  const std::uint32_t* row = plane.words.data + std::size_t(y) * plane.stride;
  int at = x >> 5;
  std::uint32_t blanks = ~row[at] & (~0u >> (x & 31));
  while (blanks == 0 && at + 1 < plane.stride) blanks = ~row[++at];
  std::uint32_t key = 32 * at + (blanks != 0 ? LeadingZeros(blanks) : 32) - x;
  for (int left = x - 1, rows = std::min(kTracedRows, plane.rows() - 1 - y); rows > 0; rows--) {
    row += plane.stride;
    const std::uint32_t below = BitsAt(row + (left >> 5), left & 31) >> 29;
    if (below == 0) break;
    key = (key * 11 + below) & 0xfffffff;
    left += LeadingZeros(below) - 30;
  }
  return static_cast<std::int32_t>(key);
}

// Calls `step` with each word under a probe and its pair, until that gives false.
template <typename Step>
bool EachWord(std::uint32_t* corner, std::size_t stride, const std::int32_t* head, Step step) {
  const int columns = head[kColumns], rows = head[kRows];
  const std::int32_t* pair = head + kHeadLength;
  for (int column = 0; column < columns; column++) {
    for (int row = 0; row < rows; row++, pair += 2) {
      if (!step(corner + column + row * stride, pair[0], pair[1])) return false;
    }
  }
  return true;
}

bool Lift(const Plane& plane, const std::int32_t* head, int x, int y) {
  if (x < 0 || (x >> 5) + head[kColumns] >= plane.stride || y + head[kRows] > plane.rows()) return false;
  std::uint32_t* corner = plane.words.data + std::size_t(y) * plane.stride + (x >> 5);
  const int shift = x & 31;
  const auto fits = [shift](std::uint32_t* words, std::uint32_t dots, std::uint32_t around) {
    return (BitsAt(words, shift) & around) == dots;
  };
  const auto clear = [shift](std::uint32_t* words, std::uint32_t dots, std::uint32_t) {
    const std::uint64_t both = std::uint64_t{dots} << (32 - shift);
    words[0] ^= static_cast<std::uint32_t>(both >> 32);
    words[1] ^= static_cast<std::uint32_t>(both);
    return true;
  };
  return EachWord(corner, plane.stride, head, fits) && EachWord(corner, plane.stride, head, clear);
}

// Gives the offset of the probe that fitted, or 0.
std::int32_t Match(const Plane& plane, Numbers slots, Numbers probes, const Place& place) {
  std::int32_t* bucket = slots.data + (place.key * 0x9e3779b1u >> (32 - kBucketBits)) * kMostCandidates;
  for (int i = 0; i < kMostCandidates && bucket[i] != 0; i++) {
    const std::int32_t offset = bucket[i];
    const std::int32_t* head = probes.data + offset;
    if (head[kKey] != place.key || !Lift(plane, head, place.x - head[kStart] - 1, place.y)) continue;
    if (i > 0) std::swap(bucket[i], bucket[i - 1]);
    return offset;
  }
  return 0;
}

void CheckPlane(const Plane& plane) {
  if (plane.stride < 3 || plane.ends.size * plane.stride > plane.words.size) {
    throw std::invalid_argument("the plane is not whole rows");
  }
}

}  // namespace

void AddPatch(Plane plane, Bytes dots, Patch patch) {
  CheckPlane(plane);
  const auto [from, step, width, height, x, y, flip] = patch;
  const std::size_t length = (std::size_t(width) + 7) / 8;
  if (std::min({from, step, width - 1, height - 1, x, y}) < 0 || height > plane.rows() - y ||
      (std::int64_t{x} + width) / 32 + 2 > plane.stride || from + std::size_t(height - 1) * step + length > dots.size) {
    throw std::invalid_argument("the patch is outside its image or its plane");
  }
  for (int row = 0; row < height; row++) {
    const std::uint8_t* own = dots.data + from + std::size_t(row) * step;
    const int inked = std::min<int>(width, 8 * static_cast<int>(EndOfInk(own, length, flip & 255)));
    if (inked == 0) continue;
    AddRow(plane.words.data + std::size_t(y + row) * plane.stride + (x >> 5), x & 31, own, inked, flip);
    plane.ends[y + row] = x + inked;
  }
}

int TakeKnown(Plane plane, Numbers slots, Numbers probes, Numbers found, Place& place) {
  CheckPlane(plane);
  if (slots.size != kMostCandidates << kBucketBits || place.x < 0 || place.y < 0) {
    throw std::invalid_argument("the search is outside its plane");
  }
  std::size_t count = 0;
  for (; place.y < plane.rows(); place.y++, place.x = 0) {
    for (int x; (x = FirstDot(plane, place.x, place.y)) >= 0;) {
      place = {x, place.y, TopOf(plane, x, place.y)};
      const std::int32_t offset = count + 3 > found.size ? 0 : Match(plane, slots, probes, place);
      if (offset == 0) return static_cast<int>(count);
      found[count++] = probes[offset + kShape];
      found[count++] = x;
      found[count++] = place.y;
    }
  }
  return static_cast<int>(count);
}
