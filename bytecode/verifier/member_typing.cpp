// The typing of field accesses and calls: construction, `invokespecial` and protected members.
#include <fmt/core.h>

#include <algorithm>

#include "bytecode/descriptor.h"
#include "bytecode/verifier/typing.h"

namespace freezevm::bytecode {

using enum Opcode;

// Where the member's own class is missing, the instruction can never complete; so it does no harm
// to hand it an object as another missing class.
void Typing::checkOperand(const MemberRef& member, Type found, Type expected) {
  try {
    if (!types_.isAssignable(found, expected)) mismatch(types_.describe(expected), found);
  } catch (const ClassError& error) {
    const bool ownerIsMissing = error.javaClass() == kNoClassDefFoundError &&
                                isValidClassName(member.owner) && member.owner.front() != '[' &&
                                types_.find(member.owner) == nullptr;
    if (!ownerIsMissing) throw;
  }
}

void Typing::accessField(const Instruction& instruction) {
  const Opcode op = instruction.op;
  const MemberRef field = owner_.pool.member(instruction.operand);
  const Type type = types_.ofDescriptor(field.descriptor);
  if (op == Putstatic || op == Putfield) checkOperand(field, pop(), type);
  if (op == Getfield || op == Putfield) {
    Type receiver = pop();
    if (op == Putfield && receiver == Sort::NewThis && field.owner == owner_.name &&
        owner_.findField(field.name, field.descriptor) != nullptr) {
      receiver = self_;
    }
    checkOperand(field, receiver, types_.ofClass(field.owner));
    checkProtected(instruction.operand, receiver);
  }
  if (op == Getstatic || op == Getfield) push(type);
}

void Typing::popArguments(const MemberRef& method) {
  const std::vector<std::string_view> parameters = parameterTypes(method.descriptor);
  for (size_t i = parameters.size(); i-- > 0;) {
    checkOperand(method, pop(), types_.ofDescriptor(parameters[i]));
  }
}

void Typing::invoke(const Instruction& instruction) {
  const int index = instruction.operand;
  const MemberRef method = instruction.op == Invokedynamic
                               ? MemberRef{.descriptor = owner_.pool.descriptor(index)}
                               : owner_.pool.member(index);
  if (instruction.op == Invokestatic && method == kFreezeMethod) {
    popReference();  // A freeze only orders stores, so the object need not be constructed.
    return;
  }
  popArguments(method);
  if (method.name == "<init>") {
    construct(method, index);
  } else if (instruction.op == Invokespecial) {
    checkSpecialOwner(method);
    pop(self_);
  } else if (instruction.op == Invokevirtual) {
    const Type receiver = pop();
    checkOperand(method, receiver, types_.ofClass(method.owner));
    checkProtected(index, receiver);
  } else if (instruction.op == Invokeinterface) {
    popObject();
  }
  const std::string_view result = returnType(method.descriptor);
  if (result != "V") push(types_.ofDescriptor(result));
}

void Typing::construct(const MemberRef& constructor, int index) {
  const Type fresh = pop();
  if (!fresh.isUnconstructed()) mismatch("an uninitialised object", fresh);
  Type made = self_;
  if (fresh == Sort::NewThis) {
    if (constructor.owner != owner_.name && constructor.owner != owner_.superName) {
      reject(fmt::format("{} is neither this class nor its superclass",
                         dottedName(constructor.owner)));
    }
    frame_.mustConstruct = false;
  } else {
    made = types_.ofClass(owner_.pool.className(decode(code_.bytes, fresh.index()).operand));
    if (made != types_.ofClass(constructor.owner)) {
      reject(fmt::format("a constructor of {} cannot initialise a new {}",
                         dottedName(constructor.owner), types_.describe(made)));
    }
    checkProtected(index, made);
  }
  frame_.locals = store_.replace(frame_.locals, fresh, made);
  frame_.stack = store_.replace(frame_.stack, fresh, made);
}

const ClassFile* Typing::superclassNamed(std::string_view name) {
  const ClassFile* file = types_.superOf(owner_);
  while (file != nullptr && file->name != name) file = types_.superOf(*file);
  return file;
}

void Typing::checkSpecialOwner(const MemberRef& method) {
  if (method.owner == owner_.name || method.owner == owner_.superName) return;
  const std::vector<std::string_view>& direct = owner_.interfaces;
  if (method.onInterface ? std::find(direct.begin(), direct.end(), method.owner) != direct.end()
                         : superclassNamed(method.owner) != nullptr) {
    return;
  }
  reject(fmt::format("{} is not this class, a superclass or a direct superinterface",
                     dottedName(method.owner)));
}

// Whether the reference finds a protected member of a superclass in another package.
bool Typing::isForeignProtected(int index) {
  const MemberRef ref = owner_.pool.member(index);
  const bool isField = owner_.pool.tag(index) == Tag::Fieldref;
  for (const ClassFile* file = superclassNamed(ref.owner); file != nullptr;
       file = types_.superOf(*file)) {
    const Declaration* member = file->findMethod(ref.name, ref.descriptor);
    if (isField) member = file->findField(ref.name, ref.descriptor);
    if (member != nullptr) {
      return member->is(kProtected) && packageOf(file->name) != packageOf(owner_.name);
    }
  }
  return false;
}

// Such a member may be used only through this class or its subclasses (JVMS 4.10.1.8).
void Typing::checkProtected(int index, Type receiver) {
  if (receiver == self_ || receiver == Sort::Null) return;
  const auto [known, isNew] = foreignProtected_.try_emplace(index);
  if (isNew) known->second = isForeignProtected(index);
  if (!known->second) return;
  const MemberRef ref = owner_.pool.member(index);
  for (const Type each : types_.alternatives(receiver)) {
    const bool clonesArray = each.dimensions() > 0 && ref.name == "clone";
    if (clonesArray || types_.isAssignable(each, self_)) continue;
    reject(fmt::format("{}.{} is protected, and cannot be reached through {}",
                       dottedName(ref.owner), ref.name, types_.describe(each)));
  }
}

}  // namespace freezevm::bytecode
