#include "core/effects/interference.h"

#include <algorithm>
#include "core/effects/origins.h"
#include "core/program/subtyping.h"

namespace proxyc {
namespace {

using Mode = Touch::Mode;
using Root = ObjectPath::Root;

bool is_new(BodyEffects& code, const ObjectPath& object) {
  return !code.is_known_outside(object) && code.aliases().is_new(object.value);
}

Type type_of(const Program& program, const Body& body, const ObjectPath& object) {
  if (const Field* field = object.last_field()) return program.types().field(field->descriptor);
  const Type type = object.value && object == object.start() ? body.type(object.value) : kTop;
  return type.is(Type::Kind::Reference) ? type : kTop;
}

/// Whether one names the other, or something inside it.
bool is_within(const PlacedTouch& outer, const PlacedTouch& inner) {
  const ObjectPath& left = outer.touch.object;
  const ObjectPath& right = inner.touch.object;
  if (left.root == Root::Unknown) return false;
  if (outer.method == inner.method || left.root != Root::Value)
    return left.leads_to(right) || (right.is_cut && right.leads_to(left));
  return left.length > 0 && right.length > 0 && left.steps().front() == right.steps().front();
}

/// A marked call is taken to use only what it is given. What other code inspects may be anything.
bool takes_in(const PlacedTouch& deep, const PlacedTouch& other) {
  const auto is_exposed = [](const PlacedTouch& each) {
    return !each.is_private && !each.is_traversal && !each.touch.is_deferred;
  };
  return deep.touch.is_deep &&
         (is_within(deep, other) || (is_exposed(deep) && is_exposed(other) && other.changes()));
}

bool sets_entry(const Body& body, Position position) {
  return body.at(position).op == Op::invokeinterface && body.member(position).name == "setValue" &&
         body.member(position).owner == "java/util/Map$Entry";
}

/// An entry goes by the name of an element of its map, and a change to it is one to the map.
void add_containers(std::vector<Touch>& touches) {
  for (std::size_t i = touches.size(); i-- > 0;) {
    Touch of_map = touches[i];
    if (of_map.object.length == 0 || of_map.object.steps().back() != kElementStep) continue;
    --of_map.object.length;
    touches.push_back(of_map);
  }
}

/// A new container that is not the JDK's may be a view of whatever its fields were given.
void add_wrapped(BodyEffects& code, const Touch& touch, std::vector<Touch>& touches) {
  if (touch.member != nullptr || touch.is_deep || touch.mode > Mode::Write ||
      touch.object != touch.object.start() || !is_new(code, touch.object))
    return;
  for (Position position = 0; position < code.body().code.size(); ++position) {
    for (const auto& [place, value] : code.at(position).keeps) {
      if (place.start() != touch.object || place.length == 0 || place.steps()[0] == kElementStep)
        continue;
      const Touch through{touch.mode,       value, nullptr, true, touch.is_synchronized,
                          touch.is_deferred};
      for (const Touch& each : code.under_all_names(through, Aliases::Through::All)) {
        if (std::ranges::count(touches, each) == 0) touches.push_back(each);
      }
    }
  }
}

/// A model speaks of a container as a whole. One that is not the JDK's is made of its fields, and
/// of what they refer to.
bool is_part_of(const Program& program, const PlacedTouch& part, const PlacedTouch& whole) {
  if (whole.touch.member != nullptr || whole.type.is_array()) return false;
  const ObjectPath& inner = part.touch.object;
  const std::size_t length = whole.touch.object.length;
  if (is_within(whole, part) && whole.touch.object.root != Root::Statics)
    return inner.length > length ? inner.steps()[length] != kElementStep
                                 : inner.length == length && part.touch.member != nullptr;
  return part.touch.member != nullptr && !part.is_private && !whole.is_private &&
         whole.type != kTop && whole.type != program.types().object() &&
         is_subtype(program, part.touch.member->owner->type, whole.type) == Answer::Yes;
}

}  // namespace

bool runs_unknown_code(const Effects& effects) {
  const auto calls = [](const Touch& touch) {
    return touch.mode == Mode::Call && !touch.is_deferred;
  };
  return effects.has(Trait::Opaque) || effects.has(Trait::Blocks) ||
         std::ranges::any_of(effects.touches, calls);
}

std::vector<std::pair<Position, Position>> loops_around(const Body& body, Position position) {
  std::vector<std::pair<Position, Position>> loops;
  for (const Block& block : body.blocks) {
    body.code.for_each_target(body.at(block.end - 1), [&](Position first) {
      if (first <= position && position < block.end) loops.emplace_back(first, block.end - 1);
    });
  }
  return loops;
}

bool share_loop(const Body& body, Position first, Position second,
                std::optional<Position> but_not) {
  return std::ranges::any_of(loops_around(body, first), [&](const auto& loop) {
    const auto is_inside = [&](Position position) {
      return loop.first <= position && position <= loop.second;
    };
    return is_inside(second) && !(but_not && is_inside(*but_not));
  });
}

const Interference::Escapes& Interference::escapes_in(MethodId method) {
  const auto [entry, is_first] = escapes_.try_emplace(method);
  BodyEffects& code = effects_.in(method);
  for (Position position = 0; is_first && position < code.body().code.size(); ++position) {
    const auto let_out = [&](const ObjectPath& object) {
      for (const ObjectPath& name :
           code.aliases().names_of(object, Aliases::Depth::Reachable, Aliases::Through::All)) {
        if (name.value) entry->second.emplace(name.value, position);
      }
    };
    for (const Touch& touch : code.at(position).touches) {
      if (touch.mode == Mode::Use || touch.mode == Mode::Call) let_out(touch.object);
    }
    for (const Keep& keep : code.at(position).keeps) {
      if (!is_new(code, keep.place)) let_out(keep.value);
    }
  }
  return entry->second;
}

bool Interference::is_private(BodyEffects& code, const ObjectPath& object, Position position) {
  if (!is_new(code, object)) return false;
  const Body& body = code.body();
  const auto [first, last] = escapes_in(body.method->id).equal_range(object.value);
  return std::none_of(first, last, [&](const auto& escape) {
    return escape.second <= position ||
           share_loop(body, escape.second, position, body.values[object.value].position);
  });
}

std::vector<PlacedTouch> Interference::touches_at(MethodId method, Position position) {
  BodyEffects& code = effects_.in(method);
  const Body& body = code.body();
  const MemberRef callee =
      family(body.at(position).op) == Family::Invoke ? body.member(position) : MemberRef();
  const bool traverses = callee.owner == "java/util/Iterator" ||
                         callee.owner.starts_with("java/util/stream/") ||
                         (callee.name == "forEach" && callee.owner.starts_with("java/"));
  const Touch of_source{Mode::Read, traverses && !body.operands(position).empty()
                                        ? code.path_of(body.operands(position).front())
                                        : ObjectPath()};
  std::vector<PlacedTouch> all;
  for (const Touch& touch : code.at(position).touches) {
    const bool is_traversal = touch == of_source || (touch.mode == Mode::Read && touch.is_deep &&
                                                     code.at(position).has(Trait::Logs));
    for (PlacedTouch& each : place(method, position, touch)) {
      each.is_traversal = is_traversal;
      all.push_back(each);
    }
  }
  return all;
}

std::vector<PlacedTouch> Interference::place(MethodId method, Position position,
                                             const Touch& touch) {
  BodyEffects& code = effects_.in(method);
  std::vector<Touch> names = code.under_all_names(touch, Aliases::Through::All);
  if (touch.mode == Mode::Write && sets_entry(code.body(), position)) add_containers(names);
  add_wrapped(code, touch, names);
  std::vector<PlacedTouch> all;
  all.reserve(names.size());
  for (const Touch& named : names) {
    all.push_back({.touch = named,
                   .method = method,
                   .type = type_of(effects_.program(), code.body(), named.object),
                   .is_private = is_private(code, named.object, position),
                   .is_of_anything = names.size() > Aliases::kMaxNames && !touch.is_deferred});
  }
  return all;
}

/// Two marked calls are the programmer's word that they may overlap, unless they are seen to race.
bool Interference::do_race(const PlacedTouch& write, const PlacedTouch& other) const {
  const Touch& touch = write.touch;
  if (touch.mode != Mode::Write || !touch.object.is_definite() ||
      (touch.is_synchronized && (other.touch.is_synchronized || touch.member == nullptr)))
    return false;
  const bool meet = other.touch.is_deep
                        ? is_within(other, write)
                        : touch.member == other.touch.member && is_within(write, other) &&
                              touch.object.length == other.touch.object.length;
  return meet && (touch.member != nullptr ||
                  !is_made_with(effects_, Trait::MakesThreadSafe, write.method, touch.object));
}

bool Interference::may_conflict(const PlacedTouch& left, const PlacedTouch& right) const {
  if (!left.changes() && !right.changes()) return false;
  if (left.touch.is_of_context() || right.touch.is_of_context())
    return left.touch.member == right.touch.member &&
           !(left.touch.is_deferred && right.touch.is_deferred);
  if (left.is_of_anything || right.is_of_anything) return true;
  if (left.touch.is_deferred && right.touch.is_deferred)
    return do_race(left, right) || do_race(right, left);
  if (left.touch.is_deep || right.touch.is_deep)
    return takes_in(left, right) || takes_in(right, left);
  const Program& program = effects_.program();
  if (is_part_of(program, left, right) || is_part_of(program, right, left)) return true;
  if (left.touch.member != right.touch.member) return false;

  // Wherever a new object has been stored, it is among the names of a touch of that place.
  const bool has_one_name = (left.is_private || right.is_private) && left.method == right.method;
  if (has_one_name || left.is_traversal || right.is_traversal) {
    const ObjectPath& one = left.touch.object;
    const ObjectPath& other = right.touch.object;
    // But the method that made a structure may have linked its parts in any way.
    if (left.method == right.method && left.touch.member != nullptr && one.value &&
        one.value == other.value)
      return true;
    return left.method == right.method && (one == other || (one.is_cut && one.leads_to(other)) ||
                                           (other.is_cut && other.leads_to(one)));
  }
  return left.type == kTop || right.type == kTop ||
         is_subtype(program, left.type, right.type) != Answer::No ||
         is_subtype(program, right.type, left.type) != Answer::No;
}

bool Interference::may_conflict(std::span<const PlacedTouch> left,
                                std::span<const PlacedTouch> right) const {
  return std::ranges::any_of(left, [&](const PlacedTouch& one) {
    return std::ranges::any_of(right,
                               [&](const PlacedTouch& other) { return may_conflict(one, other); });
  });
}

}  // namespace proxyc
