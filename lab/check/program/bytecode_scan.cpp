#include "lab/check/program/bytecode_scan.h"

#include <algorithm>
#include <string>
#include <vector>

#include "bytecode/opcodes.h"
#include "lab/check/program/initializers.h"
#include "vm/loading/resolve.h"
#include "vm/runtime.h"
#include "vm/vm.h"

namespace freezevm::lab::check {
namespace {

bool overrides(const vm::Method& method) {
  const auto declares = [&](const vm::Class* type) {
    return type != nullptr && type->findMethod(method.name, method.descriptor) != nullptr;
  };
  return !method.isStatic() && !method.isConstructor() &&
         (declares(method.owner->super) || std::ranges::any_of(method.owner->interfaces, declares));
}

class BytecodeScan {
 public:
  explicit BytecodeScan(vm::Method& root) {
    for (add(&root); !pending_.empty();) {
      vm::Method& method = *pending_.back();
      pending_.pop_back();
      if (method.code == nullptr || vm::verify(method) != nullptr) continue;
      bytecode::forEachInstruction(method.code->bytes,
                                   [&](const bytecode::Instruction& at) { visit(method, at); });
    }
  }

  const std::set<const vm::Field*>& statics() const { return statics_; }

 private:
  void visit(vm::Method& method, const bytecode::Instruction& at) {
    using bytecode::Opcode;
    if (at.op == Opcode::Getstatic || at.op == Opcode::Putstatic) {
      if (const auto field = vm::resolveField(method, at.op, at.operand)) use(method, *field);
    } else if (isBetween(at.op, Opcode::Invokevirtual, Opcode::Invokeinterface)) {
      const vm::CallTarget target = vm::resolveCall(method, at);
      if (target.error != nullptr) return;
      add(target.method);
      if (target.method->name == "forName") addNamed(*method.owner);
    } else if (at.op == Opcode::Invokedynamic) {
      addHandles(*method.owner, at.operand);
    }
  }

  void use(const vm::Method& method, const vm::Field& field) {
    if (&method == initializerOf(*field.owner)) return;
    statics_.insert(&field);
    addInitializers(*field.owner);
  }

  // The lambdas and method references of a call site.
  void addHandles(const vm::Class& owner, size_t site) {
    const bytecode::ConstantPool& pool = owner.pool();
    for (const uint16_t index : owner.file->bootstrapMethods[pool.entry(site).first].arguments) {
      if (pool.tag(index) != bytecode::Tag::MethodHandle) continue;
      const bytecode::MemberRef target = pool.methodHandle(index).member;
      if (const vm::Resolved<vm::Class> klass = owner.vm.load(target.owner)) {
        add(klass->findMethod(target.name, target.descriptor));
      }
    }
  }

  // The classes whose names are among its literals.
  void addNamed(const vm::Class& owner) {
    const bytecode::ConstantPool& pool = owner.pool();
    for (size_t i = 0; i < pool.size(); i++) {
      if (pool.tag(i) != bytecode::Tag::String) continue;
      std::string name(pool.string(i));
      std::ranges::replace(name, '.', '/');
      if (!bytecode::isValidClassName(name)) continue;
      if (const vm::Resolved<vm::Class> klass = owner.vm.load(name)) addInitializers(*klass);
    }
  }

  void addInitializers(const vm::Class& klass) {
    for (const vm::Class* each = &klass; each != nullptr; each = each->super) {
      if (!each->isInitialized()) add(initializerOf(*each));
    }
  }

  void add(vm::Method* method) {
    if (method == nullptr || !isUsers(*method->owner) || !seen_.insert(method).second) return;
    pending_.push_back(method);
    addInitializers(*method->owner);
    if (!method->isConstructor()) return;
    for (vm::Method& each : method->owner->methods) {
      if (overrides(each)) add(&each);
    }
  }

  std::set<const vm::Method*> seen_;
  std::vector<vm::Method*> pending_;
  std::set<const vm::Field*> statics_;
};

}  // namespace

std::set<const vm::Field*> staticsUsedBy(vm::Method& method) {
  return BytecodeScan(method).statics();
}

}  // namespace freezevm::lab::check
