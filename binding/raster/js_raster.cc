#include "js_raster.h"

#include <stdexcept>

#include "rows.h"
#include "search.h"

namespace {

template <typename Item>
Items<Item> ItemsOf(const Napi::CallbackInfo& call, std::size_t index) {
  napi_typedarray_type type;
  std::size_t size = 0;
  void* data = nullptr;
  if (napi_get_typedarray_info(call.Env(), call[index], &type, &size, &data, nullptr, nullptr) != napi_ok ||
      type != (sizeof(Item) == 1 ? napi_uint8_array : napi_int32_array) || size > INT32_MAX) {
    throw std::invalid_argument("an argument is not the array that it should be");
  }
  return {static_cast<Item*>(data), size};
}

// A struct of whole numbers, which JavaScript has as an Int32Array.
template <typename Fields>
Fields& FieldsOf(const Napi::CallbackInfo& call, std::size_t index) {
  const Numbers numbers = ItemsOf<std::int32_t>(call, index);
  if (numbers.size * sizeof(std::int32_t) != sizeof(Fields))
    throw std::invalid_argument("an array has the wrong length");
  return *reinterpret_cast<Fields*>(numbers.data);
}

Plane PlaneOf(const Napi::CallbackInfo& call) {
  return {ItemsOf<std::uint32_t>(call, 0), ItemsOf<std::int32_t>(call, 1), call[2].ToNumber().Int32Value()};
}

Napi::Value JsReadRows(const Napi::CallbackInfo& call) {
  ReadRows(ItemsOf<std::uint8_t>(call, 0), ItemsOf<std::uint8_t>(call, 1), ItemsOf<std::uint8_t>(call, 2),
           FieldsOf<RowRun>(call, 3));
  return Napi::Value();
}

Napi::Value JsAddPatch(const Napi::CallbackInfo& call) {
  AddPatch(PlaneOf(call), ItemsOf<std::uint8_t>(call, 3), FieldsOf<Patch>(call, 4));
  return Napi::Value();
}

Napi::Value JsTakeKnown(const Napi::CallbackInfo& call) {
  return Napi::Number::New(call.Env(),
                           TakeKnown(PlaneOf(call), ItemsOf<std::int32_t>(call, 3), ItemsOf<std::int32_t>(call, 4),
                                     ItemsOf<std::int32_t>(call, 5), FieldsOf<Place>(call, 6)));
}

template <Napi::Value (*Step)(const Napi::CallbackInfo&)>
Napi::Value Throwing(const Napi::CallbackInfo& call) {
  try {
    return Step(call);
  } catch (const std::exception& error) {
    Napi::Error::New(call.Env(), error.what()).ThrowAsJavaScriptException();
    return Napi::Value();
  }
}

}  // namespace

void ExportRaster(Napi::Env env, Napi::Object exports) {
  exports.Set("readRows", Napi::Function::New<Throwing<JsReadRows>>(env));
  exports.Set("addPatch", Napi::Function::New<Throwing<JsAddPatch>>(env));
  exports.Set("takeKnown", Napi::Function::New<Throwing<JsTakeKnown>>(env));
}
