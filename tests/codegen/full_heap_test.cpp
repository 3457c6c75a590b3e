// Compiled code that has removed an object, and must make it after all when the heap is full.
#include <gtest/gtest.h>

#include "jit/engine.h"
#include "tests/support/programs.h"
#include "vm/execution/compiler.h"
#include "vm/loading/class_path.h"

namespace freezevm::jit {
namespace {

constexpr std::string_view kFullHeapSource = R"(
public class Main {
  static final Object GATE = new Object();
  static class Box { Box next; }
  static Box ballast;
  static Object kept;
  static boolean handled;

  static void guess(boolean rare) {
    try {
      synchronized (GATE) { Box box = new Box(); if (rare) kept = box; }
    } catch (OutOfMemoryError e) { handled = true; }
  }

  static void fill() {
    for (int round = 0; round < 12; round++) {  // Again and again, to use up the reserve too.
      try {
        for (;;) { Box link = new Box(); link.next = ballast; ballast = link; }
      } catch (OutOfMemoryError full) {}
    }
  }

  public static void main(String[] arguments) {
    for (int i = 0; i < 30_000; i++) guess(false);
    boolean escaped = false;
    fill();
    try { guess(true); } catch (OutOfMemoryError e) { escaped = true; }
    ballast = null;
    boolean locked = Thread.holdsLock(GATE);
    // The collector may yet find room for the box.
    System.out.print((handled == (kept == null)) + " " + escaped + " " + locked);
  }
})";

TEST(AnObjectThatIsMadeLate, RunsHandlersAndReleasesMonitorsIfTheHeapIsFull) {
  const auto machine =
      vm::Vm::create({.maxHeapBytes = 4 << 20}, test::compileJava(kFullHeapSource));
  machine->setCompiler(makeCompiler());
  EXPECT_EQ(test::runMain(*machine, "Main").out, "true false false");
}

}  // namespace
}  // namespace freezevm::jit
