#pragma once

#include <napi.h>

// Exports `readRows`, `addPatch` and `takeKnown`, which src/base/addon.ts describes. They keep nothing between calls.
void ExportRaster(Napi::Env env, Napi::Object exports);
