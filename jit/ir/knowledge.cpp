#include "jit/ir/knowledge.h"

#include "vm/class.h"

namespace freezevm::jit {

Knowledge knowledgeOf(const Instr& value) { return {value.klass, value.exact, value.nonNull}; }

Knowledge meet(const Knowledge& a, const Knowledge& b) {
  Knowledge either{.nonNull = a.nonNull && b.nonNull};
  if (a.klass == nullptr || b.klass == nullptr) return either;
  either.exact = a.exact && b.exact && a.klass == b.klass;
  either.klass = a.klass;
  while (either.klass != nullptr && !b.klass->isSubtypeOf(*either.klass)) {
    either.klass = either.klass->super;
  }
  return either;
}

Knowledge combine(const Knowledge& a, const Knowledge& b) {
  const bool firstIsSharper = b.klass == nullptr || a.exact ||
                              (!b.exact && a.klass != nullptr && a.klass->isSubtypeOf(*b.klass));
  Knowledge both = firstIsSharper ? a : b;
  both.nonNull = a.nonNull || b.nonNull;
  return both;
}

Instr* describe(Instr* value, const Knowledge& knowledge) {
  value->klass = knowledge.klass;
  value->exact = knowledge.exact;
  value->nonNull = knowledge.nonNull;
  return value;
}

}  // namespace freezevm::jit
