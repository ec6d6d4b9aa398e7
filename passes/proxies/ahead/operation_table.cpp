#include "passes/proxies/ahead/operation_table.h"

#include "core/classfile/offset_tables.h"
#include "core/ir/adaptations.h"
#include "core/ir/block_walk.h"
#include "transform/added_names.h"

namespace proxyc::proxies {
namespace {

constexpr std::string_view kDescriptor = "(I[Ljava/lang/Object;)Ljava/lang/Object;";
constexpr MemberRef kMetafactory{
    "java/lang/invoke/LambdaMetafactory", "metafactory",
    "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;"
    "Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)"
    "Ljava/lang/invoke/CallSite;"};

MemberRef unboxing_method(Type primitive) {
  switch (primitive.kind()) {
    case Type::Kind::Long: return {"java/lang/Long", "longValue", "()J"};
    case Type::Kind::Float: return {"java/lang/Float", "floatValue", "()F"};
    case Type::Kind::Double: return {"java/lang/Double", "doubleValue", "()D"};
    default: return {"java/lang/Integer", "intValue", "()I"};
  }
}

}  // namespace

OperationTable::OperationTable(const Program& program, const ClassLinks& links, ClassEditor& editor)
    : program_(program),
      editor_(editor),
      bootstraps_(links.bootstraps),
      name_(editor.fresh_name(added_name("ahead"))),
      entry_(static_entry(program.types(), kDescriptor)),
      out_(editor, program.types()) {
  out_.load(kInt, 0);
  out_.add({.op = Op::lookupswitch, .value = 0});
  out_.code.switches.emplace_back();
}

int OperationTable::begin(const Body& body, Position position) {
  out_.land({}, entry_);
  starts_.push_back(out_.here());
  lines_.push_back(line_at(body, position));
  out_.code.max_stack = std::max(out_.code.max_stack, body.code.max_stack);
  return static_cast<int>(starts_.size()) - 1;
}

void OperationTable::load_operand(std::size_t index, Type type) {
  if (type == kNull) return out_.op(Op::aconst_null);
  out_.load(out_.object(), 1);
  out_.integer(static_cast<std::int32_t>(index));
  out_.op(Op::aaload);
  if (!type.is_primitive()) return out_.cast(type);
  out_.with_class(Op::checkcast, unboxing_method(type).owner);
  out_.invoke(Op::invokevirtual, unboxing_method(type));
}

void OperationTable::emit_instruction(const Body& body, Position position) {
  const Instruction& instruction = body.at(position);
  const bool constructs =
      instruction.op == Op::invokespecial && body.member(position).name == kConstructorName;
  if (constructs) {
    out_.with_class(Op::new_, body.member(position).owner);
    out_.op(Op::dup);
  }
  const OperandIndex first = constructs ? 1 : 0;
  for (OperandIndex i = first; i < body.operands(position).size(); ++i)
    load_operand(i - first, outlined_operand_type(program_, body, position, i));
  if (instruction.op == Op::iinc) {
    out_.integer(instruction.value);
    out_.op(Op::iadd);
  } else {
    out_.add(instruction);
  }
}

void OperationTable::emit_branch(const Body& body, Position position) {
  const Position branch = out_.here() - 1;
  const bool is_switch = family(body.at(position).op) == Family::Switch;
  std::vector<Position> targets;
  for_each_successor(body, position, [&](Position) {
    if (is_switch || !targets.empty()) out_.land({}, entry_);
    targets.push_back(out_.here());
    out_.integer(static_cast<std::int32_t>(targets.size()) - 1);
    out_.box(kInt);
    out_.op(Op::areturn);
  });
  out_.code.instructions[branch].value =
      static_cast<std::int32_t>(is_switch ? out_.code.switches.size() : targets.back());
  if (is_switch)
    out_.code.switches.push_back({body.code.switches[body.at(position).target()].keys, targets});
}

int OperationTable::add_instruction(const Body& body, Position position) {
  const int number = begin(body, position);
  emit_instruction(body, position);
  if (ends_block(body.at(position).op)) {
    emit_branch(body, position);
    return number;
  }
  const bool constructs =
      body.at(position).op == Op::invokespecial && body.member(position).name == kConstructorName;
  if (body.result(position)) {
    out_.box(body.type(body.result(position)));
  } else if (!constructs) {
    out_.op(Op::aconst_null);
  }
  out_.op(Op::areturn);
  return number;
}

int OperationTable::add_marked_call(const Body& body, const Introduction& marker) {
  const int number = begin(body, *marker.call);
  emit_instruction(body, *marker.call);
  for (Position position = *marker.call + 1; position < *marker.marker; ++position)
    out_.add(body.at(position));
  out_.op(Op::areturn);
  return number;
}

int OperationTable::add_bulk_call(const Body& body, Position single, const Method& bulk) {
  const int number = begin(body, single);
  const Instruction& call = body.at(single);
  const Tag tag = body.pool().tag(call.index);
  const bool is_of_interface = tag == Tag::InterfaceMethodref;
  if (bulk.has_receiver()) load_operand(0, outlined_operand_type(program_, body, single, 0));
  load_operand(1, program_.types().signature(bulk.descriptor).parameters.front());
  const Op op = !bulk.has_receiver() ? Op::invokestatic
                : bulk.is(kPrivate)  ? Op::invokespecial
                : is_of_interface    ? Op::invokeinterface
                                     : Op::invokevirtual;
  out_.add(
      {.op = op,
       .index = editor_.pool().member(tag, {body.member(single).owner, bulk.name, bulk.descriptor}),
       .value = op == Op::invokeinterface ? 2 : 0});
  out_.op(Op::areturn);
  return number;
}

Instruction OperationTable::load() {
  PoolBuilder& pool = editor_.pool();
  if (call_site_ == 0) {
    const PoolIndex type = pool.method_type(kDescriptor);
    bootstraps_.push_back(
        {pool.handle(HandleKind::InvokeStatic, pool.member(Tag::Methodref, kMetafactory)),
         {type, pool.handle(HandleKind::InvokeStatic, editor_.own_method(name_, kDescriptor)),
          type}});
    call_site_ = pool.call_site(static_cast<std::uint16_t>(bootstraps_.size() - 1), "run",
                                "()Ldev/proxyc/runtime/Operations;");
  }
  return {.op = Op::invokedynamic, .index = call_site_};
}

void OperationTable::finish() {
  if (call_site_ == 0) return;
  Code& code = out_.code;
  Switch& table = code.switches.front();
  table.targets = starts_;
  for (std::size_t i = 0; i + 1 < starts_.size(); ++i) table.keys.push_back(static_cast<int>(i));
  const Layout layout = lay_out(code);
  std::vector<LineStart> lines;
  for (std::size_t i = 0; i < starts_.size(); ++i)
    lines.push_back({layout.offsets[starts_[i]], lines_[i]});
  Bytes contents = single_line_table(lines_.front());
  append_lines(contents, lines);
  const Attribute line_table = editor_.attribute("LineNumberTable", std::move(contents));
  editor_.add_method(kPrivate | kStatic | kSynthetic, name_, kDescriptor,
                     out_.finish(entry_, std::span(&line_table, lines_.front() == 0 ? 0 : 1)));
  editor_.set_attribute("BootstrapMethods", write_bootstraps(bootstraps_));
}

}  // namespace proxyc::proxies
