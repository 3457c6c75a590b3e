// Names and classifies the tags of constants.
#include "bytecode/constant_pool.h"

namespace freezevm::bytecode {

std::string_view nameOf(Tag tag) {
  switch (tag) {
    case Tag::Unusable: break;
    case Tag::Utf8: return "Utf8";
    case Tag::Integer: return "Integer";
    case Tag::Float: return "Float";
    case Tag::Long: return "Long";
    case Tag::Double: return "Double";
    case Tag::Class: return "Class";
    case Tag::String: return "String";
    case Tag::Fieldref: return "Fieldref";
    case Tag::Methodref: return "Methodref";
    case Tag::InterfaceMethodref: return "InterfaceMethodref";
    case Tag::NameAndType: return "NameAndType";
    case Tag::MethodHandle: return "MethodHandle";
    case Tag::MethodType: return "MethodType";
    case Tag::Dynamic: return "Dynamic";
    case Tag::InvokeDynamic: return "InvokeDynamic";
    case Tag::Module: return "Module";
    case Tag::Package: return "Package";
  }
  return "nothing";
}

bool ConstantPool::isLoadable(size_t index) const {
  const Tag found = tag(index);
  return (found >= Tag::Integer && found <= Tag::String) ||
         (found >= Tag::MethodHandle && found <= Tag::Dynamic);
}

}  // namespace freezevm::bytecode
