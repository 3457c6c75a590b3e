// Changes the text of a method at random, with no regard for what it means.
#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

namespace freezevm::mutants {

using Lines = std::vector<std::string>;

class Mutator {
 public:
  explicit Mutator(uint32_t seed) : random_(seed) {}

  size_t below(size_t bound) { return random_() % bound; }

  // `body` holds instructions, labels and `.catch` lines, without indentation.
  void mutate(Lines& body);

 private:
  std::string anyInstruction();
  std::string anyBranch();
  void changeOperand(std::string& line);
  std::string addLabel(Lines& body, size_t at);

  std::mt19937 random_;
  int labelCount_ = 0;
};

// Makes every loop end: each turn burns some fuel, and the method throws when none is left.
Lines withFuel(const Lines& body);

}  // namespace freezevm::mutants
