#include "lab/check/search/belongings.h"

#include <utility>

namespace freezevm::lab::check {
namespace {

Digest digestOfContent(const Location& location, int64_t value) {
  return Digest::ofChange(location.id, value ^ location.initial);
}

}  // namespace

int64_t Belongings::read(const Location& location) const {
  const auto object = contents_.find(location.object);
  if (object == contents_.end()) return location.initial;
  const auto content = object->second.find(&location);
  return content == object->second.end() ? location.initial : content->second;
}

void Belongings::write(const Location& location, int64_t value) {
  digest_ += digestOfContent(location, value) - digestOfContent(location, read(location));
  contents_[location.object][&location] = value;
}

Belongings::Contents Belongings::publish(Reference object) {
  published_.insert(object);
  digest_ += Digest::of({object});
  Contents contents = std::move(contents_[object]);
  contents_.erase(object);
  for (const auto& [location, value] : contents) {
    digest_ = digest_ - digestOfContent(*location, value);
  }
  return contents;
}

}  // namespace freezevm::lab::check
