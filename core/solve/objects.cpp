#include "core/solve/objects.h"

#include "core/program/subtyping.h"

namespace proxyc {

Objects::Objects(const Program& program) : program_(&program), all_(1) {
  for (const Class* type : program.classes()) {
    all_.add({.kind = Object::Kind::Instance, .type = type->type, .instance_of = type});
  }
}

ObjectId Objects::add_holder(Type type, const ContainerModel* model, Site site, SetId elements) {
  const ObjectId id(all_.size());
  holders_and_views_.insert(id);
  return all_.add({.kind = model == nullptr ? Object::Kind::Array : Object::Kind::Container,
                   .type = type,
                   .model = model,
                   .site = site,
                   .holder = id,
                   .elements = elements});
}

ObjectId Objects::view(ObjectId of, const ContainerModel& model, Site call) {
  const Object base = all_[of];
  const Site opening = base.kind == Object::Kind::View ? base.site : call;
  ObjectId& id = views_[{base.holder, model.id, opening}];
  if (id) return id;
  id = all_.add({.kind = Object::Kind::View,
                 .model = &model,
                 .site = opening,
                 .holder = base.holder,
                 .elements = base.elements});
  holders_and_views_.insert(id);
  return id;
}

ObjectSet Objects::filter(const ObjectSet& objects, Type type) {
  if (objects.is_only(kUnknownObject)) return objects;
  Filter& known = filters_[type];
  objects.minus(known.tested).for_each([&](ObjectId id) {
    const Object& object = all_[id];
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
