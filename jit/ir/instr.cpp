#include "jit/ir/instr.h"

namespace freezevm::jit {

bool Instr::canThrow() const {
  switch (op) {
    case Op::New:
    case Op::NewArray: return !late;
    case Op::Clone:
    case Op::ArrayCopy:
    case Op::MonitorExit:
    case Op::Call: return true;
    case Op::Runtime:
      return helper == Helper::InitializeClass || helper == Helper::SelectInterfaceMethod ||
             helper == Helper::NewMultiArray;
    default: return false;
  }
}

Type typeOf(Width width) {
  switch (width) {
    case Width::U32:
    case Width::I64: return Type::I64;
    case Width::F32: return Type::F32;
    case Width::F64: return Type::F64;
    case Width::Ref: return Type::Ref;
    default: return Type::I32;
  }
}

Width widthOf(Type type) {
  switch (type) {
    case Type::I64: return Width::I64;
    case Type::F32: return Width::F32;
    case Type::F64: return Width::F64;
    case Type::Ref: return Width::Ref;
    default: return Width::I32;
  }
}

unsigned sizeOf(Width width) {
  switch (width) {
    case Width::I8: return 1;
    case Width::I16:
    case Width::U16: return 2;
    case Width::I32:
    case Width::U32:
    case Width::F32: return 4;
    default: return 8;
  }
}

}  // namespace freezevm::jit
