// Which form of each method runs: when to translate, when to compile, and when to start over.
#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <vector>

#include "vm/class.h"
#include "vm/execution/compile_queue.h"
#include "vm/execution/compiler.h"
#include "vm/statistics.h"

namespace freezevm::vm {

struct LoopEntry;

// An interpreted method gains heat as it runs. A call counts for more than a turn of a loop,
// because compiling saves more on it.
constexpr uint64_t kHeatOfCall = 10;
constexpr uint64_t kHeatOfLoop = 1;
constexpr uint64_t kCompileHeat = 20'000;

// A loop is entered in mid-run only if no call has come to compile the whole method. Inner loops
// wait longer, to give the loops around them the first chance.
constexpr uint64_t loopCompileHeat(uint32_t nesting) { return kCompileHeat * (2 + nesting); }

class Tiers {
 public:
  explicit Tiers(Vm& vm);
  ~Tiers();

  void setCompiler(std::unique_ptr<Compiler> compiler) { compiler_ = std::move(compiler); }
  Compiler* compiler() const { return compiler_.get(); }

  void setBooting(bool booting) { booting_ = booting; }  // Nothing is compiled meanwhile.

  // The interpreter's form of a verified method.
  ThreadedCode& threadedCode(Method& method);

  // Compiles now. Gives the code, or null if the method is to stay interpreted.
  const void* compile(Thread& thread, Method& method);

  // The code of a method that has grown hot, or of that loop of it. Null if the interpreter is to
  // go on: for good, or until the compiler's thread is done.
  const void* codeOfHot(Thread& thread, ThreadedCode& code, LoopEntry* loop);

  // Stops using code that made a wrong guess, unless that was done already. Where runs need not be
  // the same, it first lets the code fail a number of times.
  void discard(Method& method, uint32_t version);

  // The caller of these two holds the Vm's lock.
  void onClassLoaded(Class& klass);
  void addCounts(Statistics& statistics) const;

 private:
  bool mayCompile(const Method& method) const;
  const void* compileAndInstall(Thread& thread, Method& method, LoopEntry* loop);
  void compileQueued(Thread& thread, CompileQueue::Task task);

  Vm& vm_;
  std::unique_ptr<Compiler> compiler_;
  std::vector<std::unique_ptr<ThreadedCode>> translations_;
  const bool compilesInBackground_;
  CompileQueue queue_;
  std::mutex compiling_;  // One method at a time. It is taken before the Vm's lock.
  std::atomic<bool> booting_ = false;
  bool entriesAreSet_ = false;
  uint32_t latestVersion_ = 0;
  Statistics counts_;
};

}  // namespace freezevm::vm
