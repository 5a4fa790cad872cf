#include <napi.h>

#include "compression/js_batches.h"
#include "fingerprint.h"
#include "host_symbol.h"
#include "named_lock.h"

namespace {

// `new NamedLock(name)`, with `tryLock(): boolean` and `unlock()`. A worker thread that ends frees what it holds.
class JsNamedLock : public Napi::ObjectWrap<JsNamedLock> {
 public:
  explicit JsNamedLock(const Napi::CallbackInfo& call)
      : Napi::ObjectWrap<JsNamedLock>(call), lock_(call[0].ToString().Utf8Value()) {}

  Napi::Value TryLock(const Napi::CallbackInfo& call) {
    std::string error;
    const NamedLock::Result result = lock_.TryLock(error);
    if (result == NamedLock::Result::failed) Napi::Error::New(call.Env(), error).ThrowAsJavaScriptException();
    return Napi::Boolean::New(call.Env(), result == NamedLock::Result::taken);
  }

  void Unlock(const Napi::CallbackInfo&) { lock_.Unlock(); }

 private:
  NamedLock lock_;
};

// `fingerprint(bytes): string`.
Napi::Value JsFingerprint(const Napi::CallbackInfo& call) {
  if (!call[0].IsTypedArray()) {
    Napi::TypeError::New(call.Env(), "A fingerprint is taken of bytes").ThrowAsJavaScriptException();
    return Napi::Value();
  }
  const auto bytes = call[0].As<Napi::Uint8Array>();
  const auto sums = Fingerprint(bytes.Data(), bytes.ElementLength());
  napi_value text = nullptr;
  napi_create_string_latin1(call.Env(), reinterpret_cast<const char*>(sums.data()), sizeof sums, &text);
  return {call.Env(), text};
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

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports.Set("NamedLock", JsNamedLock::DefineClass(env, "NamedLock",
                                                    {JsNamedLock::InstanceMethod("tryLock", &JsNamedLock::TryLock),
                                                     JsNamedLock::InstanceMethod("unlock", &JsNamedLock::Unlock)}));
  exports.Set("fingerprint", Napi::Function::New(env, JsFingerprint));
  ExportBatches(env, exports);
  ExportSetFlags(env, exports);
  return exports;
}

}  // namespace

NODE_API_MODULE(pcl2pdf_lock, Init)
