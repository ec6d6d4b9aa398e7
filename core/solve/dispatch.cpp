#include "core/solve/dispatch.h"

#include <algorithm>

#include "core/program/resolution.h"

namespace proxyc {
namespace {

/// Past this many subtypes a search for a few candidates is not worth its time.
constexpr std::size_t kMaxSubtypesSearched = 8 * kMaxGuards;

/// Whether another version of the class, or of a supertype, may be the one that runs.
bool may_differ(const Program& program, const Class& type) {
  return std::ranges::any_of(program.ancestry(type).all, &Class::has_rivals);
}

}  // namespace

bool is_followed(const Method* method) {
  return method != nullptr && method->id && method->code != nullptr && !method->owner->has_rivals;
}

const Method* bound_target(const Program& program, const Body& body, Position position,
                           const Link& link) {
  const Method* target = callee_at(program, body, position, link).method;
  if (target == nullptr) return nullptr;
  // A rival of a class on the way to an inherited method may declare the method itself.
  if (target->id && link.owner != target->owner->type) {
    const Class* named = program.find(link.owner);
    if (named == nullptr || may_differ(program, *named)) return nullptr;
  }
  return target;
}

const Method* virtual_target(const Program& program, const Class& receiver,
                             const Method* resolved) {
  if (resolved == nullptr || resolved->is(kStatic)) return nullptr;
  const Method* target = select_virtual(program, receiver, *resolved);
  return is_followed(target) && !may_differ(program, receiver) ? target : nullptr;
}

std::vector<Target> followed_targets(const Program& program, const Class& receiver,
                                     const Method& resolved) {
  std::vector<Target> targets = targets_by_hierarchy(program, receiver, resolved);
  std::erase_if(targets, [&](const Target& target) {
    return !is_followed(target.method) || may_differ(program, *target.receiver);
  });
  return targets;
}

const Class* receiver_class(const Program& program, const Body& body, Position position,
                            const Link& link) {
  const Class* named = program.find(link.owner);
  const Class* actual = program.find(body.type(body.operands(position).front()));
  const bool narrower = named != nullptr && actual != nullptr && actual != named &&
                        program.ancestry(*actual).contains(*named);
  return narrower ? actual : named;
}

Candidates candidates_for(const Program& program, const Class* receiver, const Method* resolved) {
  if (receiver == nullptr) return {};
  // A final method has the one target whatever the receiver is.
  if (is_followed(resolved) && resolved->is(kFinal)) return {.targets = {{nullptr, resolved}}};
  if (program.subtypes_in_input(*receiver).size() > kMaxSubtypesSearched)
    return {.is_too_many = true};
  if (resolved == nullptr) return {};
  std::vector<Target> targets = followed_targets(program, *receiver, *resolved);
  std::erase_if(targets,
                [](const Target& each) { return each.receiver->is(kAbstract | kInterface); });
  if (targets.size() > kMaxGuards) return {.is_too_many = true};
  return {std::move(targets)};
}

}  // namespace proxyc
