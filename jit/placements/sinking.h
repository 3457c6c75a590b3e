// Sinks each freeze and allocation barrier to the first action that could start a memory chain to
// its object, where all that are owed share one fence.
//
//   a = new A; fence; freeze a            a = new A
//   b = new B(a); fence; freeze b   =>    b = new B(a)
//   global = b                            fence storestore; global = b
//
// While an object is private, only a store of its own family can publish it. Once it may have
// escaped, any reference store can: the chain may reach it through other objects. A store of a
// primitive or of null never does.
//
// No path executes more fences than it had barriers:
//
//   if (rare) { p = new P; fence; freeze p }         if (rare) { p = new P; fence storestore }
//   global = p                                 =>    global = p
#pragma once

#include "jit/ir/graph.h"
#include "vm/options.h"

namespace freezevm::jit {

// Under Merge::Group, the freeze of an object that may have escaped stays where it is.
//
// Under ReleaseStores::Publishing, a publishing store is a release. That orders no later store, so
// the debt remains, and later reference stores are releases too. The caller's are out of sight, and
// it may read the object back and publish it again; so the method ends with an acquiring load,
// which on Armv8 waits for the release and holds back all that follows.
void sinkBarriers(Graph& graph, const vm::Options& options);

// The fence for a list that a loop builds could not follow the loop if some path skips it. Peeling
// the first turn gives that path an edge of its own. Gives whether it peeled a loop.
bool peelLoopsThatBuild(Graph& graph, const vm::Options& options);

}  // namespace freezevm::jit
