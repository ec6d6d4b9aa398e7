#include "core/effects/summary.h"

#include <algorithm>
#include "core/ir/exceptions.h"

namespace proxyc {
namespace {

using Mode = Touch::Mode;
using Root = ObjectPath::Root;
using Depth = Aliases::Depth;

class Summarizer {
 public:
  Summarizer(const Program& program, BodyEffects& code)
      : program_(program), code_(code), body_(code.body()) {}

  Effects run() && {
    bool locks = body_.method->is(kSynchronized);
    for (Position position = 0; position < body_.code.size(); ++position) {
      locks |= code_.at(position).has(Trait::Locks);
      body_.code.for_each_target(body_.at(position), [&](Position target) {
        if (target <= position) out_.traits.add(Trait::Loops);
      });
      if (body_.at(position).op == Op::areturn && !body_.operands(position).empty())
        add_result(code_.path_of(body_.operands(position).front()));
    }
    for (Position position = 0; position < body_.code.size(); ++position) {
      const Effects& effects = code_.at(position);
      if (words_exception(position)) continue;
      Traits traits = effects.traits.inherited();
      if (traits.has(Trait::Consumes) && is_on_own_iterator(position))
        traits.remove(Trait::Consumes);
      out_.traits.add(traits);
      add_failures(effects, position);
      for (const Keep& keep : effects.keeps) add_keep(keep);
      for (Touch touch : effects.touches) {
        touch.is_synchronized |= locks && touch.mode <= Mode::Use;
        if (fills_on_first_use(touch, position)) continue;
        for (const Touch& seen : code_.seen_from_outside(touch)) out_.add(seen);
      }
    }
    return std::move(out_);
  }

 private:
  std::vector<ObjectPath> names_of(const ObjectPath& path, Depth depth) {
    if (code_.is_known_outside(path)) return {path};
    return code_.aliases().names_of(path, depth, Aliases::Through::All);
  }

  bool is_on_own_iterator(Position call) const {
    if (body_.operands(call).size() != 1) return false;
    const Value& iterator = body_.values[body_.identity(body_.operands(call).front())];
    return !iterator.is_phi && family(body_.at(iterator.position).op) == Family::Invoke &&
           body_.member(iterator.position).name.ends_with("terator");
  }

  /// How a library comes by the exception that it is about to throw is of no concern.
  bool words_exception(Position position) const {
    const Block& block = body_.block_at(position);
    return !body_.method->id && body_.at(block.end - 1).op == Op::athrow &&
           position + 1 < block.end && block.first > 0 &&
           family(body_.at(block.first - 1).op) == Family::Branch;
  }

  /// After `if (cache == null) cache = ...`, a getter has changed nothing that its callers can see.
  bool fills_on_first_use(const Touch& touch, Position store) {
    if (touch.mode != Mode::Write || family(body_.at(store).op) != Family::Field) return false;
    const Position first = body_.block_at(store).first;
    if (first == 0 || body_.at(first - 1).op != Op::ifnonnull || body_.operands(first - 1).empty())
      return false;
    const ValueId tested = body_.identity(body_.operands(first - 1).front());
    const Position read = body_.values[tested].position;
    return !body_.values[tested].is_phi && family(body_.at(read).op) == Family::Field &&
           body_.at(read).index == body_.at(store).index;
  }

  void add_result(const ObjectPath& result) {
    for (const ObjectPath& name : names_of(result, Depth::Object)) {
      if (code_.is_known_outside(name)) {
        out_.add_result(name);
      } else if (code_.aliases().is_new(name.value)) {
        if (name == name.start()) returned_.push_back(name.value);
        out_.add_result({Root::Result});
      }
    }
  }

  void add_failures(const Effects& effects, Position position) {
    const auto gets_out = [&](Type exception) {
      return catch_clause(program_, body_, position, exception) == nullptr;
    };
    for (const Type exception : effects.thrown) {
      if (gets_out(exception)) out_.add_thrown(exception);
    }
    out_.may_throw_anything |= effects.may_throw_anything &&
                               gets_out(program_.types().reference("java/lang/RuntimeException"));
  }

  void add_keep(const Keep& keep) {
    if (keep.place.root == Root::Unknown && keep.value.root == Root::Unknown) return;
    // The place is named by the object that has it, and not by what else has been stored there.
    for (const ObjectPath& holder : names_of(keep.place.start(), Depth::Object)) {
      ObjectPath place = holder.then(keep.place);
      if (!code_.is_known_outside(place)) {
        if (std::ranges::count(returned_, place.value) == 0) continue;
        place = ObjectPath{Root::Result}.then(place);
      }
      add_stored(place, keep.value);
    }
  }

  /// Of a new object, the callers learn what it refers to.
  void add_stored(const ObjectPath& place, const ObjectPath& value) {
    const std::vector<ObjectPath> same = names_of(value, Depth::Object);
    for (const ObjectPath& name : names_of(value, Depth::Reachable)) {
      if (!code_.is_known_outside(name)) continue;
      const bool is_same = std::ranges::count(same, name) > 0;
      out_.add(Keep{is_same ? place : place.then(kElementStep).cut(), name});
    }
  }

  const Program& program_;
  BodyEffects& code_;
  const Body& body_;
  Effects out_;
  std::vector<ValueId> returned_;  // New objects.
};

std::string_view outermost_name(const Class& type) {
  return type.name.substr(0, type.name.find('$'));
}

/// A library looks after its own static fields and caches, and after the state of a client that
/// talks to the outside. What it does to the collections that it is given is still the caller's
/// concern.
Effects trust_library(const Method& method, const Effects& found) {
  Effects trusted = found;
  trusted.touches.clear();
  const bool is_client = found.has(Trait::Opaque) || found.has(Trait::Blocks);
  const bool is_getter = method.descriptor.starts_with("()") && !method.descriptor.ends_with('V');
  for (Touch touch : found.touches) {
    const bool is_of_argument = touch.object.root == Root::Value &&
                                (touch.object.value.index() > 0 || !method.has_receiver());
    if (touch.is_of_context()) {
      touch.is_deep |= touch.member != nullptr &&
                       outermost_name(*touch.member->owner) != outermost_name(*method.owner);
    } else if (is_client && touch.object.root != Root::Value) {
      continue;
    } else if (is_client && !(is_of_argument && touch.object.length == 0)) {
      if (touch.mode != Mode::Close) touch = {Mode::Use, touch.object.start(), nullptr, true};
    } else if (touch.object.root == Root::Statics || (is_getter && touch.mode == Mode::Write)) {
      touch.is_synchronized = true;
    }
    trusted.add(touch);
  }
  if (is_client) {
    std::erase_if(trusted.keeps, [](const Keep& keep) { return keep.place.root == Root::Statics; });
  }
  return trusted;
}

}  // namespace

Effects summarize(const Program& program, BodyEffects& code) {
  const Method& method = *code.body().method;
  Effects effects = Summarizer(program, code).run();
  for (const Type exception : concrete_exceptions(program, method)) effects.add_thrown(exception);
  return method.id ? effects : trust_library(method, effects);
}

}  // namespace proxyc
