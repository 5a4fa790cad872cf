#pragma once

#include "bytes.h"

// Deflates with the zlib inside Node, which gives the same bytes as `node:zlib`.
class Flate {
 public:
  // False in a host that keeps its zlib to itself. Nothing else may be called then.
  static bool IsAvailable();

  // The result is in `out`, in place of what that held.
  ByteSpan Deflate(ByteSpan data, int level, ByteBuffer& out);

 private:
  // zlib's tables, which would otherwise be allocated for every stream.
  ByteBuffer tables_;
};
