// Whether one more regime of a thread would add anything to the states that are known.
#include <algorithm>
#include <utility>

#include "lab/check/search/transactions.h"

namespace freezevm::lab::check {

bool Transactions::includes(ThreadId thread, const Regime& regime) {
  std::vector<Follower> pending;
  pending.emplace_back(firstPoint(thread),
                       Runner{Executor(world_, thread, &regime), LocalHeap(thread)});
  DigestTable followed;
  std::vector<Digest> digests;
  while (!pending.empty()) {
    auto [point, runner] = std::move(pending.back());
    pending.pop_back();
    if (hasEnded(point)) continue;
    Digest digest = normalise(runner).then(point);
    for (const LocalHeap::Alias& alias : runner.heap.aliases) {
      // No executor of the point holds it, so the states do not tell which object it is.
      if (anonymity().isNewborn(alias.shared)) anonymity().giveUp(alias.shared);
      digest = digest.then(alias.shared);
    }
    if (included_.has(digest) || !followed.number(digest).second) continue;
    digests.push_back(digest);
    for (const Transaction* transaction : points_[point].transactions) {
      if (!follow(runner, *transaction, pending)) return false;
    }
  }
  for (const Digest& digest : digests) included_.number(digest);
  return true;
}

// Returns whether the executor does only what the transaction does.
bool Transactions::follow(Runner runner, const Transaction& transaction,
                          std::vector<Follower>& next) {
  load(transaction.given, transaction.slots);
  Run run(context_, scratch_, 0);
  const bool moves = run.take(runner);
  for (const Touch& touch : run.touches) {
    const Location& location = world_.heap.locations()[touch.location];
    const bool isConstant =
        location.writers.empty() && (location.creator == kSetUp || location.isFixedHeader());
    if (!isConstant &&
        !std::ranges::binary_search(transaction.touches, touch.key(), {}, &Touch::key)) {
      return false;
    }
  }
  if (run.hasStrayed) return false;
  if (!moves) return transaction.blocks && transaction.moves.empty();
  std::vector<Runner> settled;
  settle(std::move(runner), settled);
  // The moves of one effect are in the order of their choices.
  std::vector<bool> isTaken(transaction.moves.size());
  for (Runner& each : settled) {
    size_t i = 0;
    for (; i < isTaken.size(); i++) {
      const Move& known = transaction.moves[i];
      if (!isTaken[i] && known.stores == run.move.stores && known.started == run.move.started &&
          endingAt(known.to) == endingOf(each.executor)) {
        break;
      }
    }
    if (i == isTaken.size() || transaction.blocks) return false;
    isTaken[i] = true;
    const Move& move = transaction.moves[i];
    for (LocalHeap::Alias& alias : each.heap.aliases) {
      const size_t number = std::ranges::find(move.kept, alias.shared) - move.kept.begin();
      alias.shared = number < move.kept.size() ? points_[move.to].slots[number]
                                               : anonymity().newborn(alias.shared, 0);
    }
    next.emplace_back(move.to, std::move(each));
  }
  return true;
}

}  // namespace freezevm::lab::check
