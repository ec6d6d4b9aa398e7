#include "core/solve/objects.h"

#include "core/program/subtyping.h"

namespace proxyc {

Objects::Objects(const Program& program) : program_(&program), all_(1) {
  for (const Class* type : program.classes()) {
    all_.push_back({.kind = Object::Kind::Instance, .type = type->type, .instance_of = type});
  }
}

ObjectId Objects::add(Object object) {
  const ObjectId id(all_.size());
  if (!object.holder) object.holder = id;
  all_.push_back(std::move(object));
  holders_and_views_.insert(id);
  return id;
}

void Objects::link(ObjectId upper, ObjectId lower) {
  all_[upper.index()].below.push_back(lower);
  all_[lower.index()].above.push_back(upper);
}

ObjectId Objects::add_holder(Type type, const ContainerModel* model, Site site, SetId elements) {
  return add({.kind = model == nullptr ? Object::Kind::Array : Object::Kind::Container,
              .type = type,
              .model = model,
              .site = site,
              .elements = elements,
              .stored = elements});
}

ObjectId Objects::view(ObjectId of, const ContainerModel& model, Site call) {
  const Object& base = (*this)[of];
  const Site opening = base.kind == Object::Kind::View ? base.site : call;
  ObjectId& id = views_[{base.holder, &model, opening.method, opening.position}];
  if (id) return id;
  id = add({.kind = Object::Kind::View,
            .model = &model,
            .site = opening,
            .holder = base.holder,
            .elements = base.elements,
            .stored = base.stored});
  link(id, base.holder);
  return id;
}

ObjectId Objects::add_group(ObjectId like, SetId elements, SetId stored) {
  const Object& member = (*this)[like];
  return add({.kind = member.kind,
              .type = member.type,
              .model = member.model,
              .elements = elements,
              .stored = stored,
              .is_group = true});
}

ObjectSet Objects::closure(const ObjectSet& objects, std::vector<ObjectId> Object::* next,
                           const ObjectSet& barrier) const {
  if (objects.empty()) return {};
  IdVector<ObjectId, bool> is_reached(size());
  std::vector<ObjectId> work;
  const auto reach = [&](ObjectId id) {
    if (is_reached[id] || barrier.contains(id)) return;
    is_reached[id] = true;
    work.push_back(id);
  };
  objects.for_each(reach);
  while (!work.empty()) {
    const Object& object = (*this)[work.back()];
    work.pop_back();
    for (const ObjectId id : object.*next) reach(id);
  }
  ObjectSet reached;
  holders_and_views_.for_each([&](ObjectId id) {
    if (is_reached[id]) reached.insert(id);
  });
  return reached;
}

ObjectSet Objects::with_all_below(const ObjectSet& objects) const {
  return closure(objects, &Object::below, {});
}

ObjectSet Objects::with_all_above(const ObjectSet& objects, const ObjectSet& barrier) const {
  return closure(objects, &Object::above, barrier);
}

ObjectSet Objects::filter(const ObjectSet& objects, Type type) {
  if (objects.is_only(kUnknownObject)) return objects;
  Filter& known = filters_[type];
  objects.minus(known.tested).for_each([&](ObjectId id) {
    const Object& object = (*this)[id];
    bool passes = object.kind == Object::Kind::Unknown;
    if (object.kind == Object::Kind::View) {
      // Its class is some class of the JDK.
      const Class* wanted = program_->find(type);
      passes = wanted != nullptr && wanted->source == Source::Jdk;
    } else if (!passes) {
      passes = is_subtype(*program_, object.type, type) != Answer::No;
    }
    known.tested.insert(id);
    if (passes) known.passing.insert(id);
  });
  return objects.intersection(known.passing);
}

}  // namespace proxyc
