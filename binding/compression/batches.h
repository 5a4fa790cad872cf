#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "compressor.h"

// Batches of streams that one thread offers and collects in order, and that whichever thread is free compresses.
class Batches {
 public:
  explicit Batches(Effort effort) : effort_(effort), compressor_(effort) {}
  ~Batches();

  // Compresses a stream on the spot. The result is valid until the next call.
  ByteSpan Compress(ByteSpan data, Layout layout);
  // Copies a stream into the batch that is being filled.
  void Add(ByteSpan data, Layout layout);
  void Offer();
  // The results of the oldest batch that was offered, valid until the next call. It helps while it waits.
  ByteSpan Collect();

 private:
  struct Stream {
    std::size_t start;
    std::size_t end;
    Layout layout;
  };

  struct Batch {
    std::vector<Stream> streams;
    ByteBuffer input;
    ByteBuffer results;
    bool is_finished = false;
    std::exception_ptr failure;
  };

  Batch& Filling();
  void StartThread();
  void Serve();
  // Compresses the oldest batch that nobody has begun, with `lock` released meanwhile.
  void Work(Compressor& compressor, std::unique_lock<std::mutex>& lock);

  const Effort effort_;
  Compressor compressor_;
  ByteBuffer result_;
  std::unique_ptr<Batch> filling_;
  std::deque<std::unique_ptr<Batch>> offered_;
  // Their memory serves again, since fresh pages cost more than copying into them.
  std::vector<std::unique_ptr<Batch>> spare_;
  std::thread thread_;
  bool has_tried_thread_ = false;

  // Guards the members below, and each batch's `is_finished`.
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Batch*> unclaimed_;
  bool is_closed_ = false;
};
