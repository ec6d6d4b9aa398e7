#include "core/classfile/assembler.h"

#include <utility>

#include "core/base/error.h"
#include "core/classfile/stack_map.h"

namespace proxyc {
namespace {

/// Stands in for a ByteWriter, so that one function gives both an instruction's size and its bytes.
struct SizeCounter {
  std::uint32_t size = 0;

  void u1(std::uint64_t /*value*/) { size += 1; }
  void u2(std::uint64_t /*value*/) { size += 2; }
  void u4(std::uint64_t /*value*/) { size += 4; }
};

std::uint64_t opcode(Op op) {
  return static_cast<std::uint8_t>(op);
}
std::uint64_t bits(std::int64_t value) {
  return static_cast<std::uint64_t>(value);
}

template <typename Out>
void encode_local(Out& out, const Instruction& instruction) {
  const auto [op, encoding, local, increment] = instruction;
  if (encoding == Encoding::Wide || local > UINT8_MAX || !std::in_range<std::int8_t>(increment)) {
    out.u1(opcode(Op::wide));
    out.u1(opcode(op));
    out.u2(local);
    if (op == Op::iinc) out.u2(bits(increment));
  } else if (encoding == Encoding::Explicit || local > 3 || op == Op::ret || op == Op::iinc) {
    out.u1(opcode(op));
    out.u1(local);
    if (op == Op::iinc) out.u1(bits(increment));
  } else if (family(op) == Family::Load) {
    out.u1(opcode(Op::iload_0 + ((op - Op::iload) * 4 + local)));
  } else {
    out.u1(opcode(Op::istore_0 + ((op - Op::istore) * 4 + local)));
  }
}

template <typename Out, typename Distance>
void encode_switch(Out& out, Op op, const Switch& table, std::uint32_t offset, Distance distance) {
  for (std::uint32_t padding = 3 - offset % 4; padding > 0; --padding) out.u1(0);
  out.u4(distance(table.targets.back()));
  if (op == Op::tableswitch) {
    out.u4(bits(table.keys.front()));
    out.u4(bits(table.keys.back()));
  } else {
    out.u4(table.keys.size());
  }
  for (std::size_t i = 0; i < table.keys.size(); ++i) {
    if (op == Op::lookupswitch) out.u4(bits(table.keys[i]));
    out.u4(distance(table.targets[i]));
  }
}

template <typename Out>
void encode(Out& out, const Code& code, Position position, std::span<const std::uint32_t> offsets) {
  const Instruction& instruction = code.instructions[position];
  const auto [op, encoding, index, value] = instruction;
  const auto distance = [&](Position to) {
    return bits(std::int64_t{offsets[to]} - offsets[position]);
  };
  const Format format = info(op).format;

  if (format == Format::Local || format == Format::Increment) return encode_local(out, instruction);
  if (format == Format::PoolByte && (encoding == Encoding::Wide || index > UINT8_MAX)) {
    out.u1(opcode(Op::ldc_w));
    return out.u2(index);
  }
  if (format == Format::Branch && encoding == Encoding::Wide) {
    out.u1(opcode(op == Op::goto_ ? Op::goto_w : Op::jsr_w));
    return out.u4(distance(instruction.target()));
  }

  out.u1(opcode(op));
  switch (format) {
    case Format::Byte: return out.u1(bits(value));
    case Format::Short: return out.u2(bits(value));
    case Format::PoolByte: return out.u1(index);
    case Format::Pool: return out.u2(index);
    case Format::PoolAndCount: out.u2(index); return out.u2(bits(value) << 8);
    case Format::Dimensions: out.u2(index); return out.u1(bits(value));
    case Format::Branch: return out.u2(distance(instruction.target()));
    case Format::Switch:
      return encode_switch(out, op, code.switches[instruction.target()], offsets[position],
                           distance);
    default: return;
  }
}

void assign_offsets(const Code& code, std::vector<std::uint32_t>& offsets) {
  SizeCounter counter;
  for (Position position = 0; position < code.size(); ++position) {
    encode(counter, code, position, offsets);
    offsets[position + 1] = counter.size;
  }
  if (counter.size > UINT16_MAX) throw MethodTooLarge("the method is longer than 64 KB");
}

}  // namespace

Layout lay_out(Code& code) {
  if (code.max_locals > UINT16_MAX || code.max_stack > UINT16_MAX) {
    throw MethodTooLarge("the method needs too many slots");
  }
  Layout layout{.offsets = std::vector<std::uint32_t>(code.size() + 1)};
  for (bool widened = true; std::exchange(widened, false);) {
    assign_offsets(code, layout.offsets);
    layout.out_of_reach.clear();
    if (layout.offsets.back() <= INT16_MAX) break;
    for (Position position = 0; position < code.size(); ++position) {
      Instruction& jump = code.instructions[position];
      if (!has_target(jump.op) || jump.encoding == Encoding::Wide) continue;
      const auto distance = std::int64_t{layout.offsets[jump.target()]} - layout.offsets[position];
      if (std::in_range<std::int16_t>(distance)) continue;
      if (family(jump.op) == Family::Branch) {
        layout.out_of_reach.push_back(position);
      } else {
        jump.encoding = Encoding::Wide;
        widened = true;
      }
    }
  }
  return layout;
}

Bytes assemble(const Code& code, const Layout& layout, std::span<const Type> entry,
               std::span<const Attribute> attributes, PoolBuilder& pool) {
  if (!layout.out_of_reach.empty()) throw InternalError("a branch cannot reach its target");
  const std::vector<std::uint32_t>& offsets = layout.offsets;
  ByteWriter out;
  out.reserve(std::size_t{offsets.back()} * 2 + 64);
  out.u2(code.max_stack);
  out.u2(code.max_locals);
  out.u4(offsets.back());
  for (Position position = 0; position < code.size(); ++position) {
    encode(out, code, position, offsets);
  }

  out.u2(code.handlers.size());
  for (const Handler& handler : code.handlers) {
    out.u2(offsets[handler.start]);
    out.u2(offsets[handler.end]);
    out.u2(offsets[handler.target]);
    out.u2(handler.catch_type);
  }

  std::vector<Attribute> all(attributes.begin(), attributes.end());
  Bytes stack_map;
  if (!code.frames.empty()) {
    stack_map = write_stack_map(code.frames, entry, offsets, pool);
    all.push_back({pool.utf8("StackMapTable"), stack_map});
  }
  write_attributes(out, all);
  return out.finish();
}

}  // namespace proxyc
