#include "js_rows.h"

#include <stdexcept>

#include "rows.h"

namespace {

// The size is in the array's own elements.
Bytes ArrayAt(const Napi::CallbackInfo& call, std::size_t index, napi_typedarray_type expected = napi_uint8_array) {
  napi_typedarray_type type;
  std::size_t size = 0;
  void* data = nullptr;
  if (napi_get_typedarray_info(call.Env(), call[index], &type, &size, &data, nullptr, nullptr) != napi_ok ||
      type != expected || size > INT32_MAX) {
    throw std::invalid_argument("an argument is not the array that it should be");
  }
  return {static_cast<std::uint8_t*>(data), size};
}

void JsReadRows(const Napi::CallbackInfo& call) {
  try {
    const Bytes numbers = ArrayAt(call, 3, napi_int32_array);
    if (numbers.size * sizeof(std::int32_t) != sizeof(RowRun))
      throw std::invalid_argument("the run has the wrong length");
    ReadRows(ArrayAt(call, 0), ArrayAt(call, 1), ArrayAt(call, 2), *reinterpret_cast<RowRun*>(numbers.data));
  } catch (const std::exception& error) {
    Napi::Error::New(call.Env(), std::string("Cannot read rows: ") + error.what()).ThrowAsJavaScriptException();
  }
}

}  // namespace

void ExportReadRows(Napi::Env env, Napi::Object exports) {
  exports.Set("readRows", Napi::Function::New<JsReadRows>(env));
}
