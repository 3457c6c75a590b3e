// The natives of java.util.zip, on zlib. A stream is the address of a z_stream. Each comes in forms
// for arrays and for direct buffers; Java has checked the bounds.
#include <zlib.h>

#include <memory>

#include "vm/natives/jdk/objects.h"

namespace freezevm::vm::natives::jdk {
namespace {

// Reads arguments one by one, since their number depends on the form.
class ZipArguments {
 public:
  explicit ZipArguments(const Slot* next) : next_(next) {}

  int32_t integer() { return fromSlot<int32_t>(*next_++); }
  Object& object() { return *fromSlot<Object*>(*next_++); }
  z_stream& stream() { return *static_cast<z_stream*>(address()); }

  // An array, an offset and a count; or an address and a count.
  template <bool kInArray>
  std::span<Bytef> bytes() {
    auto* start =
        static_cast<Bytef*>(kInArray ? static_cast<Array&>(object()).elements<Bytef>() : address());
    if (kInArray) start += integer();
    return {start, static_cast<size_t>(integer())};
  }

 private:
  void* address() {
    next_ += 2;
    return fromSlot<void*>(next_[-2]);
  }

  const Slot* next_;
};

constexpr bool kArray = true;
constexpr bool kBuffer = false;

z_stream* streamAt(int64_t address) { return reinterpret_cast<z_stream*>(address); }

Result started(Thread& thread, std::unique_ptr<z_stream> stream, int status) {
  if (status == Z_OK) return returning(stream.release());
  if (status == Z_MEM_ERROR) return throwOutOfMemory(thread, {});
  return throwNew(thread, "java/lang/IllegalArgumentException");
}

int windowBits(bool bare) { return bare ? -MAX_WBITS : MAX_WBITS; }

Result startInflating(Thread& thread, bool bare) {
  auto stream = std::make_unique<z_stream>();
  const int status = inflateInit2(stream.get(), windowBits(bare));
  return started(thread, std::move(stream), status);
}

Result startDeflating(Thread& thread, int32_t level, int32_t strategy, bool bare) {
  constexpr int kUsualMemoryLevel = 8;
  auto stream = std::make_unique<z_stream>();
  const int status =
      deflateInit2(stream.get(), level, Z_DEFLATED, windowBits(bare), kUsualMemoryLevel, strategy);
  return started(thread, std::move(stream), status);
}

template <auto kReset>
void resetStream(int64_t stream) {
  kReset(streamAt(stream));
}

template <auto kEnd>
void endStream(int64_t stream) {
  const std::unique_ptr<z_stream> owned(streamAt(stream));
  kEnd(owned.get());
}

int32_t adlerOf(int64_t stream) { return static_cast<int32_t>(streamAt(stream)->adler); }

template <auto kSet, bool kInArray>
Result setDictionary(Thread& thread, const Slot* slots) {
  ZipArguments arguments(slots);
  z_stream& stream = arguments.stream();
  const std::span<Bytef> bytes = arguments.bytes<kInArray>();
  if (kSet(&stream, bytes.data(), bytes.size()) == Z_OK) return {};
  return throwNew(thread, "java/lang/IllegalArgumentException", stream.msg ? stream.msg : "");
}

// One call of zlib, from some input to some output.
struct ZipStep {
  z_stream& stream;
  std::span<Bytef> input;
  std::span<Bytef> output;

  template <bool kFromArray, bool kToArray>
  static ZipStep read(ZipArguments& arguments) {
    const ZipStep step{arguments.stream(), arguments.bytes<kFromArray>(),
                       arguments.bytes<kToArray>()};
    step.stream.next_in = step.input.data();
    step.stream.avail_in = step.input.size();
    step.stream.next_out = step.output.data();
    step.stream.avail_out = step.output.size();
    return step;
  }

  uint64_t consumed() const { return input.size() - stream.avail_in; }
  uint64_t produced() const { return output.size() - stream.avail_out; }

  // As Java unpacks it: two counts of 31 bits, and two flags.
  Result outcome(bool finished, bool needsMore) const {
    return returning(consumed() | produced() << 31 | uint64_t{finished} << 62 |
                     uint64_t{needsMore} << 63);
  }
};

template <bool kFromArray, bool kToArray>
Result inflateStep(Thread& thread, const Slot* slots) {
  ZipArguments arguments(slots);
  Object& inflater = arguments.object();
  const ZipStep step = ZipStep::read<kFromArray, kToArray>(arguments);
  const int status = inflate(&step.stream, Z_SYNC_FLUSH);
  if (status == Z_MEM_ERROR) return throwOutOfMemory(thread, {});
  if (status != Z_DATA_ERROR) return step.outcome(status == Z_STREAM_END, status == Z_NEED_DICT);
  fieldOf<uint32_t>(inflater, "inputConsumed") = step.consumed();
  fieldOf<uint32_t>(inflater, "outputConsumed") = step.produced();
  return throwNew(thread, "java/util/zip/DataFormatException",
                  step.stream.msg ? step.stream.msg : "");
}

// If the lowest bit of the settings is set, the rest are a new strategy, in two bits, and a level.
template <bool kFromArray, bool kToArray>
Result deflateStep(Thread&, const Slot* slots) {
  ZipArguments arguments(slots + 1);
  const ZipStep step = ZipStep::read<kFromArray, kToArray>(arguments);
  const int32_t flush = arguments.integer();
  const int32_t settings = arguments.integer();
  if ((settings & 1) == 0) return step.outcome(deflate(&step.stream, flush) == Z_STREAM_END, false);
  const int status = deflateParams(&step.stream, settings >> 3, settings >> 1 & 3);
  return step.outcome(false, status == Z_BUF_ERROR);
}

template <auto kSum>
uint32_t sumByte(uint32_t sum, Bytef byte) {
  return kSum(sum, &byte, 1);
}

template <auto kSum>
uint32_t sumArray(uint32_t sum, Array& bytes, int32_t offset, int32_t count) {
  return kSum(sum, bytes.elements<Bytef>() + offset, count);
}

template <auto kSum>
uint32_t sumBuffer(uint32_t sum, int64_t address, int32_t offset, int32_t count) {
  return kSum(sum, reinterpret_cast<const Bytef*>(address) + offset, count);
}

constexpr Binding kZipNatives[] = {
    {"java/util/zip/Adler32.update(II)I", bind<sumByte<adler32>>},
    {"java/util/zip/Adler32.updateByteBuffer(IJII)I", bind<sumBuffer<adler32>>},
    {"java/util/zip/Adler32.updateBytes(I[BII)I", bind<sumArray<adler32>>},
    {"java/util/zip/CRC32.update(II)I", bind<sumByte<crc32>>},
    {"java/util/zip/CRC32.updateByteBuffer0(IJII)I", bind<sumBuffer<crc32>>},
    {"java/util/zip/CRC32.updateBytes0(I[BII)I", bind<sumArray<crc32>>},
    {"java/util/zip/Deflater.deflateBufferBuffer(JJIJIII)J", deflateStep<kBuffer, kBuffer>},
    {"java/util/zip/Deflater.deflateBufferBytes(JJI[BIIII)J", deflateStep<kBuffer, kArray>},
    {"java/util/zip/Deflater.deflateBytesBuffer(J[BIIJIII)J", deflateStep<kArray, kBuffer>},
    {"java/util/zip/Deflater.deflateBytesBytes(J[BII[BIIII)J", deflateStep<kArray, kArray>},
    {"java/util/zip/Deflater.end(J)V", bind<endStream<deflateEnd>>},
    {"java/util/zip/Deflater.getAdler(J)I", bind<adlerOf>},
    {"java/util/zip/Deflater.init(IIZ)J", bind<startDeflating>},
    {"java/util/zip/Deflater.reset(J)V", bind<resetStream<deflateReset>>},
    {"java/util/zip/Deflater.setDictionary(J[BII)V", setDictionary<deflateSetDictionary, kArray>},
    {"java/util/zip/Deflater.setDictionaryBuffer(JJI)V",
     setDictionary<deflateSetDictionary, kBuffer>},
    {"java/util/zip/Inflater.end(J)V", bind<endStream<inflateEnd>>},
    {"java/util/zip/Inflater.getAdler(J)I", bind<adlerOf>},
    {"java/util/zip/Inflater.inflateBufferBuffer(JJIJI)J", inflateStep<kBuffer, kBuffer>},
    {"java/util/zip/Inflater.inflateBufferBytes(JJI[BII)J", inflateStep<kBuffer, kArray>},
    {"java/util/zip/Inflater.inflateBytesBuffer(J[BIIJI)J", inflateStep<kArray, kBuffer>},
    {"java/util/zip/Inflater.inflateBytesBytes(J[BII[BII)J", inflateStep<kArray, kArray>},
    {"java/util/zip/Inflater.init(Z)J", bind<startInflating>},
    {"java/util/zip/Inflater.reset(J)V", bind<resetStream<inflateReset>>},
    {"java/util/zip/Inflater.setDictionary(J[BII)V", setDictionary<inflateSetDictionary, kArray>},
    {"java/util/zip/Inflater.setDictionaryBuffer(JJI)V",
     setDictionary<inflateSetDictionary, kBuffer>},
};

}  // namespace

std::span<const Binding> zipNatives() { return kZipNatives; }

}  // namespace freezevm::vm::natives::jdk
