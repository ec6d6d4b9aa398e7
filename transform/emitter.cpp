#include "transform/emitter.h"

#include <algorithm>
#include <utility>

#include "core/classfile/offset_tables.h"
#include "core/ir/adaptations.h"

namespace proxyc {

void Emitter::copy(const ConstantPool& from, Instruction instruction) {
  if (instruction.op == Op::checkcast)
    return with_class(instruction.op, from.class_name(instruction.index));
  if (instruction.op == Op::ldc)
    return string(from.utf8(from.at(instruction.index, Tag::String).first));
  if (family(instruction.op) == Family::Invoke) {
    instruction.index =
        editor_.pool().member(from.tag(instruction.index), from.member(instruction.index));
  }
  add(instruction);
}

void Emitter::load(Type type, unsigned slot) {
  add({.op = load_op(type), .index = static_cast<std::uint16_t>(slot)});
}

void Emitter::store(Type type, unsigned slot) {
  code.max_locals = std::max(code.max_locals, slot + type.words());
  add({.op = store_op(type), .index = static_cast<std::uint16_t>(slot)});
  note_local(type, slot);
}

void Emitter::note_local(Type type, unsigned slot) {
  if (locals.size() < slot + type.words()) locals.resize(slot + type.words());
  if (slot > 0 && locals[slot - 1].words() == 2) locals[slot - 1] = kTop;
  locals[slot + type.words() - 1] = kTop;
  locals[slot] = type;
}

void Emitter::integer(std::int32_t value) {
  if (value >= -1 && value <= 5) return op(Op::iconst_0 + value);
  if (std::in_range<std::int8_t>(value)) return add({.op = Op::bipush, .value = value});
  if (std::in_range<std::int16_t>(value)) return add({.op = Op::sipush, .value = value});
  add({.op = Op::ldc, .index = editor_.pool().integer(value)});
}

void Emitter::zero(Type primitive) {
  switch (primitive.kind()) {
    case Type::Kind::Long: return op(Op::lconst_0);
    case Type::Kind::Float: return op(Op::fconst_0);
    case Type::Kind::Double: return op(Op::dconst_0);
    default: return op(Op::iconst_0);
  }
}

void Emitter::with_class(Op op, std::string_view name) {
  add({.op = op, .index = editor_.pool().class_ref(name)});
}

void Emitter::cast(Type type) {
  if (type != object()) with_class(Op::checkcast, type.name());
}

void Emitter::box(Type type) {
  if (type.is_primitive()) invoke(Op::invokestatic, boxing_method(type));
}

void Emitter::invoke(Op op, const MemberRef& method, bool owner_is_interface) {
  const Tag tag = owner_is_interface ? Tag::InterfaceMethodref : Tag::Methodref;
  add({.op = op, .index = editor_.pool().member(tag, method)});
}

Position Emitter::jump(Op op) {
  add({.op = op});
  return here() - 1;
}

void Emitter::land(std::span<const Position> jumps, std::span<const Type> with_locals,
                   std::span<const Type> stack) {
  const Position label = first_label + here();
  for (const Position jump : jumps)
    code.instructions[jump].value = static_cast<std::int32_t>(label);
  if (!has_frames) return;
  code.frames.push_back(
      {label, {with_locals.begin(), with_locals.end()}, {stack.begin(), stack.end()}});
}

Attribute Emitter::finish(std::span<const Type> entry, std::span<const Attribute> attributes) {
  code.max_locals = std::max(code.max_locals, static_cast<unsigned>(entry.size()));
  code.max_stack += kScratchStack;
  const Layout layout = lay_out(code);
  return editor_.attribute("Code", assemble(code, layout, entry, attributes, editor_.pool()));
}

Attribute Emitter::finish_on_line(std::span<const Type> entry, unsigned line) {
  if (line == 0) return finish(entry);
  const Attribute table = editor_.attribute("LineNumberTable", single_line_table(line));
  return finish(entry, std::span(&table, 1));
}

std::string erased_descriptor(Type type, bool is_wide) {
  const bool keeps_type = type == kTop || (type.is_primitive() && !is_wide);
  return keeps_type ? type.descriptor() : std::string(kObjectDescriptor);
}

std::vector<Type> static_entry(const Types& types, std::string_view descriptor) {
  return entry_locals(types.object(), kStatic, {}, types.signature(descriptor));
}

}  // namespace proxyc
