// The part of a set that only long executions have.
#include "lab/check/graph/event_set.h"

namespace freezevm::lab::check {

uint64_t& EventSet::growHigh(size_t index) {
  if (!high_) high_.reset(new Words);
  if (index >= wordCount()) high_->resize(index - kLowWords + 1);
  return (*high_)[index - kLowWords];
}

EventSet::Words* EventSet::copyOf(const Words& words) { return new Words(words); }

void EventSet::Deleter::operator()(Words* words) const { delete words; }

void EventSet::uniteHigh(const EventSet& other) {
  growHigh(other.wordCount() - 1);
  for (size_t i = 0; i < other.high_->size(); i++) (*high_)[i] |= (*other.high_)[i];
}

void EventSet::maskHigh(const EventSet& other, uint64_t flipped) {
  for (size_t i = 0; i < high_->size(); i++) (*high_)[i] &= other.word(kLowWords + i) ^ flipped;
  trim();
}

bool EventSet::meetsHigh(const EventSet& other) const {
  for (size_t i = kLowWords; i < wordCount(); i++) {
    if ((word(i) & other.word(i)) != 0) return true;
  }
  return false;
}

void EventSet::trim() {
  while (!high_->empty() && high_->back() == 0) high_->pop_back();
  if (high_->empty()) high_.reset();
}

}  // namespace freezevm::lab::check
