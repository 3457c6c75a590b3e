#include "lab/minimize/minimize.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <iterator>
#include <set>

#include "lab/minimize/trials.h"
#include "lab/process/stopwatch.h"
#include "lab/process/wire.h"

namespace freezevm::lab {
namespace {

constexpr double kSecondsOfGrace = 2;
constexpr size_t kMostPlansForProof = 20'000;

// What a test's process has found out.
struct Lesson {
  std::vector<Core> cores;
  std::vector<Choice> passing;
  std::string hopeless;   // The outcome that is left with every barrier, if one is.
  std::string undecided;  // The limit that was met, if one was.
};

template <typename Wire>
void carry(Wire& wire, Lesson& lesson) {
  wire.each(lesson.cores, [&](Core& core) { wire(core.members, core.isCertain); });
  wire(lesson.passing, lesson.hopeless, lesson.undecided);
}

struct Subject {
  const LitmusTest* test;
  MinimizedTest result;
  Choice own;  // Its candidates.
  std::vector<Core> cores;
  std::set<Choice> passing;  // Of its own candidates.
  bool passesBare = false;   // With no barrier, by `judge`.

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
    while (Subject* subject = nextToTeach()) learnFrom(*subject);
    Minimum minimum;
    if (count(Verdict::Forbidden) == 0 && count(Verdict::Ok) > 0) {
      plan_ = cheapest({});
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
    const TestReport report =
        judge(test, classes_, {&bare, 1}, settings_.judging, watcher_).front().report;
    subject.result.library = report.library;
    subject.result.notes = report.notes;
    if (!fails(report) && report.verdict() != Verdict::Ok) {
      return subject.leaveOut(report.verdict(), report.reason);
    }
    subject.own = candidates_.addTest(test);
    subject.passesBare = !fails(report);
    if (subject.passesBare) subject.passing.emplace();
  }

  Choice cheapest(std::span<const Core> further) const {
    std::vector<Choice> cores;
    const auto add = [&cores](std::span<const Core> some) {
      for (const Core& core : some) cores.push_back(core.members);
    };
    for (const Subject& subject : subjects_) {
      if (subject.isIn()) add(subject.cores);
    }
    add(further);
    return cheapestHittingSet(cores, candidates_.costs());
  }

  // One that is not known to pass with the cheapest plan.
  Subject* nextToTeach() {
    const Choice plan = cheapest({});
    const auto found = std::ranges::find_if(subjects_, [&](const Subject& each) {
      return each.isIn() && !each.passing.contains(intersectionOf(plan, each.own));
    });
    return found == subjects_.end() ? nullptr : &*found;
  }

  Lesson inProcessOf(const Subject& subject, const std::function<void(Trials&, Lesson&)>& work) {
    check::Query query = query_;
    query.options.library = subject.result.library;
    query.options.assertions |= subject.test->isProgram;  // As `judge` has it.
    const auto body = [&](vm::Thread& thread, const std::atomic<bool>& stop) {
      const Watcher inner{[](std::string_view) { showSignOfLife(); }, &stop};
      check::Checker checker(thread, *subject.test, settings_.judging.limits, inner);
      Trials trials(checker, query, candidates_, subject.own, [&] {
        showSignOfLife();
        const std::string why = stop ? "interrupted" : whyToStop();
        if (!why.empty()) throw Undecided(why);
      });
      Lesson lesson;
      try {
        work(trials, lesson);
      } catch (const Undecided& limit) {
        lesson.undecided = limit.what();
      }
      WireWriter wire;
      carry(wire, lesson);
      return std::move(wire.message);
    };
    watcher_.progress(subject.test->name);
    const ChildResult child =
        runIsolated(settings_.judging.boot, query.options, body,
                    settings_.judging.limits.seconds + kSecondsOfGrace, watcher_);
    Lesson lesson{.undecided = child.failure};
    WireReader wire(child.answer);
    if (child.failure.empty()) carry(wire, lesson);
    return lesson;
  }

  void learnFrom(Subject& subject) {
    Lesson lesson = inProcessOf(subject, [&](Trials& trials, Lesson& learnt) {
      while (learnt.passing.empty() && learnt.hopeless.empty()) {
        const Choice plan = intersectionOf(cheapest(learnt.cores), subject.own);
        std::optional<Core> core = trials.refute(plan);
        if (!core) {
          learnt.passing.push_back(plan);
        } else if (core->members.empty()) {
          learnt.hopeless = fmt::format("\"{}\"", trials.lastFailure());
        } else {
          learnt.cores.push_back(std::move(*core));
        }
      }
    });
    std::ranges::move(lesson.cores, std::back_inserter(subject.cores));
    subject.passing.insert(lesson.passing.begin(), lesson.passing.end());
    if (!lesson.hopeless.empty()) {
      subject.leaveOut(Verdict::Forbidden,
                       lesson.hopeless + " remains with a full fence at every place in your code");
    } else if (lesson.passing.empty()) {
      subject.leaveOut(Verdict::Incomplete, lesson.undecided);
    }
  }

  // Gives why the plan is not proved, or nothing. Tests that share no code are proved apart.
  std::string prove() {
    std::vector<Choice> owns;
    for (const Subject& each : subjects_) owns.push_back(each.isIn() ? each.own : Choice());
    for (const std::vector<size_t>& group : independentGroups(owns)) {
      if (owns[group.front()].empty()) continue;
      if (std::string doubt = proveFor(group); !doubt.empty()) return doubt;
    }
    return {};
  }

  // Tries the smaller plans, and takes the cheapest that passes.
  std::string proveFor(const std::vector<size_t>& group) {
    Choice universe;
    std::vector<Choice> certain;
    for (const size_t index : group) {
      universe = unionOf(universe, subjects_[index].own);
      for (const Core& core : subjects_[index].cores) {
        if (core.isCertain) certain.push_back(core.members);
      }
    }
    std::optional<std::vector<Choice>> open = smallerHittingSets(
        certain, universe, intersectionOf(plan_, universe).size(), kMostPlansForProof);
    if (!open) return "some barriers are for compiled code alone, and too many smaller sets remain";
    for (const size_t index : group) {
      if (open->empty()) return {};
      Lesson lesson = inProcessOf(subjects_[index], [&](Trials& trials, Lesson& learnt) {
        std::ranges::copy_if(*open, std::back_inserter(learnt.passing),
                             [&](const Choice& plan) { return trials.passes(plan); });
      });
      if (!lesson.undecided.empty()) return lesson.undecided;
      open = std::move(lesson.passing);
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
      const bool isJudged = subject.passesBare && intersectionOf(plan_, subject.own).empty();
      if (subject.isIn() && !isJudged) confirm(subject, barriers);
    }
    return barriers;
  }

  void confirm(Subject& subject, std::vector<NeededBarrier>& barriers) {
    std::vector<check::Query> queries = {queryWith(plan_)};
    std::vector<NeededBarrier*> dropped;
    for (size_t i = 0; i < plan_.size(); ++i) {
      if (!barriers[i].test.empty() || !std::ranges::binary_search(subject.own, plan_[i])) continue;
      dropped.push_back(&barriers[i]);
      queries.push_back(queries.front());
      queries.back().options.dropped.push_back(barriers[i].entry.id());
    }
    const std::vector<Judgement> judgements =
        judge(*subject.test, classes_, queries, settings_.judging, watcher_);
    const TestReport& report = judgements.front().report;
    subject.result.library = report.library;
    subject.result.notes = report.notes;
    if (report.verdict() != Verdict::Ok) {
      const std::string why = fails(report) ? "it gave " + failureOf(report) : report.reason;
      return subject.leaveOut(Verdict::Incomplete,
                              "a fresh check did not confirm the plan: " + why);
    }
    for (size_t i = 0; i < dropped.size(); ++i) {
      if (!fails(judgements[i + 1].report)) continue;
      dropped[i]->test = subject.test->name;
      dropped[i]->outcome = failureOf(judgements[i + 1].report);
    }
  }

  const UserClasses& classes_;
  check::Query query_;
  const MinimizeSettings& settings_;
  const Watcher& watcher_;
  const Stopwatch clock_;
  Candidates candidates_;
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
