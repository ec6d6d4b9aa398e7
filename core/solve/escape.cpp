#include "core/solve/escape.h"

#include "core/solve/named_classes.h"

namespace proxyc {

Escape::Escape(const SolveInputs& inputs, const Exposure& exposure, SetTypes& types)
    : inputs_(inputs),
      exposure_(exposure),
      types_(types),
      is_fully_entered_(inputs.bodies.size()),
      is_exposed_(inputs.program.classes().size()),
      members_are_exposed_(inputs.program.classes().size()),
      is_known_(inputs.program.classes().size()) {
  for (const Field* field : inputs.program.fields()) {
    if (exposure.fields[field->id].reason) open(*field);
  }
  for (const Method* method : inputs.program.methods()) {
    if (exposure.entrances[method->id] == Entrance::None) continue;
    enter(*method);
    if (method->has_receiver()) expose(*method->owner);
    if (exposure.entrances[method->id] == Entrance::ByReflection)
      learn_of(classes_named_by(inputs.program, *method));
  }
  // Outside code can implement an interface that it can name, and so call its default methods.
  for (const Class* type : inputs.program.classes()) {
    if (type->is_interface() && inputs.entries.empty() && may_be_extended(*type)) expose(*type);
    if (exposure.classes[type->id].is_reflected) learn_of(std::span(&type, 1));
  }
}

bool Escape::may_be_extended(const Class& type) const {
  return !type.is(kFinal) && !exposure_.classes[type.id].is_hidden;
}

void Escape::see(ObjectId id) {
  const Object& object = types_.objects[id];
  if (object.instance_of != nullptr) hand_out(*object.instance_of);
  if (const Class* element =
          object.type.is_array() ? element_class(inputs_.program, object.type) : nullptr)
    learn_of(std::span(&element, 1));
  types_.solver.include(object.elements, SetTypes::kSeen);
  types_.solver.add(object.elements, kUnknownObject);
}

void Escape::hand_out(const Class& type) {
  types_.solver.subsume(Objects::instance(type), kUnknownObject);
  reveal(type);
}

/// Whoever has a class has its supertypes and its static fields too.
void Escape::reveal(const Class& type) {
  expose(type);
  for (const Class* ancestor : inputs_.program.ancestry(type).all) {
    if (!ancestor->id || types_.is_handed_out[ancestor->id]) continue;
    types_.is_handed_out[ancestor->id] = true;
    for (const Field& field : ancestor->fields) open(field);
  }
}

void Escape::expose(const Class& type) {
  if (is_exposed_[type.id]) return;
  is_exposed_[type.id] = true;
  for (const Class* ancestor : inputs_.program.ancestry(type).all) {
    if (ancestor->id) expose_members(*ancestor);
  }
}

void Escape::expose_members(const Class& type) {
  if (members_are_exposed_[type.id]) return;
  members_are_exposed_[type.id] = true;
  learn_of(type_arguments_of(inputs_.program, type));
  for (const Field& field : type.fields) {
    if (field.is(kStatic) && !exposure_.scans_classes) continue;
    // A framework may still inject a value into a field that it never reads.
    if (!field.is(kSynthetic)) types_.solver.add(types_.fields[field.id], kUnknownObject);
    open(field);
  }
  for (const Method& method : type.methods) {
    if (method.has_receiver() && !method.is(kPrivate) && !method.is_constructor()) enter(method);
  }
}

void Escape::open(const Field& field) {
  if (types_.is_open[field.id] || exposure_.fields[field.id].is_trusted) return;
  types_.is_open[field.id] = true;
  types_.solver.include(types_.fields[field.id], SetTypes::kSeen);
  types_.solver.add(types_.fields[field.id], kUnknownObject);
  if (!field.is(kSynthetic)) learn_of(classes_named_by(inputs_.program, field));
}

/// Outside code has come by these classes through reflection, and may make their objects.
void Escape::learn_of(std::span<const Class* const> named) {
  for (const Class* type : named) {
    if (is_known_[type->id]) continue;
    is_known_[type->id] = true;
    newly_known_.push_back(type);
  }
  if (!std::exchange(is_settling_, true)) settle();
}

void Escape::settle() {
  while (!newly_known_.empty()) {
    const Class& type = *newly_known_.back();
    newly_known_.pop_back();
    if (find_attribute(type.file.pool, type.file.attributes, "PermittedSubclasses") != nullptr)
      learn_of(inputs_.program.subtypes_in_input(type));
    reveal(type);
    for (const Method& method : type.methods) {
      if (method.is_constructor()) enter(method);
    }
  }
  is_settling_ = false;
}

/// Outside code can have an instance of a hidden class only if the input has made it.
void Escape::supply(SetId variable, Type type) {
  const Class* named = inputs_.program.find(type);
  const bool is_hidden = named != nullptr && named->id && !named->is_interface() &&
                         exposure_.classes[named->id].is_hidden &&
                         !exposure_.classes[named->id].is_reflected;
  if (!is_hidden) return types_.solver.add(variable, kUnknownObject);
  for (const Class* subtype : inputs_.program.subtypes_in_input(*named)) {
    const bool is_closed = exposure_.classes[subtype->id].is_hidden;
    types_.solver.add(variable, is_closed ? Objects::instance(*subtype) : kUnknownObject);
  }
}

void Escape::enter(const Method& method, OperandIndex first_unknown) {
  if (is_fully_entered_[method.id]) return;
  is_fully_entered_[method.id] = first_unknown == 0;
  const Body& body = inputs_.bodies[method.id];
  for (OperandIndex i = first_unknown; i < body.parameters.size(); ++i) {
    if (const SetId parameter = types_.parameter(method.id, i))
      supply(parameter, body.type(body.parameters[i]));
  }
  if (types_.is_called_from_outside[method.id]) return;
  types_.is_called_from_outside[method.id] = true;
  types_.solver.include(types_.results[method.id], SetTypes::kSeen);
}

}  // namespace proxyc
