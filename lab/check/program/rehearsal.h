// Finds the regimes of a thread that need no search of their own.
//
// Another thread can tell only the shared accesses, with the fences and dependencies between them,
// and what is left in memory at the end. After a search, the trails say which values the thread can
// read at each point. Playing the searched regimes along them gives a tree of all that the thread
// was seen to do. A new regime is played alone down that tree. If it never leaves it, then by
// induction each of its executions is one that was searched.
//
// A regime that changes engines in a turn of a loop cannot tell that the turn was idle, and goes on
// where the tree ends in a spin. It is then played from where that turn began: leaving an idle turn
// out of an execution only frees it.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <optional>

#include "lab/check/program/executor.h"

namespace freezevm::lab::check {

class Rehearsal {
 public:
  // The world has been searched to the end, with trails. `poll` is called often, and may throw.
  Rehearsal(World& world, ThreadId thread, std::function<void()> poll)
      : world_(world), thread_(thread), poll_(std::move(poll)) {}

  // Adds what the thread did in a regime that was searched.
  void learn(const Regime& regime);

  // Nothing if the regime does only what was learnt. Otherwise a number that stands for the first
  // new thing that it does.
  std::optional<uint64_t> departureOf(const Regime& regime);

 private:
  class Player;

  // A step leads from one node to the next. After a read or a choice, so does the answer.
  struct Node {
    std::map<uint64_t, Node*> next;
    Node* parent = nullptr;
    std::optional<size_t> steps;  // Before this one, if a step leads on from it.
    const Node* turn = nullptr;   // Where the turn began, if one of those steps is a spin.
  };

  Node& after(Node& node, uint64_t key);

  World& world_;
  ThreadId thread_;
  std::function<void()> poll_;
  std::deque<Node> nodes_{1};  // The root first.
};

}  // namespace freezevm::lab::check
