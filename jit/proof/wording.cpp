#include "jit/proof/wording.h"

#include <fmt/core.h>

#include "jit/proof/effects.h"
#include "vm/class.h"

namespace freezevm::jit {
namespace proof {
namespace {

using Kind = Obligation::Kind;

// Code that the runtime has synthesised counts as its caller's.
Proof::Step stepAt(Position at, std::string text) {
  while (at.scope != nullptr && at.scope->caller != nullptr &&
         at.scope->method->owner->isHidden()) {
    at = {at.scope->caller, at.scope->callerOffset};
  }
  if (at.scope == nullptr) return {std::move(text)};
  const vm::Method& method = *at.scope->method;
  return {std::move(text), method.qualifiedName(), std::string(method.owner->file->sourceFile),
          method.lineAt(at.offset)};
}

std::string placeAccessed(const Instr& access) {
  if (access.field != nullptr) return access.field->qualifiedName();
  return access.area == Area::Element ? "an array element" : "a variable, through a handle";
}

std::string wordsFor(const Instr& instr, std::string_view verbOfStore) {
  if (instr.is(Op::Load)) return "read " + placeAccessed(instr);
  if (instr.isAccess()) return fmt::format("{} {}", verbOfStore, placeAccessed(instr));
  switch (instr.op) {
    case Op::Clone: return "clone an object";
    case Op::ArrayCopy: return "copy array elements";
    case Op::Call: return "call " + instr.method->qualifiedName();
    case Op::MonitorEnter: return "lock";
    case Op::MonitorExit: return "unlock";
    case Op::Freeze:
    case Op::Fence: return instr.cause == vm::Cause::Program ? "fence" : "freeze explicitly";
    case Op::Return: return "return to the caller";
    case Op::Throw: return "throw to the caller";
    case Op::Resume: return "leave for the interpreter, as a guess fails";
    default: break;
  }
  if (effectOf(instr) == Effect::Allocation) return "allocate " + instr.klass->javaName();
  return effectOf(instr) == Effect::Call ? "initialise a class" : "pass the object to the runtime";
}

Proof::Subject subjectOf(const Obligation& obligation, const Violation& violation) {
  if (obligation.kind == Kind::Allocation) return Proof::Subject::Allocation;
  if (obligation.kind != Kind::Constructor) return Proof::Subject::Other;
  return violation.write == obligation.origin ? Proof::Subject::Final : Proof::Subject::Referent;
}

std::string_view whatIsUnordered(const Obligation& obligation, Proof::Subject subject) {
  switch (obligation.kind) {
    case Kind::Allocation: return "the header and first contents of a new object";
    case Kind::Constructor:
      return subject == Proof::Subject::Final ? "the write of a final field"
                                              : "a write that a final field may lead to";
    case Kind::ExplicitFreeze: return "the writes before an explicit freeze";
    case Kind::LateStore: return "a write of an object that is made late, below a release,";
    default: return "the writes that this placement lets other methods leave unordered";
  }
}

}  // namespace

Proof refutation(const Graph& graph, const Obligation& obligation, const Violation& violation) {
  if (violation.isUndecided) {
    return unproved("a guess fails in a constructor whose freeze has no barrier in the interpreter",
                    violation.publication);
  }
  Proof proof{.verdict = Proof::Verdict::Refuted, .subject = subjectOf(obligation, violation)};
  proof.reason = fmt::format("no barrier orders {} before the object may be published",
                             whatIsUnordered(obligation, proof.subject));
  const auto add = [&proof](const Instr& instr, std::string_view verb, std::string_view more = "") {
    proof.path.push_back(stepAt(instr.position, wordsFor(instr, verb).append(more)));
  };
  if (violation.write != nullptr) {
    const bool isCall = effectOf(*violation.write) == Effect::Call;
    add(*violation.write, "write", isCall ? ", which may write" : "");
  } else {
    const Scope root{graph.method};
    proof.path.push_back(stepAt({&root, 0}, "enter, with earlier writes unordered"));
  }
  if (const Scope* scope = obligation.constructor) {
    const uint32_t end = scope->method->code->bytes.size() - 1;
    proof.path.push_back(stepAt({scope, end}, "freeze " + scope->method->owner->javaName()));
  }
  const Instr& publication = *violation.publication;
  if (violation.isThrown) {
    add(publication, "store", ", which throws to the caller");
  } else {
    add(publication, "store", publication.is(Op::Call) ? ", which may store a reference" : "");
  }
  if (violation.escape != nullptr) {
    const Proof::Step escape =
        stepAt(violation.escape->position, wordsFor(*violation.escape, "store"));
    proof.reason += fmt::format("; it has escaped before ({}, line {})", escape.text, escape.line);
  }
  return proof;
}

Proof unproved(std::string_view reason, const Instr* instr) {
  Proof proof{.verdict = Proof::Verdict::Unproved, .reason = std::string(reason)};
  if (instr != nullptr) proof.path.push_back(stepAt(instr->position, wordsFor(*instr, "write")));
  return proof;
}

}  // namespace proof

std::string_view nameOf(Proof::Verdict verdict) {
  constexpr std::string_view kNames[] = {"proved", "unproved", "refuted"};
  return kNames[static_cast<size_t>(verdict)];
}

std::string explain(const Proof& proof) {
  std::string text = proof.reason;
  for (const Proof::Step& step : proof.path) {
    text += fmt::format("\n  {}:{}  {}", step.file, step.line, step.text);
  }
  return text;
}

}  // namespace freezevm::jit
