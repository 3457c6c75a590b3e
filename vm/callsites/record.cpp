// Links a record's toString, hashCode and equals to the code that one would write by hand.
#include <fmt/core.h>

#include "vm/callsites/concatenation.h"
#include "vm/callsites/conversion.h"
#include "vm/loading/nesting.h"
#include "vm/vm.h"

namespace freezevm::vm::callsites {
namespace {

using namespace bytecode;

using Components = std::vector<MemberRef>;

// The first two arguments are the class and the components' names.
Components componentsOf(const CallSite& site) {
  Components components;
  for (size_t i = 2; i < site.arguments.size(); ++i) {
    const MethodHandleRef getter = site.methodHandle(i);
    site.require(getter.kind == HandleKind::GetField, "a component is not a field");
    components.push_back(getter.member);
  }
  return components;
}

void writeToString(CodeWriter& code, const Class& record, const Components& components) {
  std::vector<Part> parts;
  std::string before = natives::simpleNameOf(record) + "[";
  int slot = 1;
  for (const MemberRef& component : components) {
    const Local value{component.descriptor, slot};
    code.load(Kind::Reference, 0).getField(component).store(value.kind(), value.slot);
    parts.emplace_back(fmt::format("{}{}=", before, component.name));
    parts.emplace_back(value);
    before = ", ";
    slot = value.end();
  }
  parts.emplace_back(components.empty() ? before + "]" : "]");
  returnConcatenation(record.vm, code, std::move(parts), slot);
}

void writeHashCode(CodeWriter& code, const Components& components) {
  code.pushInt(0);
  for (const MemberRef& component : components) {
    code.pushInt(31).op(Opcode::Imul).load(Kind::Reference, 0).getField(component);
    const Kind kind = kindOf(component.descriptor);
    if (kind == Kind::Reference) {
      const Label isNull = code.newLabel();
      const Label done = code.newLabel();
      code.op(Opcode::Dup).branch(Opcode::Ifnull, isNull);
      code.invokeVirtual({kObjectClass, "hashCode", "()I"}).branch(Opcode::Goto, done);
      code.bind(isNull).discard(kind).pushInt(0).bind(done);
    } else if (kind != Kind::Int) {
      code.invokeStatic({classNameOf(primitiveOf(kind).boxType), "hashCode",
                         fmt::format("({})I", component.descriptor)});
    }
    code.op(Opcode::Iadd);
  }
  code.returnValue(Kind::Int);
}

// Each reference component has its own call of `equals`, and so its own receiver profile.
void compareReferences(CodeWriter& code, Label differ) {
  constexpr int kMine = 2;
  constexpr int kTheirs = 3;
  const Label same = code.newLabel();
  code.store(Kind::Reference, kTheirs).store(Kind::Reference, kMine);
  code.load(Kind::Reference, kMine).load(Kind::Reference, kTheirs).branch(Opcode::IfAcmpeq, same);
  code.load(Kind::Reference, kMine).branch(Opcode::Ifnull, differ);
  code.load(Kind::Reference, kMine).load(Kind::Reference, kTheirs);
  code.invokeVirtual({kObjectClass, "equals", "(Ljava/lang/Object;)Z"});
  code.branch(Opcode::Ifeq, differ).bind(same);
}

void compareComponents(CodeWriter& code, std::string_view type, Label differ) {
  switch (const Kind kind = kindOf(type)) {
    case Kind::Reference: compareReferences(code, differ); break;
    case Kind::Long: code.op(Opcode::Lcmp).branch(Opcode::Ifne, differ); break;
    case Kind::Float:
    case Kind::Double:
      code.invokeStatic(
          {classNameOf(primitiveOf(kind).boxType), "compare", fmt::format("({0}{0})I", type)});
      code.branch(Opcode::Ifne, differ);
      break;
    default: code.branch(Opcode::IfIcmpne, differ);
  }
}

void writeEquals(CodeWriter& code, const Class& record, const Components& components) {
  const Label differ = code.newLabel();
  code.load(Kind::Reference, 1)
      .withClass(Opcode::Instanceof, record.name)
      .branch(Opcode::Ifeq, differ);
  code.load(Kind::Reference, 1).checkCast(record.name).store(Kind::Reference, 1);
  // From the last to the first, which is the order that Java 17 lets a program observe.
  for (auto component = components.rbegin(); component != components.rend(); ++component) {
    code.load(Kind::Reference, 0)
        .getField(*component)
        .load(Kind::Reference, 1)
        .getField(*component);
    compareComponents(code, component->descriptor, differ);
  }
  code.pushInt(1).returnValue(Kind::Int);
  code.bind(differ).pushInt(0).returnValue(Kind::Int);
}

}  // namespace

Resolved<Method> linkRecordMethod(const CallSite& site) {
  const Resolved<Class> record = site.caller.vm.load(site.className(0), site.caller);
  if (!record) return record.error;
  const Components components = componentsOf(site);
  Synthetic adapter(site.caller, fmt::format("Record${}", site.index), site.descriptor);
  if (site.name == "toString") {
    writeToString(adapter.entry(), *record, components);
  } else if (site.name == "hashCode") {
    writeHashCode(adapter.entry(), components);
  } else {
    site.require(site.name == "equals", "records have no such method");
    writeEquals(adapter.entry(), *record, components);
  }
  return adapter.define();
}

}  // namespace freezevm::vm::callsites
