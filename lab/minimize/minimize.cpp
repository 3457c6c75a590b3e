#include "lab/minimize/minimize.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <optional>
#include <set>

#include "lab/minimize/trials.h"
#include "lab/process/stopwatch.h"

namespace freezevm::lab {
namespace {

constexpr size_t kMostPlansForProof = 20'000;

struct Subject {
  const LitmusTest* test;
  MinimizedTest result;
  std::optional<Trials> trials;  // Absent if it was left out from the start.
  std::vector<Core> cores;
  std::set<Choice> passing;  // Of its own candidates.
  bool passesBare = false;   // With no barrier, by `judge`.

  Choice own() const { return isIn() ? trials->own() : Choice(); }
  bool isIn() const { return result.verdict == Verdict::Ok; }

  void leaveOut(Verdict verdict, std::string reason) {
    result.verdict = verdict;
    result.reason = std::move(reason);
  }
};

class Minimizer {
 public:
  Minimizer(const UserClasses& classes, const check::Query& query, const MinimizeSettings& settings,
            const Watcher& watcher)
      : classes_(classes),
        query_(query),
        settings_(settings),
        watcher_(watcher),
        candidates_(classes) {
    query_.options.plan = nullptr;
    query_.decidesLanguage = false;
  }

  Minimum run(std::span<const LitmusTest> tests) {
    for (const LitmusTest& test : tests) admit(test);
    while (Subject* subject = nextToTry()) findCoresOf(*subject);
    Minimum minimum;
    if (count(Verdict::Forbidden) == 0 && count(Verdict::Ok) > 0) {
      plan_ = cheapest();
      minimum.reason = prove();
      minimum.barriers = confirm();
      minimum.plan = candidates_.planOf(plan_);
    }
    minimum.found = count(Verdict::Ok) == subjects_.size();
    if (!minimum.found) {
      minimum.reason = count(Verdict::Forbidden) > 0 ? "no set of barriers passes every test"
                                                     : "some tests could not be judged";
    }
    minimum.proved = minimum.reason.empty();
    for (Subject& subject : subjects_) minimum.tests.push_back(std::move(subject.result));
    return minimum;
  }

 private:
  size_t count(Verdict verdict) const {
    return std::ranges::count(subjects_, verdict, [](auto& each) { return each.result.verdict; });
  }

  check::Query queryWith(const Choice& plan) const {
    check::Query query = query_;
    query.options.plan = candidates_.planOf(plan);
    return query;
  }

  // Empty while the search may go on.
  std::string whyToStop() const {
    if (watcher_.interrupted()) return "interrupted";
    if (clock_.seconds() < settings_.seconds) return {};
    return fmt::format("the search did not end within {} s; raise --budget", settings_.seconds);
  }

  // The verdict with no barrier also settles which library the test runs on.
  void admit(const LitmusTest& test) {
    Subject& subject = subjects_.emplace_back(Subject{&test, {test.name}});
    if (std::string why = whyToStop(); !why.empty()) {
      return subject.leaveOut(Verdict::Incomplete, std::move(why));
    }
    watcher_.progress(test.name);
    const check::Query bare = queryWith({});
    const Judgement judgement =
        judge(test, classes_, {&bare, 1}, settings_.judging, watcher_).front();
    const TestReport& report = judgement.report;
    subject.result.library = report.library;
    subject.result.notes = report.notes;
    if (!fails(report) && report.verdict() != Verdict::Ok) {
      return subject.leaveOut(report.verdict(), report.reason);
    }
    subject.trials.emplace(test, query_, judgement, context_);
    subject.passesBare = !fails(report);
    if (subject.passesBare) subject.passing.emplace();
  }

  Choice cheapest() const {
    std::vector<Choice> cores;
    for (const Subject& subject : subjects_) {
      if (!subject.isIn()) continue;
      for (const Core& core : subject.cores) cores.push_back(core.members);
    }
    return cheapestHittingSet(cores, candidates_.costs());
  }

  // One that is not known to pass with the cheapest plan.
  Subject* nextToTry() {
    const Choice plan = cheapest();
    const auto found = std::ranges::find_if(subjects_, [&](const Subject& each) {
      return each.isIn() && !each.passing.contains(intersectionOf(plan, each.own()));
    });
    return found == subjects_.end() ? nullptr : &*found;
  }

  // Until the test passes with the cheapest plan, or is left out.
  void findCoresOf(Subject& subject) {
    watcher_.progress(subject.test->name);
    try {
      while (subject.isIn()) {
        const Choice plan = intersectionOf(cheapest(), subject.own());
        std::optional<Core> core = subject.trials->refute(plan);
        if (!core) {
          subject.passing.insert(plan);
          return;
        }
        if (core->members.empty()) {
          subject.leaveOut(
              Verdict::Forbidden,
              fmt::format("\"{}\" remains with a full fence at every place in your code",
                          subject.trials->lastFailure()));
        }
        subject.cores.push_back(std::move(*core));
      }
    } catch (const Undecided& limit) {
      subject.leaveOut(Verdict::Incomplete, limit.what());
    }
  }

  std::vector<Choice> candidatesByTest() const {
    std::vector<Choice> owns;
    std::ranges::transform(subjects_, std::back_inserter(owns), &Subject::own);
    return owns;
  }

  // Gives why the plan is not proved, or nothing. Tests that share no code are proved apart. If a
  // trial comes upon more code, there are more plans to try, and the proof starts again.
  std::string prove() {
    const Choice found = plan_;
    std::string doubt;
    for (std::vector<Choice> owns; doubt.empty() && owns != candidatesByTest();) {
      owns = candidatesByTest();
      plan_ = found;
      for (const std::vector<size_t>& group : independentGroups(owns)) {
        if (doubt.empty() && !owns[group.front()].empty()) doubt = proveFor(group);
      }
    }
    return doubt;
  }

  // Tries the smaller plans, and takes the cheapest that passes.
  std::string proveFor(const std::vector<size_t>& group) {
    Choice universe;
    std::vector<Choice> certain;
    for (const size_t index : group) {
      universe = unionOf(universe, subjects_[index].own());
      for (const Core& core : subjects_[index].cores) {
        if (core.isCertain) certain.push_back(core.members);
      }
    }
    std::optional<std::vector<Choice>> open = smallerHittingSets(
        certain, universe, intersectionOf(plan_, universe).size(), kMostPlansForProof);
    if (!open) return "some barriers are for compiled code alone, and too many smaller sets remain";
    try {
      for (const size_t index : group) {
        watcher_.progress(subjects_[index].test->name);
        std::erase_if(*open, [&](auto& plan) { return !subjects_[index].trials->passes(plan); });
      }
    } catch (const Undecided& limit) {
      return limit.what();
    }
    if (open->empty()) return {};
    std::erase_if(plan_, [&](uint32_t each) { return std::ranges::binary_search(universe, each); });
    plan_ =
        unionOf(plan_, std::ranges::min(*open, {}, [this](auto& each) { return costOf(each); }));
    return {};
  }

  uint64_t costOf(const Choice& plan) const {
    uint64_t sum = 0;
    for (const uint32_t number : plan) sum += candidates_.costs()[number];
    return sum;
  }

  // Judges the plan as `check` would, and then the plan less each barrier.
  std::vector<NeededBarrier> confirm() {
    std::vector<NeededBarrier> barriers;
    for (const uint32_t number : plan_) barriers.push_back({candidates_[number]});
    for (Subject& subject : subjects_) {
      const bool isJudged = subject.passesBare && intersectionOf(plan_, subject.own()).empty();
      if (subject.isIn() && !isJudged) confirm(subject, barriers);
    }
    return barriers;
  }

  TestReport judgeAlone(const Subject& subject, const check::Query& query) const {
    return judge(*subject.test, classes_, {&query, 1}, settings_.judging, watcher_).front().report;
  }

  void confirm(Subject& subject, std::vector<NeededBarrier>& barriers) {
    std::vector<check::Query> queries = {queryWith(plan_)};
    std::vector<NeededBarrier*> dropped;
    const Choice own = subject.own();
    for (size_t i = 0; i < plan_.size(); ++i) {
      if (!barriers[i].test.empty() || !std::ranges::binary_search(own, plan_[i])) continue;
      dropped.push_back(&barriers[i]);
      queries.push_back(queries.front());
      queries.back().options.dropped.push_back(barriers[i].entry.id());
    }
    const TestReport report = judgeAlone(subject, queries.front());
    subject.result.library = report.library;
    subject.result.notes = report.notes;
    if (report.verdict() != Verdict::Ok) {
      const std::string why = fails(report) ? "it gave " + failureOf(report) : report.reason;
      return subject.leaveOut(Verdict::Incomplete,
                              "a fresh check did not confirm the plan: " + why);
    }
    for (size_t i = 0; i < dropped.size(); ++i) {
      const TestReport without = judgeAlone(subject, queries[i + 1]);
      if (!fails(without)) continue;
      dropped[i]->test = subject.test->name;
      dropped[i]->outcome = failureOf(without);
    }
  }

  const UserClasses& classes_;
  check::Query query_;
  const MinimizeSettings& settings_;
  const Watcher& watcher_;
  const Stopwatch clock_;
  Candidates candidates_;
  const TrialContext context_{
      classes_, settings_.judging, candidates_, {.interrupt = watcher_.interrupt}, [this] {
        return whyToStop();
      }};
  std::vector<Subject> subjects_;
  Choice plan_;
};

}  // namespace

Minimum minimize(std::span<const LitmusTest> tests, const UserClasses& classes,
                 const check::Query& query, const MinimizeSettings& settings,
                 const Watcher& watcher) {
  return Minimizer(classes, query, settings, watcher).run(tests);
}

int exitCodeOf(const Minimum& minimum) {
  if (std::ranges::count(minimum.tests, Verdict::Forbidden, &MinimizedTest::verdict) > 0) return 1;
  return minimum.proved ? 0 : 3;
}

}  // namespace freezevm::lab
