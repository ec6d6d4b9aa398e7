#include "passes/devirt/flow/summarizer.h"

#include "core/classfile/text.h"
#include "core/ir/bodies.h"
#include "core/ir/builder.h"
#include "core/program/resolution.h"
#include "passes/devirt/flow/intrinsics.h"

namespace proxyc::devirt {
namespace {

using Kind = Statement::Kind;

/// It may return any object of its result type, and throw what it declares.
MethodSummary summarize_native(const Program& program, const Models& models, const Method& method) {
  SummaryWriter out(program);
  const Type result = program.types().signature(method.descriptor).result;
  if (!has_intrinsic_result(models.intrinsic_of(program, method)))
    out.add({.kind = Kind::Return, .from = out.define(result, {.kind = Kind::Opaque})});
  for (const std::string_view name : declared_exceptions(method.owner->file.pool, *method.info)) {
    out.add({.kind = Kind::Send,
             .channel = JvmChannel::Thrown,
             .from = out.define(program.types().reference(name), {.kind = Kind::New})});
  }
  return out.finish();
}

}  // namespace

MethodSummary summarize(const Program& program, const Models& models, const Method& method) {
  MethodSummary summary;
  within_method(program, method, [&] {
    if (method.code != nullptr) {
      summary = Summarizer(program, models, build_body(program, method)).summarize();
    } else if (method.is(kNative)) {
      summary = summarize_native(program, models, method);
    }
  });
  return summary;
}

MethodSummary Summarizer::summarize() {
  define_nodes();
  for (std::uint32_t i = 0; i < body_.parameters.size(); ++i)
    out_.add({.kind = Kind::Parameter, .node = node(body_.parameters[i]), .index = i});
  for (const Block& block : body_.blocks) {
    if (block.entry == Entry::Unreachable) continue;
    for (const ValueId phi : block.phis) {
      if (body_.values[phi].is_caught)
        out_.add({.kind = Kind::Receive, .channel = JvmChannel::Thrown, .node = node(phi)});
    }
    for (Position position = block.first; position < block.end; ++position) visit(position);
  }
  for (const PhiInput& input : body_.phi_inputs) {
    if (body_.origin(input.phi) != input.phi || body_.origin(input.value) == input.phi) continue;
    out_.add({.kind = Kind::Join, .node = node(input.phi), .from = node(input.value)});
  }
  return out_.finish();
}

void Summarizer::define_nodes() {
  for (const ValueId value : body_.values.ids()) {
    if (body_.origin(value) != value) continue;
    Type type = body_.type(value);
    if (type == kUninitializedThis) type = owner_.type;
    if (type.is(Type::Kind::Uninitialized))
      type =
          program_.types().reference(body_.pool().class_name(body_.at(type.instruction()).index));
    nodes_[value] = out_.node(type, value);
  }
}

std::vector<SummaryNodeId> Summarizer::operands(Position position) const {
  std::vector<SummaryNodeId> all;
  all.reserve(body_.operands(position).size());
  for (const ValueId value : body_.operands(position)) all.push_back(node(value));
  return all;
}

void Summarizer::visit(Position position) {
  const Op op = body_.at(position).op;
  const auto first = [&] { return operand(position, 0); };
  switch (family(op)) {
    case Family::Constant: return visit_constant(position);
    case Family::Field: return visit_field(position);
    case Family::Invoke:
      return op == Op::invokedynamic ? visit_dynamic(position) : visit_call(position);
    case Family::New: return out_.add({.kind = Kind::New, .node = result(position)});
    case Family::NewArray: return visit_new_array(position);
    case Family::Cast:
      return out_.add({.kind = Kind::Cast, .node = result(position), .from = first()});
    case Family::ArrayLoad:
      return out_.add({.kind = Kind::LoadElement, .node = result(position), .from = first()});
    case Family::ArrayStore:
      return out_.add({.kind = Kind::StoreElement, .node = first(), .from = operand(position, 2)});
    case Family::Throw:
      return out_.add({.kind = Kind::Send, .channel = JvmChannel::Thrown, .from = first()});
    default:
      if (op == Op::areturn) out_.add({.kind = Kind::Return, .from = first()});
  }
}

void Summarizer::visit_constant(Position position) {
  const PoolIndex index = body_.at(position).index;
  const ConstantPool& pool = body_.pool();
  if (pool.tag(index) == Tag::Dynamic)
    return link_unknown(*dynamic_site(index).bootstrap, result(position));
  if (pool.tag(index) == Tag::MethodHandle) expose_handle(index);
  // The analysis starts out with strings and classes, and their nodes are exact.
  if (pool.tag(index) != Tag::String && pool.tag(index) != Tag::Class)
    out_.add({.kind = Kind::Opaque, .node = result(position)});
  // Whoever has the class of an enum can get its constants.
  if (const Class* type = class_constant(body_.result(position));
      type != nullptr && type->is(kEnum))
    initialize(type);
  if (pool.tag(index) != Tag::String || owner_.source == Source::Jdk) return;

  const std::string_view text = pool.string(index);
  if (text.find('.') != std::string_view::npos) name(program_.find_in_input(slashed(text)));
}

void Summarizer::visit_field(Position position) {
  const Op op = body_.at(position).op;
  const bool is_static = op == Op::getstatic || op == Op::putstatic;
  const bool reads = op == Op::getstatic || op == Op::getfield;
  const SummaryNodeId moved = reads ? result(position) : node(body_.operands(position).back());
  if (!moved && !is_static) return;

  const Field* field = resolve_field(program_, body_.member(position));
  if (field == nullptr) return out_.add({.kind = Kind::Opaque, .node = result(position)});
  if (is_static) initialize(field->owner);
  out_.add(reads ? Statement{.kind = Kind::Load, .node = moved, .field = field}
                 : Statement{.kind = Kind::Store, .from = moved, .field = field});
}

void Summarizer::visit_new_array(Position position) {
  const Instruction& instruction = body_.at(position);
  SummaryNodeId array = result(position);
  out_.add({.kind = Kind::New, .node = array});
  const int dimensions = instruction.op == Op::multianewarray ? instruction.value : 1;
  for (int level = 1; level < dimensions; ++level) {
    const Type element = program_.types().element_of(out_.summary.nodes[array].type);
    const SummaryNodeId inner = out_.define(element, {.kind = Kind::New});
    out_.add({.kind = Kind::StoreElement, .node = std::exchange(array, inner), .from = inner});
  }
}

void Summarizer::visit_call(Position position) {
  const Instruction& instruction = body_.at(position);
  const MemberRef named = body_.member(position);
  const Callee callee = find_callee(program_, owner_, instruction.op, instruction.index);
  CallSummary call{
      .method = callee.method,
      .declared = program_.types().reference(named.owner),
      .result = named.name == kConstructorName ? SummaryNodeId() : result(position),
      .position = static_cast<std::uint16_t>(position),
      .is_site = instruction.op == Op::invokevirtual || instruction.op == Op::invokeinterface};
  std::vector<SummaryNodeId> passed = operands(position);
  if (call.method == nullptr) {
    out_.add({.kind = Kind::Opaque, .node = call.result});
    return out_.call(call, passed);
  }

  if (callee.dispatch == Dispatch::Static) initialize(call.method->owner);
  call.is_dispatched = callee.has_choice() && !is_exact(program_, call.declared);
  const Intrinsic intrinsic = models_.intrinsic_of(program_, *call.method);
  if (intrinsic.returns && !call.is_dispatched) {
    out_.add({.kind = Kind::Same,
              .node = std::exchange(call.result, {}),
              .from = operand(position, *intrinsic.returns)});
  }
  const bool is_described = intrinsic.copies
                                ? visit_copy(position, *intrinsic.copies)
                                : visit_reflection(position, *call.method, intrinsic.reflection);
  // A signature polymorphic method has other operands than it declares (JVMS 2.9.3).
  if (is_described || call.method->descriptor != named.descriptor) {
    if (!is_described) out_.add({.kind = Kind::Opaque, .node = call.result});
    passed.resize(call.method->has_receiver() ? 1 : 0);
    call.result = {};
  }
  out_.call(call, passed);
}

void Summarizer::initialize(const Class* type) {
  if (type != nullptr && type != &owner_) out_.add({.kind = Kind::Initialize, .type = type});
}

}  // namespace proxyc::devirt
