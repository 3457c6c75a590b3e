#include "gc/boehm.h"

#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <utility>

namespace freezevm::gc {
namespace {

std::array<int, 2> boehmKinds;

// Boehm takes settings from GC_* variables as it starts. They are meant for other programs, and
// some would change this one's results, so it is shown none.
void initializeWithoutEnvironment() {
  static std::array<char*, 1> none{};
  char** const environment = std::exchange(environ, none.data());
  GC_init();
  environ = environment;
}

void* allowThreads(void* /*unused*/) {
  GC_allow_register_threads();
  return nullptr;
}

}  // namespace

void startBoehm(const GC_stack_base& stack) {
  GC_set_all_interior_pointers(0);
  GC_set_no_dls(1);
  GC_set_handle_fork(1);
  GC_set_dont_precollect(1);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_set_stackbottom(nullptr, &stack);
  // Its own choices, SIGPWR and SIGXCPU, are signals that a user or the system may send.
  GC_set_suspend_signal(SIGRTMIN + 6);
  GC_set_thr_restart_signal(SIGRTMIN + 5);
  initializeWithoutEnvironment();
  GC_set_disable_automatic_collection(1);
  GC_set_max_retries(0);
  for (const Kind kind : {Kind::Scanned, Kind::Unscanned}) {
    const int scansWholeCell = kind == Kind::Scanned ? 1 : 0;
    boehmKinds[static_cast<size_t>(kind)] = static_cast<int>(
        GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, scansWholeCell, /*clear=*/1));
  }
}

// Only a registered thread may allow others to register. One that Boehm itself starts is so.
void letBoehmRunThreads() {
  if (GC_thread_is_registered() != 0) return GC_allow_register_threads();
  pthread_t registered{};
  if (GC_pthread_create(&registered, nullptr, allowThreads, nullptr) == 0) {
    GC_pthread_join(registered, nullptr);
  }
}

int boehmKind(Kind kind) { return boehmKinds[static_cast<size_t>(kind)]; }

// Boehm does not tell where its heap lies, so this borrows the new room as one untouched object.
void growInHugePages(size_t bytes) {
  constexpr size_t kSlackBytes = 16 * kPageBytes;  // Boehm may shun the first pages.
  if (GC_expand_hp(bytes + kSlackBytes) == 0) return;
  void* piece = GC_malloc_atomic_ignore_off_page(bytes);
  if (piece == nullptr) return;
  madvise(piece, bytes, MADV_HUGEPAGE);
  GC_free(piece);
}

}  // namespace freezevm::gc
