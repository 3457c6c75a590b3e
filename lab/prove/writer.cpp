#include "lab/prove/writer.h"

#include <algorithm>
#include <functional>

namespace freezevm::lab::prove {
namespace {

// What may come next in a block.
struct Context {
  bool inConstructor = false;
  bool hasBox = false;
  bool owesFinal = false;
  bool mayEnd = true;  // With a return or a throw. Java refuses a loop that never reaches its test.
};

bool fits(Act kind, size_t left, const Context& context) {
  switch (kind) {
    case Act::StoreFinal: return context.owesFinal;
    case Act::PublishBox:
    case Act::Link:
    case Act::StoreArray:
    case Act::PassBox: return context.hasBox;
    case Act::Return:
      return left == 1 && context.mayEnd && context.hasBox && !context.inConstructor;
    case Act::Throw: return left == 1 && context.mayEnd;
    default: return true;
  }
}

Context contextInside(Act kind, const Context& outer) {
  if (kind == Act::Construct) return {.inConstructor = true, .hasBox = true, .owesFinal = true};
  return {outer.inConstructor, outer.hasBox, false, kind == Act::Branch};
}

using Visit = std::function<void(const Actions&)>;

// Visits each way to add `left` actions to the block.
void extend(Actions& block, size_t left, const Context& context, const Visit& visit) {
  if (left == 0) {
    if (!context.owesFinal) visit(block);
    return;
  }
  const auto goOn = [&](Action action, size_t size) {
    Context next = context;
    next.owesFinal &= action.kind != Act::StoreFinal;
    next.hasBox |= action.kind == Act::Construct || contains(action.body, Act::Construct);
    block.push_back(std::move(action));
    extend(block, left - size, next, visit);
    block.pop_back();
  };
  for (auto kind = Act::StoreFinal; kind < Act::Construct; kind = Act(static_cast<int>(kind) + 1)) {
    if (fits(kind, left, context) && (block.empty() || block.back().kind != kind)) goOn({kind}, 1);
  }
  for (const Act kind : {Act::Construct, Act::Branch, Act::Loop}) {
    for (size_t inside = 1; inside < left; ++inside) {
      Actions body;
      extend(body, inside, contextInside(kind, context), [&](const Actions& whole) {
        if (whole.size() > 1 || whole.front().kind != kind) goOn({kind, whole}, inside + 1);
      });
    }
  }
}

}  // namespace

std::vector<Actions> writersOfSize(size_t size) {
  std::vector<Actions> writers;
  Actions block;
  extend(block, size, {}, [&](const Actions& writer) {
    if (contains(writer, Act::Construct) || contains(writer, Act::Allocate)) {
      writers.push_back(writer);
    }
  });
  return writers;
}

bool contains(const Actions& actions, Act kind, bool inConstructors) {
  return std::ranges::any_of(actions, [&](const Action& action) {
    if (action.kind == kind) return true;
    return (inConstructors || action.kind != Act::Construct) &&
           contains(action.body, kind, inConstructors);
  });
}

}  // namespace freezevm::lab::prove
