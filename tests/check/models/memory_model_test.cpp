// The models on executions that are written out by hand, with no program and no search.
#include "lab/check/models/memory_model.h"

#include <gtest/gtest.h>

#include <functional>
#include <string>

namespace freezevm::lab::check {
namespace {

using vm::Order;

// Events are added in an order in which each read follows its write.
class Graph {
 public:
  explicit Graph(Model model) : model_(model) {
    for (int32_t slot = 0; Location * each : {&x, &y, &z}) {
      each->slot = slot++;
      each->raced = each->coherent = each->permuted = true;
    }
  }

  EventId write(ThreadId thread, const Location& to, Order order = Order::Plain,
                EventSet data = {}) {
    return add({.kind = Event::Kind::Write,
                .thread = thread,
                .order = order,
                .rank = static_cast<int32_t>(graph_.writesTo(to).size()) + 1,
                .location = &to,
                .data = std::move(data)});
  }

  EventId read(ThreadId thread, const Location& from, EventId source, Order order = Order::Plain,
               EventSet address = {}) {
    return add({.thread = thread,
                .order = order,
                .source = source,
                .location = &from,
                .address = std::move(address)});
  }

  // Gives its write.
  EventId update(ThreadId thread, const Location& of, EventId source) {
    add({.thread = thread,
         .order = Order::Opaque,
         .atomic = true,
         .source = source,
         .location = &of});
    return add({.kind = Event::Kind::Write,
                .thread = thread,
                .order = Order::Opaque,
                .atomic = true,
                .completes = true,
                .rank = graph_.rankOf(source) + 1,
                .location = &of});
  }

  void fence(ThreadId thread, Fences fences) {
    add({.kind = Event::Kind::Fence, .thread = thread, .fences = fences});
  }

  // Of a read that was kOpen.
  void resolve(EventId read, EventId source) {
    graph_.edit(read).source = source;
    isAllowed = isAllowed && isConsistent(model_, graph_, read);
  }

  Location x, y, z;
  bool isAllowed = true;

 private:
  EventId add(const Event& event) {
    const EventId id = append(model_, graph_, event);
    isAllowed = isAllowed && (event.location == nullptr || isConsistent(model_, graph_, id));
    return id;
  }

  Model model_;
  Execution graph_;
};

std::string modelsThatAllow(const std::function<void(Graph&)>& build) {
  std::string names;
  for (Model model : {Model::Sc, Model::X86Tso, Model::Armv8, Model::Alpha, Model::Jmm}) {
    Graph graph(model);
    build(graph);
    if (graph.isAllowed) names += (names.empty() ? "" : " ") + std::string(nameOf(model));
  }
  return names;
}

std::string storeBuffering(Order store, Order load) {
  return modelsThatAllow([&](Graph& g) {
    g.write(0, g.x, store);
    g.read(0, g.y, kInitial, load);
    g.write(1, g.y, store);
    g.read(1, g.x, kInitial, load);
  });
}

TEST(MemoryModel, StoreBuffering) {
  EXPECT_EQ(storeBuffering(Order::Plain, Order::Plain), "x86-tso armv8 alpha jmm");
  EXPECT_EQ(storeBuffering(Order::Release, Order::Acquire), "x86-tso jmm");
  EXPECT_EQ(storeBuffering(Order::Volatile, Order::Volatile), "");
}

std::string messagePassing(Fences between, Order load, bool depends) {
  return modelsThatAllow([&](Graph& g) {
    g.write(0, g.x);
    if (between != 0) g.fence(0, between);
    const EventId flag = g.read(1, g.y, g.write(0, g.y), load);
    g.read(1, g.x, kInitial, Order::Plain, depends ? EventSet::of(flag) : EventSet());
  });
}

TEST(MemoryModel, MessagePassing) {
  EXPECT_EQ(messagePassing(0, Order::Acquire, false), "armv8 alpha jmm");
  EXPECT_EQ(messagePassing(kStoreStore, Order::Plain, false), "armv8 alpha jmm");
  EXPECT_EQ(messagePassing(kStoreStore, Order::Plain, true), "alpha jmm");
  EXPECT_EQ(messagePassing(kStoreStore, Order::Acquire, false), "");
}

std::string loadBuffering(Order load, bool depends) {
  return modelsThatAllow([&](Graph& g) {
    const EventId first = g.read(0, g.x, kOpen, load);
    const EventId y = g.write(0, g.y, Order::Plain, depends ? EventSet::of(first) : EventSet());
    const EventId second = g.read(1, g.y, y, load);
    g.resolve(first, g.write(1, g.x, Order::Plain, EventSet::of(second)));
  });
}

// It is the search that keeps a language model's values out of thin air.
TEST(MemoryModel, LoadBuffering) {
  EXPECT_EQ(loadBuffering(Order::Plain, false), "armv8 alpha jmm");
  EXPECT_EQ(loadBuffering(Order::Plain, true), "jmm");
  EXPECT_EQ(loadBuffering(Order::Acquire, false), "");
}

TEST(MemoryModel, OnlyPlainReadsOfTheLanguageGoBackInTime) {
  const auto readTwice = [](Order order) {
    return modelsThatAllow([&](Graph& g) {
      g.read(1, g.x, g.write(0, g.x, order), order);
      g.read(1, g.x, kInitial, order);
    });
  };
  EXPECT_EQ(readTwice(Order::Plain), "jmm");
  EXPECT_EQ(readTwice(Order::Opaque), "");
}

TEST(MemoryModel, NothingComesBetweenTheHalvesOfAnUpdate) {
  EXPECT_EQ(modelsThatAllow([](Graph& g) {
              g.update(0, g.x, kInitial);
              g.update(1, g.x, kInitial);
            }),
            "");
}

// The fence puts the update's write after the flag, but not its read.
TEST(MemoryModel, AnAcquireFollowsTheReadOfAnUpdateAndNotItsWrite) {
  EXPECT_EQ(modelsThatAllow([](Graph& g) {
              g.write(0, g.x);
              g.read(1, g.y, g.write(0, g.y, Order::Release));
              g.fence(1, kLoadStore);
              g.read(1, g.z, g.update(1, g.z, g.write(1, g.z)), Order::Acquire);
              g.read(1, g.x, kInitial);
            }),
            "armv8 alpha jmm");
}

}  // namespace
}  // namespace freezevm::lab::check
