#include "core/solve/groups.h"

namespace proxyc {
namespace {

/// Most variables never have more, and need no look-up.
constexpr unsigned kAdmittedOfAnyType = 4;

/// After those. With none, each variable would wrap every group that it is given in another.
constexpr unsigned kAdmittedOfEachType = 1;

}  // namespace

Groups::Groups(SetTypes& types) : types_(types) {
  types.solver.substitute_from(ObjectId(types.objects.size()), [this](SetId variable, ObjectId id) {
    return substitute(variable, id);
  });
}

Groups::~Groups() {
  types_.solver.substitute_from({}, {});
}

ObjectId Groups::substitute(SetId variable, ObjectId holder) {
  if (variable == SetTypes::kSeen) return holder;
  if (variable.index() >= admitted_.size()) admitted_.resize(variable.index() + 1);
  if (admitted_[variable] < kAdmittedOfAnyType) {
    ++admitted_[variable];
    return holder;
  }

  // Among lists that hold each other, a group's elements would need a group, and so on for ever. So
  // all variables that descend from one share their groups, which is less precise but finite.
  const auto descent = origins_.find(variable);
  const bool is_of_group = descent != origins_.end();
  const SetId origin = is_of_group ? descent->second : variable;
  const Object& object = types_.objects[holder];
  Latecomers& late = latecomers_[{origin, is_of_group, object.type, object.model}];
  if (late.admitted < kAdmittedOfEachType) {
    ++late.admitted;
    return holder;
  }
  if (!late.group) late.group = add_group(origin, holder);
  if (late.group != holder && memberships_.emplace(late.group, holder).second)
    unconnected_.emplace_back(late.group, holder);
  return late.group;
}

ObjectId Groups::add_group(SetId origin, ObjectId like) {
  if (!types_.objects[like].elements) return types_.objects.add_group(like, {}, {});
  const SetId elements = types_.solver.add_variable();
  const SetId stored = types_.solver.add_variable();
  origins_.emplace(elements, origin);
  origins_.emplace(stored, origin);
  return types_.objects.add_group(like, elements, stored);
}

bool Groups::connect_new_members() {
  const auto joined = std::exchange(unconnected_, {});
  SubsetSolver& solver = types_.solver;
  for (const auto& [group, member] : joined) {
    types_.objects.add_member(group, member);
    solver.include(types_.objects[member].elements, types_.objects[group].elements);
    solver.include(types_.objects[group].stored, types_.objects[member].stored);
    if (solver[SetTypes::kSeen].contains(group)) solver.add(SetTypes::kSeen, member);
  }
  return !joined.empty();
}

void Groups::see_members(ObjectId id) {
  const Object& object = types_.objects[id];
  if (!object.is_group) return;
  for (const ObjectId member : object.below) types_.solver.add(SetTypes::kSeen, member);
}

}  // namespace proxyc
