// Where the program starts, and which context each method is analysed in.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/points_to/points_to.h"

namespace proxyc::points_to {
namespace {

// Past any of these bounds a method is analysed in its shared context and an object shares the
// fields of its class, which loses choice and no flow.
constexpr std::uint8_t kMaxDepth = 4;

struct Allowance {
  std::uint8_t depth;
  std::size_t contexts;  ///< Of one method.
  std::size_t instructions;
  std::size_t objects;
};

/// For each Need. A factory may be called from the deepest context of other code.
constexpr auto kAllowances = std::to_array<Allowance>({
    {kMaxDepth, 64, 200'000, 1000},
    {kMaxDepth, 10'000, 400'000, 10'000},
    {kMaxDepth + 1, SIZE_MAX, SIZE_MAX, 0},
});

const Allowance& allowance(Need need) {
  return kAllowances[static_cast<std::size_t>(need)];
}

/// Deep contexts multiply, and would use up the larger allowance to little effect.
Need need_at(Need need, std::uint8_t depth) {
  return need == Need::Evident && depth > 2 ? Need::Possible : need;
}

constexpr std::uint64_t kShared = 0;

std::uint64_t context_of(ObjectId receiver) {
  return std::uint64_t{1} << 63 | receiver.index();
}

std::uint64_t context_of(InstanceSite caller) {
  return std::uint64_t{1} << 62 | std::uint64_t{caller.instance.index()} << 16 | caller.position;
}

bool overrides_outside(const Program& program, const Class& type, const Method& method) {
  const Ancestry& ancestry = program.ancestry(type);
  return !ancestry.is_complete || std::ranges::any_of(ancestry.all, [&](const Class* ancestor) {
    return !ancestor->id && ancestor->method(method.name, method.descriptor) != nullptr;
  });
}

}  // namespace

PointsTo::PointsTo(CodeBase& code, Roots roots, ContextChoice choice, Extension* extension)
    : code_(code),
      program_(code.program()),
      roots_(std::move(roots)),
      choice_(std::move(choice)),
      extension_(extension),
      heap_(code, graph_) {
  const Type string = program_.types().reference("java/lang/String");
  constants_[string] = graph_.add_constant(heap_.add({.type = string}));
  for (const std::string_view name : {"[B", "[C", "[D", "[F", "[I", "[J", "[S", "[Z"}) {
    const Type array = program_.types().reference(name);
    constants_[array] = graph_.add_constant(heap_.unknown(array, {}));
  }
  for (const Class* type : program_.classes()) {
    if (!is_entry_class(*type)) continue;
    initialize(*type);
    const ObjectId object = representative(*type);
    for (const Method& method : type->methods) {
      if (!method.is(kPrivate)) enter(method, method.has_receiver() ? object : ObjectId());
    }
  }
  graph_.solve();
}

bool PointsTo::is_entry_class(const Class& type) const {
  return roots_.entries.empty() || std::ranges::count(roots_.entries, &type) > 0;
}

SetId PointsTo::variable_for(Type type) {
  if (!type.is_uninitialized() && type.kind() < Type::Kind::Unknown) return {};
  const auto constant = constants_.find(type);
  return constant != constants_.end() ? constant->second : graph_.add_variable(type);
}

Activation PointsTo::activation_for(const Method& method) {
  const Signature& signature = program_.types().signature(method.descriptor);
  Activation activation{.result = variable_for(signature.result)};
  if (method.has_receiver()) activation.parameters.push_back(graph_.add_variable());
  for (const Type type : signature.parameters) activation.parameters.push_back(variable_for(type));
  return activation;
}

InstanceId PointsTo::instance_for(const Method& method, ObjectId receiver, InstanceSite caller) {
  const auto by_receiver =
      receiver && heap_[receiver].is_split ? choice_.split.find(method.owner) : choice_.split.end();
  const auto by_caller = caller.instance ? choice_.cloned.find(&method) : choice_.cloned.end();
  const bool may_clone = by_caller != choice_.cloned.end() &&
                         (*this)[caller.instance].depth < allowance(by_caller->second).depth;
  std::uint64_t context = kShared;
  std::uint8_t depth = 0;
  Need need = Need::Possible;
  if (may_clone && (by_receiver == choice_.split.end() || by_caller->second == Need::Essential)) {
    context = context_of(caller);
    depth = (*this)[caller.instance].depth + 1;
    need = need_at(by_caller->second, depth);
  } else if (by_receiver != choice_.split.end()) {
    context = context_of(receiver);
    depth = heap_[receiver].depth;
    need = need_at(by_receiver->second, depth);
  }
  Contexts& contexts = contexts_[&method];
  if (const auto known = contexts.find(context); known != contexts.end()) return known->second;
  if (context != kShared) {
    std::size_t& spent = spent_[static_cast<std::size_t>(need)].instructions;
    if (contexts.size() >= allowance(need).contexts || spent > allowance(need).instructions) {
      return instance_for(method, {}, {});
    }
    spent += code_.code(method).body->code.size();
  }
  const InstanceId id = instantiate(method, depth);
  contexts.emplace(context, id);
  return id;
}

InstanceId PointsTo::instantiate(const Method& method, std::uint8_t depth) {
  if (instances_.size() >= roots_.max_instances) {
    throw InputError(
        fmt::format("{}: the analysis reached its limit of {} methods and has no result",
                    program_.input().label(), roots_.max_instances));
  }
  const InstanceId id(instances_.size());
  instances_.push_back({.method = &method,
                        .code = &code_.code(method),
                        .depth = depth,
                        .activation = activation_for(method)});
  graph_.defer([this, id] { generate(id); });
  return id;
}

void PointsTo::initialize(const Class& type) {
  // The JDK is already running, and its static fields are unknown objects.
  if (type.source == Source::Jdk || initialized_.contains(&type)) return;
  for (const Class* ancestor : program_.ancestry(type).all) {
    if (ancestor->source == Source::Jdk || !initialized_.insert(ancestor).second) continue;
    const Method* initializer = ancestor->method(kInitializerName, "()V");
    if (initializer != nullptr && code_.model(*initializer) == nullptr) {
      instance_for(*initializer, {}, {});
    }
  }
}

void PointsTo::enter(const Method& method, ObjectId receiver) {
  if (method.code == nullptr) return;
  Instance& instance = instances_[instance_for(method, receiver, {}).index()];
  std::span<const SetId> parameters = instance.activation.parameters;
  if (method.has_receiver()) {
    graph_.add(parameters.front(), receiver);
    parameters = parameters.subspan(1);
  }
  if (std::exchange(instance.is_entry, true)) return;
  const Signature& signature = program_.types().signature(method.descriptor);
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    heap_.add_unknown(parameters[i], signature.parameters[i]);
  }
}

void PointsTo::enter_methods(ObjectId object, const Class& type) {
  if (!type.id) return;
  const bool is_open = is_entry_class(type);
  for (const Class* ancestor : program_.ancestry(type).all) {
    if (!ancestor->id) continue;
    for (const Method& method : ancestor->methods) {
      if (!method.has_receiver() || method.is_constructor() || method.is(kPrivate)) continue;
      if (code_.select(type, method) != &method) continue;
      if (is_open || overrides_outside(program_, type, method)) enter(method, object);
    }
  }
}

ObjectId PointsTo::representative(const Class& type) {
  return remembered(representatives_, &type, [&] {
    const ObjectId object = heap_.add({.type = type.type, .is_holder = code_.is_holder(type.type)});
    enter_methods(object, type);
    return object;
  });
}

bool PointsTo::spend_object_on(const Class& type, std::uint8_t depth) {
  return std::ranges::any_of(program_.ancestry(type).chain(), [&](const Class* ancestor) {
    const auto split = choice_.split.find(ancestor);
    if (split == choice_.split.end()) return false;
    const Need need = need_at(split->second, depth);
    return spent_[static_cast<std::size_t>(need)].objects++ < allowance(need).objects;
  });
}

ObjectId PointsTo::allocate(Type type, InstanceId maker) {
  const Class* named = program_.find(type);
  if (named == nullptr) {
    const bool has_slots = type.is_array() && !program_.types().element_of(type).is_primitive();
    return has_slots ? heap_.add({.type = type, .is_holder = true}) : heap_.unknown(type, {});
  }
  initialize(*named);
  const std::uint8_t depth = (*this)[maker].depth;
  const bool is_holder = code_.is_holder(type);
  const bool is_split = depth < kMaxDepth && spend_object_on(*named, depth + 1);
  if (!is_holder && !is_split) return representative(*named);
  const ObjectId object = heap_.add({.type = type,
                                     .is_holder = is_holder,
                                     .is_split = is_split,
                                     .depth = static_cast<std::uint8_t>(depth + 1)});
  enter_methods(object, *named);
  return object;
}

SetId PointsTo::operand(InstanceSite site, std::size_t index) const {
  const Instance& instance = (*this)[site.instance];
  const Body& body = instance.body();
  const auto at = static_cast<std::uint32_t>(body.steps[site.position].first_operand + index);
  if (instance.code->narrowing.operands.contains(at)) {
    return narrowed_operands_.at({site.instance, at});
  }
  return instance.values[body.origin(body.all_operands[at])];
}

SetId PointsTo::result(InstanceSite site) const {
  const Instance& instance = (*this)[site.instance];
  const ValueId value = instance.body().result(site.position);
  return value ? instance.values[instance.body().origin(value)] : SetId();
}

}  // namespace proxyc::points_to
