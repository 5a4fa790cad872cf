#include "fax.h"

#include <algorithm>

namespace {

// The codes of ITU-T T.4, each behind a 1 bit that marks its length: runs of 0 to 63, then of 64 to 1728 in steps of
// 64, for white and for black. Both colours share those for 1792 to 2560.
constexpr int kCodesPerColour = 91;
constexpr std::uint16_t kRunCodes[2][kCodesPerColour] = {
    {0x135, 0x47,  0x17,  0x18,  0x1b,  0x1c,  0x1e,  0x1f,  0x33,  0x34,  0x27,  0x28,  0x48,  0x43,  0x74,  0x75,
     0x6a,  0x6b,  0xa7,  0x8c,  0x88,  0x97,  0x83,  0x84,  0xa8,  0xab,  0x93,  0xa4,  0x98,  0x102, 0x103, 0x11a,
     0x11b, 0x112, 0x113, 0x114, 0x115, 0x116, 0x117, 0x128, 0x129, 0x12a, 0x12b, 0x12c, 0x12d, 0x104, 0x105, 0x10a,
     0x10b, 0x152, 0x153, 0x154, 0x155, 0x124, 0x125, 0x158, 0x159, 0x15a, 0x15b, 0x14a, 0x14b, 0x132, 0x133, 0x134,
     0x3b,  0x32,  0x57,  0xb7,  0x136, 0x137, 0x164, 0x165, 0x168, 0x167, 0x2cc, 0x2cd, 0x2d2, 0x2d3, 0x2d4, 0x2d5,
     0x2d6, 0x2d7, 0x2d8, 0x2d9, 0x2da, 0x2db, 0x298, 0x299, 0x29a, 0x58,  0x29b},
    {0x437,  0xa,    0x7,    0x6,    0xb,    0x13,   0x12,   0x23,   0x45,   0x44,   0x84,   0x85,   0x87,
     0x104,  0x107,  0x218,  0x417,  0x418,  0x408,  0x867,  0x868,  0x86c,  0x837,  0x828,  0x817,  0x818,
     0x10ca, 0x10cb, 0x10cc, 0x10cd, 0x1068, 0x1069, 0x106a, 0x106b, 0x10d2, 0x10d3, 0x10d4, 0x10d5, 0x10d6,
     0x10d7, 0x106c, 0x106d, 0x10da, 0x10db, 0x1054, 0x1055, 0x1056, 0x1057, 0x1064, 0x1065, 0x1052, 0x1053,
     0x1024, 0x1037, 0x1038, 0x1027, 0x1028, 0x1058, 0x1059, 0x102b, 0x102c, 0x105a, 0x1066, 0x1067, 0x40f,
     0x10c8, 0x10c9, 0x105b, 0x1033, 0x1034, 0x1035, 0x206c, 0x206d, 0x204a, 0x204b, 0x204c, 0x204d, 0x2072,
     0x2073, 0x2074, 0x2075, 0x2076, 0x2077, 0x2052, 0x2053, 0x2054, 0x2055, 0x205a, 0x205b, 0x2064, 0x2065}};
constexpr std::uint16_t kLongRunCodes[] = {0x808,  0x80c,  0x80d,  0x1012, 0x1013, 0x1014, 0x1015,
                                           0x1016, 0x1017, 0x101c, 0x101d, 0x101e, 0x101f};
constexpr int kLongestRun = 2560;
// For a change from three pixels left of the one above to three pixels right of it.
constexpr std::uint16_t kVerticalCodes[] = {0x82, 0x42, 0xa, 0x3, 0xb, 0x43, 0x83};
constexpr std::uint16_t kPass = 0x11;
constexpr std::uint16_t kHorizontal = 0x9;
constexpr std::uint16_t kEndOfLine = 0x1001;
constexpr int kLongestCode = 13;

struct Tables {
  // For each marked code.
  std::uint8_t lengths[2 << kLongestCode] = {};

  Tables() {
    for (int length = 1; length <= kLongestCode; length++) std::memset(lengths + (1 << length), length, 1 << length);
  }
};

class BitWriter {
 public:
  explicit BitWriter(const Tables& tables) : lengths_(tables.lengths) {}

  // Where the byte that is not yet full goes. Four bytes from there are written to.
  std::uint8_t* at = nullptr;

  // At most 24 bits.
  void Put(std::uint32_t code, int length) {
    count_ += length;
    bits_ = bits_ << length | code;
    const auto aligned = static_cast<std::uint32_t>(std::uint64_t{bits_} << (32 - count_));
    const std::uint8_t bytes[] = {std::uint8_t(aligned >> 24), std::uint8_t(aligned >> 16), std::uint8_t(aligned >> 8),
                                  std::uint8_t(aligned)};
    std::memcpy(at, bytes, sizeof bytes);
    at += count_ >> 3;
    count_ &= 7;
  }

  void PutMarked(std::uint32_t marked) { Put(marked ^ (1u << lengths_[marked]), lengths_[marked]); }

  void PutOnes(int count) {
    for (; count > 24; count -= 24) Put(0xffffff, 24);
    Put((1u << count) - 1, count);
  }

  void PutRun(int length, int colour) {
    for (; length >= kLongestRun + 64; length -= kLongestRun) PutMakeUp(kLongestRun, colour);
    if (length >= 64) PutMakeUp(length, colour);
    PutMarked(kRunCodes[colour][length & 63]);
  }

  void FillByte() {
    if (count_ > 0) Put(0, 8 - count_);
  }

 private:
  void PutMakeUp(int length, int colour) {
    const int index = 63 + (length >> 6);
    PutMarked(index < kCodesPerColour ? kRunCodes[colour][index] : kLongRunCodes[index - kCodesPerColour]);
  }

  const std::uint8_t* lengths_;
  std::uint32_t bits_ = 0;
  int count_ = 0;
};

std::uint64_t BigEndian(const std::uint8_t* bytes) {
  using Word = std::uint64_t;
  return Word{bytes[0]} << 56 | Word{bytes[1]} << 48 | Word{bytes[2]} << 40 | Word{bytes[3]} << 32 |
         Word{bytes[4]} << 24 | Word{bytes[5]} << 16 | Word{bytes[6]} << 8 | bytes[7];
}

int CountBits(std::uint64_t word) {
  const std::uint64_t pairs = word - (word >> 1 & 0x5555555555555555);
  const std::uint64_t nibbles = (pairs & 0x3333333333333333) + (pairs >> 2 & 0x3333333333333333);
  return static_cast<int>(((nibbles + (nibbles >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

// For a word that is not 0.
int TrailingZeros(std::uint64_t word) {
#ifdef _MSC_VER
  return CountBits(~word & (word - 1));
#else
  return __builtin_ctzll(word);
#endif
}

// Lists where a row changes colour, starting from white, ends the list with its width three times, and gives its
// length without those.
int FindChanges(ByteSpan row, int width, std::int32_t* changes) {
  int count = 0;
  std::uint64_t before = 0;
  const auto list = [&](std::uint64_t dots, std::size_t at) {
    std::uint64_t edges = dots ^ (dots >> 1 | before << 63);
    before = dots;
    // From the right, since the lowest bit is the quickest to clear.
    const int first = count;
    count += CountBits(edges);
    const auto last_dot = static_cast<std::int32_t>(at * 8 + 63);
    for (int i = count; i > first; edges &= edges - 1) changes[--i] = last_dot - TrailingZeros(edges);
  };
  std::size_t at = 0;
  for (; at + 8 <= row.size; at += 8) {
    const std::uint64_t dots = BigEndian(row.data + at);
    if (dots != 0 - (before & 1)) list(dots, at);
  }
  std::uint8_t last[8] = {};
  std::copy(row.data + at, row.data + row.size, last);
  list(BigEndian(last), at);
  while (count > 0 && changes[count - 1] >= width) count--;
  std::fill_n(changes + count, 3, width);
  return count;
}

// The names are the standard's: a0 is how far coding has got, a1 the next change, and b1 its like in the row above.
BitWriter EncodeRow(BitWriter out, const std::int32_t* row, const std::int32_t* above, int width) {
  for (int a0 = 0, i = 0, j = 0; a0 < width;) {
    // Most edges go straight down, and each of those is a single 1.
    const int first = i;
    for (; row[i] == above[j] && row[i] < width; j++) a0 = row[i++];
    out.PutOnes(i - first);
    const int a1 = row[i];
    const int b1 = above[j];
    if (above[j + 1] < a1) {
      out.PutMarked(kPass);
      a0 = above[j + 1];
      j += 2;
      continue;
    }
    if (a1 - b1 <= 3 && b1 - a1 <= 3) {
      out.PutMarked(kVerticalCodes[a1 - b1 + 3]);
      a0 = a1;
      i++;
      j += j > 0 && above[j - 1] > a0 ? -1 : 1;
    } else {
      out.PutMarked(kHorizontal);
      out.PutRun(a1 - a0, i & 1);
      a0 = row[i + 1];
      out.PutRun(a0 - a1, ~i & 1);
      i += 2;
    }
    while (a0 < width && above[j] <= a0) j += 2;
  }
  return out;
}

}  // namespace

std::optional<ByteSpan> FaxEncoder::Encode(ByteSpan data, int width, double limit) {
  static const Tables tables;
  const std::size_t stride = BytesPerRow(width);
  const std::size_t most_changes = stride * 8 + 8;
  if (changes_.size() < 2 * most_changes) changes_.resize(2 * most_changes);
  std::int32_t* row = changes_.data();
  std::int32_t* above = row + most_changes;
  std::fill_n(above, 3, width);
  int count = 0;
  BitWriter out(tables);
  out_.size = 0;
  row_ends_.clear();
  for (std::size_t start = 0; start + stride <= data.size; start += stride) {
    // No pixel of the two rows causes more than three bytes.
    const std::uint8_t* first = out.at = out_.Reserve(most_changes * 6);
    if (start > 0 && std::memcmp(data.data + start, data.data + start - stride, stride) == 0) {
      out.PutOnes(count + 1);
    } else {
      count = FindChanges(data.Part(start, start + stride), width, row);
      out = EncodeRow(out, row, above, width);
      std::swap(row, above);
    }
    out_.size += out.at - first;
    if (static_cast<double>(out_.size) > limit) return std::nullopt;
    row_ends_.push_back(out_.size);
  }
  const std::uint8_t* first = out.at = out_.Reserve(16);
  out.PutMarked(kEndOfLine);
  out.PutMarked(kEndOfLine);
  out.FillByte();
  out_.size += out.at - first;
  return out_.View();
}
