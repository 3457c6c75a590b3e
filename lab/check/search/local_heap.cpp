#include "lab/check/search/local_heap.h"

#include <algorithm>
#include <utility>

namespace freezevm::lab::check {

int64_t LocalHeap::read(const Location& location) const {
  const auto object = contents_.find(location.object);
  if (object == contents_.end()) return location.initial;
  const auto content = object->second.find(location.offset);
  return content == object->second.end() ? location.initial : content->second.second;
}

void LocalHeap::write(const Location& location, int64_t value) {
  if (value != location.initial) {
    contents_[location.object][location.offset] = {&location, value};
  } else if (const auto object = contents_.find(location.object); object != contents_.end()) {
    object->second.erase(location.offset);
    if (object->second.empty()) contents_.erase(object);
  }
}

LocalHeap::Contents LocalHeap::publish(Reference object) {
  published_.insert(object);
  Contents contents = std::move(contents_[object]);
  contents_.erase(object);
  return contents;
}

void LocalHeap::rename(Heap& heap, Reference object) {
  FreshObject name = heap.fresh(object);
  name.naming = Naming::BySharing;
  name.serial = name.page = 0;
  name.serial = renamings_[heap.addressOf(name)]++;
  renamed_.push_back({object, heap.addressOf(name)});
}

bool LocalHeap::collect(Heap& heap, std::span<const int64_t> words, Executor& executor) {
  std::vector<Reference> live;
  const auto mark = [&](int64_t word) {
    if (heap.isKnownFresh(word) && has(heap, word) && std::ranges::count(live, word) == 0)
      live.push_back(word);
  };
  for (int64_t word : words) mark(word);
  for (size_t i = 0; i < live.size(); i++) {  // NOLINT(modernize-loop-convert): it grows.
    const auto object = contents_.find(live[i]);
    if (object == contents_.end()) continue;
    for (const auto& [offset, content] : object->second) mark(content.second);
  }
  std::ranges::sort(live);
  std::erase_if(contents_, [&](const auto& object) {
    return !std::ranges::binary_search(live, object.first);
  });
  return executor.reuseNames([&](Reference object) {
    return has(heap, object) && !std::ranges::binary_search(live, object);
  });
}

std::vector<Reference> LocalHeap::roots(const Heap& heap, std::span<const int64_t> words) const {
  std::vector<Reference> found;
  const auto add = [&](int64_t word) {
    if (!heap.isKnownFresh(word) || has(heap, word)) return;
    const Reference shared = sharedNameOf(word);
    if (!heap.isAnonymous(shared)) found.push_back(shared != 0 ? shared : word);
  };
  for (int64_t word : words) add(word);
  for (const auto& [object, contents] : contents_) {
    for (const auto& [offset, content] : contents) add(content.second);
  }
  return found;
}

Digest LocalHeap::normalise(const Anonymity& anonymity, std::span<const int64_t> words) {
  const Heap& heap = anonymity.heap();
  Digest digest = Digest::of({owner_, std::ssize(words)});
  std::vector<Reference> met;
  std::vector<Reference> named;
  const auto add = [&](int64_t word) {
    const bool isCovered = anonymity.covers(word);
    const Reference shared = isCovered ? sharedNameOf(word) : 0;
    if (!isCovered || (!has(heap, word) && !heap.isAnonymous(shared))) {
      if (shared != 0) named.push_back(word);
      digest = digest.then(shared != 0 ? shared : word);
      return;
    }
    const int64_t number = std::ranges::find(met, word) - met.begin();
    if (number == std::ssize(met)) met.push_back(word);
    digest = digest.then(Digest::of({number, referenceTo(&heap.classOf(word)), has(heap, word)}));
  };
  const auto addContents = [&](int64_t label, const Contents& contents) {
    digest = digest.then(label).then(contents.size());
    for (const auto& [offset, content] : contents) {
      digest = digest.then(offset);
      add(content.second);
    }
  };
  for (int64_t word : words) add(word);
  for (const auto& [object, contents] : contents_) {
    if (!anonymity.covers(object)) addContents(object, contents);
  }
  std::vector<Alias> kept;
  for (size_t i = 0; i < met.size(); i++) {
    if (const Reference slot = sharedNameOf(met[i])) kept.push_back({met[i], slot});
    if (const auto object = contents_.find(met[i]); object != contents_.end())
      addContents(static_cast<int64_t>(i), object->second);
  }
  aliases = std::move(kept);
  std::erase_if(renamed_,
                [&](const Alias& each) { return std::ranges::count(named, each.name) == 0; });
  for (const auto& [first, count] : renamings_) digest += Digest::of({first, count});
  for (Reference object : published_) {
    if (!anonymity.covers(object)) digest += Digest::of({object});
  }
  return digest;
}

Reference LocalHeap::sharedNameOf(Reference name) const {
  for (const auto* list : {&aliases, &renamed_}) {
    const auto alias = std::ranges::find(*list, name, &Alias::name);
    if (alias != list->end()) return alias->shared;
  }
  return 0;
}

Reference LocalHeap::ownNameOf(Anonymity& anonymity, Reference shared) {
  const std::vector<Alias>& list = anonymity.has(shared) ? aliases : renamed_;
  const auto alias = std::ranges::find(list, shared, &Alias::shared);
  if (alias != list.end()) return alias->name;
  if (!anonymity.has(shared)) return shared;
  size_t number = 0;
  while (sharedNameOf(anonymity.name(shared, number)) != 0) number++;
  return aliases.emplace_back(Alias{anonymity.name(shared, number), shared}).name;
}

}  // namespace freezevm::lab::check
