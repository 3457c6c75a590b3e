// The typing of the stack, locals, arrays and returns. Most rules come from the opcode table.
#include "bytecode/verifier/typing.h"

#include <fmt/core.h>

#include <array>

#include "bytecode/descriptor.h"

namespace freezevm::bytecode {
namespace {

using enum Opcode;

struct ArrayRule {
  std::string_view elementLetters;
  const char* name;
};

// In the order of iaload to saload.
constexpr ArrayRule kArrayRules[] = {{"I", "int[]"},
                                     {"J", "long[]"},
                                     {"F", "float[]"},
                                     {"D", "double[]"},
                                     {"L[", "an array of references"},
                                     {"BZ", "byte[] or boolean[]"},
                                     {"C", "char[]"},
                                     {"S", "short[]"}};

// In the order of kArrayTypes.
constexpr std::string_view kPrimitiveArrays = "[Z[C[F[D[B[S[I[J";

}  // namespace

Typing::Typing(const ClassFile& owner, const MethodInfo& method, const Code& code, Types& types,
               SlotStore& store)
    : owner_(owner),
      method_(method),
      code_(code),
      types_(types),
      store_(store),
      self_(types.ofClass(owner.name)),
      frame_{store.empty(), store.empty()} {
  frame_.mustConstruct = method.name == "<init>" && owner.name != kObjectClass;
  int next = 0;
  if (!method.is(kStatic)) setLocal(next++, frame_.mustConstruct ? Sort::NewThis : self_);
  forEachParameter(method.descriptor, [&](std::string_view parameter) {
    setLocal(next, types_.ofDescriptor(parameter));
    next += slotCount(parameter);
  });
}

void Typing::mismatch(std::string_view expected, Type found) const {
  reject(fmt::format("expected {}, found {}", expected, types_.describe(found)));
}

void Typing::pushSlot(Type type) {
  if (frame_.depth == code_.maxStack) {
    reject(fmt::format("the stack overflows its limit of {}", code_.maxStack));
  }
  frame_.stack = store_.set(frame_.stack, frame_.depth++, type);
}

void Typing::push(Type type) {
  pushSlot(type);
  if (type.takesTwo()) pushSlot(Sort::UpperHalf);
}

Type Typing::popSlot() {
  if (frame_.depth == 0) reject("the stack underflows");
  const Type type = store_.get(frame_.stack, --frame_.depth);
  frame_.stack = store_.set(frame_.stack, frame_.depth, Sort::Unusable);
  return type;
}

// No instruction parts the halves of a value on the stack, so the lower lies under the upper.
Type Typing::pop() {
  const Type top = popSlot();
  return top == Sort::UpperHalf ? popSlot() : top;
}

Type Typing::pop(Type expected) {
  const Type found = pop();
  if (!types_.isAssignable(found, expected)) mismatch(types_.describe(expected), found);
  return found;
}

Type Typing::popReference() {
  const Type found = pop();
  if (!found.isReference()) mismatch("a reference", found);
  return found;
}

Type Typing::popObject() {
  const Type found = pop();
  if (!found.isObject()) mismatch("an object", found);
  return found;
}

Type Typing::popArray(std::string_view elementLetters, const char* expected) {
  const Type found = pop();
  if (!found.isObject()) mismatch(expected, found);
  for (const Type each : types_.alternatives(found)) {
    if (elementLetters.find(types_.elementLetter(each)) == std::string_view::npos) {
      mismatch(expected, each);
    }
  }
  return found;
}

void Typing::setLocal(int index, Type type) {
  frame_.locals = store_.set(frame_.locals, index, type);
  if (type.takesTwo()) frame_.locals = store_.set(frame_.locals, index + 1, Sort::UpperHalf);
}

// A store that overwrites either half of a long or a double leaves the other, so both are checked.
Type Typing::local(int index, char letter) const {
  Type found = store_.get(frame_.locals, index);
  if (found.takesTwo() && store_.get(frame_.locals, index + 1) != Sort::UpperHalf) {
    found = Sort::Unusable;
  }
  const Type primitive = Types::ofPrimitive(letter);
  if (letter == 'A' ? found.isReference() : found == primitive) return found;
  const std::string expected = letter == 'A' ? "a reference" : types_.describe(primitive);
  mismatch(fmt::format("{} in local {}", expected, index), found);
}

void Typing::applyTableRow(const OpcodeInfo& row) {
  for (size_t i = row.pops.size(); i-- > 0;) {
    if (row.pops[i] == 'A') {
      popReference();
    } else {
      pop(Types::ofPrimitive(row.pops[i]));
    }
  }
  for (const char letter : row.pushes) push(Types::ofPrimitive(letter));
}

// An instruction cuts the stack under the deepest slot that it pops, and under the first that it
// pushes. Neither cut may fall within a value.
void Typing::shuffle(const OpcodeInfo& row) {
  std::array<Type, 4> slots;
  for (size_t i = row.pops.size(); i-- > 0;) slots[i] = popSlot();
  const Type firstPushed = slots[row.pushes.empty() ? 0 : row.pushes.front() - 'a'];
  if (slots[0] == Sort::UpperHalf || firstPushed == Sort::UpperHalf) {
    reject("it would split a long or a double");
  }
  for (const char letter : row.pushes) pushSlot(slots[letter - 'a']);
}

void Typing::accessElement(const OpcodeInfo& row, int family) {
  const bool isLoad = !row.pushes.empty();
  const char letter = isLoad ? row.pushes.front() : row.pops.back();
  if (!isLoad && letter == 'A') popObject();
  if (!isLoad && letter != 'A') pop(Types::ofPrimitive(letter));
  pop(Sort::Int);
  const Type array = popArray(kArrayRules[family].elementLetters, kArrayRules[family].name);
  if (isLoad) push(letter == 'A' ? types_.elementOf(array) : Types::ofPrimitive(letter));
}

void Typing::leave(const Instruction& instruction) {
  const std::string_view result = returnType(method_.descriptor);
  const Kind kind = stackKind(kindOf(result));
  if (instruction.op != (kind == Kind::Void ? Return : Ireturn + static_cast<int>(kind))) {
    reject(fmt::format("the method returns {}", sourceName(result)));
  }
  if (kind != Kind::Void) pop(types_.ofDescriptor(result));
  if (frame_.mustConstruct) reject("the constructor returns before it calls super() or this()");
}

void Typing::allocate(const Instruction& instruction) {
  if (instruction.op == New) {
    // No frame here holds an object from an earlier turn of a loop: the first path to reach this
    // instruction had none, and merging with that path erases or rejects it.
    return push({Sort::New, instruction.offset});
  }
  const int lengths = instruction.op == Multianewarray ? instruction.second : 1;
  for (int i = 0; i < lengths; ++i) pop(Sort::Int);
  if (instruction.op == Newarray) {
    return push(
        types_.ofClass(kPrimitiveArrays.substr(2 * (instruction.operand - kFirstArrayType), 2)));
  }
  const Type named = types_.ofClass(owner_.pool.className(instruction.operand));
  push({Sort::Named, named.index(), named.dimensions() + (instruction.op == Anewarray ? 1 : 0)});
}

Type Typing::constantType(int index) {
  switch (owner_.pool.tag(index)) {
    case Tag::Integer: return Sort::Int;
    case Tag::Long: return Sort::Long;
    case Tag::Float: return Sort::Float;
    case Tag::Double: return Sort::Double;
    case Tag::String: return types_.ofClass("java/lang/String");
    case Tag::Class: return types_.ofClass("java/lang/Class");
    case Tag::MethodType: return types_.ofClass("java/lang/invoke/MethodType");
    case Tag::MethodHandle: return types_.ofClass("java/lang/invoke/MethodHandle");
    default: return types_.ofDescriptor(owner_.pool.descriptor(index));
  }
}

void Typing::apply(const Instruction& instruction) {
  const Opcode op = instruction.op;
  const OpcodeInfo& row = info(op);
  const int operand = instruction.operand;
  if (isBetween(op, Iload, Aload)) return push(local(operand, row.pushes.front()));
  if (isBetween(op, Istore, Dstore)) return setLocal(operand, pop(Types::ofPrimitive(row.pops[0])));
  if (isBetween(op, Iaload, Saload)) return accessElement(row, op - Iaload);
  if (isBetween(op, Iastore, Sastore)) return accessElement(row, op - Iastore);
  if (isBetween(op, Pop, Swap)) return shuffle(row);
  if (isBetween(op, Ireturn, Return)) return leave(instruction);
  if (isBetween(op, Getstatic, Putfield)) return accessField(instruction);
  if (isBetween(op, Invokevirtual, Invokedynamic)) return invoke(instruction);
  if (isBetween(op, New, Anewarray) || op == Multianewarray) return allocate(instruction);
  switch (op) {
    case AconstNull: push(Sort::Null); break;
    case Ldc: push(constantType(operand)); break;
    case Astore: setLocal(operand, popReference()); break;
    case Iinc: local(operand, 'I'); break;
    case Athrow: pop(types_.ofClass(kThrowableClass)); break;
    case Arraylength:
      popArray("ZCFDBSIJL[", "an array");
      push(Sort::Int);
      break;
    case Checkcast:
    case Instanceof:
      popObject();
      push(op == Checkcast ? types_.ofClass(owner_.pool.className(operand)) : Sort::Int);
      break;
    default: applyTableRow(row);
  }
}

}  // namespace freezevm::bytecode
