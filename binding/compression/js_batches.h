#pragma once

#include <napi.h>

// Exports the class `Batches`, if this host lends its zlib.
void ExportBatches(Napi::Env env, Napi::Object exports);
