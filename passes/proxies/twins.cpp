#include "passes/proxies/twins.h"

#include "core/classfile/offset_tables.h"
#include "core/ir/builder.h"

namespace proxyc::proxies {
namespace {

/// Passes the parameters of the method being emitted on to the twin, and returns its result. The
/// one with the index `list` has pending steps.
void forward(ProxyEmitter& out, std::span<const Type> locals, const Method& method,
             const Twin& twin, Type result, std::optional<std::size_t> list = {}) {
  OperandIndex operand = 0;
  std::optional<unsigned> list_slot;
  for (unsigned slot = 0; slot < locals.size(); slot += locals[slot].words()) {
    if (list == operand && !list_slot) {
      list_slot = slot;
      continue;
    }
    out.load(locals[slot], slot);
    if (twin.is_wide[operand++]) out.box(locals[slot]);
  }
  call_twin(out, method, twin, list_slot);
  if (twin.has_wide_result) out.claim(result);
  if (twin.returns_holder) out.release_top();
  out.op(return_op(result));
  out.code.max_stack = static_cast<unsigned>(locals.size()) + twin.padding;
}

std::string add_bridge(ClassContext& context, const Method& target, const Twin& twin,
                       std::string_view descriptor, std::optional<std::size_t> list) {
  const Types& types = context.types();
  const Access access = kPrivate | kSynthetic | (twin.access & kStatic);
  std::string name = context.editor.fresh_name(added_name(target.name) + "$bridge");
  const std::vector<Type> entry =
      entry_locals(context.type.type, access, name, types.signature(descriptor));
  ProxyEmitter out = context.emitter();
  forward(out, entry, target, twin, types.signature(target.descriptor).result, list);
  context.editor.add_method(
      access, name, descriptor,
      out.finish_on_line(entry, line_at(context.analysis.bodies[target.id], 0)));
  return name;
}

}  // namespace

void call_twin(ProxyEmitter& out, const Method& method, const Twin& twin,
               std::optional<unsigned> list) {
  if (twin.takes_list) list ? out.load(out.object(), *list) : out.op(Op::aconst_null);
  for (unsigned i = 0; i < twin.padding; ++i) out.op(Op::aconst_null);
  Op op = Op::invokevirtual;
  if ((twin.access & kStatic) != 0) {
    op = Op::invokestatic;
  } else if (method.is_constructor() ||
             (method.is(kPrivate) && method.owner->name == out.editor().name())) {
    op = Op::invokespecial;
  }
  out.invoke(op, {method.owner->name, twin.name, twin.descriptor}, method.owner->is_interface());
}

Attribute forwarding_code(ClassContext& context, const Body& body) {
  const Method& method = *body.method;
  const std::vector<Type> entry = entry_locals(context.types(), method);
  ProxyEmitter out = context.emitter();
  forward(out, entry, method, *context.plan.twins[method.id],
          context.types().signature(method.descriptor).result);

  std::vector<Attribute> tables;
  // The lines are the twin's. If this had one too, coverage tools would show it as partly missed,
  // and a breakpoint on it would be hit twice. No such tool counts the twin of a constructor.
  if (const unsigned line = line_at(body, 0); line != 0 && method.is_constructor()) {
    tables.push_back(context.editor.attribute("LineNumberTable", single_line_table(line)));
  }
  // Frameworks read the names of parameters from these tables.
  const std::uint32_t length = lay_out(out.code).offsets.back();
  for (const Attribute& attribute : body.code.attributes) {
    if (std::optional<Bytes> table =
            parameter_table(body.pool(), attribute, entry.size(), length)) {
      tables.push_back(context.editor.attribute(attribute.name, std::move(*table)));
    }
  }
  return out.finish(entry, tables);
}

Instruction widen_captures(ClassContext& context, const Body& body, Position position,
                           const Method& target, const std::vector<bool>& is_wide,
                           ListCapture list) {
  const MemberRef site = body.member(position);
  const DescriptorParts captures = split_descriptor(site.descriptor);
  DescriptorParts full = split_descriptor(target.descriptor);
  const std::string receiver = target.owner->type.descriptor();
  if (target.has_receiver()) full.parameters.insert(full.parameters.begin(), receiver);

  std::vector<std::string_view> captured = captures.parameters;
  for (std::size_t i = 0; i < captured.size(); ++i) {
    if (is_wide[i]) captured[i] = kObjectDescriptor;
  }
  std::optional<std::size_t> list_index;
  if (list == ListCapture::Last) {
    list_index = captured.size();
    full.parameters.insert(full.parameters.begin() + static_cast<std::ptrdiff_t>(captured.size()),
                           kObjectDescriptor);
    captured.push_back(kObjectDescriptor);
  }

  // The body keeps the form that it had, since a static one waits for the class's initializer.
  const Twin& twin = *context.plan.twins[target.id];
  const std::size_t receivers = (twin.access & kStatic) == 0 ? 1 : 0;
  std::string site_descriptor = "(";
  std::string descriptor = "(";
  for (std::size_t i = 0; i < full.parameters.size(); ++i) {
    std::string_view type = full.parameters[i];
    if (i < captured.size()) site_descriptor += type = captured[i];
    if (i >= receivers) descriptor += type;
  }
  site_descriptor.append(")").append(captures.result);
  descriptor.append(")").append(full.result);

  const bool fits = descriptor == twin.descriptor && !twin.has_wide_result &&
                    !twin.returns_holder && !twin.takes_list;
  const std::string name =
      fits ? twin.name : add_bridge(context, target, twin, descriptor, list_index);
  const ClassLinks& links = context.analysis.links.of(context.type);
  const PoolIndex index = body.at(position).index;
  Bootstrap bootstrap = links.bootstraps[body.pool().at(index, Tag::InvokeDynamic).first];
  bootstrap.arguments[1] = context.editor.pool().handle(
      receivers == 0 ? HandleKind::InvokeStatic : links[index].lambda.value().kind,
      context.editor.own_method(name, descriptor));
  return context.call_site(std::move(bootstrap), site.name, site_descriptor);
}

}  // namespace proxyc::proxies
