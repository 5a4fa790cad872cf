#pragma once

#include <napi.h>

#include <cstddef>

// The elements of a JavaScript typed array, which are only lent.
template <typename Element, napi_typedarray_type kType>
struct TypedArray {
  Element* data = nullptr;
  std::size_t size = 0;
  // False for any other value.
  bool is_valid = false;

  explicit TypedArray(Napi::Value value) {
    napi_typedarray_type type;
    void* first = nullptr;
    is_valid = napi_get_typedarray_info(value.Env(), value, &type, &size, &first, nullptr, nullptr) == napi_ok &&
               type == kType;
    data = static_cast<Element*>(first);
  }
};

using JsBytes = TypedArray<const std::uint8_t, napi_uint8_array>;
