#include "tests/codegen/a64_taint.h"

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace freezevm::jit {
namespace {

bool isOneOf(std::string_view mnemonic, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, mnemonic) != names.end();
}

}  // namespace

struct A64Taint::Operands {
  std::vector<size_t> plain;    // The registers before any bracket, in order.
  std::vector<size_t> address;  // Those inside.
  std::vector<int64_t> numbers;

  explicit Operands(std::string text) {
    std::ranges::replace(text, ',', ' ');
    std::istringstream words(text);
    bool inBrackets = false;
    for (std::string word; words >> word;) {
      inBrackets |= word[0] == '[';
      if (word[0] == '[') word.erase(0, 1);
      std::vector<size_t>& registers = inBrackets ? address : plain;
      if (word[0] == '#') {
        numbers.push_back(static_cast<int64_t>(std::strtoull(word.c_str() + 1, nullptr, 0)));
      } else if (word.starts_with("sp")) {
        registers.push_back(kSp);
      } else if (word.ends_with("zr")) {
        registers.push_back(kZero);
      } else if (word.size() > 1 && std::isdigit(word[1]) != 0) {
        const bool general = word[0] == 'x' || word[0] == 'w';
        registers.push_back(std::stoul(word.substr(1)) + (general ? 0 : kFirstFloat));
      }
    }
  }
};

A64Taint::Effect A64Taint::execute(const Decoded& instruction, const Taint& loaded) {
  const std::string& name = instruction.mnemonic;
  const Operands operands(instruction.operands);
  registers_[kZero] = {};
  if (!operands.address.empty()) return access(instruction, operands, loaded);
  Effect effect;
  if (name.starts_with("b.") || isOneOf(name, {"b", "cbz", "cbnz", "tbz", "tbnz"})) {
    effect.target = operands.numbers.back();
  } else if (!isOneOf(name, {"br", "blr", "ret"})) {
    if (!operands.plain.empty()) compute(instruction, operands);
    return effect;
  }
  if (name.starts_with("b.")) control_ |= flags_;
  for (const size_t tested : operands.plain) control_ |= registers_[tested].taint;
  effect.mayFallThrough = !isOneOf(name, {"b", "br", "ret"});
  return effect;
}

void A64Taint::compute(const Decoded& instruction, const Operands& operands) {
  const std::string& name = instruction.mnemonic;
  const bool compares = isOneOf(name, {"cmp", "cmn", "tst", "fcmp"});
  Content result;
  for (size_t i = compares || name == "movk" ? 0 : 1; i < operands.plain.size(); ++i) {
    result.taint |= registers_[operands.plain[i]].taint;
  }
  if (isOneOf(name, {"csel", "cset", "csetm", "csinc", "csinv", "csneg", "cinc", "cneg"})) {
    result.taint |= flags_;
  }
  if (compares) {
    flags_ = result.taint;
    return;
  }
  if (operands.plain.size() == 2 && isOneOf(name, {"mov", "add", "sub"})) {
    const std::vector<int64_t>& numbers = operands.numbers;
    const int64_t amount =
        numbers.empty() ? 0 : numbers[0] << (numbers.size() > 1 ? numbers[1] : 0);
    if (const std::optional<int64_t> base = registers_[operands.plain[1]].stackOffset) {
      result.stackOffset = name == "sub" ? *base - amount : *base + amount;
    }
  }
  registers_[operands.plain[0]] = result;
}

A64Taint::Effect A64Taint::access(const Decoded& instruction, const Operands& operands,
                                  const Taint& loaded) {
  const bool stores = instruction.mnemonic.starts_with("st");
  if (std::optional<int64_t>& base = registers_[operands.address[0]].stackOffset) {
    const int64_t offset = operands.numbers.empty() ? 0 : operands.numbers[0];
    const bool postIndexed = instruction.operands.find("], ") != std::string::npos;
    int64_t word = *base + (postIndexed ? 0 : offset);
    if (postIndexed || instruction.operands.ends_with('!')) *base += offset;
    for (const size_t reg : operands.plain) {
      if (stores) {
        stack_[word] = registers_[reg].taint;
      } else {
        registers_[reg] = {stack_[word]};
      }
      word += 8;
    }
    return {};
  }
  Effect effect{.accessesMemory = true, .stores = stores};
  for (const size_t reg : operands.address) effect.address |= registers_[reg].taint;
  if (!stores) {
    registers_[operands.plain[0]] = {loaded | effect.address};
    return effect;
  }
  effect.data = registers_[operands.plain.back()].taint;
  if (instruction.mnemonic.find("xr") != std::string::npos) registers_[operands.plain[0]] = {};
  return effect;
}

Taint& A64Taint::at(Location place) {
  if (place.isRegister()) return registers_[place.reg()].taint;
  const bool incoming = place.kind == Location::Kind::Incoming;
  return stack_[(incoming ? 0 : registers_[kSp].stackOffset.value_or(0)) + 8 * place.value];
}

void A64Taint::clobber(RegisterSet registers) {
  for (const Register reg : Members{registers}) registers_[reg] = {};
  flags_.reset();
}

}  // namespace freezevm::jit
