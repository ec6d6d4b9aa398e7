#include "passes/suggest/blocking.h"

#include <algorithm>
#include <array>
#include "core/ir/adaptations.h"
#include "core/ir/block_walk.h"
#include "core/program/subtyping.h"
#include "passes/suggest/dependents.h"

namespace proxyc::suggest {
namespace {

constexpr unsigned kMaxDepth = 24;

// The weights of a cause.
constexpr double kPerCall = 0.9;
constexpr double kIfAvoidable = 0.3;
constexpr double kIfLocal = 0.2;
constexpr double kIfFoundInLibrary = 0.2;

/// To read one of these is to move it on, so the order of the calls matters.
constexpr std::array kCursors = {"java/io/InputStream", "java/io/Reader",
                                 "java/io/DataInput",   "java/nio/channels/Channel",
                                 "java/sql/ResultSet",  "java/util/Iterator"};

/// A call that gives one of these has only started the work.
constexpr std::array kBeginnings = {"java/util/concurrent/Future",
                                    "java/util/concurrent/CompletionStage", "java/io/InputStream",
                                    "java/io/Reader", "java/nio/channels/Channel"};

bool is_any_of(const Program& program, Type type, std::span<const char* const> names) {
  return type.is(Type::Kind::Reference) && std::ranges::any_of(names, [&](const char* name) {
           return is_subtype(program, type, name) == Answer::Yes;
         });
}

const Link& link_at(const Inputs& inputs, const Body& body, Position position) {
  const Link& link = inputs.analysis.links.at(body, position);
  return link.lambda ? inputs.analysis.links.of(*body.method->owner)[link.lambda->handle] : link;
}

/// Calls of a synchronized method would take turns anyway.
bool can_overlap(const Inputs& inputs, const Body& body, Position position) {
  const Program& program = inputs.analysis.program;
  const auto [ref, method] = called_at(inputs, body, position);
  const Signature& signature = program.types().signature(ref.descriptor);
  const auto is_cursor = [&](Type type) { return is_any_of(program, type, kCursors); };
  return signature.returns_value() && !is_any_of(program, signature.result, kBeginnings) &&
         (method == nullptr || !method->is(kSynchronized)) &&
         link_at(inputs, body, position).model.locking == Locking::None &&
         !is_cursor(program.types().reference(ref.owner)) &&
         std::ranges::none_of(signature.parameters, is_cursor);
}

/// A primitive is boxed on its way there.
bool goes_to_marker(const Body& body, Position user) {
  if (adaptation_at(body, user) == Adaptation::Box && user + 1 < body.code.size()) ++user;
  return body.at(user).op == Op::invokestatic && body.member(user).owner.starts_with("dev/proxyc/");
}

/// Whether the program looks at the result, and does not hand it to a marker.
bool has_plain_use(const Inputs& inputs, const Body& body, Position call) {
  const ValueId result = body.result(call);
  const auto is_result = [&](ValueId value) { return body.identity(value) == result; };
  if (inputs.analysis.introductions[body.method->id].at(call) != nullptr) return false;
  for (Position position = call + 1; position < body.code.size(); ++position) {
    if (!only_copies(body, position) && std::ranges::any_of(body.operands(position), is_result))
      return !goes_to_marker(body, position);
  }
  return std::ranges::any_of(body.phi_inputs, [&](const PhiInput& input) {
    return is_result(input.value) && !is_result(input.phi);
  });
}

/// Whether the method can return without passing any of the instructions.
bool can_avoid(const Body& body, std::span<const Position> calls) {
  std::vector<bool> is_seen(body.code.size());
  for (const Position call : calls) is_seen[call] = true;
  for (std::vector<Position> work{0}; !work.empty();) {
    const Position position = work.back();
    work.pop_back();
    if (is_seen[position]) continue;
    is_seen[position] = true;
    if (family(body.at(position).op) == Family::Return) return true;
    for_each_successor(body, position, [&](Position next) { work.push_back(next); });
  }
  return false;
}

}  // namespace

Called called_at(const Inputs& inputs, const Body& body, Position position) {
  const std::optional<Lambda>& lambda = inputs.analysis.links.at(body, position).lambda;
  return {lambda ? body.pool().member(lambda->handle) : body.member(position),
          link_at(inputs, body, position).method};
}

Effects effects_of_call(const Inputs& inputs, const Body& body, Position position) {
  BodyEffects& code = inputs.code(body);
  const std::optional<Lambda>& lambda = inputs.analysis.links.at(body, position).lambda;
  if (!lambda) return code.at(position);
  Arguments captured;
  for (const ValueId operand : body.operands(position))
    captured.operands.push_back(code.path_of(operand));
  const Effects& callee = inputs.effects.of_lambda(body, *lambda);
  Effects bound{.traits = callee.traits};
  for (const Touch& touch : callee.touches) bound.add(captured.bind(touch));
  return bound;
}

bool is_query(const Inputs& inputs, const Body& body, Position position) {
  const Op op = body.at(position).op;
  if (family(op) != Family::Invoke || op == Op::invokedynamic || !body.result(position) ||
      body.member(position).name == kConstructorName ||
      !inputs.effects.of_call(body, position).has(Trait::Blocks))
    return false;
  const Effects& effects = inputs.code(body).at(position);
  return !effects.has(Trait::Updates) && !effects.has(Trait::Starts) &&
         can_overlap(inputs, body, position) && has_plain_use(inputs, body, position);
}

bool refers_to_query(const Inputs& inputs, const Body& body, Position position) {
  const Effects effects = effects_of_call(inputs, body, position);
  return effects.has(Trait::Blocks) && !effects.has(Trait::Updates) &&
         !effects.has(Trait::Starts) && can_overlap(inputs, body, position);
}

bool pauses(const Inputs& inputs, const Body& body, Position position) {
  const Op op = body.at(position).op;
  if (family(op) != Family::Invoke || op == Op::invokedynamic ||
      !body.member(position).owner.starts_with("java/"))
    return false;
  const Effects& effects = inputs.effects.of_call(body, position);
  return link_at(inputs, body, position).model.locking == Locking::Waits ||
         (effects.has(Trait::Blocks) && !effects.has(Trait::Opaque));
}

std::vector<MethodId> Causes::targets_of(Site call) const {
  const CallSites& calls = *inputs_.analysis.calls;
  std::vector<MethodId> targets;
  for (const CallSite& site : calls.at(call.method, call.position)) {
    if (site.kind == CallSite::Kind::Initializer) continue;
    if (const MethodId method = calls.method(site.callee)) {
      targets.push_back(method);
      continue;
    }
    for (const CallSite& member : calls.from(site.callee)) {
      if (member.kind == CallSite::Kind::Call && calls.method(member.callee))
        targets.push_back(calls.method(member.callee));
    }
  }
  return targets;
}

/// A model is the word of someone who knows. A library's code may block only in rare cases.
double Causes::weight_of_last(Site call) const {
  const Body& body = inputs_.analysis.bodies[call.method];
  const auto [ref, method] = called_at(inputs_, body, call.position);
  if (ref.owner.starts_with("java/nio/") || ref.owner.starts_with("java/io/") ||
      link_at(inputs_, body, call.position).model.locking == Locking::Waits)
    return kIfLocal;
  const Class* owner = inputs_.analysis.program.find(ref.owner);
  const bool is_modelled = method == nullptr || owner == nullptr ||
                           inputs_.effects.model_of(*method, *owner).traits.has(Trait::Blocks);
  return is_modelled ? 1 : kIfFoundInLibrary;
}

Cause Causes::of(Site call) {
  const std::vector<MethodId> targets = targets_of(call);
  Cause best{.weight = 0};
  double sum = 0;
  for (const MethodId target : targets) {
    const Cause& inner = within(target);
    sum += inner.weight;
    if (inner.weight > best.weight) best = inner;
  }
  if (best.path.empty()) return {.weight = weight_of_last(call)};
  best.weight = kPerCall * sum / static_cast<double>(targets.size());
  return best;
}

/// It has no path if the method does not block, or is being asked about already.
const Cause& Causes::within(MethodId method) {
  const auto [entry, is_new] = by_method_.try_emplace(method, Cause{.weight = 0});
  const Body& body = inputs_.analysis.bodies[method];
  if (!is_new || depth_ == kMaxDepth || body.blocks.empty() ||
      !inputs_.effects.of(*body.method).has(Trait::Blocks))
    return entry->second;

  ++depth_;
  Cause best{.weight = 0};
  std::vector<Position> calls;
  for (Position position = 0; position < body.code.size(); ++position) {
    if (!inputs_.code(body).at(position).has(Trait::Blocks)) continue;
    Cause cause = of({method, position});
    calls.push_back(position);
    if (cause.weight <= best.weight) continue;
    cause.path.insert(cause.path.begin(), {method, position});
    best = std::move(cause);
  }
  --depth_;
  if (can_avoid(body, calls)) best.weight *= kIfAvoidable;
  return entry->second = std::move(best);
}

}  // namespace proxyc::suggest
