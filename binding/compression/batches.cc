#include "batches.h"

#include <stdexcept>
#include <system_error>

Batches::~Batches() {
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    is_closed_ = true;
  }
  changed_.notify_all();
  if (thread_.joinable()) thread_.join();
}

ByteSpan Batches::Compress(ByteSpan data, Layout layout) {
  result_.size = 0;
  compressor_.CompressTo(result_, data, layout);
  return result_.View();
}

void Batches::Add(ByteSpan data, Layout layout) {
  Batch& batch = Filling();
  batch.input.Append(data);
  batch.streams.push_back({batch.input.size - data.size, batch.input.size, layout});
}

void Batches::Offer() {
  Batch* batch = &Filling();
  offered_.push_back(std::move(filling_));
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    unclaimed_.push_back(batch);
  }
  if (!has_tried_thread_) StartThread();
  changed_.notify_all();
}

ByteSpan Batches::Collect() {
  if (offered_.empty()) throw std::logic_error("no batch is waiting");
  Batch& batch = *offered_.front();
  for (std::unique_lock<std::mutex> lock(mutex_); !batch.is_finished;) {
    if (unclaimed_.empty()) {
      changed_.wait(lock);
    } else {
      Work(compressor_, lock);
    }
  }
  if (batch.failure) std::rethrow_exception(batch.failure);
  spare_.push_back(std::move(offered_.front()));
  offered_.pop_front();
  return batch.results.View();
}

Batches::Batch& Batches::Filling() {
  if (filling_) return *filling_;
  if (spare_.empty()) spare_.push_back(std::make_unique<Batch>());
  filling_ = std::move(spare_.back());
  spare_.pop_back();
  filling_->streams.clear();
  filling_->input.size = filling_->results.size = 0;
  filling_->is_finished = false;
  return *filling_;
}

void Batches::StartThread() {
  has_tried_thread_ = true;
  try {
    thread_ = std::thread(&Batches::Serve, this);
  } catch (const std::system_error&) {
    // Where no thread can be had, the collector does all the work.
  }
}

void Batches::Serve() {
  Compressor compressor(effort_);
  for (std::unique_lock<std::mutex> lock(mutex_); !is_closed_;) {
    if (unclaimed_.empty()) {
      changed_.wait(lock);
    } else {
      Work(compressor, lock);
    }
  }
}

void Batches::Work(Compressor& compressor, std::unique_lock<std::mutex>& lock) {
  Batch& batch = *unclaimed_.front();
  unclaimed_.pop_front();
  lock.unlock();
  try {
    for (const Stream& stream : batch.streams) {
      compressor.CompressTo(batch.results, batch.input.View().Part(stream.start, stream.end), stream.layout);
    }
  } catch (...) {
    batch.failure = std::current_exception();
  }
  lock.lock();
  batch.is_finished = true;
  changed_.notify_all();
}
