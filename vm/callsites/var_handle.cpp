// Links an access through one of the small library's VarHandles. The adapter has a case for each
// kind of variable that the call's types convert to, of which a constant handle leaves one.
//
//   (long) handle.getAcquire(box)   =>   switch (handle.shape) {
//                                          case field, int:
//                                            handle.checkHolder(box);
//                                            return Memory.getInt(box, handle.offset, ACQUIRE);
//                                          case field, long: ...
//                                          default: throw handle.refusal(...);
//                                        }
#include "vm/callsites/var_handle.h"

#include <fmt/core.h>

#include <algorithm>

#include "vm/barriers.h"
#include "vm/callsites/atomic_access.h"
#include "vm/callsites/call_site.h"
#include "vm/callsites/conversion.h"
#include "vm/loading/nesting.h"
#include "vm/vm.h"

namespace freezevm::vm::callsites {
namespace {

using namespace bytecode;

constexpr std::string_view kClassType = "Ljava/lang/Class;";

constexpr int kFieldCoordinates = 1;
constexpr int kArrayCoordinates = 2;

constexpr Kind kKinds[] = {Kind::Int,  Kind::Long, Kind::Float, Kind::Double, Kind::Reference,
                           Kind::Byte, Kind::Char, Kind::Short, Kind::Boolean};

int32_t bitOf(Kind kind) { return 1 << static_cast<int>(kind); }

// As MethodType prints it, with the handle first.
std::string describeCall(Class& caller, std::string_view descriptor) {
  const auto simpleName = [&](std::string_view type) {
    const Resolved<Class> klass = caller.vm.loadType(type, caller);
    return klass ? natives::simpleNameOf(*klass) : sourceName(type);
  };
  std::string text = "(VarHandle";
  const std::string_view result =
      forEachParameter(descriptor, [&](auto type) { text += "," + simpleName(type); });
  return text + ")" + simpleName(result);
}

class Adapter {
 public:
  Adapter(CodeWriter& code, AccessMode mode, std::string_view descriptor)
      : code_(code),
        mode_(mode),
        parameters_(parametersOf(descriptor, 1)),
        result_(returnType(descriptor)),
        coordinates_(static_cast<int>(parameters_.size()) - mode.operandCount()),
        firstSpare_(1 + parameterSlots(descriptor)),
        refuse_(code.newLabel()) {}

  void write(std::string_view callText) {
    std::vector<LabelledCase> cases;
    std::vector<Kind> kinds;
    for (const Kind kind : kKinds) {
      if (!fits(kind)) continue;
      kinds.push_back(kind);
      cases.push_back({varHandleShape(coordinates_, kind), code_.newLabel()});
    }
    if (!cases.empty())
      pushField(mode_.writes() ? "writableShape" : "shape", "I").lookupSwitch(cases, refuse_);
    for (size_t i = 0; i < cases.size(); ++i) {
      code_.bind(cases[i].target);
      writeCase(kinds[i]);
    }
    writeRefusal(callText);
  }

 private:
  std::span<const Local> operands() const { return std::span(parameters_).subspan(coordinates_); }

  // Whether the call can suit a variable of this kind.
  bool fits(Kind kind) const {
    if (!mode_.supports(kind) || coordinates_ < 0 || coordinates_ > kArrayCoordinates) return false;
    if (coordinates_ >= kFieldCoordinates && parameters_[0].kind() != Kind::Reference) return false;
    if (coordinates_ == kArrayCoordinates && !isConvertible(parameters_[1].type, "I")) return false;
    const auto converts = [&](const Local& operand) {
      return isConvertible(operand.type, typeOf(kind));
    };
    return std::ranges::all_of(operands(), converts) &&
           isConvertible(mode_.resultType(kind), result_);
  }

  CodeWriter& pushHandle() { return code_.load(Kind::Reference, 0); }
  CodeWriter& pushField(std::string_view name, std::string_view type) {
    return pushHandle().getField({kVarHandle, name, type});
  }

  void push(const Local& variable, std::string_view as) {
    convert(code_.load(variable.kind(), variable.slot), variable.type, as);
  }

  void writeCase(Kind kind) {
    const std::string_view produced = mode_.resultType(kind);
    if (produced == kObjectType && kindOf(result_) != Kind::Reference && result_ != "V") {
      pushField("unboxings", "I")
          .pushInt(bitOf(kindOf(result_)))
          .op(Opcode::Iand)
          .branch(Opcode::Ifeq, refuse_);
    }
    const AccessLocals locals{coordinates_ == 0 ? std::nullopt : std::optional(parameters_[0].slot),
                              firstSpare_};
    for (size_t i = 0; i < operands().size(); ++i)
      storeOperand(operands()[i], kind, locals.operand(i));
    pushOffset(kind);
    code_.store(Kind::Long, locals.offset);
    if (coordinates_ == kArrayCoordinates && kind == Kind::Reference && mode_.writes()) {
      pushHandle()
          .load(Kind::Reference, parameters_[0].slot)
          .load(Kind::Reference, locals.operand(operands().size() - 1));
      code_.invokeVirtual({kVarHandle, "checkStore", "(Ljava/lang/Object;Ljava/lang/Object;)V"});
    }
    writeAccess(code_, mode_, kind, locals);
    convert(code_, produced, result_);
    code_.returnValue(kindOf(result_));
  }

  void storeOperand(const Local& operand, Kind kind, int slot) {
    push(operand, typeOf(kind));
    code_.store(kind, slot);
    if (kind != Kind::Reference) return;
    pushField("type", kClassType).load(kind, slot);
    if (operand.kind() == Kind::Reference) {
      code_.invokeVirtual({"java/lang/Class", "cast", "(Ljava/lang/Object;)Ljava/lang/Object;"})
          .discard(kind);
    } else {
      code_.invokeVirtual({"java/lang/Class", "isInstance", "(Ljava/lang/Object;)Z"})
          .branch(Opcode::Ifeq, refuse_);
    }
  }

  // Checks the coordinates.
  void pushOffset(Kind kind) {
    if (coordinates_ >= kFieldCoordinates) {
      pushHandle().load(Kind::Reference, parameters_[0].slot);
      code_.invokeVirtual({kVarHandle, "checkHolder", "(Ljava/lang/Object;)V"});
    }
    if (coordinates_ < kArrayCoordinates) {
      pushField("offset", "J");
      return;
    }
    push(parameters_[0], fmt::format("[{}", typeOf(kind)));
    code_.op(Opcode::Arraylength);
    push(parameters_[1], "I");
    code_.pushInt(sizeOf(kind)).invokeStatic({kVarHandle, "elementOffset", "(III)J"});
  }

  void writeRefusal(std::string_view callText) {
    int32_t supported = 0;
    for (const Kind kind : kKinds) supported |= mode_.supports(kind) ? bitOf(kind) : 0;
    code_.bind(refuse_);
    pushHandle()
        .pushInt(mode_.writes())
        .pushInt(supported)
        .pushString(mode_.signature())
        .pushString(callText);
    code_.invokeVirtual({kVarHandle, "refusal",
                         "(ZILjava/lang/String;Ljava/lang/String;)Ljava/lang/RuntimeException;"});
    code_.op(Opcode::Athrow);
  }

  CodeWriter& code_;
  const AccessMode mode_;
  const std::vector<Local> parameters_;  // The coordinates, then the operands.
  const std::string_view result_;
  const int coordinates_;  // Out of range if the call fits no handle.
  const int firstSpare_;
  const Label refuse_;
};

}  // namespace

int32_t varHandleUnboxings(std::string_view type) {
  int32_t kinds = 0;
  for (const Kind kind : kKinds) kinds |= isConvertible(type, typeOf(kind)) ? bitOf(kind) : 0;
  return kinds;
}

Resolved<Method> linkSmallVarHandle(Class& caller, Method& declared, std::string_view descriptor) {
  const std::string role = fmt::format("VarHandle${}", declared.name);
  return adapterFor(caller, role, withReceiver(kVarHandle, descriptor), [&](Synthetic& adapter) {
    Adapter(adapter.entry(), accessModeNamed(declared.name), descriptor)
        .write(describeCall(caller, descriptor));
  });
}

}  // namespace freezevm::vm::callsites
