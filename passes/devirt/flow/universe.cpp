#include "passes/devirt/flow/universe.h"

#include <algorithm>

namespace proxyc::devirt {

Universe::Universe(const Program& program) : program_(program) {
  objects_.add({kUnknownReference});
}

ObjectId Universe::object(Type type) {
  if (const auto found = object_ids_.find(type); found != object_ids_.end()) return found->second;
  const Type root = program_.types().object();
  if (type.is_array()) return add(type, program_.find(root), supertypes_of_array(type));
  const Class* found = program_.find(type);
  return found != nullptr ? object(*found) : add(type, nullptr, {type, root});
}

ObjectId Universe::object(const Class& type) {
  const auto found = object_ids_.find(type.type);
  return found != object_ids_.end() ? found->second : add(type.type, &type, supertypes_of(type));
}

TypeId Universe::type_id(Type type) {
  const auto [entry, is_new] = type_ids_.try_emplace(type, types_.size());
  if (is_new) types_.push_back({type, ObjectSet(kUnknown)});
  return entry->second;
}

ObjectId Universe::add(Type type, const Class* dispatch, const std::vector<Type>& supertypes) {
  const ObjectId id = objects_.add({type, dispatch});
  object_ids_.emplace(type, id);
  for (const Type supertype : supertypes) {
    objects_[id].supertypes.push_back(type_id(supertype));
    types_[objects_[id].supertypes.back().index()].subtypes.insert(id);
  }
  return id;
}

/// A supertype that is missing is known by its name.
std::vector<Type> Universe::supertypes_of(const Class& type) const {
  const Ancestry& ancestry = program_.ancestry(type);
  std::vector<Type> all;
  for (const Class* ancestor : ancestry.all) all.push_back(ancestor->type);
  if (ancestry.is_complete) return all;
  const auto add_once = [&](Type supertype) {
    if (std::ranges::count(all, supertype) == 0) all.push_back(supertype);
  };
  for (const Class* ancestor : ancestry.all) {
    const ClassFile& file = ancestor->file;
    if (file.super_class != 0)
      add_once(program_.types().reference(file.pool.class_name(file.super_class)));
    for (const PoolIndex index : file.interfaces)
      add_once(program_.types().reference(file.pool.class_name(index)));
  }
  add_once(program_.types().object());
  return all;
}

// JLS 4.10.3
std::vector<Type> Universe::supertypes_of_array(Type array) const {
  const Types& types = program_.types();
  Type innermost = array;
  unsigned dimensions = 0;
  for (; innermost.is_array() && !types.element_of(innermost).is_primitive(); ++dimensions)
    innermost = types.element_of(innermost);

  const std::vector<Type> of_any_array{types.object(), types.reference("java/lang/Cloneable"),
                                       types.reference("java/io/Serializable")};
  const Class* element = program_.find(innermost);
  std::vector<Type> all = element != nullptr ? supertypes_of(*element) : std::vector{innermost};
  if (innermost.is_array()) all.insert(all.end(), of_any_array.begin(), of_any_array.end());
  if (element == nullptr && !innermost.is_array()) all.push_back(types.object());
  for (; dimensions > 0; --dimensions) {
    for (Type& type : all) type = types.array_of(type);
    all.insert(all.end(), of_any_array.begin(), of_any_array.end());
  }
  return all;
}

}  // namespace proxyc::devirt
