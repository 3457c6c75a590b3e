// The small programs on which a rule is judged, and the list of all of one size.
//
// A writer has two variables. `node` starts as an old object that no reader has seen, and is
// returned at the end. `box` is the latest object with a final field; in a constructor it starts as
// `this`, so that to link or publish it there is to leak it.
#pragma once

#include <cstdint>
#include <vector>

namespace freezevm::lab::prove {

enum class Act : uint8_t {
  StoreFinal,   // f = node. Each constructor has one, outside any branch or loop.
  PublishBox,   // shared = box
  PublishNode,  // shared = node
  Link,         // node.ref = box
  StorePlain,   // node.value = 42
  Allocate,     // node = new Node()
  StoreArray,   // node.ref = new Object[] {box}
  PassBox,      // pass(box), a call that is not inlined
  PassNode,     // pass(node)
  Return,       // return box. It ends its block, and is in no constructor.
  Throw,        // It ends its block. Who called the constructor or the writer catches it.
  Construct,    // box = new Box(node), with the body as the constructor's.
  Branch,       // if (flag) body
  Loop,         // do body while (--turns > 0)
};

struct Action {
  Act kind;
  std::vector<Action> body;

  bool operator==(const Action& other) const { return kind == other.kind && body == other.body; }
};

using Actions = std::vector<Action>;

// Every writer of exactly this many actions, those in bodies included, that makes an object. Left
// out are those that use `box` before there is one, repeat a simple action at once, or have a
// branch or a loop as the whole body of another of its kind.
std::vector<Actions> writersOfSize(size_t size);

// At any depth, or with `inConstructors` unset, in this method alone.
bool contains(const Actions& actions, Act kind, bool inConstructors = true);

}  // namespace freezevm::lab::prove
