// Prints a class's directives, members and annotations.
#include "bytecode/disassembler.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "bytecode/assembly/code_printer.h"
#include "bytecode/assembly/spelling.h"
#include "bytecode/assembly/syntax.h"
#include "bytecode/descriptor.h"

namespace freezevm::bytecode {
namespace {

constexpr const char* kIndent = "    ";

std::string spellValue(const ElementValue& value, const std::string& indent);

// The lines of a block, from the end of the line that opens it to its `.end`.
std::string spellBlock(const std::vector<ElementValue>& values, std::string_view block,
                       const std::string& indent) {
  std::string out = "\n";
  for (const ElementValue& value : values) {
    const std::string name = block == "annotation" ? spellName(value.name) + " " : "";
    appendBounded(
        out, fmt::format("{}{}{}{}\n", indent, kIndent, name, spellValue(value, indent + kIndent)));
  }
  return fmt::format("{}{}.end {}", out, indent, block);
}

// A bare type that does not end in ';' would be read as a class name.
std::string spellType(std::string_view type) {
  return type.ends_with(';') ? spellName(type) : spellString(type);
}

std::string spellTag(const ElementValue& value) {
  if (value.tag != 'e' && value.tag != '@') return {value.tag};
  return fmt::format("{} {}", value.tag, spellType(value.type));
}

std::string spellItem(const ElementValue& value, const std::string& indent) {
  switch (value.tag) {
    case 's': return spellString(value.text);
    case 'e': return spellName(value.text);
    case 'c': return spellName(value.type);
    case '@': return ".annotation" + spellBlock(value.elements, "annotation", indent);
    default: return spellNumber(value.tag, value.integer);
  }
}

std::string spellValue(const ElementValue& value, const std::string& indent) {
  if (value.tag != '[') return fmt::format("{} = {}", spellTag(value), spellItem(value, indent));
  const std::vector<ElementValue>& items = value.elements;
  if (items.empty()) return "[s =";  // An empty array has no type.
  const bool isUniform = std::all_of(items.begin(), items.end(), [&](const ElementValue& item) {
    return item.tag != '[' && spellTag(item) == spellTag(items.front());
  });
  if (!isUniform) return "[ =" + spellBlock(items, "array", indent);
  std::string out = fmt::format("[{} =", spellTag(items.front()));
  for (const ElementValue& item : items) {
    const bool startsLine = item.tag == '@' && &item != &items.front();
    appendBounded(out, (startsLine ? "\n" + indent : " ") + spellItem(item, indent));
  }
  return out;
}

class ClassPrinter {
 public:
  ClassPrinter(const ClassFile& file, const DisassemblyOptions& options)
      : file_(file), options_(options) {}

  std::string print() {
    printHeader();
    printRelations();
    printAttributes(file_, "");
    for (size_t i = 0; i < file_.bootstrapMethods.size(); ++i) printBootstrap(i);
    if (file_.recordComponents) printRecord(*file_.recordComponents);
    if (!file_.fields.empty()) line("");
    for (const FieldInfo& field : file_.fields) printField(field);
    for (const MethodInfo& method : file_.methods) {
      if (!options_.includeMethod || options_.includeMethod(method)) printMethod(method);
    }
    line("");
    return std::move(out_);
  }

 private:
  template <typename... Values>
  void line(fmt::format_string<Values...> format, Values&&... values) {
    appendBounded(out_, fmt::format(format, std::forward<Values>(values)...) + "\n");
  }

  void printHeader() {
    line(".bytecode {}.{}", file_.majorVersion, file_.minorVersion);
    line(".source {}", spellName(file_.sourceFile));
    const bool isInterface = file_.is(kInterface);
    const uint16_t implied = isInterface ? kInterface | kAbstract | kSuper : kSuper;
    line("{} {}{}", isInterface ? ".interface" : ".class",
         spellFlags(file_.access & ~implied, kOnClass), spellName(file_.name));
    if (!file_.superName.empty()) line(".super {}", spellName(file_.superName));
    for (const std::string_view name : file_.interfaces) line(".implements {}", spellName(name));
  }

  void printRelations() {
    if (!file_.nestHost.empty()) line(".nesthost {}", spellName(file_.nestHost));
    for (const std::string_view name : file_.nestMembers) line(".nestmember {}", spellName(name));
    for (const std::string_view name : file_.permittedSubclasses) {
      line(".permits {}", spellName(name));
    }
    const MemberRef& enclosing = file_.enclosingMethod;
    if (!enclosing.name.empty()) {
      line(".enclosing method {}", spellMethod(enclosing));
    } else if (!enclosing.owner.empty()) {
      line(".enclosing class {}", spellName(enclosing.owner));
    }
    for (const InnerClass& inner : file_.innerClasses) {
      line(".inner {} {}{}inner {}{}", (inner.access & kInterface) != 0 ? "interface" : "class",
           spellFlags(inner.access & ~kInterface, kOnInnerClass),
           inner.simpleName.empty() ? "" : spellName(inner.simpleName) + " ", spellName(inner.name),
           inner.outer.empty() ? "" : " outer " + spellName(inner.outer));
    }
  }

  // Visible ones come first, whichever attribute did in the class file.
  void printAnnotations(const std::vector<Annotation>& annotations, const std::string& target,
                        const std::string& indent) {
    for (const bool visible : {true, false}) {
      for (const Annotation& annotation : annotations) {
        if (annotation.visible != visible) continue;
        line("{}.annotation {}{} {}{}", indent, visible ? "visible" : "invisible", target,
             spellType(annotation.type), spellBlock(annotation.elements, "annotation", indent));
      }
    }
  }

  void printAttributes(const Declaration& declaration, const std::string& indent) {
    if (!declaration.signature.empty()) {
      line("{}.signature {}", indent, spellString(declaration.signature));
    }
    if (declaration.deprecated) line("{}.deprecated", indent);
    printAnnotations(declaration.annotations, "", indent);
  }

  void printTrailingAttributes(const Declaration& declaration, std::string_view block) {
    const size_t before = out_.size();
    printAttributes(declaration, kIndent);
    if (out_.size() != before) line(".end {}", block);
  }

  void printBootstrap(size_t index) {
    const BootstrapMethod& method = file_.bootstrapMethods[index];
    std::string text = spellMethodHandle(file_.pool.methodHandle(method.handle));
    for (const uint16_t argument : method.arguments) {
      appendBounded(text, " " + spellConstant(file_.pool, argument, true));
    }
    line(".bootstrap {} {}", index, text);
  }

  void printRecord(const std::vector<RecordComponent>& components) {
    line(".record");
    for (const RecordComponent& component : components) {
      line(".component {} {}", spellName(component.name), spellName(component.descriptor));
      printTrailingAttributes(component, "component");
    }
  }

  void printField(const FieldInfo& field) {
    line(".field {}{} {}{}", spellFlags(field.access, kOnField), spellName(field.name),
         spellName(field.descriptor),
         field.constantValue == 0 ? "" : " = " + spellConstant(file_.pool, field.constantValue));
    printTrailingAttributes(field, "field");
  }

  void printParameters(const MethodInfo& method) {
    for (const Parameter& parameter : method.parameters) {
      line("{}.parameter {}{}", kIndent, spellFlags(parameter.access, kOnParameter),
           spellName(parameter.name));
    }
    // Compilers leave out the parameters that they add themselves.
    const size_t count = method.parameterAnnotations.size();
    bool countIsSaid = count == parameterTypes(method.descriptor).size();
    for (size_t i = 0; i < count; ++i) {
      if (method.parameterAnnotations[i].empty()) continue;
      if (!std::exchange(countIsSaid, true)) line("{}.limit parameters {}", kIndent, count);
      printAnnotations(method.parameterAnnotations[i], fmt::format("param {}", i + 1), kIndent);
    }
  }

  void printMethod(const MethodInfo& method) {
    line("\n.method {}{}", spellFlags(method.access, kOnMethod),
         spellMethodHead(method.name, method.descriptor));
    for (const std::string_view name : method.exceptions) {
      line("{}.throws {}", kIndent, spellName(name));
    }
    printAttributes(method, kIndent);
    printParameters(method);
    if (method.annotationDefault) {
      line("{0}.annotation default\n{0}{0}{1}\n{0}.end annotation", kIndent,
           spellValue(*method.annotationDefault, std::string(kIndent) + kIndent));
    }
    try {
      if (method.code) appendBounded(out_, printCode(file_, *method.code, options_));
    } catch (const ClassError& error) {
      throw ClassError(error.javaClass(),
                       fmt::format("{}.{}{}: {}", dottedName(file_.name), method.name,
                                   method.descriptor, error.what()));
    }
    line(".end method");
  }

  const ClassFile& file_;
  const DisassemblyOptions& options_;
  std::string out_;
};

}  // namespace

std::string disassemble(const ClassFile& file, const DisassemblyOptions& options) {
  return ClassPrinter(file, options).print();
}

}  // namespace freezevm::bytecode
