// What a program has printed, as one word that its threads update.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "lab/check/graph/heap.h"

namespace freezevm::lab::check {

// The word numbers the text so far. Below that it counts the threads that keep the program alive
// besides the first, and has a bit for when it is over and nothing more is printed.
class Output {
 public:
  static Location& wordIn(Heap& heap);
  static const Location* findWord(const Heap& heap);

  // Each of these gives the word's next value.
  int64_t appended(int64_t word, std::string_view bytes);
  static int64_t counted(int64_t word, int change);
  static int64_t closed(int64_t word);

  // The text, less its last newline.
  std::string outcomeOf(int64_t word) const;

  // Threads are counted only once a daemon has been seen to print.
  bool countsThreads = false;

 private:
  std::vector<std::string> texts_ = {""};
  std::map<std::string, int64_t> numbers_ = {{"", 0}};
};

}  // namespace freezevm::lab::check
