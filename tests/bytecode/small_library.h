// A class hierarchy for running the verifier without a VM.
#pragma once

#include <map>
#include <string>

#include "bytecode/assembler.h"
#include "bytecode/verifier.h"

namespace freezevm::bytecode {

class SmallLibrary : public ClassHierarchy {
 public:
  SmallLibrary() {
    add(R"(
      .class public java/lang/Object
      .method protected native clone()Ljava/lang/Object;
      .end method
      .class public final java/lang/String
      .class public java/lang/Throwable
      .class public java/lang/Exception
      .super java/lang/Throwable
      .interface public java/lang/Runnable
      .class public zoo/Animal
      .field protected age I
      .field public name Ljava/lang/String;
      .method protected <init>()V
        aload_0
        invokespecial java/lang/Object/<init>()V
        return
      .end method
      .method protected native feed()V
      .end method
      .class public zoo/Cat
      .super zoo/Animal
      .class public zoo/Dog
      .super zoo/Animal
      .class public zoo/Orphan
      .super gone/Parent
      .class public zoo/Ouroboros
      .super zoo/Ouroboros
    )");
  }

  void add(std::string_view text) {
    for (AssembledClass& each : assemble(text, "library.j")) {
      classes_.insert_or_assign(each.name, parseClass(std::move(each.bytes)));
    }
  }

  const ClassFile* find(std::string_view name) override {
    const auto found = classes_.find(name);
    return found == classes_.end() ? nullptr : &found->second;
  }

 private:
  std::map<std::string, ClassFile, std::less<>> classes_;
};

}  // namespace freezevm::bytecode
