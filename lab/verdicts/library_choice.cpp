#include "lab/verdicts/library_choice.h"

#include <fmt/format.h>

#include <algorithm>

#include "lab/verdicts/library_use.h"
#include "vm/loading/jdk.h"

namespace freezevm::lab {
namespace {

using vm::Library;
using Judgements = std::vector<Judgement>;

bool hasJdk() { return vm::findJdk().has_value(); }

size_t countUndecided(const Judgements& all) {
  return std::ranges::count(all, true, &Judgement::gaveUp);
}

bool anyUnsupported(const Judgements& all) {
  return std::ranges::any_of(all, [](const Judgement& each) { return !each.report.supported; });
}

void admitStandIns(TestReport& report, const std::vector<std::string>& names,
                   std::string_view why) {
  if (names.empty()) return;
  report.standIns = names;
  report.notes.push_back(fmt::format(
      "This is about freezevm's own {}, and not the JDK's, whose fields may differ: {}.",
      fmt::join(names, ", "), why));
}

}  // namespace

Judgements onRightLibrary(const LitmusTest& test, const UserClasses& classes, Library asked,
                          const Attempt& attempt, const Watcher& watcher) {
  const auto on = [&](Library library) {
    Judgements all = attempt(library);
    for (Judgement& each : all) each.report.library = library;
    return all;
  };
  if (asked == Library::Jdk) return on(asked);

  const std::vector<std::string> used = libraryClassesUsedBy(test, classes);
  if (asked == Library::Auto && used.empty()) {
    Judgements small = on(Library::Small);
    if (!anyUnsupported(small) || watcher.interrupted() || !hasJdk()) return small;
    Judgements jdk = on(Library::Jdk);
    return countUndecided(jdk) <= countUndecided(small) ? jdk : small;
  }
  if (asked == Library::Small || !hasJdk()) {
    Judgements small = on(Library::Small);
    const char* why = asked == Library::Small ? "--library=small" : "no JDK was found";
    for (Judgement& each : small) admitStandIns(each.report, used, why);
    return small;
  }

  Judgements jdk = on(Library::Jdk);
  if (countUndecided(jdk) == 0 || watcher.interrupted()) return jdk;
  Judgements small = on(Library::Small);
  for (size_t i = 0; i < jdk.size(); ++i) {
    if (!jdk[i].gaveUp || small[i].gaveUp) continue;
    admitStandIns(small[i].report, used, "on the JDK's, " + jdk[i].report.reason);
    jdk[i] = std::move(small[i]);
  }
  return jdk;
}

}  // namespace freezevm::lab
