#include "lab/prove/reader.h"

#include <algorithm>
#include <deque>

namespace freezevm::lab::prove {
namespace {

using Subject = jit::Proof::Subject;

// Objects are numbered. The first two stand for the fields that a reader starts from.
constexpr int kNull = -1;
constexpr int kSharedField = 0;
constexpr int kResultField = 1;
constexpr int kOldNode = 2;
constexpr int kNever = 1 << 20;
constexpr int kTurnsOfLoop = 2;
constexpr size_t kMostHops = 5;

struct PlayedObject {
  Reader::Hop hop{Act::Allocate};
  int referent = kNull;
  int frozenAt = kNever;
  int writtenAt = kNever;
};

struct PlayedStore {
  int from;
  int to;
  int time;
};

class Play {
 public:
  Play(const Actions& writer, bool flag) : flag_(flag) {
    Frame frame{kOldNode, kNull, kNull};
    if (play(writer, frame)) store(kResultField, frame.node);
  }

  std::optional<Reader> findReader(Subject subject) const {
    std::deque<Way> work = {{{kSharedField}, 0}, {{kResultField}, 0}};
    for (; !work.empty(); work.pop_front()) {
      const Way way = work.front();
      if (shows(way, subject)) return readerOf(way, subject);
      for (const PlayedStore& next : stores_) {
        if (next.from != way.objects.back() || way.objects.size() > kMostHops) continue;
        Way& longer = work.emplace_back(Way{way.objects, std::max(way.latestStore, next.time)});
        longer.objects.push_back(next.to);
      }
    }
    return std::nullopt;
  }

 private:
  struct Frame {
    int node;
    int box;
    int self;
  };

  struct Way {
    std::vector<int> objects;
    int latestStore;
  };

  bool shows(const Way& way, Subject subject) const {
    if (subject == Subject::Allocation) return way.objects.back() > kOldNode;
    const PlayedObject& box = objects_[way.objects.back()];
    if (box.referent == kNull || way.latestStore < box.frozenAt) return false;
    return subject != Subject::Referent || (objects_[box.referent].writtenAt < box.frozenAt &&
                                            std::ranges::count(way.objects, box.referent) == 0);
  }

  Reader readerOf(const Way& way, Subject subject) const {
    Reader reader{subject, flag_, way.objects.front() == kResultField};
    for (size_t i = 1; i < way.objects.size(); ++i) {
      reader.hops.push_back(objects_[way.objects[i]].hop);
    }
    return reader;
  }

  // These give whether control goes on.
  bool play(const Actions& actions, Frame& frame) {
    return std::ranges::all_of(actions, [&](const Action& each) { return play(each, frame); });
  }

  bool play(const Action& action, Frame& frame) {
    switch (action.kind) {
      case Act::StoreFinal: objects_[frame.self].referent = frame.node; break;
      case Act::PassBox:
      case Act::PublishBox: store(kSharedField, frame.box); break;
      case Act::PassNode:
      case Act::PublishNode: store(kSharedField, frame.node); break;
      case Act::Link: store(frame.node, frame.box); break;
      case Act::StorePlain: {
        int& time = objects_[frame.node].writtenAt;
        time = std::min(time, ++now_);
        break;
      }
      case Act::Allocate: frame.node = make(action); break;
      case Act::StoreArray: {
        const int array = make(action);
        store(array, frame.box);
        store(frame.node, array);
        break;
      }
      case Act::Return: store(kResultField, frame.box); return false;
      case Act::Throw: return false;
      case Act::Construct: {
        const int box = make(action);
        Frame inner{frame.node, box, box};
        if (play(action.body, inner)) frame.box = box;
        objects_[box].frozenAt = ++now_;
        break;
      }
      case Act::Branch: return !flag_ || play(action.body, frame);
      case Act::Loop:
        for (int turn = 0; turn < kTurnsOfLoop; ++turn) {
          if (!play(action.body, frame)) return false;
        }
        break;
    }
    return true;
  }

  int make(const Action& action) {
    objects_.push_back({{action.kind, &action}});
    return static_cast<int>(objects_.size()) - 1;
  }

  void store(int from, int to) {
    if (to != kNull) stores_.push_back({from, to, ++now_});
  }

  bool flag_;
  int now_ = 0;
  std::vector<PlayedObject> objects_ = std::vector<PlayedObject>(kOldNode + 1);
  std::vector<PlayedStore> stores_;
};

}  // namespace

std::optional<Reader> findReader(const Actions& writer, jit::Proof::Subject subject, bool flag) {
  return Play(writer, flag).findReader(subject);
}

}  // namespace freezevm::lab::prove
