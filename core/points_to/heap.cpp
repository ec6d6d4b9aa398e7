#include "core/points_to/heap.h"

#include <boost/container/small_vector.hpp>

#include <algorithm>

#include "core/program/subtyping.h"

namespace proxyc::points_to {

using Kind = HeapObject::Kind;

ObjectId Heap::add(HeapObject object) {
  if (object.kind == Kind::Exact) object.exact_class = program_.find(object.type);
  objects_.push_back(std::move(object));
  return ObjectId(objects_.size() - 1);
}

ObjectId Heap::unknown(Type type, SetId home) {
  const bool is_holder = code_.is_holder(type);
  // What is in an array of primitives does not matter, so all can be one.
  const bool is_shared =
      !is_holder || (type.is_array() && program_.types().element_of(type).is_primitive());
  return remembered(unknown_, {type, is_shared ? SetId() : home},
                    [&] { return add({Kind::Unknown, type, is_holder}); });
}

void Heap::add_unknown(SetId to, Type type) {
  if (to && type.is(Type::Kind::Reference)) graph_.add(to, unknown(type, to));
}

ObjectId Heap::class_object(Type subject) {
  return remembered(classes_, subject, [&] {
    return add({.kind = Kind::Reflected,
                .type = program_.types().reference("java/lang/Class"),
                .subject = subject});
  });
}

ObjectId Heap::member_object(const Member& member, Type type) {
  return remembered(members_, {&member, type}, [&] {
    return add({.kind = Kind::Reflected, .type = type, .member = &member});
  });
}

void Heap::add_supertype(ObjectId generated, Type type) {
  std::vector<Type>& supertypes = objects_[generated.index()].supertypes;
  if (std::ranges::count(supertypes, type) > 0) return;
  supertypes.push_back(type);
  readmit(generated);
}

void Heap::add_any_interface(ObjectId generated) {
  if (!std::exchange(objects_[generated.index()].has_any_interface, true)) readmit(generated);
}

void Heap::add_any_class(ObjectId generated) {
  objects_[generated.index()].has_any_class = true;
  add_any_interface(generated);
}

bool Heap::may_be_interface(Type type) const {
  const Class* named = program_.find(type);
  return named != nullptr ? named->is_interface() : !type.is_array();
}

bool Heap::has_type(const HeapObject& generated, Type type) const {
  if (generated.has_any_interface && may_be_interface(type)) return true;
  const Class* named = generated.has_any_class ? program_.find(type) : nullptr;
  if (named != nullptr && named->source != Source::Jdk && !named->is(kFinal)) return true;
  return surely_has_type(generated, type);
}

bool Heap::surely_has_type(const HeapObject& generated, Type type) const {
  if (type == program_.types().object()) return true;
  return std::ranges::any_of(generated.supertypes, [&](Type supertype) {
    return is_subtype(program_, supertype, type) == Answer::Yes;
  });
}

void Heap::admit(ObjectId generated, PendingCast cast) {
  if (has_type((*this)[generated], cast.type)) return graph_.add(cast.to, generated);
  stopped_[generated].push_back(cast);
}

void Heap::readmit(ObjectId generated) {
  for (const PendingCast cast : std::exchange(stopped_[generated], {})) admit(generated, cast);
}

SetId Heap::slot(ObjectId holder, std::string_view name) {
  return remembered(slots_, {holder, name}, [&] {
    const SetId variable = graph_.add_variable();
    cells_.push_back({holder, nullptr, variable});
    const HeapObject& object = (*this)[holder];
    const Types& types = program_.types();
    if (object.kind == Kind::Unknown) {
      add_unknown(variable,
                  object.type.is_array() ? types.element_of(object.type) : types.object());
    }
    return variable;
  });
}

SetId Heap::field(ObjectId owner, const Field& field, bool is_set_outside) {
  if (owner && !(*this)[owner].is_split) owner = {};
  return remembered(fields_, {owner, &field}, [&] {
    const Type type = program_.types().field(field.descriptor);
    const SetId variable = graph_.add_variable(type);
    cells_.push_back({owner, &field, variable});
    if (is_set_outside && (!owner || field.id)) add_unknown(variable, type);
    return variable;
  });
}

void Heap::classify(ObjectId id, Type type, Mask& mask) const {
  const HeapObject& object = (*this)[id];
  mask.seen.insert(id);
  if (object.kind == Kind::Generated) {
    mask.special.insert(id);
    if (surely_has_type(object, type)) mask.certain.insert(id);
    return;
  }
  const Answer answer = is_subtype(program_, object.type, type);
  if (answer == Answer::Yes) mask.certain.insert(id);
  const bool is_exact = object.kind != Kind::Unknown && object.kind != Kind::Modelled;
  if (answer == Answer::Yes || (is_exact && answer == Answer::Unknown))
    return mask.passing.insert(id);
  if (object.has_any_interface && may_be_interface(type)) return mask.passing.insert(id);
  if (is_exact) return;

  const bool is_downcast = is_subtype(program_, type, object.type) != Answer::No;
  if (is_downcast && object.is_holder && code_.is_holder(type)) return mask.passing.insert(id);
  if (object.kind == Kind::Unknown &&
      (is_downcast || (!object.is_holder && may_be_interface(type)))) {
    mask.special.insert(id);
  }
}

const Heap::Mask& Heap::mask(Type type, const ObjectSet& objects) {
  Mask& mask = masks_[type];
  objects.minus(mask.seen).for_each([&](ObjectId id) { classify(id, type, mask); });
  return mask;
}

void Heap::filter(SetId from, SetId to, Type type, Cause cause) {
  if (type == program_.types().object()) return graph_.include(from, to, cause);
  if (!type.is(Type::Kind::Reference) || !graph_.connect(from, to, cause)) return;
  graph_.watch(from, [this, to, type](const ObjectSet& added) {
    const Mask& known = mask(type, added);
    graph_.add(to, added.intersection(known.passing));
    bool has_unknown = false;
    added.intersection(known.special).for_each([&](ObjectId id) {
      if ((*this)[id].kind == Kind::Generated) return admit(id, {to, type});
      has_unknown = true;
    });
    if (has_unknown) add_unknown(to, type);
  });
}

bool Heap::has_many_classes(SetId variable) const {
  boost::container::small_vector<Type, kMaxChoices + 1> types;
  return graph_[variable].any_of([&](ObjectId id) {
    const HeapObject& object = (*this)[id];
    const Type type = object.subject != Type() ? object.subject : object.type;
    if (std::ranges::count(types, type) == 0) types.push_back(type);
    return types.size() > kMaxChoices;
  });
}

SetId Heap::narrowed(SetId from, TypeFact fact) {
  if (!from) return from;
  return remembered(narrowed_, {from, fact.type, fact.holds}, [&] {
    const SetId to = graph_.add_variable(fact.holds ? fact.type : graph_.type_of(from));
    if (fact.holds) {
      filter(from, to, fact.type, {.move = EdgeKind::Test});
    } else if (graph_.connect(from, to, {})) {
      graph_.watch(from, [this, to, type = fact.type](const ObjectSet& added) {
        graph_.add(to, added.minus(mask(type, added).certain));
      });
    }
    return to;
  });
}

}  // namespace proxyc::points_to
