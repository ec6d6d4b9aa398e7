#include "core/classfile/stack_map.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/base/error.h"

namespace proxyc {
namespace {

constexpr unsigned kOneStackItem = 64;
constexpr unsigned kFirstReserved = 128;
constexpr unsigned kOneStackItemExtended = 247;
constexpr unsigned kSameExtended = 251;  // Chop frames lie below it, and append frames above.
constexpr unsigned kFull = 255;
constexpr std::size_t kMaxChopOrAppend = 3;

/// Indexed by the tag of a verification_type_info.
constexpr std::array kSimpleTypes = {kTop, kInt, kFloat, kDouble, kLong, kNull, kUninitializedThis};
constexpr unsigned kObjectTag = 7;
constexpr unsigned kUninitializedTag = 8;

/// The table lists a long or double once, and a Frame lists it for both its slots.
std::vector<Type> listed_once(std::span<const Type> slots) {
  std::vector<Type> listed;
  listed.reserve(slots.size());
  for (std::size_t slot = 0; slot < slots.size(); slot += slots[slot].words()) {
    listed.push_back(slots[slot]);
  }
  return listed;
}

std::vector<Type> by_slot(std::span<const Type> listed) {
  std::vector<Type> slots;
  slots.reserve(listed.size());
  for (const Type type : listed) {
    slots.push_back(type);
    if (type.words() == 2) slots.push_back(kTop);
  }
  return slots;
}

struct TypeReader {
  ByteReader& reader;
  const Code& code;
  const ConstantPool& pool;
  const Types& types;

  Type read() const {
    const unsigned tag = reader.u1();
    if (tag < kSimpleTypes.size()) return kSimpleTypes[tag];
    if (tag == kObjectTag) return types.reference(pool.class_name(reader.u2()));
    if (tag != kUninitializedTag) reader.fail("unknown verification type");
    const Position allocation = position_at(code, reader.u2());
    if (allocation == code.size() || code.instructions[allocation].op != Op::new_) {
      reader.fail("an uninitialized type names no `new`");
    }
    return Type(Type::Kind::Uninitialized, allocation);
  }

  void append(std::vector<Type>& to, std::size_t count) const {
    for (; count > 0; --count) to.push_back(read());
  }
};

struct TypeWriter {
  ByteWriter& out;
  std::span<const std::uint32_t> offsets;
  PoolBuilder& pool;

  void write(std::span<const Type> types) const {
    for (const Type type : types) {
      if (type.is(Type::Kind::Reference)) {
        out.u1(kObjectTag);
        out.u2(pool.class_ref(type.name()));
      } else if (type.is(Type::Kind::Uninitialized)) {
        out.u1(kUninitializedTag);
        out.u2(offsets[type.instruction()]);
      } else if (const auto* at = std::ranges::find(kSimpleTypes, type); at != kSimpleTypes.end()) {
        out.u1(static_cast<std::size_t>(at - kSimpleTypes.begin()));
      } else {
        throw InternalError(fmt::format("a frame cannot hold {}", to_string(type)));
      }
    }
  }
};

void write_frame(const TypeWriter& writer, std::uint32_t delta, std::span<const Type> previous,
                 std::span<const Type> locals, std::span<const Type> stack) {
  ByteWriter& out = writer.out;
  const std::size_t shared = std::min(previous.size(), locals.size());
  const std::size_t changed = std::max(previous.size(), locals.size()) - shared;
  const bool same_start = std::ranges::equal(previous.first(shared), locals.first(shared));

  if (same_start && changed == 0 && stack.size() <= 1) {
    if (delta < kOneStackItem) {
      out.u1(stack.empty() ? delta : kOneStackItem + delta);
    } else {
      out.u1(stack.empty() ? kSameExtended : kOneStackItemExtended);
      out.u2(delta);
    }
    writer.write(stack);
  } else if (same_start && changed <= kMaxChopOrAppend && stack.empty()) {
    out.u1(kSameExtended + locals.size() - previous.size());
    out.u2(delta);
    writer.write(locals.subspan(shared));
  } else {
    out.u1(kFull);
    out.u2(delta);
    out.u2(locals.size());
    writer.write(locals);
    out.u2(stack.size());
    writer.write(stack);
  }
}

}  // namespace

std::vector<Frame> read_stack_map(ByteView table, const Code& code, std::span<const Type> entry,
                                  const ConstantPool& pool, const Types& types) {
  ByteReader reader(table, "StackMapTable");
  const TypeReader type_reader{reader, code, pool, types};
  std::vector<Frame> frames(reader.u2());
  std::vector<Type> locals = listed_once(entry);
  std::int64_t offset = -1;
  std::size_t slots = 0;

  for (Frame& frame : frames) {
    const unsigned kind = reader.u1();
    if (kind >= kFirstReserved && kind < kOneStackItemExtended) reader.fail("unknown frame kind");
    offset += 1 + (kind < kFirstReserved ? kind % kOneStackItem : reader.u2());
    if (kind == kFull) {
      locals.clear();
      type_reader.append(locals, reader.u2());
      type_reader.append(frame.stack, reader.u2());
    } else if (kind >= kSameExtended) {
      type_reader.append(locals, kind - kSameExtended);
    } else if (kind > kOneStackItemExtended) {
      if (kSameExtended - kind > locals.size()) reader.fail("a frame drops more locals than exist");
      locals.resize(locals.size() - (kSameExtended - kind));
    } else if (kind >= kOneStackItem) {
      type_reader.append(frame.stack, 1);
    }
    frame.position = position_at(code, offset);
    frame.locals = by_slot(locals);
    if (frame.position == code.size()) reader.fail("a frame lies past the code");
    if (frame.locals.size() > code.max_locals) reader.fail("a frame has too many locals");
    if ((slots += frame.locals.size()) > kMaxFrameSlots) reader.fail("the frames are too large");
  }
  return frames;
}

Bytes write_stack_map(std::span<const Frame> frames, std::span<const Type> entry,
                      std::span<const std::uint32_t> offsets, PoolBuilder& pool) {
  ByteWriter out;
  out.u2(frames.size());
  std::vector<Type> previous = listed_once(entry);
  std::uint32_t next_offset = 0;
  for (const Frame& frame : frames) {
    std::vector<Type> locals = listed_once(frame.locals);
    const std::uint32_t offset = offsets[frame.position];
    write_frame({out, offsets, pool}, offset - next_offset, previous, locals, frame.stack);
    previous = std::move(locals);
    next_offset = offset + 1;
  }
  return out.finish();
}

}  // namespace proxyc
