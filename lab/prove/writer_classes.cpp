#include "lab/prove/writer_classes.h"

#include <fmt/core.h>

#include <map>

#include "bytecode/class_writer.h"

namespace freezevm::lab::prove {
namespace {

using bytecode::ClassWriter;
using bytecode::CodeWriter;
using bytecode::Kind;
using bytecode::Label;
using bytecode::MemberRef;
using bytecode::Opcode;

constexpr std::string_view kAnyObject = "Ljava/lang/Object;";
constexpr std::string_view kBoxConstructor = "(LWriters;LNode;)V";
constexpr MemberRef kShared{kWritersClass, "shared", kAnyObject};
constexpr MemberRef kFlag{kWritersClass, "flag", "Z"};
constexpr MemberRef kTurns{kWritersClass, "turns", "I"};
constexpr MemberRef kThrown{kWritersClass, "failure", "Ljava/lang/RuntimeException;"};
constexpr MemberRef kPass{kWritersClass, "pass", "(Ljava/lang/Object;)V"};
constexpr MemberRef kNodeRef{"Node", "ref", kAnyObject};
constexpr MemberRef kNodeValue{"Node", "value", "I"};

// Slot 0 is the receiver, which in a writer is also the test.
constexpr int kTestSlot = 1;
constexpr int kNodeSlot = 2;
constexpr int kBoxSlot = 3;
constexpr int kFirstCounterSlot = 4;

std::string keyOf(const Actions& actions) {
  std::string key;
  for (const Action& action : actions) {
    key += fmt::format("{}({})", static_cast<int>(action.kind), keyOf(action.body));
  }
  return key;
}

bool fallsThrough(const Actions& actions) {
  return actions.back().kind != Act::Return && actions.back().kind != Act::Throw;
}

CodeWriter& startConstructor(ClassWriter& writer, std::string_view descriptor) {
  CodeWriter& code = writer.addMethod(0, "<init>", descriptor);
  return code.load(Kind::Reference, 0).invokeSpecial({bytecode::kObjectClass, "<init>", "()V"});
}

class WriterAssembler {
 public:
  WriterClasses assemble(std::span<const Actions> writers) && {
    ClassWriter node(bytecode::kSuper, "Node");
    for (const MemberRef& field : {kNodeRef, kNodeValue})
      node.addField(0, field.name, field.descriptor);
    startConstructor(node, "()V").returnValue(Kind::Void);
    classes_.classPath.addClass("Node", node.finish());

    ClassWriter test(bytecode::kSuper | bytecode::kFinal, kWritersClass);
    for (const MemberRef& field : {kShared, kFlag, kTurns, kThrown}) {
      test.addField(0, field.name, field.descriptor);
    }
    CodeWriter& pass = test.addMethod(0, kPass.name, kPass.descriptor);
    pass.load(Kind::Reference, 0)
        .load(Kind::Reference, 1)
        .putField(kShared)
        .returnValue(Kind::Void);
    for (const Actions& writer : writers) {
      CodeWriter& code = test.addMethod(0, fmt::format("write{}", classes_.boxesOf.size()),
                                        "(LNode;)Ljava/lang/Object;");
      code.load(Kind::Reference, 1).store(Kind::Reference, kNodeSlot);
      code.load(Kind::Reference, 0).store(Kind::Reference, kTestSlot);
      code.op(Opcode::AconstNull).store(Kind::Reference, kBoxSlot);
      Body body{code, ""};
      emit(writer, body);
      if (fallsThrough(writer)) code.load(Kind::Reference, kNodeSlot).returnValue(Kind::Reference);
      classes_.boxesOf.push_back(std::move(body.boxes));
    }
    classes_.classPath.addClass(std::string(kWritersClass), test.finish());
    return std::move(classes_);
  }

 private:
  struct Body {
    CodeWriter& code;
    std::string owner;  // Of a constructor.
    std::vector<size_t> boxes;
    int counterSlot = kFirstCounterSlot;
  };

  // The boxes that a constructor needs, its own last.
  const std::vector<size_t>& boxesFor(const Actions& constructor) {
    const auto [known, isNew] = boxes_.try_emplace(keyOf(constructor));
    if (!isNew) return known->second;
    const size_t number = classes_.boxes.size();
    const std::string name = classes_.boxes.emplace_back(fmt::format("Box{}", number));
    ClassWriter writer(bytecode::kSuper, name);
    writer.addField(bytecode::kFinal, "f", "LNode;");
    Body body{startConstructor(writer, kBoxConstructor), name};
    body.code.load(Kind::Reference, 0).store(Kind::Reference, kBoxSlot);
    emit(constructor, body);
    if (fallsThrough(constructor)) body.code.returnValue(Kind::Void);
    classes_.classPath.addClass(name, writer.finish());
    body.boxes.push_back(number);
    return known->second = std::move(body.boxes);
  }

  void emit(const Actions& actions, Body& body) {
    for (const Action& action : actions) emit(action, body);
  }

  void emit(const Action& action, Body& body) {
    CodeWriter& code = body.code;
    const auto load = [&code](int slot) -> CodeWriter& { return code.load(Kind::Reference, slot); };
    const auto loadBoth = [&](int first, int second) -> CodeWriter& {
      return load(first).load(Kind::Reference, second);
    };
    switch (action.kind) {
      case Act::StoreFinal: loadBoth(0, kNodeSlot).putField({body.owner, "f", "LNode;"}); break;
      case Act::PublishBox: loadBoth(kTestSlot, kBoxSlot).putField(kShared); break;
      case Act::PublishNode: loadBoth(kTestSlot, kNodeSlot).putField(kShared); break;
      case Act::Link: loadBoth(kNodeSlot, kBoxSlot).putField(kNodeRef); break;
      case Act::StorePlain: load(kNodeSlot).pushInt(42).putField(kNodeValue); break;
      case Act::Allocate:
        code.newObject("Node").op(Opcode::Dup).invokeSpecial({"Node", "<init>", "()V"});
        code.store(Kind::Reference, kNodeSlot);
        break;
      case Act::StoreArray:
        load(kNodeSlot).pushInt(1).newArray(kAnyObject).op(Opcode::Dup).pushInt(0);
        load(kBoxSlot).op(Opcode::Aastore).putField(kNodeRef);
        break;
      case Act::PassBox: loadBoth(kTestSlot, kBoxSlot).invokeVirtual(kPass); break;
      case Act::PassNode: loadBoth(kTestSlot, kNodeSlot).invokeVirtual(kPass); break;
      case Act::Return: load(kBoxSlot).returnValue(Kind::Reference); break;
      case Act::Throw: load(kTestSlot).getField(kThrown).op(Opcode::Athrow); break;
      case Act::Construct: emitConstruction(action.body, body); break;
      case Act::Branch: {
        const Label end = code.newLabel();
        load(kTestSlot).getField(kFlag).branch(Opcode::Ifeq, end);
        emit(action.body, body);
        code.bind(end);
        break;
      }
      case Act::Loop: {
        const Label top = code.newLabel();
        const int counter = body.counterSlot++;
        load(kTestSlot).getField(kTurns).store(Kind::Int, counter).bind(top);
        emit(action.body, body);
        code.increment(counter, -1).load(Kind::Int, counter).branch(Opcode::Ifgt, top);
        break;
      }
    }
  }

  void emitConstruction(const Actions& constructor, Body& body) {
    const std::vector<size_t>& boxes = boxesFor(constructor);
    body.boxes.insert(body.boxes.end(), boxes.begin(), boxes.end());
    const std::string name = classes_.boxes[boxes.back()];
    CodeWriter& code = body.code;
    const Label start = code.newLabel();
    code.bind(start).newObject(name).op(Opcode::Dup);
    code.load(Kind::Reference, kTestSlot).load(Kind::Reference, kNodeSlot);
    code.invokeSpecial({name, "<init>", kBoxConstructor}).store(Kind::Reference, kBoxSlot);
    if (!contains(constructor, Act::Throw, false)) return;
    const Label handler = code.newLabel();
    const Label end = code.newLabel();
    code.branch(Opcode::Goto, end).bind(handler).op(Opcode::Pop).bind(end);
    code.handler(start, handler, handler, "java/lang/RuntimeException");
  }

  WriterClasses classes_;
  std::map<std::string, std::vector<size_t>> boxes_;
};

}  // namespace

WriterClasses assembleWriters(std::span<const Actions> writers) {
  return WriterAssembler().assemble(writers);
}

}  // namespace freezevm::lab::prove
