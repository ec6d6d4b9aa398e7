#include "passes/devirt/flow/lambda_classes.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/ir/adaptations.h"

namespace proxyc::devirt {
namespace {

using Kind = Statement::Kind;

constexpr std::string_view kInfix = "$$Lambda$";

struct Shape {
  std::vector<std::string_view> interfaces;
  std::vector<std::string_view> descriptors;  ///< Of the one method, and of its bridges.
};

/// The arguments are those of `metafactory` or `altMetafactory`.
Shape read_shape(const ConstantPool& pool, const Bootstrap& bootstrap, Type interface) {
  constexpr std::uint64_t kSerializable = 1;
  constexpr std::uint64_t kMarkers = 2;
  constexpr std::uint64_t kBridges = 4;
  std::size_t at = 3;
  const auto next = [&] { return at < bootstrap.arguments.size() ? bootstrap.arguments[at++] : 0; };
  const auto descriptor = [&](PoolIndex index) {
    return pool.utf8(pool.at(index, Tag::MethodType).first);
  };

  Shape shape{{interface.name()}, {descriptor(bootstrap.arguments[0])}};
  const std::uint64_t flags = at < bootstrap.arguments.size() ? pool.number(next()) : 0;
  if ((flags & kSerializable) != 0) shape.interfaces.emplace_back("java/io/Serializable");
  for (auto left = (flags & kMarkers) != 0 ? pool.number(next()) : 0; left > 0; --left)
    shape.interfaces.push_back(pool.class_name(next()));
  for (auto left = (flags & kBridges) != 0 ? pool.number(next()) : 0; left > 0; --left) {
    const std::string_view bridge = descriptor(next());
    if (std::ranges::count(shape.descriptors, bridge) == 0) shape.descriptors.push_back(bridge);
  }
  return shape;
}

Bytes declare_class(std::string_view name, const MemberRef& site, const Shape& shape) {
  PoolBuilder pool;
  ClassInfo info{.major_version = kJava8, .access = kFinal | kSynthetic};
  info.this_class = pool.class_ref(name);
  info.super_class = pool.class_ref("java/lang/Object");
  for (const std::string_view each : shape.interfaces)
    info.interfaces.push_back(pool.class_ref(each));
  for (const std::string_view captured : split_descriptor(site.descriptor).parameters) {
    const std::string field = fmt::format("arg${}", info.fields.size() + 1);
    info.fields.push_back({kPrivate | kFinal, pool.utf8(field), pool.utf8(captured)});
  }
  for (const std::string_view descriptor : shape.descriptors)
    info.methods.push_back({kPublic, pool.utf8(site.name), pool.utf8(descriptor)});
  return write_class(info, pool);
}

/// Casts or boxes a value of the type `from`, which is a descriptor, as the lambda's class would.
SummaryNodeId adapt(SummaryWriter& out, SummaryNodeId value, std::string_view from, Type to) {
  if (!to.is(Type::Kind::Reference) || from == "V") return {};
  if (from.size() == 1)
    return out.define(out.program.types().reference(box_class(from[0])), {.kind = Kind::New});
  return out.define(to, {.kind = Kind::Cast, .from = value});
}

MethodSummary summarize_method(const Program& program, const Class& host, const Lambda& lambda,
                               const Method& method) {
  const Types& types = program.types();
  const MemberRef callee = host.file.pool.member(lambda.handle);
  const bool constructs = lambda.kind == HandleKind::NewInvokeSpecial;
  const Callee found = find_callee(program, host, op_of(lambda.kind), lambda.handle);
  const Method* target = found.method;
  if (target == nullptr) return {};

  SummaryWriter out(program);
  const Type owner = types.reference(callee.owner);
  std::vector<Type> wanted = operand_types(types, *target);
  if (target->has_receiver()) wanted.front() = owner;
  std::vector<SummaryNodeId> operands;
  if (constructs) operands.push_back(out.define(owner, {.kind = Kind::New}));
  const auto pass = [&](std::string_view descriptor, const Statement& source) {
    if (operands.size() == wanted.size()) return;
    const SummaryNodeId value = out.define(types.field(descriptor), source);
    operands.push_back(adapt(out, value, descriptor, wanted[operands.size()]));
  };
  for (const Field& field : method.owner->fields)
    pass(field.descriptor, {.kind = Kind::Load, .field = &field});
  std::uint32_t index = 0;
  for (const std::string_view parameter : split_descriptor(method.descriptor).parameters)
    pass(parameter, {.kind = Kind::Parameter, .index = ++index});
  operands.resize(wanted.size());

  const SummaryNodeId result = out.node(types.signature(target->descriptor).result);
  if (target->is(kStatic)) out.add({.kind = Kind::Initialize, .type = target->owner});
  out.call(
      {.method = target, .declared = owner, .result = result, .is_dispatched = found.has_choice()},
      operands);
  const Type returned = types.signature(method.descriptor).result;
  out.add({.kind = Kind::Return,
           .from = constructs ? adapt(out, operands.front(), owner.descriptor(), returned)
                              : adapt(out, result, split_descriptor(target->descriptor).result,
                                      returned)});
  return out.finish();
}

}  // namespace

bool is_lambda(const Class& type) {
  return type.is(kSynthetic) && type.name.find(kInfix) != std::string_view::npos &&
         !type.methods.empty() && type.methods.front().code == nullptr;
}

LambdaClass make_lambda_class(const Program& program, const Body& body, Position position,
                              const Bootstrap& bootstrap, const Lambda& lambda) {
  const Class& host = *body.method->owner;
  const MemberRef site = body.member(position);
  const std::string name =
      fmt::format("{}{}{}${}", host.name, kInfix, body.method - host.methods.data(), position);
  const Shape shape = read_shape(body.pool(), bootstrap, body.type(body.result(position)));
  LambdaClass made{
      std::make_unique<Class>(declare_class(name, site, shape), host.source, program.types())};
  for (const Method& method : made.type->methods)
    made.methods.push_back(summarize_method(program, host, lambda, method));
  return made;
}

}  // namespace proxyc::devirt
