#include "vm/heap/vector_routines.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "vm/heap/vector_kernels.h"
#include "vm/runtime.h"

namespace freezevm::vm {
namespace {

// The method's result, or 0 if it is void.
using Answer = int64_t;
constexpr Answer kLeftToJava = INT64_MIN;

bool holdsRange(const Array* array, int64_t from, int64_t to, int64_t bytesPerElement = 1) {
  return array != nullptr && 0 <= from && from <= to && to * bytesPerElement <= array->length;
}

// The methods, for vectors of `kWidth` bytes.
template <size_t kWidth>
struct Loops {
  template <typename Element>
  static Answer equal(Array* a, Array* b) {
    if (a == nullptr || b == nullptr) return kLeftToJava;
    const size_t bytes = a->length * sizeof(Element);
    return a->length == b->length &&
           kernels::mismatch<kWidth>(a->elements<uint8_t>(), b->elements<uint8_t>(), bytes) ==
               bytes;
  }

  static Answer compareLatin1(Array* a, Array* b) {
    if (a == nullptr || b == nullptr) return kLeftToJava;
    const size_t shared = std::min(a->length, b->length);
    const uint8_t* left = a->elements<uint8_t>();
    const uint8_t* right = b->elements<uint8_t>();
    const size_t at = kernels::mismatch<kWidth>(left, right, shared);
    return at < shared ? left[at] - right[at] : a->length - b->length;
  }

  // An element takes `kSlots` of the array's: a byte[] may hold chars.
  template <typename Element, int kSlots = 1>
  static Answer indexOf(Array* array, int32_t wanted, int32_t from, int32_t to) {
    if (from >= to) return -1;
    if (!holdsRange(array, from, to, kSlots)) return kLeftToJava;
    if (wanted != static_cast<Element>(wanted)) return kLeftToJava;
    const size_t at = from + kernels::find<kWidth>(array->elements<Element>() + from, to - from,
                                                   static_cast<Element>(wanted));
    return at < static_cast<size_t>(to) ? static_cast<int32_t>(at) : -1;
  }

  static Answer indexOfLatin1(Array* text, int32_t length, Array* part, int32_t partLength,
                              int32_t from) {
    if (!holdsRange(text, 0, length) || !holdsRange(part, 1, partLength) || from < 0)
      return kLeftToJava;
    const uint8_t* letters = text->elements<uint8_t>();
    const uint8_t* wanted = part->elements<uint8_t>();
    const int64_t starts = int64_t{length} - partLength + 1;
    for (int64_t at = from; at < starts; ++at) {
      at += kernels::find<kWidth>(letters + at, starts - at, wanted[0]);
      if (at == starts) break;
      int32_t same = 1;
      while (same < partLength && loadPlain(letters[at + same]) == wanted[same]) ++same;
      if (same == partLength) return static_cast<int32_t>(at);
    }
    return -1;
  }

  static Answer countPositives(Array* bytes, int32_t from, int32_t count) {
    if (!holdsRange(bytes, from, int64_t{from} + count)) return kLeftToJava;
    return static_cast<int32_t>(
        kernels::findNegative<kWidth>(bytes->elements<uint8_t>() + from, count));
  }

  static Answer hasNegatives(Array* bytes, int32_t from, int32_t count) {
    const Answer positives = countPositives(bytes, from, count);
    return positives == kLeftToJava ? kLeftToJava : Answer{positives != count};
  }

  static Answer inflate(Array* bytes, int32_t from, Array* chars, int32_t to, int32_t count) {
    if (!holdsRange(bytes, from, int64_t{from} + count) ||
        !holdsRange(chars, to, int64_t{to} + count)) {
      return kLeftToJava;
    }
    kernels::widen<kWidth>(chars->elements<uint16_t>() + to, bytes->elements<uint8_t>() + from,
                           count);
    return 0;
  }

  template <typename Element>
  using Passed = std::conditional_t<sizeof(Element) == 8, int64_t, int32_t>;

  // `kMask` cuts a boolean to its lowest bit, as `bastore` does.
  template <typename Element, int kMask = -1>
  static Answer fillRange(Array* array, int32_t from, int32_t to, Passed<Element> value) {
    if (!holdsRange(array, from, to)) return kLeftToJava;
    kernels::fill<kWidth>(array->elements<Element>() + from, to - from,
                          static_cast<Element>(value & kMask));
    return 0;
  }

  template <typename Element, int kMask = -1>
  static Answer fill(Array* array, Passed<Element> value) {
    return array != nullptr ? fillRange<Element, kMask>(array, 0, array->length, value)
                            : kLeftToJava;
  }
};

template <size_t kLength>
struct MethodName {
  constexpr MethodName(const char (&literal)[kLength]) {  // NOLINT(google-explicit-constructor)
    std::copy_n(literal, kLength, text.begin());
  }
  constexpr std::string_view view() const { return {text.data(), kLength - 1}; }

  std::array<char, kLength> text{};
};

// Only the last argument can be a long, and the extra slot is for that.
template <typename... Arguments>
[[gnu::noinline]] Result callJava(Thread& thread, std::string_view method, Arguments... arguments) {
  const size_t dot = method.find('.');
  const size_t descriptor = method.find('(');
  return call(thread, method.substr(0, dot), method.substr(dot + 1, descriptor - dot - 1),
              method.substr(descriptor), {toSlot(arguments)..., 0});
}

template <typename Argument>
void keepIfArray(Argument argument) {
  if constexpr (std::is_pointer_v<Argument>) gc::keepAlive(argument);
}

template <auto kLoop, typename... Arguments>
Answer runLoop(Arguments... arguments) {
  const Answer answer = kLoop(arguments...);
  (keepIfArray(arguments), ...);
  return answer;
}

// The loop, inlined whole into a function that may use the instructions of its width.
template <size_t kWidth, auto kLoop, typename... Arguments>
struct CompiledLoop {
  [[gnu::flatten, gnu::noinline]] static Answer run(Arguments... arguments) {
    return runLoop<kLoop>(arguments...);
  }
};

constexpr size_t kBaseWidth = 16;  // SSE2 and Advanced SIMD, which every processor has.

#if defined(__x86_64__)
constexpr size_t kAvx2Width = 32;

template <auto kLoop, typename... Arguments>
struct CompiledLoop<kAvx2Width, kLoop, Arguments...> {
  [[gnu::flatten, gnu::noinline, gnu::target("avx2")]] static Answer run(Arguments... arguments) {
    return runLoop<kLoop>(arguments...);
  }
};
#endif

template <MethodName kName, typename Loop, typename... Arguments>
Result runOrCallJava(Thread& thread, Arguments... arguments) {
  const Answer answer = Loop::run(arguments...);
  if (answer == kLeftToJava) return callJava(thread, kName.view(), arguments...);
  return returning(static_cast<int32_t>(answer));
}

template <typename Loop, typename... Arguments>
std::optional<int32_t> tryOnSlots(const Slot* slots) {
  const Answer answer = [&]<size_t... kSlot>(std::index_sequence<kSlot...>) {
    return Loop::run(fromSlot<Arguments>(slots[kSlot])...);
  }(std::index_sequence_for<Arguments...>());
  return answer == kLeftToJava ? std::nullopt : std::optional(static_cast<int32_t>(answer));
}

template <size_t kWidth, MethodName kName, auto kLoop>
VectorRoutine routine() {
  return []<typename... Arguments>(Answer (*)(Arguments...)) -> VectorRoutine {
    using Loop = CompiledLoop<kWidth, kLoop, Arguments...>;
    auto* function = runOrCallJava<kName, Loop, Arguments...>;
    return {kName.view(), reinterpret_cast<const void*>(function), tryOnSlots<Loop, Arguments...>};
  }(kLoop);
}

template <size_t kW>
std::span<const VectorRoutine> routinesOfWidth() {
  using L = Loops<kW>;
  static const std::array all = {
      routine<kW, "java/lang/CharArrays.equal([C[C)Z", L::template equal<uint16_t>>(),
      routine<kW, "java/lang/CharArrays.indexOf([CIII)I", L::template indexOf<uint16_t>>(),
      routine<kW, "java/lang/StringLatin1.equals([B[B)Z", L::template equal<uint8_t>>(),
      routine<kW, "java/lang/StringLatin1.compareTo([B[B)I", L::compareLatin1>(),
      routine<kW, "java/lang/StringLatin1.indexOfChar([BIII)I", L::template indexOf<uint8_t>>(),
      routine<kW, "java/lang/StringLatin1.indexOf([BI[BII)I", L::indexOfLatin1>(),
      routine<kW, "java/lang/StringLatin1.inflate([BI[CII)V", L::inflate>(),
      routine<kW, "java/lang/StringUTF16.indexOfCharUnsafe([BIII)I",
              L::template indexOf<uint16_t, 2>>(),
      routine<kW, "java/lang/StringCoding.hasNegatives([BII)Z", L::hasNegatives>(),
      routine<kW, "java/lang/StringCoding.countPositives([BII)I", L::countPositives>(),
      routine<kW, "java/util/Arrays.fill([ZZ)V", L::template fill<uint8_t, 1>>(),
      routine<kW, "java/util/Arrays.fill([BB)V", L::template fill<uint8_t>>(),
      routine<kW, "java/util/Arrays.fill([CC)V", L::template fill<uint16_t>>(),
      routine<kW, "java/util/Arrays.fill([SS)V", L::template fill<uint16_t>>(),
      routine<kW, "java/util/Arrays.fill([II)V", L::template fill<uint32_t>>(),
      routine<kW, "java/util/Arrays.fill([JJ)V", L::template fill<uint64_t>>(),
      routine<kW, "java/util/Arrays.fill([ZIIZ)V", L::template fillRange<uint8_t, 1>>(),
      routine<kW, "java/util/Arrays.fill([BIIB)V", L::template fillRange<uint8_t>>(),
      routine<kW, "java/util/Arrays.fill([CIIC)V", L::template fillRange<uint16_t>>(),
      routine<kW, "java/util/Arrays.fill([SIIS)V", L::template fillRange<uint16_t>>(),
      routine<kW, "java/util/Arrays.fill([IIII)V", L::template fillRange<uint32_t>>(),
      routine<kW, "java/util/Arrays.fill([JIIJ)V", L::template fillRange<uint64_t>>(),
  };
  return all;
}

std::span<const VectorRoutine> routinesOfHost() {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) return routinesOfWidth<kAvx2Width>();
#endif
  return routinesOfWidth<kBaseWidth>();
}

bool isNameOf(std::string_view text, const Method& method) {
  const std::string_view owner = method.owner->name;
  return text.size() == owner.size() + 1 + method.name.size() + method.descriptor.size() &&
         text.starts_with(owner) && text[owner.size()] == '.' &&
         text.substr(owner.size() + 1).starts_with(method.name) &&
         text.ends_with(method.descriptor);
}

}  // namespace

const VectorRoutine* findVectorRoutine(const Method& method) {
  if (!method.owner->fromLibrary || !method.isStatic()) return nullptr;
  for (const VectorRoutine& each : routinesOfHost()) {
    if (isNameOf(each.method, method)) return &each;
  }
  return nullptr;
}

}  // namespace freezevm::vm
