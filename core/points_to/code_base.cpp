#include "core/points_to/code_base.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/calls/constant_names.h"
#include "core/ir/builder.h"
#include "core/points_to/generic_models.h"
#include "core/program/resolution.h"

namespace proxyc::points_to {
namespace {

/// A method that only wraps a type test has fewer instructions than this.
constexpr Position kMaxTestSize = 24;

std::map<Position, unsigned> find_returned_parameters(const Body& body,
                                                      const Narrowing& narrowing) {
  std::map<Position, unsigned> returned_parameters;
  for (Position position = 0; position < body.code.size(); ++position) {
    if (body.at(position).op != Op::areturn || body.operands(position).empty() ||
        narrowing.operands.contains(body.steps[position].first_operand)) {
      continue;
    }
    const unsigned index = body.origin(body.operands(position).front()).index();
    if (index < body.parameters.last && (index > 0 || !body.method->has_receiver())) {
      returned_parameters[position] = index;
    }
  }
  return returned_parameters;
}

}  // namespace

const MethodCode& CodeBase::code(const Method& method) {
  if (const auto found = code_.find(&method); found != code_.end()) return found->second;
  try {
    const Body& body =
        method.id ? input_[method.id] : outside_.emplace_back(build_body(program_, method));
    Narrowing narrowing = narrow(program_, body, [&](Position at) { return test_of(body, at); });
    std::map<Position, unsigned> returned_parameters = find_returned_parameters(body, narrowing);
    return code_[&method] = {&body, std::move(narrowing), std::move(returned_parameters)};
  } catch (const InputError& error) {
    throw InputError(fmt::format("method {}: {}", display_name(method.ref()), error.what()));
  }
}

const Member* CodeBase::link(const Class& user, PoolIndex index) {
  return remembered(links_, {&user, index}, [&]() -> const Member* {
    const MemberRef ref = user.file.pool.member(index);
    if (user.file.pool.tag(index) == Tag::Fieldref) return resolve_field(program_, ref);
    return resolve_method(program_, ref);
  });
}

const Method* CodeBase::method(const Class& user, PoolIndex index) {
  return static_cast<const Method*>(link(user, index));
}

const Field* CodeBase::field(const Class& user, PoolIndex index) {
  return static_cast<const Field*>(link(user, index));
}

DynamicSite CodeBase::dynamic_site(const Body& body, Position position) {
  const Class& owner = *body.method->owner;
  const auto [known, is_new] = bootstraps_.try_emplace(&owner);
  if (is_new) known->second = read_bootstraps(owner.file);
  try {
    return read_dynamic_site(body.pool(), known->second, body.at(position).index);
  } catch (const InputError& error) {
    throw InputError(display_name(body.method->ref()) + ": " + error.what());
  }
}

std::vector<TypeFact> CodeBase::accepted_by(const Body& body, Position position,
                                            const Method& target) {
  if (!target.descriptor.ends_with(";)Z")) return {};
  const auto captured = body.operands(position);
  if (target.name == "isInstance" && target.owner->name == "java/lang/Class" && !captured.empty()) {
    const std::optional<Type> type = class_literal(program_, body, captured.front());
    return type ? std::vector<TypeFact>{{*type, true}} : std::vector<TypeFact>();
  }
  if (!target.id || target.code == nullptr || !target.is(kStatic | kPrivate | kFinal)) return {};
  const Body& inner = input_[target.id];
  if (inner.parameters.size() != captured.size() + 1) return {};
  return facts_if_true(program_, inner, [&](Position at) { return test_of(inner, at); });
}

Selections& CodeBase::selections(const Method& resolved) {
  return selections_.try_emplace(&resolved, program_, resolved).first->second;
}

const FlowModel* CodeBase::model(const Method& method) {
  return remembered(flows_, &method, [&]() -> const FlowModel* {
    const FlowModel* model = models_.flows_of(program_, method);
    const bool is_bodiless = model == nullptr && method.code == nullptr;
    if (is_bodiless ? method.owner->source == Source::Jdk : model != nullptr && model->is_generic) {
      FlowModel derived = derive_model(*this, method);
      if (!derived.flows.empty()) return &derived_.emplace_back(std::move(derived));
    }
    return is_bodiless ? &opaque_ : model;
  });
}

Reflection CodeBase::reflection(const Method& method) {
  if (method.id) return Reflection::None;
  return remembered(reflection_, &method,
                    [&] { return models_.intrinsic_of(program_, method).reflection; });
}

bool CodeBase::is_holder(Type type) {
  return remembered(holders_, type, [&] {
    const Class* named = program_.find(type);
    if (named == nullptr) return type.is_array();
    return std::ranges::any_of(program_.ancestry(*named).chain(), [&](const Class* ancestor) {
      return ancestor->source == Source::Jdk && models_.is_holder(program_, *ancestor);
    });
  });
}

std::optional<TypeTest> CodeBase::library_test(const Body& body, Position position) {
  if (!known_tests_) return std::nullopt;
  return known_tests_(body.member(position), method(*body.method->owner, body.at(position).index));
}

std::optional<TypeTest> CodeBase::test_of(const Body& body, Position position) {
  if (std::optional<TypeTest> test = library_test(body, position)) return test;
  const Method* callee = method(*body.method->owner, body.at(position).index);
  if (callee == nullptr || !callee->id || callee->code == nullptr ||
      !callee->is(kStatic | kPrivate | kFinal)) {
    return std::nullopt;
  }
  return remembered(tests_, callee, [&]() -> std::optional<TypeTest> {
    const Body& inner = input_[callee->id];
    if (inner.code.size() > kMaxTestSize) return std::nullopt;
    return as_type_test(program_, inner, [&](Position at) { return library_test(inner, at); });
  });
}

}  // namespace proxyc::points_to
