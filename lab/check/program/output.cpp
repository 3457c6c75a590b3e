#include "lab/check/program/output.h"

namespace freezevm::lab::check {

void Process::count(bool isDaemon, int change) {
  int8_t& threads = isDaemon ? daemons : others;
  threads = static_cast<int8_t>(threads + change);
}

uint32_t Output::appended(uint32_t text, std::string_view bytes) {
  const auto [known, isNew] =
      numbers_.try_emplace(texts_[text] + std::string(bytes), texts_.size());
  if (isNew) texts_.push_back(known->first);
  return known->second;
}

std::string Output::outcomeOf(uint32_t text) const {
  std::string outcome = texts_[text];
  if (outcome.ends_with('\n')) outcome.pop_back();
  return outcome;
}

}  // namespace freezevm::lab::check
