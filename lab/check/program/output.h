// What a program has printed, and how many of its threads are alive, as one word.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace freezevm::lab::check {

// The content of Word::Process. Threads are counted only under Fact::CountsThreads, and the first
// is not, so that the word starts as 0.
struct Process {
  int8_t others = 0;  // Threads that keep the program alive.
  int8_t daemons = 0;
  int16_t isOver = 0;  // Nothing more is printed, thrown or started.
  uint32_t text = 0;   // As Output numbers it.

  void count(bool isDaemon, int change);
  void close() { *this = {.isOver = 1, .text = text}; }
};

class Output {
 public:
  uint32_t appended(uint32_t text, std::string_view bytes);
  // The text, less its last newline.
  std::string outcomeOf(uint32_t text) const;

 private:
  std::vector<std::string> texts_ = {""};
  std::map<std::string, uint32_t> numbers_ = {{"", 0}};
};

}  // namespace freezevm::lab::check
