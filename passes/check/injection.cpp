// The proxies that a framework puts in fields, parameters and results, as declarations tell.
#include <algorithm>

#include "core/program/subtyping.h"
#include "passes/check/sources.h"

namespace proxyc::check {

using points_to::HeapObject;

const SourceRule* Sources::rule_at(InjectionPoint point,
                                   std::span<const Annotation> annotations) const {
  if (annotations.empty()) return nullptr;
  const auto rule = std::ranges::find_if(policy_.sources, [&](const SourceRule& each) {
    return std::ranges::count(each.injected_at, point) > 0 &&
           find_match(each.annotated, annotations) != nullptr;
  });
  return rule != policy_.sources.end() ? &*rule : nullptr;
}

Sources::Certainty Sources::certainty_of(const points_to::GenericType& declared) {
  return declared.kind == points_to::GenericType::Kind::Variable ? Certainty::Bound
                                                                 : Certainty::Declared;
}

bool Sources::is_managed(const Class& type) const {
  return std::ranges::count(advice_.classes(), &type, &AdvisedClass::type) > 0 ||
         rule_at(InjectionPoint::Constructor, annotations_of(program_, type)) != nullptr;
}

void Sources::on_instance(points_to::PointsTo& analysis, points_to::InstanceId id) {
  const auto is_by_call = [](const SourceRule& rule) { return !rule.calls.empty(); };
  const Body& body = analysis[id].body();
  const Class& owner = *body.method->owner;
  if (owner.source == Source::Jdk || std::ranges::all_of(policy_.sources, is_by_call)) return;

  into_parameters(analysis, id);
  for (Position position = 0; position < body.code.size(); ++position) {
    if (body.at(position).op != Op::getfield || !body.result(position)) continue;
    const Field* field = code_.field(owner, body.at(position).index);
    if (field == nullptr) continue;
    const SourceRule* rule = points_to::remembered(field_rules_, field, [&] {
      return rule_at(InjectionPoint::Field, annotations_of(program_, *field));
    });
    if (rule == nullptr) continue;
    inject({&analysis, rule, {id, position}, analysis.result({id, position})},
           program_.types().field(field->descriptor),
           last_type_arguments(field->owner->file.pool, field->info->attributes, 1).front(),
           certainty_of(points_to::generic_signature(*field)));
  }
}

void Sources::into_parameters(points_to::PointsTo& analysis, points_to::InstanceId id) {
  const points_to::Activation& activation = analysis[id].activation;
  const Method& method = *analysis[id].method;
  if (method.is(kBridge)) return;
  const ConstantPool& pool = method.owner->file.pool;
  const Signature& signature = program_.types().signature(method.descriptor);
  const std::vector<Annotation> own = annotations_of(program_, method);
  if (const SourceRule* rule = rule_at(InjectionPoint::Result, own)) {
    const auto generic = points_to::generic_signature(method);
    inject({&analysis, rule, {id}, activation.result}, signature.result, {},
           generic ? certainty_of(generic->result) : Certainty::Declared);
  }

  const SourceRule* for_all = rule_at(InjectionPoint::Method, own);
  if (for_all == nullptr && !signature.returns_value())
    for_all = rule_at(InjectionPoint::Setter, own);
  if (for_all == nullptr && method.is_constructor()) {
    for_all = rule_at(InjectionPoint::Constructor, annotations_of(program_, *method.owner));
  }
  const auto by_method = std::ranges::find_if(policy_.sources, [&](const SourceRule& rule) {
    return std::ranges::any_of(rule.parameters_of, [&](const MethodPattern& pattern) {
      return pattern.matches(program_, method.ref(), &method);
    });
  });
  const std::size_t count = signature.parameters.size();
  const auto annotations = read_parameter_annotations(pool, method.info->attributes, count);
  const auto arguments = last_type_arguments(pool, method.info->attributes, count);
  for (std::size_t i = 0; i < count; ++i) {
    const SetId variable = activation.parameters[i + (method.has_receiver() ? 1 : 0)];
    const SourceRule* rule =
        rule_at(InjectionPoint::Parameter, with_meta_annotations(program_, annotations[i]));
    if (rule == nullptr) rule = for_all;
    if (rule != nullptr) {
      inject({&analysis, rule, {id}, variable}, signature.parameters[i], arguments[i]);
    } else if (by_method == policy_.sources.end() || !variable) {
      continue;
    } else if (by_method->has_declared_types) {
      matched_.insert(&*by_method);
      introduce({&analysis, &*by_method, {id}, variable}, signature.parameters[i],
                Certainty::Declared);
    } else if (is_subtype(program_, method.owner->type, signature.parameters[i]) == Answer::Yes) {
      as_own_class({&analysis, &*by_method, {id}, variable}, method);
    }
  }
}

/// An abstract class stands for the subclasses that inherit the method.
void Sources::as_own_class(const Point& point, const Method& method) {
  matched_.insert(point.rule);
  std::vector<const Class*> types;
  for (const Class* subtype : program_.subtypes_in_input(*method.owner)) {
    if (!subtype->is(kAbstract) && code_.select(*subtype, method) == &method)
      types.push_back(subtype);
  }
  if (types.empty() || !method.owner->is(kAbstract)) types = {method.owner};
  for (const Class* type : types) introduce(point, type->type, Certainty::Declared);
}

Sources::Point Sources::among_elements(Point point, Type holder_type) {
  points_to::Heap& heap = point.analysis->heap();
  ObjectId holder = heap.unknown(holder_type, point.variable);
  if (!heap[holder].is_holder) holder = heap.add({HeapObject::Kind::Modelled, holder_type, true});
  point.analysis->graph().add(point.variable, holder);
  point.variable = heap.slot(holder, kElement);
  return point;
}

/// A container fills an injected collection, map, array Optional or provider with its beans.
void Sources::inject(const Point& point, Type declared, std::string_view type_argument,
                     Certainty certainty) {
  if (!point.variable || !declared.is(Type::Kind::Reference)) return;
  matched_.insert(point.rule);
  if (!point.rule->is_only_advised) return introduce(point, declared, certainty);
  // A declared Object says nothing about which bean is meant.
  if (declared == program_.types().object()) return;
  if (!code_.is_holder(declared)) {
    introduce(point, declared, Certainty::Declared);
    if (program_.find_in_input(declared.name()) != nullptr) return;
  }
  if (!declared.is_array() && type_argument.empty()) return;
  const Types& types = program_.types();
  inject(among_elements(point, declared),
         declared.is_array() ? types.element_of(declared) : types.reference(type_argument), {});
}

}  // namespace proxyc::check
