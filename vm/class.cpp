// Looking up members and supertypes in a loaded class.
#include "vm/class.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vm/resolutions.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

constexpr ItableEntry kEmptyItableEntry{};

// The first member whose name and descriptor are not less than these.
template <typename T>
T* lowerBound(const std::vector<T*>& sorted, std::string_view name, std::string_view descriptor) {
  const auto found =
      std::ranges::lower_bound(sorted, std::pair(name, descriptor), {},
                               [](const T* m) { return std::pair(m->name, m->descriptor); });
  return found == sorted.end() ? nullptr : *found;
}

}  // namespace

std::string Member::qualifiedName() const { return owner->javaName() + "." + std::string(name); }

std::string quotedMethod(std::string_view className, std::string_view name,
                         std::string_view descriptor) {
  std::string parameters;
  const std::string_view result = bytecode::forEachParameter(descriptor, [&](auto type) {
    parameters += (parameters.empty() ? "" : ", ") + bytecode::sourceName(type);
  });
  return fmt::format("'{} {}.{}({})'", bytecode::sourceName(result),
                     bytecode::dottedName(className), name, parameters);
}

std::string quotedMethod(const Method& method) {
  return quotedMethod(method.owner->name, method.name, method.descriptor);
}

Class::Class(Vm& vm, std::string name) : vm(vm), name(std::move(name)) {
  for (auto& entry : itable) entry.store(&kEmptyItableEntry, std::memory_order_relaxed);
}

// Permanent memory is never reused, so it must let go of the heap.
Class::~Class() {
  for (const Field& field : fields) {
    if (field.isStatic() && field.kind == Kind::Reference) {
      *static_cast<Object**>(field.address()) = nullptr;
    }
  }
}

std::string Class::descriptor() const {
  constexpr std::string_view kLetters = "IJFD?BCSZV";
  if (isPrimitive()) return {kLetters[static_cast<size_t>(kind)]};
  return bytecode::descriptorOf(name);
}

Field* Class::declaredField(std::string_view fieldName, std::string_view type) const {
  Field* field = lowerBound(fieldsByName, fieldName, type);
  return field && field->name == fieldName && (type.empty() || field->descriptor == type) ? field
                                                                                          : nullptr;
}

Method* Class::declaredMethod(std::string_view methodName, std::string_view type) const {
  Method* method = lowerBound(methodsByName, methodName, type);
  return method && method->name == methodName && method->descriptor == type ? method : nullptr;
}

Field* Class::findField(std::string_view fieldName, std::string_view type) const {
  for (const Class* klass = this; klass; klass = klass->super) {
    if (Field* field = klass->declaredField(fieldName, type)) return field;
    for (const Class* direct : klass->interfaces) {
      if (Field* field = direct->declaredField(fieldName, type)) return field;
      for (const Class* inherited : direct->allInterfaces) {
        if (Field* field = inherited->declaredField(fieldName, type)) return field;
      }
    }
  }
  return nullptr;
}

Method* Class::findMethod(std::string_view methodName, std::string_view type) const {
  for (const Class* klass = this; klass; klass = klass->super) {
    Method* method = klass->declaredMethod(methodName, type);
    if (!method) continue;
    // An interface has only the public instance methods of Object.
    const bool publicInstance = method->is(bytecode::kPublic) && !method->isStatic();
    if (klass == this || !isInterface() || publicInstance) return method;
  }
  const std::vector<Method*> inherited = maximallySpecificMethods(*this, methodName, type);
  const auto concrete = std::ranges::find(inherited, false, &Method::isAbstract);
  if (concrete != inherited.end()) return *concrete;
  return inherited.empty() ? nullptr : inherited.front();
}

bool Class::searchSupertypes(const Class& other) const {
  bool found = this == &other;
  if (other.isInterface()) {
    found = found || std::ranges::find(allInterfaces, &other) != allInterfaces.end();
  } else if (other.isArray()) {
    found = isArray() && element->isSubtypeOf(*other.element);
  } else {
    for (const Class* klass = super; klass && !found; klass = klass->super) found = klass == &other;
  }
  if (found) {
    auto* word = reinterpret_cast<char*>(const_cast<Class*>(this)) + other.checkOffset;
    reinterpret_cast<std::atomic<const Class*>*>(word)->store(&other, std::memory_order_relaxed);
  }
  return found;
}

std::vector<Method*> maximallySpecificMethods(const Class& klass, std::string_view name,
                                              std::string_view descriptor) {
  std::vector<Method*> found;
  for (const Class* type : klass.allInterfaces) {
    Method* method = type->declaredMethod(name, descriptor);
    if (!method || !method->isInheritable()) continue;
    const auto overrides = [&](const Method* other) { return other->owner->isSubtypeOf(*type); };
    if (std::ranges::any_of(found, overrides)) continue;
    std::erase_if(found, [&](const Method* other) { return type->isSubtypeOf(*other->owner); });
    found.push_back(method);
  }
  return found;
}

// The mirror's own class leads to the Vm, which knows where the handle lies.
Class* classOfMirror(Object* mirror) {
  return mirror->at<Class*>(mirror->klass()->vm.core().classHandle);
}

}  // namespace freezevm::vm
