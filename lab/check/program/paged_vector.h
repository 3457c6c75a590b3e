// A vector whose copies share each page until one of them changes it. A thread has thousands of
// registers where much is inlined, and changes few of them from one copy to the next.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

namespace freezevm::lab::check {

template <typename T>
class PagedVector {
 public:
  size_t size() const { return size_; }

  const T& operator[](size_t index) const {
    const Page* page = pages_[index / kPageSize].get();
    return page != nullptr ? (*page)[index % kPageSize] : kBlank;
  }
  T& edit(size_t index) {
    std::shared_ptr<Page>& page = pages_[index / kPageSize];
    if (page == nullptr) {
      page = std::make_shared<Page>();
    } else if (page.use_count() > 1) {
      page = std::make_shared<Page>(*page);
    }
    return (*page)[index % kPageSize];
  }

  void resize(size_t size) {
    const size_t reused = std::min(size, kPageSize * pages_.size());
    for (size_t index = size_; index < reused && pages_.back() != nullptr; index++)
      edit(index) = kBlank;
    pages_.resize((size + kPageSize - 1) / kPageSize);
    size_ = size;
  }
  void append(T value) {
    resize(size_ + 1);
    edit(size_ - 1) = std::move(value);
  }

  // With its share of each page.
  size_t bytes() const {
    size_t bytes = pages_.size() * sizeof(std::shared_ptr<Page>);
    for (const auto& page : pages_) bytes += page != nullptr ? sizeof(Page) / page.use_count() : 0;
    return bytes;
  }

 private:
  static constexpr size_t kPageSize = 32;
  static inline const T kBlank{};
  using Page = std::array<T, kPageSize>;

  std::vector<std::shared_ptr<Page>> pages_;  // Null for one that is blank.
  size_t size_ = 0;
};

}  // namespace freezevm::lab::check
