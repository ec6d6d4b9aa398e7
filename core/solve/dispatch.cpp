#include "core/solve/dispatch.h"

#include <algorithm>

#include "core/program/resolution.h"

namespace proxyc {
namespace {

/// Past this many subtypes a search for a few candidates is not worth its time.
constexpr std::size_t kMaxSubtypesSearched = 8 * kMaxGuards;

}  // namespace

bool is_followed(const Method* method) {
  return method != nullptr && method->id && method->code != nullptr && !method->owner->has_rivals;
}

bool is_virtual(const Body& body, Position position, const Link& link) {
  const Op op = body.at(position).op;
  return (op == Op::invokevirtual || op == Op::invokeinterface) &&
         (link.method == nullptr || !link.method->is(kPrivate));
}

const Method* bound_target(const Program& program, const Body& body, Position position,
                           const Link& link) {
  const Op op = body.at(position).op;
  const Method* target = link.method;
  if (op == Op::invokespecial && target != nullptr && !target->is_constructor()) {
    target = select_special(program, *body.method->owner, body.member(position));
  }
  if (target == nullptr || target->is(kStatic) != (op == Op::invokestatic)) return nullptr;
  // A rival of a class on the way to an inherited method may declare the method itself.
  if (target->id && link.owner != target->owner->type) {
    const Class* named = program.find(link.owner);
    if (named == nullptr || std::ranges::any_of(program.ancestry(*named).all, &Class::has_rivals)) {
      return nullptr;
    }
  }
  return target;
}

const Method* virtual_target(const Program& program, const Class& receiver,
                             const Method* resolved) {
  if (resolved == nullptr || resolved->is(kStatic)) return nullptr;
  const Method* target = select_virtual(program, receiver, *resolved);
  if (!is_followed(target)) return nullptr;
  return std::ranges::any_of(program.ancestry(receiver).all, &Class::has_rivals) ? nullptr : target;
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
  const std::span<const Class* const> subtypes = program.subtypes_in_input(*receiver);
  if (subtypes.size() > kMaxSubtypesSearched) return {.is_too_many = true};

  Candidates candidates;
  for (const Class* type : subtypes) {
    if (type->is(kAbstract | kInterface)) continue;
    if (const Method* target = virtual_target(program, *type, resolved)) {
      candidates.targets.push_back({type, target});
    }
    if (candidates.targets.size() > kMaxGuards) return {.is_too_many = true};
  }
  return candidates;
}

}  // namespace proxyc
