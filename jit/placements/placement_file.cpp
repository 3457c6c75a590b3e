#include "jit/placements/placement_file.h"

#include <fmt/core.h>

#include <array>
#include <span>

#include "jit/placements/toml_file.h"
#include "vm/class.h"

namespace freezevm::jit {
namespace {

constexpr std::string_view kPlacementKeys[] = {"format",           "summary",
                                               "source",           "sound",
                                               "constructors",     "at",
                                               "strength",         "arm-release",
                                               "allocation",       "allocation-dropped",
                                               "allocation-after", "merge",
                                               "release-stores",   "pages"};

constexpr std::array kStrengths = {vm::Fence::StoreStore, vm::Fence::Release, vm::Fence::Full};

// Object's has nothing to freeze, and the interpreter never calls it.
bool isAnyConstructor(const vm::Method& constructor) { return constructor.owner->super != nullptr; }

class RuleReader {
 public:
  RuleReader(const TomlFile& file, vm::FreezePolicy& rules) : file_(file), rules_(rules) {}

  void read() {
    readFreezes();
    readAllocation();
    rules_.merge =
        static_cast<vm::Merge>(choice("merge", {"never", "adjacent", "block", "group", "sink"}));
    rules_.releaseStores =
        static_cast<vm::ReleaseStores>(choice("release-stores", {"none", "publishing", "all"}));
    const size_t pages = choice("pages", {"none", "eager", "lazy"});
    rules_.paged = pages != 0;
    rules_.closesLazily = pages == 2;
    refuseConflicts();
  }

 private:
  const TomlValue* find(std::string_view key) const { return file_.root().find(key); }

  // The first word is the default.
  size_t choice(std::string_view key, std::initializer_list<std::string_view> words) const {
    const TomlValue* value = find(key);
    return value != nullptr ? file_.choice(*value, words) : 0;
  }

  void readFreezes() {
    constexpr std::array<bool (*)(const vm::Method&), 5> kTests = {
        vm::writesFinalField, vm::writesAnyField, vm::hasFinalField, isAnyConstructor, nullptr};
    rules_.freezesAtExit = kTests[choice(
        "constructors", {"writes-final", "writes-any-field", "declares-final", "all", "none"})];
    if (const TomlValue* at = find("at")) readPoints(*at);
    rules_.strength = kStrengths[choice("strength", {"storestore", "release", "full"})];
    rules_.releaseByFull = choice("arm-release", {"ishst+ishld", "ish"}) == 1;
  }

  void readPoints(const TomlValue& at) {
    const std::array points = {&rules_.onReturn, &rules_.onThrow, &rules_.beforeSuper,
                               &rules_.inCaller, &rules_.freezesAfterFinalStore};
    for (bool* point : points) *point = false;
    const bool isList = at.kind == TomlValue::Kind::List;
    for (const TomlValue& word : isList ? std::span(at.items) : std::span(&at, 1)) {
      *points[file_.choice(word, {"return", "throw", "before-super", "caller", "final-store"})] =
          true;
    }
  }

  void readAllocation() {
    const size_t strength = choice("allocation", {"storestore", "release", "full", "none"});
    rules_.allocation.reset();
    if (strength < kStrengths.size()) rules_.allocation = kStrengths[strength];
    rules_.freezeCoversAllocation = choice("allocation-dropped", {"never", "if-frozen"}) == 1;
    rules_.initializesFirst = choice("allocation-after", {"header", "first-stores"}) == 1;
  }

  void refuseConflicts() const {
    if (rules_.releaseStores == vm::ReleaseStores::Publishing && rules_.merge < vm::Merge::Group) {
      throw file_.error(*find("release-stores"),
                        "publishing stores are found by sinking, so merge must be group or sink");
    }
    if (rules_.paged &&
        (rules_.merge != vm::Merge::Never || rules_.freezeCoversAllocation || rules_.inCaller)) {
      throw file_.error(*find("pages"),
                        "a freeze that closes a page is no fence, so it cannot merge, stand for an "
                        "allocation barrier, or be in the caller");
    }
  }

  const TomlFile& file_;
  vm::FreezePolicy& rules_;
};

}  // namespace

Placement readPlacement(const std::string& name, std::string_view text) {
  const TomlFile file(name, text);
  const TomlValue& root = file.root();
  file.requireKeys(root, kPlacementKeys);
  Placement placement{.policy = {.name = name}, .sound = false};
  if (const TomlValue* summary = root.find("summary")) placement.summary = file.text(*summary);
  if (const TomlValue* source = root.find("source")) placement.source = file.text(*source);
  const TomlValue* sound = root.find("sound");
  placement.policy.sound = sound != nullptr ? std::optional(file.flag(*sound)) : std::nullopt;
  placement.sound = placement.policy.sound.value_or(false);
  RuleReader(file, placement.policy).read();
  return placement;
}

}  // namespace freezevm::jit
