#include "lab/check/program/output.h"

namespace freezevm::lab::check {
namespace {

constexpr int64_t kOutputOffset = -1001;  // Past the words of --freeze=paged.
constexpr int64_t kOthersAlive = 0x7F;
constexpr int64_t kOver = 0x80;
constexpr int kTextShift = 8;

}  // namespace

Location& Output::wordIn(Heap& heap) { return heap.locate(0, kOutputOffset, jit::Width::I64); }

const Location* Output::findWord(const Heap& heap) { return heap.find(0, kOutputOffset); }

int64_t Output::appended(int64_t word, std::string_view bytes) {
  if ((word & kOver) != 0) return word;
  const auto [known, isNew] =
      numbers_.try_emplace(texts_[word >> kTextShift] + std::string(bytes), texts_.size());
  if (isNew) texts_.push_back(known->first);
  return known->second << kTextShift | (word & kOthersAlive);
}

int64_t Output::counted(int64_t word, int change) {
  if ((word & kOver) != 0) return word;
  return change < 0 && (word & kOthersAlive) == 0 ? closed(word) : word + change;
}

int64_t Output::closed(int64_t word) { return (word & ~kOthersAlive) | kOver; }

std::string Output::outcomeOf(int64_t word) const {
  std::string text = texts_[word >> kTextShift];
  if (text.ends_with('\n')) text.pop_back();
  return text;
}

}  // namespace freezevm::lab::check
