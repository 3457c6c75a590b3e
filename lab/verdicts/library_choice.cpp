#include "lab/verdicts/library_choice.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "vm/loading/jdk.h"

namespace freezevm::lab {
namespace {

using vm::Library;
using Judgements = std::vector<Judgement>;

bool hasJdk() { return vm::findJdk().has_value(); }

Library firstChoice(const vm::LibraryUse& use, Library asked) {
  if (asked != Library::Auto) return asked;
  return use.needsJdk || (!use.classes.empty() && hasJdk()) ? Library::Jdk : Library::Small;
}

std::vector<std::string> namesOf(const vm::LibraryUse& use) {
  std::vector<std::string> names;
  for (const std::string& name : use.classes) names.push_back(displayName(name));
  return names;
}

void admitStandIns(TestReport& report, const vm::LibraryUse& use, std::string_view why) {
  if (use.classes.empty()) return;
  report.standIns = namesOf(use);
  report.notes.push_back(fmt::format(
      "This is about freezevm's own {}, and not the JDK's, whose fields and locking differ: {}.",
      fmt::join(report.standIns, ", "), why));
}

// The small library can show a fault that the JDK's was too large to show, but cannot clear a test.
void addSecondOpinion(Judgement& jdk, Judgement small, const LitmusTest& test,
                      const vm::LibraryUse& use) {
  if (small.report.verdict() == Verdict::Ok) {
    jdk.report.notes.push_back(fmt::format(
        "It is ok with freezevm's own {}, as --library=small shows. That says little of the JDK's, "
        "which may order less.",
        fmt::join(namesOf(use), ", ")));
  }
  if (small.report.verdict() != Verdict::Forbidden) return;
  for (const Outcome& found : jdk.report.outcomes) {
    if (std::ranges::count(small.report.outcomes, found.id, &Outcome::id) == 0)
      small.report.add(test, found.id) = found;
  }
  small.explanations.merge(jdk.explanations);
  admitStandIns(small.report, use, "on the JDK's, " + jdk.report.reason);
  jdk = std::move(small);
}

}  // namespace

vm::LibraryUse LibraryChoice::useOf(const LitmusTest& test) {
  return analysis_.useOf(std::array{test.testClass, test.stateClass, test.resultClass});
}

Library LibraryChoice::firstFor(const LitmusTest& test, Library asked) {
  return asked == Library::Auto ? firstChoice(useOf(test), asked) : asked;
}

Judgements LibraryChoice::judge(const LitmusTest& test, Library asked, const Attempt& attempt,
                                const Watcher& watcher) {
  const auto on = [&](Library library) {
    Judgements all = attempt(library);
    for (Judgement& each : all) each.report.library = library;
    return all;
  };
  if (asked == Library::Jdk) return on(asked);

  const vm::LibraryUse use = useOf(test);
  const Library first = firstChoice(use, asked);
  Judgements all = on(first);
  if (first == Library::Small) {
    const char* why = asked == Library::Small ? "--library=small" : "no JDK was found";
    for (Judgement& each : all) admitStandIns(each.report, use, why);
  }

  // Where the library makes no difference, the JDK's is no easier to search. It only has more.
  const auto wantsOther = [&](const Judgement& each) {
    if (!each.gaveUp || !each.linkError.empty()) return false;
    return first == Library::Jdk ? !use.needsJdk : !each.report.supported && hasJdk();
  };
  if (asked != Library::Auto || watcher.interrupted() || std::ranges::none_of(all, wantsOther))
    return all;
  Judgements others = on(first == Library::Jdk ? Library::Small : Library::Jdk);
  for (size_t i = 0; i < all.size(); ++i) {
    if (!wantsOther(all[i])) continue;
    if (first == Library::Jdk) {
      addSecondOpinion(all[i], std::move(others[i]), test, use);
    } else {
      all[i] = std::move(others[i]);
    }
  }
  return all;
}

}  // namespace freezevm::lab
