// What the search learns about how the actors share memory.
//
// It starts out taking every location for private, which costs neither events nor choices, and
// every read for one that no later write can reach. An access that shows otherwise is noted, and
// the search starts again. What it notes only grows, so some pass ends with nothing new; that pass
// has assumed nothing false. The outcomes of the earlier ones are real too, since each stopped in
// time. To assume more sharing than there is costs only time, so it may be learnt on a hunch.
#pragma once

#include <span>

#include "lab/check/search/state.h"

namespace freezevm::lab::check {

class Sharing {
 public:
  // It keeps what earlier searches of the world have learnt.
  explicit Sharing(World& world);

  // Each of these comes before the actor does the thing, and may throw Restart::Pass.
  void noteAccess(const State& state, const Variant& variant);
  void noteWrite(const State& state, const Variant& variant);  // That is an event.
  void noteFreeze();
  // The values of a finished execution, of which noteWrite() could not tell that it would count.
  void noteValues(const Execution& x);
  // The search is about to rely on the order of these locations' writes.
  void noteOrders(std::span<const Location* const> locations);
  // The arbiter reads it in a mode that sees only the last write.
  void noteOrderedRead(Location& location);

  // How many more writes a thread may make to a raced location.
  static int writesLeft(const State& state, ThreadId thread, const Location& location);
  static bool mayBeWritten(const State& state, const Location& location, ThreadSet except = {});
  bool mayStillRace(const State& state, ThreadId thread) const;

  // The values that actors write to a raced location. Empty if they are too many to try.
  static std::span<const int64_t> valuesOf(Location& location);

  // On a machine: whether all its accesses are plain, and all its writes are of one value.
  static bool isUniform(Location& location);

  // Whether reads and writes of references are all events, as the final-field rule needs.
  bool followsReferences() const { return followsReferences_; }

 private:
  bool classify(const Event& access, Location& location);
  bool noteUse(const Execution& x, const Variant& variant);
  [[noreturn]] void startAgain(const State& state, const Variant& variant);
  void scout(const State& state, Variant variant);

  World& world_;
  bool followsReferences_ = false;
  int32_t slots_ = 0;
  std::vector<const Location*> raced_;
};

}  // namespace freezevm::lab::check
