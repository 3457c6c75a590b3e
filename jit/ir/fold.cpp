#include "jit/ir/fold.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "bytecode/opcodes.h"
#include "gc/roots.h"
#include "jit/ir/escape.h"
#include "jit/ir/evaluate.h"
#include "jit/ir/ordering.h"
#include "vm/execution/layout.h"
#include "vm/loading/resolve.h"

namespace freezevm::jit {
namespace {

bool isCommutative(Op op) {
  return op == Op::Add || op == Op::Mul || op == Op::And || op == Op::Or || op == Op::Xor;
}

Instr* wrapped(Graph& graph, Type type, uint64_t bits) {
  return graph.constant(type, type == Type::I32 ? narrowed(Width::I32, bits) : bits);
}

Instr* foldConstants(Graph& graph, const Instr& instr) {
  std::array<int64_t, 4> operands{};
  for (size_t i = 0; i < instr.args.size(); ++i) {
    if (!instr.args[i]->isConst()) return nullptr;
    operands[i] = instr.args[i]->imm;
  }
  // A division by zero stands behind a check that has yet to be folded.
  const bool divides = (instr.is(Op::Div) || instr.is(Op::Rem)) && !isFloat(instr.type);
  if (divides && operands[1] == 0) return nullptr;
  return graph.constant(instr.type, evaluate(instr, operands));
}

bool isZeroOrOne(const Instr* value, int depth = 3) {
  switch (value->op) {
    case Op::Const: return value->imm == 0 || value->imm == 1;
    case Op::Load: return value->field != nullptr && value->field->kind == vm::Kind::Boolean;
    case Op::Call: return value->method->returnKind == vm::Kind::Boolean;
    case Op::And: return value->args[1]->isConst(1);
    case Op::Phi:
      // Until the graph is analyzed, a loop's phi may have only some of its operands.
      return depth > 0 && value->block != nullptr && value->block->dominator != nullptr &&
             std::all_of(value->args.begin(), value->args.end(),
                         [depth](const Instr* arg) { return isZeroOrOne(arg, depth - 1); });
    default: return false;
  }
}

// `x op c`, on integers.
Instr* foldWithConstant(Graph& graph, Instr& instr) {
  Instr* x = instr.args[0];
  const int64_t c = instr.args[1]->imm;
  const auto become = [&](Op op, Instr* a, Instr* b) {
    instr.op = op;
    instr.args = {a, b};
    return fold(graph, instr);
  };
  switch (instr.op) {
    case Op::Sub: return become(Op::Add, x, wrapped(graph, instr.type, 0 - uint64_t(c)));
    case Op::Add:
      // Not through a phi: that would keep a loop's counter alive beside its next value.
      if (x->is(Op::Add) && x->args[1]->isConst() && !x->args[0]->is(Op::Phi)) {
        const uint64_t sum = uint64_t(c) + x->args[1]->imm;
        return become(Op::Add, x->args[0], wrapped(graph, instr.type, sum));
      }
      return c == 0 ? x : nullptr;
    case Op::Mul:
      if (c > 0 && std::has_single_bit(uint64_t(c))) {
        return become(Op::Shl, x, graph.i32(std::countr_zero(uint64_t(c))));
      }
      return c == 0 ? instr.args[1] : nullptr;
    case Op::Div: return c == 1 ? x : nullptr;
    case Op::And:
      if (c == -1 || (c == 1 && isZeroOrOne(x))) return x;
      return c == 0 ? instr.args[1] : nullptr;
    case Op::Or:
    case Op::Xor: return c == 0 ? x : nullptr;
    case Op::Shl:
    case Op::Shr:
    case Op::UShr: return (c & (instr.type == Type::I32 ? 31 : 63)) == 0 ? x : nullptr;
    default: return nullptr;
  }
}

Instr* foldPure(Graph& graph, Instr& instr) {
  if (Instr* value = foldConstants(graph, instr)) return value;
  Instr* first = instr.args[0];
  switch (instr.op) {
    case Op::Narrow:
      if (isZeroOrOne(first)) return first;
      return (first->is(Op::Load) || first->is(Op::Narrow)) && first->width == instr.width
                 ? first
                 : nullptr;
    case Op::Bitcast: return first->is(Op::Bitcast) ? first->args[0] : nullptr;
    case Op::Convert: {
      const bool undoesWidening = instr.type == Type::I32 && first->type == Type::I64 &&
                                  first->is(Op::Convert) && first->args[0]->type == Type::I32;
      return undoesWidening ? first->args[0] : nullptr;
    }
    case Op::Select: {
      const std::optional<bool> truth = decide(instr.cond, first, instr.args[1]);
      return truth ? instr.args[*truth ? 2 : 3] : nullptr;
    }
    default: break;
  }
  if (instr.args.size() != 2 || instr.is(Op::Compare) || isFloat(instr.type)) return nullptr;
  if (isCommutative(instr.op) && first->isConst()) std::swap(instr.args[0], instr.args[1]);
  return instr.args[1]->isConst() ? foldWithConstant(graph, instr) : nullptr;
}

// Fields of the JDK's that are not declared final. Once one is set, that value stays good.
constexpr std::pair<std::string_view, std::string_view> kStableFields[] = {
    {"java/lang/invoke/LambdaForm", "vmentry"},       {"java/lang/invoke/MemberName", "clazz"},
    {"java/lang/invoke/MemberName", "target"},        {"java/lang/invoke/MemberName", "dispatcher"},
    {"java/lang/invoke/MethodHandle", "asTypeCache"},
};

// Whether the field of a constant object is a constant. A user's finals are the subject of study,
// so only the library's own plumbing is trusted.
bool isTrusted(const vm::Field& field, vm::Object& object) {
  const std::string_view owner = field.owner->name;
  if (!field.owner->fromLibrary || field.isVolatile()) return false;
  if (owner == "java/lang/reflect/Field") {
    return field.kind != vm::Kind::Reference || field.name == "clazz" || field.name == "type";
  }
  if (std::ranges::count(kStableFields, std::pair(owner, field.name)) != 0) {
    return field.kind == vm::Kind::Reference
               ? vm::loadPlain(object.at<vm::Object*>(field.offset)) != nullptr
               : object.at<int32_t>(field.offset) != 0;
  }
  if (!field.isFinal() || owner == "java/lang/invoke/CallSite")
    return false;  // Its target changes.
  return owner.starts_with("java/lang/invoke/") || owner == "java/lang/Class" ||
         owner == "java/lang/String" || owner.find("FieldUpdater$") != std::string_view::npos;
}

// The class that a pointer points to, if it is a constant.
vm::Class* classAt(const Instr* pointer) {
  return pointer->isConst() ? vm::expand<vm::Class>(pointer->imm) : nullptr;
}

Instr* foldMetadata(Graph& graph, const Instr& load) {
  const Instr* base = load.base();
  // The load of a subtype test names the class that it hopes to find.
  if (load.type == Type::I64 && load.klass != nullptr) {
    const vm::Class* sub = base->area == Area::Header ? base->base()->klass : classAt(base);
    if (sub != nullptr && sub->isSubtypeOf(*load.klass)) return constantOf(graph, load.klass);
    return base->isConst() ? graph.i64(0) : nullptr;
  }
  if (load.order != vm::Order::Plain || !base->isConst() || !load.index()->isConst())
    return nullptr;
  // Dead code may ask a class for a table entry that only the class it tested for has.
  if (base->imm == 0 || (load.imm >= vm::kClassVtable &&
                         load.imm - vm::kClassVtable >= 8 * classAt(base)->vtableLength)) {
    return nullptr;
  }
  return constantAt(graph, base->imm + load.index()->imm + load.imm, load.width);
}

// The load may be dead, behind a check that the base fails, so the base's class is tested here.
Instr* foldLoad(Graph& graph, const Instr& load) {
  Instr* base = load.base();
  const bool isObject = base->isConst() && base->nonNull;
  switch (load.area) {
    case Area::Header: return base->exact ? constantOf(graph, base->klass) : nullptr;
    case Area::Length:
      if (base->is(Op::NewArray)) return base->args[0];
      if (!isObject || !base->klass->isArray()) return nullptr;
      break;
    case Area::Field:
      if (!isObject || load.order != vm::Order::Plain ||
          !base->klass->isSubtypeOf(*load.field->owner) ||
          !isTrusted(*load.field, *reinterpret_cast<vm::Object*>(base->imm))) {
        return nullptr;
      }
      break;
    case Area::Metadata: return foldMetadata(graph, load);
    default: return nullptr;
  }
  return constantAt(graph, base->imm + load.imm, load.width);
}

bool isWidthOf(vm::Kind kind, Width width) {
  using enum vm::Kind;
  return vm::sizeOf(kind) == sizeOf(width) && (kind == Char) == (width == Width::U16) &&
         (kind == Reference) == (width == Width::Ref) &&
         (kind == Float || kind == Double) == isFloat(typeOf(width));
}

bool writesField(const vm::Method& method, const vm::Field& field) {
  bool writes = false;
  bytecode::forEachInstruction(method.code->bytes, [&](const bytecode::Instruction& at) {
    if (at.op != bytecode::Opcode::Putfield && at.op != bytecode::Opcode::Putstatic) return;
    const bytecode::ConstantPool& pool = method.owner->pool();
    writes |= pool.tag(at.operand) == bytecode::Tag::Fieldref &&
              pool.member(at.operand).name == field.name;
  });
  return writes;
}

}  // namespace

Instr* fold(Graph& graph, Instr& instr) {
  if (instr.isPure()) return foldPure(graph, instr);
  if (instr.isAccess()) recoverField(graph, instr, instr.base()->klass);
  if (instr.is(Op::Load)) return foldLoad(graph, instr);
  if (instr.is(Op::Runtime) && instr.helper == Helper::IsSubtype) {
    const vm::Class* sub = classAt(instr.args[0]);
    const vm::Class* super = classAt(instr.args[1]);
    if (sub != nullptr && super != nullptr) return graph.i32(sub->isSubtypeOf(*super));
  }
  return nullptr;
}

void recoverField(Graph& graph, Instr& access, const vm::Class* klass) {
  if (access.area != Area::Raw || !access.index()->isConst()) return;
  for (; klass != nullptr; klass = klass->super) {
    for (vm::Field& field : klass->fields) {
      if (field.isStatic() || field.offset != offsetOf(&access)) continue;
      if (!isWidthOf(field.kind, access.width)) return;
      access.area = Area::Field;
      access.field = &field;
      access.imm = field.offset;
      access.args[1] = graph.i32(0);
      return;
    }
  }
}

std::optional<bool> decide(Cond cond, const Instr* a, const Instr* b) {
  if (a->isConst() && b->isConst()) return holds(cond, a->type, a->imm, b->imm);
  if (isFloat(a->type)) return std::nullopt;
  if (a == b) return cond == Cond::Equal;
  if (a->type == Type::Ref) {
    if ((a->nonNull && b->isConst(0)) || (b->nonNull && a->isConst(0))) return false;
    if ((a->nonNull || b->nonNull) && !mayBeSameObject(a, b)) return false;
  }
  if (cond == Cond::Below && b->isConst(0)) return false;
  return std::nullopt;
}

Instr* constantOf(Graph& graph, vm::Object* object) {
  Instr* value = graph.constant(Type::Ref, reinterpret_cast<intptr_t>(object));
  if (object != nullptr && !value->exact) {
    gc::pin(object);
    value->klass = object->klass();
    value->exact = true;
  }
  return value;
}

Instr* constantOf(Graph& graph, vm::Class* klass) {
  Instr* value = graph.pointer(klass);
  value->klass = klass;
  return value;
}

Instr* constantOf(Graph& graph, vm::Method* method) {
  Instr* value = graph.pointer(method);
  value->method = method;
  return value;
}

Instr* constantAt(Graph& graph, int64_t address, Width width) {
  int64_t bits = 0;  // Both targets are little-endian.
  std::memcpy(&bits, reinterpret_cast<const void*>(address), sizeOf(width));
  if (width == Width::Ref) return constantOf(graph, reinterpret_cast<vm::Object*>(bits));
  return graph.constant(typeOf(width), narrowed(width, bits));
}

bool isTrulyFinal(const vm::Field& field) {
  constexpr int kJava9 = 53;
  if (!field.isFinal()) return false;
  if (field.owner->file->majorVersion >= kJava9) return true;
  const std::string_view initializer = field.isStatic() ? "<clinit>" : "<init>";
  return std::none_of(field.owner->methods.begin(), field.owner->methods.end(), [&](vm::Method& m) {
    return m.code != nullptr && m.name != initializer && vm::verify(m) == nullptr &&
           writesField(m, field);
  });
}

}  // namespace freezevm::jit
