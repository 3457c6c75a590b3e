// The memory models that a test can be checked under.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace freezevm::lab::check {

enum class Model : uint8_t { Jmm, JmmDataflow, JmmUnescaped, Sc, X86Tso, Armv8, Alpha };

inline constexpr std::array kModels = {Model::Jmm,  Model::JmmDataflow, Model::JmmUnescaped,
                                       Model::Sc,   Model::X86Tso,      Model::Armv8,
                                       Model::Alpha};

// As --model spells it.
constexpr std::string_view nameOf(Model model) {
  constexpr std::array kNames = {"jmm",     "jmm-dataflow", "jmm-unescaped", "sc",
                                 "x86-tso", "armv8",        "alpha"};
  return kNames[static_cast<size_t>(model)];
}

// A language model runs the bytecode as written. A machine model runs what the JIT made of it.
constexpr bool isLanguage(Model model) { return model <= Model::JmmUnescaped; }

}  // namespace freezevm::lab::check
