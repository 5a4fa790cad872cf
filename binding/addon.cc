#include <napi.h>

#include "compression/js_batches.h"
#include "named_lock.h"
#include "raster/js_rows.h"
#include "replace_file.h"
#include "reset_on_close.h"

namespace {

// As REVISION in src/base/addon.ts, which uses no addon of another.
constexpr int kRevision = 3;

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

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports.Set("NamedLock", JsNamedLock::DefineClass(env, "NamedLock",
                                                    {JsNamedLock::InstanceMethod("tryLock", &JsNamedLock::TryLock),
                                                     JsNamedLock::InstanceMethod("unlock", &JsNamedLock::Unlock)}));
  exports.Set("revision", kRevision);
  ExportBatches(env, exports);
  ExportReadRows(env, exports);
  ExportReplaceFile(env, exports);
  ExportResetOnClose(env, exports);
  return exports;
}

}  // namespace

NODE_API_MODULE(pcl2pdf_lock, Init)
