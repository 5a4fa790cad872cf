#include "kernels.h"

#include <algorithm>

#include "fingerprint.h"
#include "host_symbol.h"
#include "typed_array.h"
#include "weighted_rows.h"

namespace {

Napi::Value Refuse(const Napi::CallbackInfo& call, const char* why) {
  Napi::TypeError::New(call.Env(), why).ThrowAsJavaScriptException();
  return Napi::Value();
}

Napi::Value JsFingerprint(const Napi::CallbackInfo& call) {
  const JsBytes bytes(call[0]);
  if (!bytes.is_valid) return Refuse(call, "A fingerprint is taken of bytes");
  const auto sums = Fingerprint(bytes.data, bytes.size);
  napi_value text = nullptr;
  napi_create_string_latin1(call.Env(), reinterpret_cast<const char*>(sums.data()), sizeof sums, &text);
  return {call.Env(), text};
}

Napi::Value JsAddWeightedRows(const Napi::CallbackInfo& call) {
  const TypedArray<double, napi_float64_array> sums(call[0]), factors(call[3]);
  const TypedArray<std::int8_t, napi_int8_array> weights(call[1]);
  const TypedArray<std::int32_t, napi_int32_array> rows(call[2]);
  std::uint32_t count = 0;
  const auto is_inside = [&](std::int32_t row) { return row >= 0 && row + sums.size <= weights.size; };
  if (!sums.is_valid || !weights.is_valid || !rows.is_valid || !factors.is_valid ||
      napi_get_value_uint32(call.Env(), call[4], &count) != napi_ok || count % 4 != 0 ||
      count > std::min(rows.size, factors.size) || !std::all_of(rows.data, rows.data + count, is_inside)) {
    return Refuse(call, "The rows must lie inside the weights, four at a time");
  }
  AddWeightedRows(sums.data, sums.size, weights.data, rows.data, factors.data, count);
  return Napi::Value();
}

// V8's `SetFlagsFromString`. `node:v8` has it too, but loading that takes as long as a fifth of a short job.
void ExportSetFlags(Napi::Env env, Napi::Object exports) {
#ifdef _WIN32
  constexpr char kName[] = "?SetFlagsFromString@V8@v8@@SAXPEBD@Z";
#else
  constexpr char kName[] = "_ZN2v82V818SetFlagsFromStringEPKc";
#endif
  const auto set_flags = HostSymbol<void(const char*)>(kName);
  if (!set_flags) return;
  const auto call = [=](const Napi::CallbackInfo& given) { set_flags(given[0].ToString().Utf8Value().c_str()); };
  exports.Set("setEngineFlags", Napi::Function::New(env, call));
}

}  // namespace

void ExportKernels(Napi::Env env, Napi::Object exports) {
  exports.Set("fingerprint", Napi::Function::New(env, JsFingerprint));
  exports.Set("addWeightedRows", Napi::Function::New(env, JsAddWeightedRows));
  ExportSetFlags(env, exports);
}
