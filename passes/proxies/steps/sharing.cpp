#include "passes/proxies/steps/sharing.h"

#include <algorithm>
#include "core/effects/origins.h"
#include "passes/proxies/steps/handlers.h"
#include "passes/proxies/streams/pipeline.h"

namespace proxyc::proxies {
namespace {

using Role = Postponing::Role;
using Root = ObjectPath::Root;

/// Puts a callee's touches into its caller's terms.
class Binder {
 public:
  Binder(StepContext& context, const Body& caller, Position call, const Body& callee)
      : context_(context),
        method_(caller.method->id),
        call_(call),
        callee_(context.effects.in(callee.method->id)),
        arguments_(context.effects.in(method_).arguments_for(call, *callee.method)) {}

  void add_passed(const PlacedTouch& inner, std::vector<PlacedTouch>& out) {
    if (!inner.is_private && !inner.touch.is_deferred) add(inner, out);
  }

  /// The caller can come by an object of the callee's own only through its result.
  void add_postponed(PlacedTouch inner, std::vector<PlacedTouch>& out) {
    if (!inner.is_private) return add(inner, out);
    inner.touch.object = arguments_.result.cut();
    inner.method = method_;
    inner.type = kTop;
    if (arguments_.result) out.push_back(inner);
  }

 private:
  void add(PlacedTouch inner, std::vector<PlacedTouch>& out) {
    const ObjectPath& object = inner.touch.object;
    if (!callee_.is_known_outside(object)) {
      // Any other value has its sources among the names of the touch.
      if (!callee_.aliases().is_new(object.value)) return;
      inner.touch.object = {Root::Unknown};
    }
    const Touch bound = arguments_.bind(inner.touch);
    if (!bound.object) return;
    for (PlacedTouch& each : context_.interference.place(method_, call_, bound)) {
      if (each.type == kTop) each.type = inner.type;
      each.is_traversal = inner.is_traversal;
      each.is_of_anything |= inner.is_of_anything;
      out.push_back(each);
    }
  }

  StepContext& context_;
  const MethodId method_;
  const Position call_;
  BodyEffects& callee_;
  const Arguments arguments_;
};

void add_callee(StepContext& context, const Body& body, Position call, const Sharer& callee,
                Conduct& out) {
  Binder binder(context, body, call, *callee.body);
  for (Position position = 0; position < callee.conducts.size(); ++position) {
    const Conduct& inner = callee.conducts[position];
    const Role role = callee.plan.postponing.points[position].role;
    if (role != Role::None) {
      for (const PlacedTouch& each : role == Role::Step ? inner.touches : inner.postponed)
        binder.add_postponed(each, out.postponed);
    }
    if (role == Role::Step || !callee.plan.follows_entry[position]) continue;
    out.starts |= inner.starts;
    out.waits |= inner.waits;
    for (const PlacedTouch& each : inner.touches) binder.add_passed(each, out.touches);
  }
  out.sharers.push_back(callee.body->method->id);
  out.gives_step |= callee.plan.gives_step;
}

/// Adds what runs between the calls of the function. Returns false if steps cannot move past that.
bool add_traversal(StepContext& context, const Body& body, Position call, Conduct& out) {
  const MethodId method = body.method->id;
  BodyEffects& code = context.effects.in(method);
  const ObjectPath source = code.path_of(body.operands(call).front());
  // A thread-safe collection may hold its lock meanwhile.
  if (is_made_with(context.effects, Trait::MakesThreadSafe, method, source)) return false;
  for (const PlacedTouch& each : context.interference.touches_at(method, call)) {
    if (each.is_traversal) out.touches.push_back(each);
  }
  const StreamPipeline pipeline =
      find_stages_before(context.analysis.bodies, context.analysis.links, {method, call});
  for (const Site stage : pipeline.earlier) {
    const Conduct earlier = conduct_at(context, body, stage.position);
    if (!earlier.can_be_passed || std::ranges::any_of(earlier.touches, [](const PlacedTouch& each) {
          return each.changes() && !each.touch.is_deferred;
        }))
      return false;
    out.touches.insert(out.touches.end(), earlier.touches.begin(), earlier.touches.end());
  }
  return !pipeline.gap && !pipeline.stop &&
         !context.interference.may_conflict(out.touches, out.postponed) &&
         !context.interference.may_conflict(out.touches, out.touches);
}

}  // namespace

bool runs_function(const Analysis& analysis, const Body& body, Position position) {
  const Op op = body.at(position).op;
  if ((op != Op::invokeinterface && op != Op::invokevirtual) ||
      body.block_at(position).first == position ||
      analysis.places.methods[body.method->id].route(position - 1).kind != Route::Kind::Capture)
    return false;
  const Method* callee = analysis.links.at(body, position).method;
  return callee != nullptr && callee->owner->source == Source::Jdk &&
         (callee->name == "forEach" || callee->name == "ifPresent") &&
         body.operands(position).size() == 2;
}

std::span<const Target> possible_sharers(const Analysis& analysis, const Body& body,
                                         Position position) {
  const MethodPlaces& places = analysis.places.methods[body.method->id];
  if (runs_function(analysis, body, position)) return places.targets(places.route(position - 1));
  const Route& route = places.route(position);
  const bool calls = route.kind == Route::Kind::Direct || route.kind == Route::Kind::Guarded;
  return calls && analysis.introductions[body.method->id].at(position) == nullptr
             ? places.targets(route)
             : std::span<const Target>();
}

void share_with(StepContext& context, const Body& body, Position position,
                std::span<const Sharer* const> callees, Conduct& conduct) {
  if (!handlers_agree(body, position)) return;
  const auto initializes = [&] {
    return body.at(position).op == Op::invokestatic &&
           context.effects.in(body.method->id).may_run_initializer(position);
  };
  // The callee completes the list before whatever else it does.
  const bool is_function = runs_function(context.analysis, body, position);
  Conduct shared{.can_be_passed = !initializes(),
                 .repeats = is_function && body.member(position).name == "forEach"};
  for (const PlacedTouch& each : conduct.touches) {
    if (each.touch.is_deferred) shared.touches.push_back(each);
  }
  for (const Sharer* callee : callees) add_callee(context, body, position, *callee, shared);
  if (is_function) {
    shared.gives_step = false;
    if (!add_traversal(context, body, position, shared)) return;
  }
  conduct = std::move(shared);
}

}  // namespace proxyc::proxies
