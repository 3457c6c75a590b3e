// Reads annotations by recursive descent, to a bounded depth.
#include "bytecode/parser/annotations.h"

#include <fmt/core.h>

#include "bytecode/limits.h"

namespace freezevm::bytecode {
namespace {

// Reserves no room, since nested tables could each claim to be huge.
std::vector<ElementValue> readElements(Reader& in, CheckedPool& pool, bool named, int depth) {
  std::vector<ElementValue> elements;
  for (int left = in.u16(); left > 0; --left) {
    const std::string_view name = named ? pool.utf8(in.u16()) : "";
    elements.push_back(readElementValue(in, pool, depth));
    elements.back().name = name;
  }
  return elements;
}

std::string_view readClassLiteral(Reader& in, CheckedPool& pool) {
  const uint16_t index = in.u16();
  return pool.utf8(index) == "V" ? pool.utf8(index) : pool.text(index, Grammar::FieldType);
}

}  // namespace

void readAnnotations(Reader& in, CheckedPool& pool, bool visible,
                     std::vector<Annotation>& annotations) {
  for (int left = in.u16(); left > 0; --left) {
    const std::string_view type = pool.text(in.u16(), Grammar::FieldType);
    annotations.push_back({type, visible, readElements(in, pool, true, 0)});
  }
}

ElementValue readElementValue(Reader& in, CheckedPool& pool, int depth) {
  if (depth > kMaxNesting) {
    malformed(fmt::format("an annotation nests more than {} deep", kMaxNesting));
  }
  ElementValue value;
  value.tag = static_cast<char>(in.u8());
  switch (value.tag) {
    case 'B':
    case 'C':
    case 'I':
    case 'S':
    case 'Z': value.integer = static_cast<int32_t>(pool.bits(in.u16(), Tag::Integer)); break;
    case 'J': value.integer = static_cast<int64_t>(pool.bits(in.u16(), Tag::Long)); break;
    case 'F':
      value.integer = static_cast<int64_t>(pool.bits(in.u16(), Tag::Float));
      value.real = std::bit_cast<float>(static_cast<uint32_t>(value.integer));
      break;
    case 'D':
      value.integer = static_cast<int64_t>(pool.bits(in.u16(), Tag::Double));
      value.real = std::bit_cast<double>(value.integer);
      break;
    case 'e': value.type = pool.text(in.u16(), Grammar::FieldType); [[fallthrough]];
    case 's': value.text = pool.utf8(in.u16()); break;
    case 'c': value.type = readClassLiteral(in, pool); break;
    case '@': value.type = pool.text(in.u16(), Grammar::FieldType); [[fallthrough]];
    case '[': value.elements = readElements(in, pool, value.tag == '@', depth + 1); break;
    default:
      malformed(fmt::format("an annotation's value has the unknown tag {}",
                            static_cast<uint8_t>(value.tag)));
  }
  return value;
}

}  // namespace freezevm::bytecode
