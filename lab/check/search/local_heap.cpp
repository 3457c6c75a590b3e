#include "lab/check/search/local_heap.h"

#include <algorithm>
#include <utility>

namespace freezevm::lab::check {
namespace {

Digest digestOfContent(const Location& location, int64_t value) {
  return Digest::ofChange(location.id, value ^ location.initial);
}

}  // namespace

int64_t LocalHeap::read(const Location& location) const {
  const auto object = contents_.find(location.object);
  if (object == contents_.end()) return location.initial;
  const auto content = object->second.find(&location);
  return content == object->second.end() ? location.initial : content->second;
}

void LocalHeap::write(const Location& location, int64_t value) {
  digest_ += digestOfContent(location, value) - digestOfContent(location, read(location));
  contents_[location.object][&location] = value;
}

LocalHeap::Contents LocalHeap::publish(Reference object) {
  published_.insert(object);
  digest_ += Digest::of({object});
  Contents contents = std::move(contents_[object]);
  contents_.erase(object);
  for (const auto& [location, value] : contents) {
    digest_ = digest_ - digestOfContent(*location, value);
  }
  return contents;
}

bool LocalHeap::collect(Heap& heap, std::span<const int64_t> words, Executor& executor) {
  std::vector<Reference> live;
  // A number that looks like an address only keeps an object too long.
  const auto mark = [&](int64_t word) {
    if (heap.isKnownFresh(word) && has(heap, word) && std::ranges::count(live, word) == 0)
      live.push_back(word);
  };
  for (int64_t word : words) mark(word);
  for (size_t i = 0; i < live.size(); i++) {  // NOLINT(modernize-loop-convert): it grows.
    const auto object = contents_.find(live[i]);
    if (object == contents_.end()) continue;
    for (const auto& [location, value] : object->second) mark(value);
  }
  std::ranges::sort(live);
  std::erase_if(contents_, [&](const auto& object) {
    if (std::ranges::binary_search(live, object.first)) return false;
    for (const auto& [location, value] : object.second)
      digest_ = digest_ - digestOfContent(*location, value);
    return true;
  });
  return executor.reuseNames([&](Reference object) {
    return has(heap, object) && !std::ranges::binary_search(live, object);
  });
}

std::vector<Reference> LocalHeap::roots(const Heap& heap, std::span<const int64_t> words) const {
  std::vector<Reference> found;
  const auto add = [&](int64_t word) {
    if (heap.isKnownFresh(word) && !has(heap, word)) found.push_back(word);
  };
  for (int64_t word : words) add(word);
  for (const auto& [object, contents] : contents_) {
    for (const auto& [location, value] : contents) add(value);
  }
  return found;
}

}  // namespace freezevm::lab::check
