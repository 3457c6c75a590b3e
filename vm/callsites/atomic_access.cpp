// Memory updates only bytes, shorts, ints, longs and references. The other kinds travel as the
// bits of one of those, their carrier, and an update that Memory lacks is a loop around its
// compare-and-exchange.
#include "vm/callsites/atomic_access.h"

#include <fmt/core.h>

#include <algorithm>

#include "vm/callsites/call_site.h"
#include "vm/callsites/conversion.h"

namespace freezevm::vm::callsites {
namespace {

using namespace bytecode;
using enum AccessMode::Action;

Kind carrierOf(Kind kind) {
  switch (kind) {
    case Kind::Boolean: return Kind::Byte;
    case Kind::Char: return Kind::Short;
    case Kind::Float: return Kind::Int;
    case Kind::Double: return Kind::Long;
    default: return kind;
  }
}

class AccessWriter {
 public:
  AccessWriter(CodeWriter& code, AccessMode mode, Kind kind, const AccessLocals& locals)
      : code_(code), mode_(mode), kind_(kind), carrier_(carrierOf(kind)), locals_(locals) {}

  void write() {
    switch (mode_.action) {
      case Get: return get(kind_, mode_.order);
      case Set: return set();
      case CompareAndSet: return compareAndSet();
      case CompareAndExchange: compareAndExchange(); break;
      case GetAndSet: update("getAndSet"); break;
      default:
        if (mode_.action == Add && (kind_ == Kind::Int || kind_ == Kind::Long))
          return update("getAndAdd");
        updateInLoop();
    }
    fromCarrier();
  }

 private:
  void pushAddress() {
    if (locals_.base) {
      code_.load(Kind::Reference, *locals_.base);
    } else {
      code_.op(Opcode::AconstNull);
    }
    code_.load(Kind::Long, locals_.offset);
  }

  // In `signature`, {0} is the type of the kind.
  void callMemory(std::string_view verb, Kind kind, Order order, std::string_view signature) {
    const std::string_view title = kind == Kind::Reference ? "Reference" : primitiveOf(kind).title;
    code_.pushInt(static_cast<int>(order));
    code_.invokeStatic(
        {"freezevm/internal/Memory", fmt::format("{}{}", verb, title),
         "(Ljava/lang/Object;J" + fmt::format(fmt::runtime(signature), typeOf(kind))});
  }

  void toCarrier() {
    if (kind_ == Kind::Float) code_.invokeStatic({"java/lang/Float", "floatToRawIntBits", "(F)I"});
    if (kind_ == Kind::Double)
      code_.invokeStatic({"java/lang/Double", "doubleToRawLongBits", "(D)J"});
    if (carrier_ == Kind::Byte) code_.op(Opcode::I2b);
    if (carrier_ == Kind::Short) code_.op(Opcode::I2s);
  }

  void fromCarrier() {
    if (kind_ == Kind::Float) code_.invokeStatic({"java/lang/Float", "intBitsToFloat", "(I)F"});
    if (kind_ == Kind::Double) code_.invokeStatic({"java/lang/Double", "longBitsToDouble", "(J)D"});
    if (kind_ == Kind::Char) code_.op(Opcode::I2c);
  }

  void pushCarried(size_t operand) {
    code_.load(kind_, locals_.operand(operand));
    toCarrier();
  }

  void branchIfDifferent(Label target) {
    if (carrier_ == Kind::Long) {
      code_.op(Opcode::Lcmp).branch(Opcode::Ifne, target);
    } else {
      code_.branch(carrier_ == Kind::Reference ? Opcode::IfAcmpne : Opcode::IfIcmpne, target);
    }
  }

  void get(Kind kind, Order order) {
    pushAddress();
    callMemory("get", kind, order, "I){0}");
  }

  void set() {
    pushAddress();
    code_.load(kind_, locals_.operand(0));
    callMemory("put", kind_, mode_.order, "{0}I)V");
  }

  void update(std::string_view verb) {
    pushAddress();
    pushCarried(0);
    callMemory(verb, carrier_, mode_.order, "{0}I){0}");
  }

  void compareAndExchange() {
    pushAddress();
    pushCarried(0);
    pushCarried(1);
    callMemory("compareAndExchange", carrier_, mode_.order, "{0}{0}I){0}");
  }

  void compareAndSet() {
    const Label failed = code_.newLabel();
    const Label done = code_.newLabel();
    compareAndExchange();
    pushCarried(0);
    branchIfDifferent(failed);
    code_.pushInt(1).branch(Opcode::Goto, done).bind(failed).pushInt(0).bind(done);
  }

  void updateInLoop() {
    const int seen = locals_.operand(1);
    const Opcode forInts = mode_.action == Add   ? Opcode::Iadd
                           : mode_.action == And ? Opcode::Iand
                           : mode_.action == Or  ? Opcode::Ior
                                                 : Opcode::Ixor;
    const Label retry = code_.newLabel();
    code_.bind(retry);
    get(carrier_, Order::Opaque);
    code_.store(carrier_, seen);
    pushAddress();
    code_.load(carrier_, seen).load(carrier_, seen);
    fromCarrier();
    code_.load(kind_, locals_.operand(0)).op(forInts + static_cast<int>(stackKind(kind_)));
    toCarrier();
    callMemory("compareAndExchange", carrier_, mode_.order, "{0}{0}I){0}");
    code_.load(carrier_, seen);
    branchIfDifferent(retry);
    code_.load(carrier_, seen);
  }

  CodeWriter& code_;
  const AccessMode mode_;
  const Kind kind_;
  const Kind carrier_;
  const AccessLocals locals_;
};

}  // namespace

bool AccessMode::supports(Kind kind) const {
  if (action < Add) return true;
  if (action == Add) return kind != Kind::Reference && kind != Kind::Boolean;
  return kind != Kind::Reference && kind != Kind::Float && kind != Kind::Double;
}

std::string_view AccessMode::resultType(Kind kind) const {
  return action == Set ? "V" : action == CompareAndSet ? "Z" : typeOf(kind);
}

std::string_view AccessMode::signature() const {
  switch (action) {
    case Get: return ")T";
    case Set: return ",T)void";
    case CompareAndSet: return ",T,T)boolean";
    case CompareAndExchange: return ",T,T)T";
    default: return ",T)T";
  }
}

AccessMode accessModeNamed(std::string_view name) {
  // The first prefix that matches gives the action, and the order if there is no suffix. A weak
  // compare-and-set may fail for no reason, but need not.
  constexpr std::pair<std::string_view, AccessMode> kPrefixes[] = {
      {"compareAndSet", {CompareAndSet, Order::Volatile}},
      {"weakCompareAndSet", {CompareAndSet, Order::Volatile}},
      {"compareAndExchange", {CompareAndExchange, Order::Volatile}},
      {"getAndSet", {GetAndSet, Order::Volatile}},
      {"getAndAdd", {Add, Order::Volatile}},
      {"getAndBitwiseAnd", {And, Order::Volatile}},
      {"getAndBitwiseOr", {Or, Order::Volatile}},
      {"getAndBitwiseXor", {Xor, Order::Volatile}},
      {"get", {Get, Order::Plain}},
      {"set", {Set, Order::Plain}},
  };
  constexpr std::pair<std::string_view, Order> kSuffixes[] = {
      {"Plain", Order::Plain},     {"Opaque", Order::Opaque},     {"Acquire", Order::Acquire},
      {"Release", Order::Release}, {"Volatile", Order::Volatile},
  };
  AccessMode mode = std::ranges::find_if(kPrefixes, [&](const auto& row) {
                      return name.starts_with(row.first);
                    })->second;
  for (const auto& [suffix, order] : kSuffixes) {
    if (name.ends_with(suffix)) mode.order = order;
  }
  return mode;
}

std::string_view typeOf(Kind kind) {
  return kind == Kind::Reference ? kObjectType : primitiveOf(kind).type;
}

void writeAccess(CodeWriter& code, AccessMode mode, Kind kind, const AccessLocals& locals) {
  AccessWriter(code, mode, kind, locals).write();
}

}  // namespace freezevm::vm::callsites
