#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>

// Bytes that belong to someone else.
struct ByteSpan {
  const std::uint8_t* data = nullptr;
  std::size_t size = 0;

  // Cut short where the bytes end.
  ByteSpan Part(std::size_t start, std::size_t end) const {
    if (end > size) end = size;
    return start < end ? ByteSpan{data + start, end - start} : ByteSpan{data, 0};
  }
};

// A growing run of bytes. Unlike a vector it leaves spare room unwritten, so the system need not provide that.
class ByteBuffer {
 public:
  std::size_t size = 0;

  // Makes room for `count` more bytes, and gives the place of the first.
  std::uint8_t* Reserve(std::size_t count) {
    if (size + count > capacity_) {
      const std::size_t capacity = 2 * (size + count);
      std::unique_ptr<std::uint8_t[]> larger(new std::uint8_t[capacity]);
      if (size > 0) std::memcpy(larger.get(), bytes_.get(), size);
      bytes_ = std::move(larger);
      capacity_ = capacity;
    }
    return bytes_.get() + size;
  }

  void Append(ByteSpan bytes) {
    if (bytes.size > 0) std::memcpy(Reserve(bytes.size), bytes.data, bytes.size);
    size += bytes.size;
  }

  // Valid until the next write.
  ByteSpan View() const { return {bytes_.get(), size}; }

 private:
  std::unique_ptr<std::uint8_t[]> bytes_;
  std::size_t capacity_ = 0;
};
