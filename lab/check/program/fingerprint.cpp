// Two threads with one fingerprint do the same from here on, if they get the same answers.
#include "lab/check/program/executor.h"

namespace freezevm::lab::check {

void Executor::fingerprint(std::vector<int64_t>& into) const {
  const auto add = [&](auto... words) { (into.push_back(static_cast<int64_t>(words)), ...); };
  add(phase_, referenceTo(regime_), guessFailed_, loopTurns_, thrown_.bits, copied_);
  add(realObjects_, unjoined_, dispatched_, clockRead_ ? clock_ : 0, closedPages_, shootdowns_,
      pageInUse_);
  add(action_.ends() ? action_.kind : Action::Kind::Event, action_.ends() ? 0 : frames_.size());
  if (action_.ends()) return;

  for (const Frame& frame : frames_) {
    const Routine& routine = *frame.routine;
    const Value* registers = registers_.data() + frame.registers;
    if (!routine.liveness) routine.liveness.emplace(*routine.graph);
    add(referenceTo(frame.block), frame.index);
    for (const jit::Instr* live : routine.liveness->before(*frame.block, frame.index)) {
      add(registers[routine.registerOf[live->id]].bits);
    }
  }
  add(answers_.size(), holds_.size(), allocated_.size(), initializations_.size());
  for (const Value& answer : answers_) add(answer.bits);
  for (const Hold& hold : holds_) add(hold.object, hold.depth, hold.waiters);
  for (const Tally& each : allocated_) {
    add(referenceTo(each.klass), referenceTo(each.site.method), each.site.offset, each.count);
  }
  for (const Initialization& each : initializations_) {
    add(referenceTo(each.klass), each.depth, each.stage, each.thrown.bits);
  }
  add(initialized_.size());
  for (const vm::Class* klass : initialized_) add(referenceTo(klass));
  if (!world_->code.options() || !world_->code.options()->freeze.paged) return;
  for (const Mapping& mapping : mappings_) add(mapping.pages, mapping.shootdowns);
}

}  // namespace freezevm::lab::check
