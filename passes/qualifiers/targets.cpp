#include "passes/qualifiers/targets.h"

#include <algorithm>
#include <array>
#include <tuple>

#include "core/program/resolution.h"

namespace proxyc::qualifiers {
namespace {

bool dispatches(HandleKind kind, const Method* method) {
  return dispatch_of(op_of(kind), method) == Dispatch::Virtual;
}

/// Null unless the interface has exactly one, leaving out those of Object (JLS 9.8).
const Method* sole_abstract_method(const Program& program, const Class& interface) {
  const Class* object = program.find(program.types().object());
  const Method* sole = nullptr;
  for (const Method& method : interface.methods) {
    if (!method.is(kAbstract) ||
        (object != nullptr && object->method(method.name, method.descriptor) != nullptr)) {
      continue;
    }
    if (std::exchange(sole, &method) != nullptr) return nullptr;
  }
  return sole;
}

}  // namespace

bool is_immutable(Type type) {
  static constexpr auto kNames = std::to_array<std::string_view>(
      {"java/lang/String", "java/lang/Integer", "java/lang/Long", "java/lang/Double",
       "java/lang/Float", "java/lang/Short", "java/lang/Byte", "java/lang/Character",
       "java/lang/Boolean"});
  return type.is_primitive() || type == kNull ||
         (type.is(Type::Kind::Reference) && std::ranges::count(kNames, type.name()) > 0);
}

CallTargets::CallTargets(const SolveInputs& inputs, const SetTypes& types, Flows& out)
    : inputs_(inputs), program_(inputs.program), types_(types) {
  for (const Field* field : program_.fields()) {
    out.is_immutable.push_back(is_immutable(program_.types().field(field->descriptor)) ? 1 : 0);
  }
  out.fields = static_cast<std::uint32_t>(program_.fields().size());
  for (const Method* method : program_.methods()) ports_.push_back(add_ports(*method, out));

  // Cells are numbered in an order that depends on no address.
  std::vector<std::pair<const Class*, const Method*>> calls;
  for (const auto& [call, candidates] : types.candidates) {
    if (call.first != nullptr && call.second != nullptr) calls.push_back(call);
  }
  std::ranges::sort(calls, {}, [](const auto& call) {
    const auto& [receiver, method] = call;
    return std::tuple(receiver->name, receiver->entry, method->owner->name, method->name,
                      method->descriptor);
  });
  for (const auto& [receiver, method] : calls) add_dispatch(receiver, method, out);
  for (const Class* type : program_.classes()) note_lambdas(*type, out);
}

Ports CallTargets::add_ports(const Method& method, Flows& out) const {
  const Signature& signature = program_.types().signature(method.descriptor);
  const auto add = [&](Type type) { return out.is_immutable.add(is_immutable(type) ? 1 : 0); };
  Ports ports{.parameters = {out.is_immutable.ids().last}, .method = &method};
  if (method.has_receiver()) add(method.owner->type);
  for (const Type parameter : signature.parameters) add(parameter);
  ports.parameters.last = out.is_immutable.ids().last;
  if (signature.returns_value()) ports.result = add(signature.result);
  return ports;
}

void CallTargets::note_lambdas(const Class& type, Flows& out) {
  const ClassLinks& links = inputs_.links.of(type);
  for (const PoolIndex index : type.file.pool.indexes()) {
    const std::optional<Lambda>& lambda = links[index].lambda;
    if (!lambda) continue;
    const MemberRef site = type.file.pool.member(index);
    const Type made = program_.types().signature(site.descriptor).result;
    if (const Class* interface = program_.find(made)) {
      for (const Class* each : program_.ancestry(*interface).all)
        functions_.emplace(each->type, site.name);
    }
    const Link& handle = links[lambda->handle];
    if (dispatches(lambda->kind, handle.method))
      add_dispatch(program_.find(handle.owner), handle.method, out);
  }
}

void CallTargets::add_dispatch(const Class* receiver, const Method* resolved, Flows& out) {
  if (receiver == nullptr || resolved == nullptr) return;
  if (!dispatch_indexes_.try_emplace({receiver, resolved}, dispatches_.size()).second) return;
  SharedCall& dispatch = dispatches_.emplace_back();
  if (is_followed(resolved)) dispatch.targets.push_back(resolved);
  for (const Target& target : followed_targets(program_, *receiver, *resolved))
    dispatch.targets.push_back(target.method);
  std::ranges::sort(dispatch.targets, {}, &Method::id);
  const auto repeats = std::ranges::unique(dispatch.targets);
  dispatch.targets.erase(repeats.begin(), repeats.end());
  if (dispatch.targets.size() > 1) dispatch.ports = add_ports(*resolved, out);
}

void CallTargets::connect_dispatches(Flows& out) const {
  for (std::size_t i = 0; i < dispatches_.size(); ++i) {
    const auto& [ports, targets] = dispatches_[i];
    if (targets.size() < 2) continue;
    const Site site{MethodId(ports_.size() + i)};
    for (const Method* target : targets) {
      const Ports& callee = ports_of(*target);
      for (std::size_t operand = 0; operand < ports.parameters.size(); ++operand) {
        out.flows.push_back({.from = ports.parameters[operand],
                             .to = callee.parameters[operand],
                             .crossing = Crossing::Enter,
                             .site = site});
      }
      if (!ports.result) continue;
      out.flows.push_back(
          {.from = callee.result, .to = ports.result, .crossing = Crossing::Exit, .site = site});
    }
  }
}

Targets CallTargets::bound_to(const Method* target) const {
  if (is_followed(target)) return {.inside = {ports_of(*target)}};
  return {.is_foreign = true, .may_be_unseen = true};
}

Targets CallTargets::on_unknown(const Class* receiver, const Method* resolved) const {
  const auto found = dispatch_indexes_.find({receiver, resolved});
  if (found == dispatch_indexes_.end()) return bound_to(nullptr);
  const SharedCall& dispatch = dispatches_[found->second];
  if (dispatch.targets.empty()) return bound_to(nullptr);
  const bool is_final = resolved->is(kFinal) || receiver->is(kFinal);
  return {.inside = {dispatch.targets.size() > 1 ? dispatch.ports
                                                 : ports_of(*dispatch.targets.front())},
          .is_foreign = !receiver->id || (!resolved->id && !resolved->is(kAbstract)),
          .may_be_unseen = !is_final};
}

Targets CallTargets::of_call(const Body& body, Position position) const {
  const Link& link = inputs_.links.at(body, position);
  if (!is_virtual(body, position, link)) {
    return bound_to(bound_target(program_, body, position, link));
  }
  const Class* receiver = receiver_class(program_, body, position, link);
  const ObjectSet& objects = types_.of(body, body.operands(position).front());
  if (objects.empty()) return bound_to(link.method);
  if (objects.contains(kUnknownObject)) return on_unknown(receiver, link.method);

  Targets targets;
  objects.for_each([&](ObjectId id) {
    const Class* type = types_.objects[id].instance_of;
    if (type != nullptr && receiver != nullptr && !program_.ancestry(*type).contains(*receiver))
      return;
    const Method* target = type != nullptr ? virtual_target(program_, *type, link.method) : nullptr;
    if (target == nullptr) {
      targets.is_foreign = targets.may_be_unseen = true;
    } else if (std::ranges::count(targets.inside, target, &Ports::method) == 0) {
      targets.inside.push_back(ports_of(*target));
    }
  });
  return targets;
}

Targets CallTargets::of_handle(const Link& handle, HandleKind kind) const {
  return dispatches(kind, handle.method) ? on_unknown(program_.find(handle.owner), handle.method)
                                         : bound_to(handle.method);
}

bool CallTargets::is_functional(const Method& method) const {
  return method.is(kAbstract) && functions_.contains({method.owner->type, method.name});
}

std::vector<const Method*> CallTargets::callbacks_of(const Class& type) const {
  std::vector<const Method*> callbacks;
  for (const Class* interface : program_.ancestry(type).interfaces()) {
    const std::vector<std::string_view> marks =
        annotations(interface->file.pool, interface->file.attributes, Retention::Runtime);
    if (interface->id || std::ranges::count(marks, "java/lang/FunctionalInterface") == 0) continue;
    const Method* declared = sole_abstract_method(program_, *interface);
    if (const Method* target = virtual_target(program_, type, declared))
      callbacks.push_back(target);
  }
  return callbacks;
}

}  // namespace proxyc::qualifiers
