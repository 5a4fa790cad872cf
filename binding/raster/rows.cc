// The decoders are twins of those in src/languages/shared/row-decoders.ts.
#include "rows.h"

#include <algorithm>
#include <cstring>
#include <optional>
#include <stdexcept>

namespace {

constexpr int kUnencoded = 0, kPackBits = 2, kDeltaRow = 3;
// PCL cuts a larger value down.
constexpr int kLargestValue = 32767;

struct RowCommand {
  int mode;
  int value;
  std::uint8_t letter;
  // Just past the letter.
  std::size_t end;
};

// `Esc*b#M`, `#Y` or `#W`, of which each may have a `#m` before it.
std::optional<RowCommand> CommandAt(Bytes sent, std::size_t at, int mode) {
  if (at + 3 > sent.size || std::memcmp(sent.data + at, "\x1b*b", 3) != 0) return std::nullopt;
  int value = 0;
  for (at += 3; at < sent.size && value <= kLargestValue;) {
    const std::uint8_t byte = sent[at++];
    if (byte >= '0' && byte <= '9') {
      value = value * 10 + byte - '0';
      continue;
    }
    if (byte == 'm' || byte == 'M') mode = value;
    if (mode != kUnencoded && mode != kPackBits && mode != kDeltaRow) break;
    if (byte == 'M' || byte == 'Y' || (byte == 'W' && at + value <= sent.size))
      return RowCommand{mode, value, byte, at};
    if (byte != 'm') break;
    value = 0;
  }
  return std::nullopt;
}

std::size_t Unencoded(Bytes sent, Bytes row, std::size_t used) {
  const std::size_t length = std::min(sent.size, row.size);
  std::memcpy(row.data, sent.data, length);
  if (used > length) std::memset(row.data + length, 0, used - length);
  return length;
}

std::size_t PackBits(Bytes sent, Bytes row, std::size_t used) {
  std::memset(row.data, 0, used);
  std::size_t to = 0;
  for (std::size_t at = 0; at < sent.size && to < row.size;) {
    const std::size_t control = sent[at++];
    if (control < 128) {
      const std::size_t count = std::min({control + 1, sent.size - at, row.size - to});
      std::memcpy(row.data + to, sent.data + at, count);
      at += count;
      to += count;
    } else if (control > 128 && at < sent.size) {
      const std::size_t count = std::min(257 - control, row.size - to);
      std::memset(row.data + to, sent[at++], count);
      to += count;
    }
  }
  return to;
}

std::size_t DeltaRow(Bytes sent, Bytes row, std::size_t used) {
  std::size_t to = 0;
  for (std::size_t at = 0; at < sent.size && to < row.size;) {
    const std::size_t control = sent[at++];
    to += control & 31;
    if ((control & 31) == 31) {
      for (std::size_t more = 255; more == 255 && at < sent.size; to += more) more = sent[at++];
    }
    if (at >= sent.size || to >= row.size) break;
    const std::size_t last = std::min({control >> 5, sent.size - at - 1, row.size - to - 1});
    row[to] = sent[at];
    row[to + last / 2] = sent[at + last / 2];
    row[to + last] = sent[at + last];
    for (std::size_t i = 1; last > 2 && i < last; i++) row[to + i] = sent[at + i];
    at += last + 1;
    to += last + 1;
  }
  return std::max(used, std::min(to, row.size));
}

bool AreEightBlank(const std::uint8_t* bytes) { return std::memcmp(bytes, "\0\0\0\0\0\0\0", 8) == 0; }

// These two are as in src/page/ink-bounds.ts.
std::size_t FirstInk(Bytes row, std::size_t end) {
  std::size_t at = 0;
  while (at + 8 <= end && AreEightBlank(row.data + at)) at += 8;
  while (at < end && row[at] == 0) at++;
  return at;
}

std::size_t EndOfInk(Bytes row, std::size_t end) {
  while (end >= 8 && AreEightBlank(row.data + end - 8)) end -= 8;
  while (end > 0 && row[end - 1] == 0) end--;
  return end;
}

void AddToBand(Bytes seed, Bytes band, RowRun& run) {
  const std::size_t stride = run.stride;
  std::memset(band.data + run.filled * stride, 0, (run.row - run.filled) * stride);
  std::memcpy(band.data + run.row * stride, seed.data, stride);
  run.left = static_cast<std::int32_t>(FirstInk(seed, run.left));
  run.right = std::max(run.right, run.used);
  run.filled = run.row + 1;
  run.added++;
}

bool Fits(const RowRun& run, Bytes seed, Bytes band) {
  const auto within = [](std::int64_t value, std::size_t most) { return value >= 0 && std::uint64_t(value) <= most; };
  return within(run.used, seed.size) && within(run.stride, seed.size) && within(run.left, run.stride) &&
         run.filled >= 0 && run.filled <= run.row && run.end < INT32_MAX - kLargestValue && run.at >= 0 &&
         within(std::int64_t{run.end} * run.stride, band.size);
}

}  // namespace

void ReadRows(Bytes sent, Bytes seed, Bytes band, RowRun& shared) {
  // A copy stays in registers, since no store of a byte can change it.
  RowRun run = shared;
  if (!Fits(run, seed, band)) throw std::invalid_argument("the run is outside its band");
  while (run.row < run.end) {
    const auto command = CommandAt(sent, run.at, run.mode);
    if (!command) break;
    run.mode = command->mode;
    run.at = static_cast<std::int32_t>(command->end);
    if (command->letter == 'Y') {
      std::memset(seed.data, 0, run.used);
      run.used = 0;
      run.row += command->value;
    } else if (command->letter == 'W') {
      const Bytes data{sent.data + run.at, static_cast<std::size_t>(command->value)};
      const auto decode = run.mode == kDeltaRow ? DeltaRow : run.mode == kPackBits ? PackBits : Unencoded;
      run.used = static_cast<std::int32_t>(EndOfInk(seed, decode(data, seed, run.used)));
      run.at += command->value;
      run.overhangs = run.used > run.stride;
      if (run.overhangs) break;
      if (run.used > 0) AddToBand(seed, band, run);
      run.row++;
    }
  }
  shared = run;
}
