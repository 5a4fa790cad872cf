#pragma once

#include "items.h"

// As `Plane` in src/text/raster/plane.ts.
struct Plane {
  Items<std::uint32_t> words;
  Numbers ends;
  int stride;

  int rows() const { return static_cast<int>(ends.size); }
};

// As `Patch` there.
struct Patch {
  std::int32_t from, step, width, height, x, y, flip;
};

// As `Place` in src/text/raster/known-shapes.ts.
struct Place {
  std::int32_t x, y, key;
};

void AddPatch(Plane plane, Bytes dots, Patch patch);

// Gives how many numbers it has put in `found`.
int TakeKnown(Plane plane, Numbers slots, Numbers probes, Numbers found, Place& place);
