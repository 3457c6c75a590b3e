// Chooses what to do for each opcode, and translates those that only compute.
#include "jit/builder/translator.h"
#include "jit/ir/fold.h"

namespace freezevm::jit {
namespace {

using bytecode::Opcode;
using vm::Kind;

Type resultType(Opcode op) {
  const char letter = info(op).pushes.front();
  return letter == 'A' ? Type::Ref : typeOf(bytecode::kindOf(letter));
}

// The table lists each operation for four types, or from the shifts on for two.
Op operationOf(Opcode op) {
  constexpr Op kForFour[] = {Op::Add, Op::Sub, Op::Mul, Op::Div, Op::Rem, Op::Neg};
  constexpr Op kForTwo[] = {Op::Shl, Op::Shr, Op::UShr, Op::And, Op::Or, Op::Xor};
  return op < Opcode::Ishl ? kForFour[(op - Opcode::Iadd) / 4] : kForTwo[(op - Opcode::Ishl) / 2];
}

}  // namespace

void Translator::translate(const Instruction& at) {
  const auto among = [&at](Opcode first, Opcode last) { return isBetween(at.op, first, last); };
  if (among(Opcode::AconstNull, Opcode::Ldc)) return pushConstant(at);
  if (among(Opcode::Iload, Opcode::Aload)) return push(frame_.locals[at.operand]);
  if (among(Opcode::Iaload, Opcode::Saload)) return loadElement(at);
  if (among(Opcode::Iastore, Opcode::Sastore)) return storeElement(at);
  if (among(Opcode::Pop, Opcode::Swap)) return shuffleStack(at);
  if (among(Opcode::Iadd, Opcode::Lxor)) return arithmetic(at);
  if (among(Opcode::I2l, Opcode::D2f))
    return push(emit_.op(Op::Convert, resultType(at.op), {pop()}));
  if (among(Opcode::Getstatic, Opcode::Putfield)) return accessField(at);
  if (among(Opcode::Invokevirtual, Opcode::Invokedynamic)) return invoke(at);
  if (among(Opcode::Istore, Opcode::Astore)) {
    frame_.locals[at.operand] = pop();
    return;
  }
  if (among(Opcode::Lcmp, Opcode::Dcmpg)) {
    Instr* b = pop();
    Instr* comparison = emit_.make(Op::Compare, Type::I32, {pop(), b});
    comparison->imm = at.op == Opcode::Fcmpg || at.op == Opcode::Dcmpg ? 1 : -1;
    return push(emit_.add(comparison));
  }
  switch (at.flow()) {
    case bytecode::Flow::Branch: return branch(at);
    case bytecode::Flow::Jump: return goTo(at.target);
    case bytecode::Flow::Switch: return switchOn(at);
    case bytecode::Flow::Return: return returnValue(at);
    case bytecode::Flow::Throw: return raise(nullChecked(pop()));
    default: return translateOther(at);
  }
}

void Translator::translateOther(const Instruction& at) {
  switch (at.op) {
    case Opcode::Iinc: {
      Instr*& local = frame_.locals[at.operand];
      local = emit_.op(Op::Add, Type::I32, {local, graph_.i32(at.second)});
      return;
    }
    case Opcode::I2b: return push(narrowTo(Kind::Byte, pop()));
    case Opcode::I2c: return push(narrowTo(Kind::Char, pop()));
    case Opcode::I2s: return push(narrowTo(Kind::Short, pop()));
    case Opcode::New: return newObject(at);
    case Opcode::Newarray:
    case Opcode::Anewarray:
    case Opcode::Multianewarray: return newArray(at);
    case Opcode::Arraylength: return push(emit_.lengthOf(nullChecked(pop())));
    case Opcode::Checkcast:
    case Opcode::Instanceof: return testType(at);
    case Opcode::Monitorenter: emit_.op(Op::MonitorEnter, Type::Void, {nullChecked(pop())}); return;
    case Opcode::Monitorexit:
      mayThrow(emit_.op(Op::MonitorExit, Type::Void, {nullChecked(pop())}));
      return;
    default: return;  // A nop. The verifier has refused jsr and ret.
  }
}

void Translator::pushConstant(const Instruction& at) {
  if (at.op == Opcode::Ldc) {
    const vm::Constant constant = vm::resolveConstant(*method_.owner, at.operand);
    if (constant.error != nullptr) return fail(constant.error);
    if (constant.getter != nullptr) {
      // The interpreter cannot be resumed in the middle of an `ldc`, so nothing is guessed in
      // there.
      const bool mayGuess = std::exchange(compilation_.mayGuess, false);
      Instr* value = invokeDirect(*constant.getter, {});
      compilation_.mayGuess = mayGuess;
      if (emit_.path) push(value);
      return;
    }
    const auto address = reinterpret_cast<intptr_t>(&constant.value);
    return push(constantAt(graph_, address, widthOf(constant.kind)));
  }
  switch (const Type type = resultType(at.op)) {
    case Type::Ref: return push(graph_.null());
    case Type::F32: return push(graph_.constant(type, vm::toSlot(static_cast<float>(at.operand))));
    case Type::F64: return push(graph_.constant(type, vm::toSlot(static_cast<double>(at.operand))));
    default: return push(graph_.constant(type, at.operand));
  }
}

void Translator::shuffleStack(const Instruction& at) {
  const Slots popped = popSlots(info(at.op).pops.size());
  for (const char letter : info(at.op).pushes) frame_.stack.push_back(popped[letter - 'a']);
}

void Translator::arithmetic(const Instruction& at) {
  const Op op = operationOf(at.op);
  const Type type = resultType(at.op);
  Instr* b = pop();
  if (op == Op::Neg) return push(emit_.op(op, type, {b}));
  Instr* a = pop();
  if (op == Op::Rem && isFloat(type)) return push(floatRemainder(a, b));
  if ((op == Op::Div || op == Op::Rem) && !isFloat(type)) {
    Fork zero = emit_.branch(Cond::Equal, b, graph_.constant(type, 0), 0);
    require(!std::move(zero), vm::Fault::DivideByZero);
  }
  push(emit_.op(op, type, {a, b}));
}

Instr* Translator::floatRemainder(Instr* a, Instr* b) {
  const bool wide = a->type == Type::F64;
  const Type bits = wide ? Type::I64 : Type::I32;
  Instr* result =
      emit_.runtime(wide ? Helper::DoubleRemainder : Helper::FloatRemainder, bits,
                    {emit_.op(Op::Bitcast, bits, {a}), emit_.op(Op::Bitcast, bits, {b})});
  return emit_.op(Op::Bitcast, a->type, {result});
}

Instr* Translator::narrowTo(Kind kind, Instr* value) {
  if (kind == bytecode::stackKind(kind)) return value;
  if (kind != Kind::Boolean) return emit_.narrow(widthOf(kind), value);
  return emit_.op(Op::And, Type::I32, {value, graph_.i32(1)});
}

}  // namespace freezevm::jit
