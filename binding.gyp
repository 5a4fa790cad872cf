{
  "targets": [
    {
      "target_name": "pcl2pdf_lock",
      "sources": [
        "binding/addon.cc",
        "binding/compression/batches.cc",
        "binding/compression/compressor.cc",
        "binding/compression/fax.cc",
        "binding/compression/flate.cc",
        "binding/compression/js_batches.cc",
        "binding/raster/js_rows.cc",
        "binding/raster/rows.cc"
      ],
      "include_dirs": ["<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["NAPI_VERSION=8", "NAPI_DISABLE_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"],
      "defines!": ["_HAS_EXCEPTIONS=0"],
      "cflags": ["-fvisibility=hidden", "-ffp-contract=off"],
      "cflags_cc!": ["-fno-exceptions"],
      "xcode_settings": { "GCC_ENABLE_CPP_EXCEPTIONS": "YES", "OTHER_CFLAGS": ["-ffp-contract=off"] },
      "msvs_settings": { "VCCLCompilerTool": { "ExceptionHandling": 1 } },
      "conditions": [
        [
          "OS=='win'",
          { "sources": ["binding/named_lock_windows.cc"], "libraries": ["advapi32.lib"] },
          { "sources": ["binding/named_lock_posix.cc"] }
        ]
      ]
    }
  ]
}
