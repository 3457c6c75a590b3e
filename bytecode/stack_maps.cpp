// Copies a class file, adding a table to each Code attribute and its constants to the pool's end.
#include "bytecode/stack_maps.h"

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "bytecode/parser/reader.h"
#include "bytecode/verifier/inferred_frames.h"
#include "bytecode/verifier/typing.h"

namespace freezevm::bytecode {
namespace {

using View = std::span<const uint8_t>;

constexpr uint16_t kFirstVersionWithStackMaps = 50;
constexpr std::string_view kTableName = "StackMapTable";
constexpr uint8_t kFullFrame = 255;

// The bytes that an entry takes in the file, its tag included.
size_t encodedSize(const ConstantPool::Entry& entry) {
  switch (entry.tag) {
    case Tag::Unusable: return 0;
    case Tag::Utf8: return 3 + entry.first;
    case Tag::Long:
    case Tag::Double: return 9;
    case Tag::MethodHandle: return 4;
    case Tag::Class:
    case Tag::String:
    case Tag::MethodType:
    case Tag::Module:
    case Tag::Package: return 3;
    default: return 5;
  }
}

struct RawAttribute {
  uint16_t name;
  Bytes body;
};

std::vector<RawAttribute> readRawAttributes(Reader& in) {
  return in.table([&] {
    const uint16_t name = in.u16();
    const View body = in.take(in.u32());
    return RawAttribute{name, {body.begin(), body.end()}};
  });
}

void appendRawAttributes(Bytes& out, const std::vector<RawAttribute>& attributes) {
  appendCount(out, attributes.size(), "attributes");
  for (const RawAttribute& attribute : attributes) {
    appendU16(out, attribute.name);
    appendU32(out, attribute.body.size());
    appendBytes(out, attribute.body);
  }
}

// Gives each stretch of dead code a frame, and instructions that suit it.
void blankDeadCode(Bytes& code, InferredFrames& frames) {
  for (size_t at = 0; at < code.size(); ++at) {
    if (frames.reached[at]) continue;
    if (frames.reached[at - 1]) {
      frames.atTargets[at] = {{}, {{StatedType::Object, std::string(kThrowableClass)}}};
    }
    const bool isLast = at + 1 == code.size() || frames.reached[at + 1];
    code[at] = static_cast<uint8_t>(isLast ? Opcode::Athrow : Opcode::Nop);
  }
}

// Dead code has no locals to offer a handler, so it is cut out of the ranges.
void appendHandlers(Bytes& out, const Code& code, const std::vector<bool>& reached) {
  std::vector<Handler> pieces;
  for (const Handler& handler : code.handlers) {
    for (uint16_t at = handler.start; at < handler.end; ++at) {
      if (!reached[at]) continue;
      if (at == handler.start || !reached[at - 1]) pieces.emplace_back(handler).start = at;
      pieces.back().end = at + 1;
    }
  }
  appendCount(out, pieces.size(), "exception handlers");
  for (const Handler& piece : pieces) {
    for (const uint16_t word : {piece.start, piece.end, piece.target, piece.catchType}) {
      appendU16(out, word);
    }
  }
}

class StackMapWriter {
 public:
  StackMapWriter(const ClassFile& file, ClassHierarchy& hierarchy)
      : file_(file), hierarchy_(hierarchy), poolSize_(file.pool.size()) {}

  Bytes rewrite(View original) {
    Reader in(original, "the class file");
    const View head = in.take(8);
    in.u16();
    size_t poolBytes = 0;
    for (size_t i = 0; i < file_.pool.size(); ++i) poolBytes += encodedSize(file_.pool.entry(i));
    const View pool = in.take(poolBytes);

    Bytes middle;
    appendBytes(middle, in.take(8 + 2 * file_.interfaces.size()));
    appendU16(middle, in.u16());
    for (size_t i = 0; i < file_.fields.size(); ++i) copyMember(in, middle, nullptr);
    appendU16(middle, in.u16());
    for (const MethodInfo& method : file_.methods) copyMember(in, middle, &method);
    appendRawAttributes(middle, readRawAttributes(in));

    Bytes out(head.begin(), head.end());
    appendCount(out, poolSize_, "constants");
    for (const View part : {pool, View(addedEntries_), View(middle)}) appendBytes(out, part);
    return out;
  }

 private:
  void copyMember(Reader& in, Bytes& out, const MethodInfo* method) {
    appendBytes(out, in.take(6));
    std::vector<RawAttribute> attributes = readRawAttributes(in);
    for (RawAttribute& attribute : attributes) {
      if (method == nullptr || file_.pool.utf8(attribute.name) != "Code") continue;
      attribute.body = rewriteCode(attribute.body, *method, *method->code);
    }
    appendRawAttributes(out, attributes);
  }

  Bytes rewriteCode(const Bytes& original, const MethodInfo& method, const Code& code) {
    Reader in(original, "the code");
    in.take(10 + code.bytes.size() + 8 * code.handlers.size());
    std::vector<RawAttribute> attributes = readRawAttributes(in);
    for (const RawAttribute& attribute : attributes) {
      if (file_.pool.utf8(attribute.name) == kTableName) return original;
    }
    InferredFrames frames = inferFrames(file_, method, hierarchy_);
    Bytes instructions(code.bytes.begin(), code.bytes.end());
    blankDeadCode(instructions, frames);
    if (frames.atTargets.empty()) return original;

    Bytes out;
    appendU16(out, std::max<uint16_t>(code.maxStack, 1));
    appendU16(out, code.maxLocals);
    appendU32(out, instructions.size());
    appendBytes(out, instructions);
    appendHandlers(out, code, frames.reached);
    attributes.push_back({utf8(kTableName), table(frames.atTargets)});
    appendRawAttributes(out, attributes);
    return out;
  }

  Bytes table(const std::map<uint32_t, StatedFrame>& frames) {
    Bytes out;
    appendCount(out, frames.size(), "stack map frames");
    uint32_t earliest = 0;
    for (const auto& [offset, frame] : frames) {
      appendU8(out, kFullFrame);
      appendU16(out, offset - earliest);
      appendTypes(out, frame.locals);
      appendTypes(out, frame.stack);
      earliest = offset + 1;
    }
    return out;
  }

  void appendTypes(Bytes& out, const std::vector<StatedType>& types) {
    appendU16(out, types.size());
    for (const StatedType& type : types) {
      appendU8(out, type.tag);
      if (type.tag == StatedType::Object) appendU16(out, classRef(type.className));
      if (type.tag == StatedType::New) appendU16(out, type.offset);
    }
  }

  size_t intern(const Bytes& entry) {
    const auto [known, isNew] = added_.try_emplace(entry, poolSize_);
    if (isNew) {
      appendBytes(addedEntries_, entry);
      ++poolSize_;
    }
    return known->second;
  }

  // An index too large for these is refused when the pool's size is written.

  uint16_t utf8(std::string_view text) {
    Bytes entry{static_cast<uint8_t>(Tag::Utf8)};
    appendCount(entry, text.size(), "bytes in a name");
    entry.insert(entry.end(), text.begin(), text.end());
    return intern(entry);
  }

  uint16_t classRef(std::string_view name) {
    Bytes entry{static_cast<uint8_t>(Tag::Class)};
    appendU16(entry, utf8(name));
    return intern(entry);
  }

  const ClassFile& file_;
  ClassHierarchy& hierarchy_;
  size_t poolSize_;
  std::map<Bytes, size_t> added_;
  Bytes addedEntries_;
};

}  // namespace

Bytes withStackMaps(std::span<const uint8_t> classFile, ClassHierarchy& hierarchy) {
  const ClassFile file = parseBorrowedClass(classFile);
  if (file.majorVersion < kFirstVersionWithStackMaps) return {classFile.begin(), classFile.end()};
  return StackMapWriter(file, hierarchy).rewrite(classFile);
}

}  // namespace freezevm::bytecode
