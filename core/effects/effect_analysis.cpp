#include "core/effects/effect_analysis.h"

#include <algorithm>
#include "core/calls/callee.h"
#include "core/effects/summary.h"
#include "core/ir/builder.h"
#include "core/program/resolution.h"
#include "core/program/subtyping.h"

namespace proxyc {
namespace {

/// Code past these limits counts as unknown.
constexpr unsigned kMaxDepth = 24;
constexpr unsigned kMaxLibraryDepth = 6;
constexpr std::size_t kMaxTargets = 8;

/// Stands for a call within a recursion. What it touches, the method that is being read touches
/// too.
const Effects& unfinished() {
  static const Effects effects = [] {
    Effects opaque;
    opaque.traits.add(Trait::Opaque);
    opaque.add_result({ObjectPath::Root::Unknown});
    return opaque;
  }();
  return effects;
}

NamedMethod named(const Method& method, const Class& receiver) {
  return {{receiver.name, method.name, method.descriptor}, &method, method.has_receiver()};
}

/// The value that `make` gave the first time. `make` may add to the map, and even for this key.
template <typename Map, typename Make>
const typename Map::mapped_type& kept(Map& map, const typename Map::key_type& key, Make make) {
  if (const auto found = map.find(key); found != map.end()) return found->second;
  return map.try_emplace(key, make()).first->second;
}

}  // namespace

BodyEffects& EffectAnalysis::in(MethodId method) {
  return in_input_.try_emplace(method, *this, bodies_[method]).first->second;
}

DynamicSite EffectAnalysis::dynamic_site(const Body& body, Position position) {
  const Class* owner = body.method->owner;
  const auto& bootstraps = kept(bootstraps_, owner, [&] { return read_bootstraps(owner->file); });
  return read_dynamic_site(body.pool(), bootstraps, body.at(position).index);
}

const EffectModel& EffectAnalysis::model_of(const Method& method, const Class& receiver) {
  return kept(modelled_, {&method, &receiver}, [&] {
    const MemberRef ref = named(method, receiver).ref;
    EffectModel model = models_.effects_of(program_, ref, &method);
    const Locking locking = models_.of_call(program_, ref, &method).locking;
    if (locking == Locking::Acquires) model.traits.add(Trait::Locks);
    if (locking == Locking::Waits) model.traits.add(Trait::Blocks);
    return model;
  });
}

Effects EffectAnalysis::read_body(const Method& method) {
  if (method.id) {
    BodyEffects code(*this, bodies_[method.id]);
    return summarize(program_, code);
  }
  try {
    const Body body = build_body(program_, method);
    BodyEffects code(*this, body);
    return summarize(program_, code);
  } catch (const InputError&) {
    // A library's malformed method never runs, and is no fault of the input.
    return unfinished();
  }
}

const Effects& EffectAnalysis::summary_of(const Method& method) {
  const auto [entry, is_new] = summaries_.try_emplace(&method);
  std::optional<Effects>& summary = entry->second;
  if (!is_new) return summary ? *summary : unfinished();
  const unsigned outer = std::exchange(library_depth_, method.id ? 0 : library_depth_ + 1);
  ++depth_;
  summary = read_body(method);
  --depth_;
  library_depth_ = outer;
  return *summary;
}

Effects EffectAnalysis::describe(const NamedMethod& method, const EffectModel& model) {
  Effects effects;
  const Method* resolved = method.resolved;
  if (model.replaces_body) {
    // The model says it all.
  } else if (resolved != nullptr && resolved->code != nullptr &&
             resolved->owner->source != Source::Jdk) {
    effects = summary_of(*resolved);
  } else if (resolved != nullptr && resolved->is(kAbstract) && model.phrases.empty() &&
             is_functional(program_, *resolved->owner)) {
    add_unknown_code(program_, method, effects);
    // Whether this is unknown code depends on the receiver.
    effects.touches.front() = {Touch::Mode::Call, ObjectPath::parameter(0)};
    effects.traits = {};
    effects.may_throw_anything = false;
  } else {
    add_unknown_code(program_, method, effects);
  }
  add_model(program_, method, model, effects);
  return effects;
}

const Effects& EffectAnalysis::of(const Method& method, const Class& receiver) {
  if (const auto found = by_target_.find({&method, &receiver}); found != by_target_.end())
    return found->second;
  const EffectModel& model = model_of(method, receiver);
  const auto summary = summaries_.find(&method);
  if (summary != summaries_.end() && !summary->second) return unfinished();

  const bool needs_reading = summary == summaries_.end() && !model.replaces_body &&
                             method.code != nullptr && method.owner->source != Source::Jdk;
  if (needs_reading &&
      (depth_ >= kMaxDepth || (!method.id && library_depth_ >= kMaxLibraryDepth))) {
    // A call that is nearer may still read it.
    return kept(by_target_, {&method, nullptr}, [&] {
      Effects effects;
      add_unknown_code(program_, named(method, receiver), effects);
      add_model(program_, named(method, receiver), model, effects);
      return effects;
    });
  }
  return kept(by_target_, {&method, &receiver},
              [&] { return describe(named(method, receiver), model); });
}

/// Only the input's own types are taken to have all their implementations in sight.
const Effects& EffectAnalysis::of_virtual(const Method& resolved, const Class& receiver) {
  const Method* selected =
      receiver.is_interface() ? nullptr : select_virtual(program_, receiver, resolved);
  const Method& declared = selected != nullptr ? *selected : resolved;
  if (!receiver.id) return of(declared, receiver);
  return kept(by_virtual_call_, {&resolved, &receiver}, [&] {
    std::vector<const Method*> targets;
    for (const auto& [type, method] : targets_by_hierarchy(program_, receiver, resolved)) {
      if (method->code != nullptr && std::ranges::count(targets, method) == 0 &&
          targets.size() <= kMaxTargets)
        targets.push_back(method);
    }
    if (targets.empty()) return of(declared, receiver);
    Effects effects;
    if (targets.size() > kMaxTargets) {
      add_unknown_code(program_, named(resolved, receiver), effects);
    } else {
      for (const Method* target : targets) effects.merge(of(*target));
    }
    if (declared.is(kAbstract)) effects.traits.add(model_of(declared, receiver).traits);
    return effects;
  });
}

const Effects& EffectAnalysis::of_member(const Class& caller, Op op, PoolIndex index,
                                         Type receiver_type, Receiver receiver) {
  const MemberRef ref = caller.file.pool.member(index);
  const Callee callee = find_callee(program_, caller, op, index);
  const Class* owner = program_.find(program_.types().reference(ref.owner));
  if (callee.method == nullptr || owner == nullptr) {
    return kept(by_constant_, {&caller, index}, [&] {
      return describe({ref, nullptr, op != Op::invokestatic},
                      models_.effects_of(program_, ref, nullptr));
    });
  }
  if (!callee.has_choice()) return of(*callee.method, *owner);
  const Class* type = program_.find(receiver_type);
  if (type == nullptr || !program_.ancestry(*type).contains(*owner))
    return of_virtual(*callee.method, *owner);
  const Method* selected =
      receiver == Receiver::Exact ? select_virtual(program_, *type, *callee.method) : nullptr;
  return selected != nullptr ? of(*selected, *type) : of_virtual(*callee.method, *type);
}

/// A lambda keeps what it captures. Any other site is a call of its bootstrap method.
const Effects& EffectAnalysis::of_site(const Body& body, Position position) {
  return kept(by_constant_, {body.method->owner, body.at(position).index}, [&] {
    const DynamicSite site = dynamic_site(body, position);
    const MemberRef ref{site.factory.owner, site.factory.name, body.member(position).descriptor};
    if (!site.lambda)
      return describe({ref, nullptr, false}, models_.effects_of(program_, ref, nullptr));
    Effects effects;
    const ObjectPath lambda{ObjectPath::Root::Result};
    effects.add_result(lambda);
    for (unsigned i = 0; i < body.operands(position).size(); ++i)
      effects.add(Keep{lambda.cut(), ObjectPath::parameter(i)});
    return effects;
  });
}

const Effects& EffectAnalysis::of_call(const Body& body, Position position) {
  const Instruction& call = body.at(position);
  if (call.op == Op::invokedynamic) return of_site(body, position);
  const auto operands = body.operands(position);
  const bool has_receiver = call.op != Op::invokestatic && !operands.empty();
  const ValueId origin = has_receiver ? body.identity(operands.front()) : ValueId();
  const bool is_new = origin && body.is_result_of(origin, Op::new_);
  const Type type = is_new         ? program_.types().reference(body.pool().class_name(
                                 body.at(body.values[origin].position).index))
                    : has_receiver ? body.type(operands.front())
                                   : kTop;
  return of_member(*body.method->owner, call.op, call.index, type,
                   is_new ? Receiver::Exact : Receiver::AnySubtype);
}

const Effects& EffectAnalysis::of_lambda(const Body& body, const Lambda& lambda) {
  return of_member(*body.method->owner, op_of(lambda.kind), lambda.handle, kTop,
                   Receiver::AnySubtype);
}

}  // namespace proxyc
