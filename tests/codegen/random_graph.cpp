// A program is a set of variables and of labelled blocks, each of which spends one unit of fuel,
// runs some statements and goes to others. Edges are chosen freely, so many graphs are irreducible.
#include "tests/codegen/random_graph.h"

#include <bit>
#include <limits>
#include <random>

#include "tests/codegen/reference.h"
#include "tests/codegen/sketch.h"
#include "vm/object.h"

namespace freezevm::jit {
namespace {

constexpr int kFuel = 40;

template <typename Float, typename Bits>
std::vector<int64_t> floatEdges() {
  using Limits = std::numeric_limits<Float>;
  std::vector<int64_t> values;
  for (const Float value : {Float(0), Float(1), Float(2.5), Float(0x1p31), Float(0x1p63),
                            Limits::denorm_min(), Limits::max(), Limits::infinity()}) {
    values.push_back(std::bit_cast<Bits>(value));
    values.push_back(std::bit_cast<Bits>(-value));
  }
  values.push_back(std::bit_cast<Bits>(Limits::quiet_NaN()));
  return values;
}

class Generator {
 public:
  Generator(uint64_t seed, const Surroundings& surroundings)
      : random_(seed), surroundings_(surroundings), sketch_(chooseParameters()) {}

  RandomProgram generate() {
    std::vector<int64_t> arguments;
    for (const Type type : graph().parameters) arguments.push_back(bitsOf(type));
    declareVariables();
    labels_.resize(2 + below(14));
    for (Block*& label : labels_) label = sketch_.newLabel();
    exit_ = sketch_.newLabel();
    sketch_.jump(labels_[0]);
    for (position_ = 0; position_ < labels_.size(); ++position_) writeBlock();
    sketch_.place(exit_);
    sketch_.add(Op::Return, Type::Void, {checksum()});
    return {sketch_.finish(), std::move(arguments)};
  }

 private:
  size_t below(size_t bound) { return random_() % bound; }
  bool oneIn(size_t count) { return below(count) == 0; }
  template <typename Choices>
  auto anyOf(const Choices& choices) {
    return *(std::begin(choices) + below(std::size(choices)));
  }
  template <typename T>
  T anyOf(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
  }
  Graph& graph() { return sketch_.graph(); }

  std::vector<Type> chooseParameters() {
    std::vector<Type> types = {Type::I64};
    for (size_t count = below(24); count > 0; --count) types.push_back(anyOf(kNumbers));
    return types;
  }

  void declareVariables() {
    fuel_ = sketch_.declare(graph().i32(kFuel));
    array_ = sketch_.declare(newArray(graph().i32(3)));
    auto declare = [&](Instr* value) {
      variablesOf(value->type).push_back(sketch_.declare(value));
    };
    for (size_t i = 1; i < graph().parameters.size(); ++i) declare(sketch_.parameter(i));
    const size_t most = anyOf({2, 6, 24});
    for (const Type type : kNumbers) {
      for (size_t count = 1 + below(most); count > 0; --count) {
        const int64_t offset = 8 * below(64);
        Instr* seed = sketch_.access(Op::Load, Width::I64, {pad(), graph().i32(0)}, offset);
        declare(oneIn(4) ? constant(type) : converted(seed, type));
      }
    }
  }

  std::vector<size_t>& variablesOf(Type type) { return variables_[static_cast<size_t>(type)]; }
  Instr* pad() { return sketch_.parameter(0); }

  int64_t bitsOf(Type type) {
    if (isFloat(type) || oneIn(2)) return anyOf(edgeValues(type));
    const uint64_t bits = random_();
    return normalized(type, bits >> below(64));
  }

  Instr* constant(Type type) { return graph().constant(type, bitsOf(type)); }
  Instr* variable(Type type) { return sketch_.variable(anyOf(variablesOf(type))); }
  Instr* operand(Type type) { return oneIn(5) ? constant(type) : variable(type); }
  void assign(Instr* value) { sketch_.variable(anyOf(variablesOf(value->type))) = value; }

  Instr* converted(Instr* value, Type type) {
    return value->type == type ? value : sketch_.add(Op::Convert, type, {value});
  }

  Instr* masked(Instr* value, int64_t mask) {
    return sketch_.add(Op::And, value->type, {value, graph().constant(value->type, mask)});
  }

  // Which NaN an operation gives is up to the processor, so its bits must not be seen.
  Instr* observable(Type type) {
    return isFloat(type) && !oneIn(4) ? converted(converted(variable(type), Type::I64), type)
           : isFloat(type)            ? constant(type)
                                      : operand(type);
  }

  Instr* checksum() {
    Instr* sum = graph().i64(0);
    for (const Type type : kNumbers) {
      for (const size_t index : variablesOf(type)) {
        Instr* scaled = sketch_.add(Op::Mul, Type::I64, {sum, graph().i64(31)});
        sum = sketch_.add(Op::Add, Type::I64,
                          {scaled, converted(sketch_.variable(index), Type::I64)});
      }
    }
    return sum;
  }

  // Mostly the next block or the one after; otherwise any.
  Block* target() {
    const size_t index = oneIn(3) ? below(labels_.size()) : position_ + 1 + below(2);
    return labels_[index % labels_.size()];
  }

  void writeBlock() {
    sketch_.place(labels_[position_]);
    Instr*& fuel = sketch_.variable(fuel_);
    fuel = sketch_.add(Op::Sub, Type::I32, {fuel, graph().i32(1)});
    Block* body = sketch_.newLabel();
    sketch_.branch(Cond::Less, fuel, graph().i32(0), exit_, body, 0.02F);
    sketch_.place(body);
    for (size_t count = below(12); count > 0; --count) writeStatement();
    writeTerminator();
  }

  Cond condFor(Type type) {
    return anyOf({Cond::Equal, Cond::Less, isFloat(type) ? Cond::LessEqual : Cond::Below});
  }

  void writeTerminator() {
    if (oneIn(5)) return sketch_.jump(target());
    if (oneIn(6)) {
      return sketch_.switchTo(masked(operand(Type::I32), 3),
                              {target(), target(), target(), target()});
    }
    Type type = anyOf(kNumbers);
    std::array<Instr*, 2> operands = {operand(type), operand(type)};
    // The pairs that an emitter fuses.
    if (oneIn(4)) {
      type = anyOf({Type::I32, Type::I64});
      operands = {sketch_.add(Op::And, type, {variable(type), operand(type)}),
                  graph().constant(type, 0)};
    } else if (oneIn(4)) {
      Instr* loaded = access(Op::Load);
      type = loaded->type;
      operands = {operand(type), operand(type)};
      operands[below(2)] = loaded;
    }
    const Cond cond = condFor(type);
    const std::array<Block*, 2> targets = {target(), target()};
    const float probability = anyOf({0.F, 0.1F, 0.5F, 0.9F, 1.F});
    sketch_.branch(cond, operands[0], operands[1], targets[0], targets[1], probability);
  }

  void writeStatement() {
    switch (below(20)) {
      case 0: return writeCall();
      case 1: return writeObjectStatement();
      case 2: return assign(access(Op::Load));
      case 3: access(Op::Store); return;
      case 4: return assign(access(anyOf({Op::Exchange, Op::FetchAdd, Op::CompareExchange})));
      case 5:
      case 6: return assign(operand(anyOf(kNumbers)));  // Copies make cycles of phis.
      case 7:
      case 8: return assign(mixedOperation());
      case 9: return writeRarity();
      default: return assign(arithmetic(anyOf(kNumbers)));
    }
  }

  Instr* arithmetic(Type type) {
    Instr* left = oneIn(4) ? arithmetic(type) : operand(type);
    if (isFloat(type)) {
      if (oneIn(4)) {
        return sketch_.add(anyOf({Op::Neg, Op::Abs, type == Type::F64 ? Op::Sqrt : Op::Neg}), type,
                           {left});
      }
      const Op op = anyOf({Op::Add, Op::Sub, Op::Mul, Op::Div});
      return sketch_.add(op, type, {left, operand(type)});
    }
    if (oneIn(12)) return sketch_.add(Op::Neg, type, {left});
    if (oneIn(5)) {
      const Op op = anyOf({Op::Shl, Op::Shr, Op::UShr});
      return sketch_.add(op, type, {left, operand(Type::I32)});
    }
    const Op op = anyOf({Op::Add, Op::Add, Op::Sub, Op::Mul, Op::Div, Op::Rem, Op::And, Op::Or,
                         Op::Xor, type == Type::I64 ? Op::MulHigh : Op::Sub});
    Instr* right = oneIn(6) ? arithmetic(type) : operand(type);
    if ((op == Op::Div || op == Op::Rem) && (!right->isConst() || right->isConst(0))) {
      right = sketch_.add(Op::Or, type, {right, graph().constant(type, 1)});
    }
    return sketch_.add(op, type, {left, right});
  }

  Instr* mixedOperation() {
    const Type integer = anyOf({Type::I32, Type::I64});
    Instr* result = nullptr;
    switch (below(6)) {
      case 0: return sketch_.add(Op::LeadingZeros, Type::I32, {operand(integer)});
      case 1:
        result = sketch_.add(Op::Narrow, Type::I32, {operand(Type::I32)});
        result->width = anyOf({Width::I8, Width::I16, Width::U16});
        return result;
      case 2: {
        const Type type = anyOf({Type::I64, Type::F32, Type::F64});
        result = sketch_.add(Op::Compare, Type::I32, {operand(type), operand(type)});
        result->imm = anyOf({-1, 1});
        return result;
      }
      case 3: {
        const Type type = anyOf({Type::I32, Type::I64});
        result = sketch_.add(Op::Select, type,
                             {operand(integer), operand(integer), operand(type), operand(type)});
        result->cond = condFor(integer);
        return result;
      }
      case 4: {
        const Type real = integer == Type::I32 ? Type::F32 : Type::F64;
        return oneIn(2) ? sketch_.add(Op::Bitcast, real, {operand(integer)})
                        : sketch_.add(Op::Bitcast, integer, {observable(real)});
      }
      default: result = operand(anyOf(kNumbers)); return converted(result, anyOf(kNumbers));
    }
  }

  Instr* access(Op op) {
    Width width = anyOf({Width::I8, Width::I16, Width::U16, Width::I32, Width::I64});
    if (op == Op::Load && oneIn(8)) width = Width::U32;
    if (op <= Op::Store && oneIn(4)) width = anyOf({Width::F32, Width::F64});
    Instr* index =
        oneIn(2) ? graph().i32(below(8)) : masked(variable(anyOf({Type::I32, Type::I64})), 7);
    const int64_t offset = anyOf({0, 0, 16, 40'000});
    auto add = [&](Op kind, std::initializer_list<Instr*> values) {
      Instr* added = sketch_.access(kind, width, {pad(), index}, offset);
      added->args.insert(added->args.end(), values);
      added->scale = std::countr_zero(sizeOf(width));
      return added;
    };
    const Type type = typeOf(width);
    // Half of the compare-and-exchanges find what they expect.
    Instr* instr = op == Op::Load ? add(op, {})
                   : op == Op::CompareExchange
                       ? add(op, {oneIn(2) ? operand(type) : add(Op::Load, {}), operand(type)})
                       : add(op, {observable(type)});
    const vm::Order oneWay = op == Op::Load    ? vm::Order::Acquire
                             : op == Op::Store ? vm::Order::Release
                                               : anyOf({vm::Order::Acquire, vm::Order::Release});
    instr->order = anyOf({vm::Order::Plain, vm::Order::Opaque, oneWay, vm::Order::Volatile});
    return instr;
  }

  void writeCall() {
    std::vector<Type> types(anyOf({0, 2, 5, 9, 30}));
    std::vector<Instr*> operands = {nullptr};
    for (Type& type : types) {
      type = anyOf(kNumbers);
      operands.push_back(observable(type));
    }
    operands[0] = graph().pointer(surroundings_.callee(types));
    Instr* call = sketch_.add(Op::Call, anyOf(kNumbers));
    call->args = std::move(operands);
    if (!oneIn(16)) sketch_.catchAt(target());
    assign(call);
  }

  Instr* newArray(Instr* length) {
    Instr* array = sketch_.add(Op::NewArray, Type::Ref, {length});
    array->klass = anyOf(surroundings_.arrayClasses);
    return array;
  }

  // Long arrays, a second entry and an exit too many all take slow paths.
  void writeObjectStatement() {
    Instr* array = sketch_.variable(array_);
    switch (below(4)) {
      case 0:
        array = newArray(oneIn(3) ? graph().i32(anyOf({0, 5, 1000}))
                                  : masked(variable(Type::I32), 127));
        if (oneIn(2)) sketch_.catchAt(target());
        sketch_.variable(array_) = array;
        return;
      case 1: sketch_.add(Op::MonitorEnter, Type::Void, {array}); return;
      case 2: sketch_.add(Op::MonitorExit, Type::Void, {array}); return sketch_.catchAt(target());
      default:
        Instr* length =
            sketch_.access(Op::Load, Width::I32, {array, graph().i32(0)}, vm::kLengthOffset);
        length->area = Area::Length;
        return assign(length);
    }
  }

  void writeRarity() {
    if (oneIn(2)) {
      sketch_.add(Op::Fence, Type::Void)->fence = static_cast<vm::Fence>(below(4));
    } else if (oneIn(2)) {
      sketch_.add(Op::Keep, Type::Void, {operand(anyOf(kNumbers))});
    } else {
      // A helper, across which some registers keep their values.
      Instr* dividend = sketch_.add(Op::Bitcast, Type::I64, {variable(Type::F64)});
      Instr* divisor = graph().i64(std::bit_cast<int64_t>(7.5));
      Instr* remainder = sketch_.add(Op::Runtime, Type::I64, {dividend, divisor});
      remainder->helper = Helper::DoubleRemainder;
      assign(sketch_.add(Op::Bitcast, Type::F64, {remainder}));
    }
  }

  std::mt19937_64 random_;
  const Surroundings& surroundings_;
  Sketch sketch_;
  std::array<std::vector<size_t>, 6> variables_;  // By type.
  size_t fuel_ = 0;
  size_t array_ = 0;
  std::vector<Block*> labels_;
  Block* exit_ = nullptr;
  size_t position_ = 0;
};

}  // namespace

RandomProgram randomProgram(uint64_t seed, const Surroundings& surroundings) {
  return Generator(seed, surroundings).generate();
}

std::vector<int64_t> edgeValues(Type type) {
  if (type == Type::F32) return floatEdges<float, uint32_t>();
  if (type == Type::F64) return floatEdges<double, uint64_t>();
  std::vector<int64_t> values = {0,    1,     -1,      3,         31,      32,        64,
                                 -128, 0xfff, -0x1000, 0xfff'000, 0x12345, INT32_MIN, INT32_MAX};
  if (type == Type::I64) {
    values.insert(values.end(), {INT64_MIN, INT64_MAX, 0x8000'0000, 0xffff'ffff, 0xffff'1234,
                                 -0x1'0000'0000, 0x1234'5678'9abc});
  }
  return values;
}

}  // namespace freezevm::jit
