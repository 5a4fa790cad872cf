#pragma once

#include <napi.h>

// Exports `readRows`, which src/base/addon.ts describes. It keeps nothing between calls.
void ExportReadRows(Napi::Env env, Napi::Object exports);
