#include "passes/proxies/ahead/ahead_plan.h"

#include <fmt/core.h>
#include "core/ir/adaptations.h"
#include "passes/proxies/ahead/ahead_editor.h"
#include "passes/proxies/describe.h"
#include "report/locations.h"

namespace proxyc::proxies {
namespace {

using Start = IntroductionRule::Start;

Diagnostic describe(const Bodies& bodies, const AheadMarker& marker, const Hindrance& hindrance) {
  struct Words {
    const char* cause;
    const char* fix;
  };
  // In the order of Hindrance::Kind.
  static constexpr std::array<Words, 8> kWords = {{
      {"it is in no loop, and nothing slow comes before it",
       "put the marker where the loop is, around the call that leads here, or remove it"},
      {"no scout can run here: in a very large method, in a class from before Java 8, for a "
       "constructor call, or under a plain qualifier",
       "move the loop or the constructor call into a method of its own, or use Async.invoke"},
      {"its operands depend on {}, which cannot run ahead",
       "compute the operands first, collect them in a list, and loop over that"},
      {"its operands come from an iterator or a stream that can be read only once",
       "copy the elements into a list first, and loop over that"},
      {"{} makes an operand anew, so it is never the one that was guessed",
       "pass the parts of that operand to a method of your own that builds it, and prefetch that"},
      {"{} may change what the call reads, or use what it changes",
       "give the call a copy of its own, or move that code out of the way"},
      {"the calls for two rounds would race on state that they change",
       "make that state thread-safe, or let each call return its part"},
      {"the call may need a lock that is held around it", "release the lock before the loop"},
  }};
  const Words& words = kWords[static_cast<std::size_t>(hindrance.kind)];
  const Body& body = *marker.body;
  const Body& other = bodies[hindrance.site.method];
  const Family kind = family(other.at(hindrance.site.position).op);
  const bool is_marker =
      kind == Family::Invoke && other.member(hindrance.site.position).name == "prefetch";
  const std::string name = is_marker ? "the result of a prefetch"
                           : kind == Family::Invoke || kind == Family::Field
                               ? name_at(other, hindrance.site.position)
                               : "this code";
  return {
      Severity::Warning,
      locate(body, *marker.introduction->marker),
      fmt::format("the call of {} cannot run ahead", introduced_call(body, *marker.introduction)),
      "claimed-at-once",
      {{locate(other, hindrance.site.position), fmt::format(fmt::runtime(words.cause), name)}},
      words.fix};
}

Diagnostic describe_misfit(Location location, const Method& single, std::string_view cause) {
  return {Severity::Error, std::move(location),
          fmt::format("{} cannot be batched: {}", display_name(single.ref()), cause),
          "bad-bulk-method"};
}

bool is_made_by(const Implementation& implementation, std::string_view kind,
                std::string_view owner) {
  const auto factory = implementation.factories.find(kind);
  return factory != implementation.factories.end() && factory->second.timing == Timing::Deferred &&
         factory->second.make.owner == owner;
}

class AheadPlanner {
 public:
  AheadPlanner(const IntroductionContext& context, const Bodies& bodies,
               const Implementation& implementation, const BatchRules& batches, Checks checks)
      : introductions_(find_introductions(context, bodies)),
        effects_(context.program, bodies, context.policy.models(),
                 concurrent_calls(introductions_)),
        context_{context.program, bodies, context.links, context.sealed, introductions_, effects_},
        batches_(batches),
        checks_(checks),
        has_scouts_(is_made_by(implementation, "async", "dev/proxyc/runtime/Futures")),
        has_batches_(is_made_by(implementation, "lazy", "dev/proxyc/runtime/Suspensions")) {}

  AheadPlan plan() && {
    for (const Class* type : context_.program.classes()) {
      std::vector<AheadMarker> markers;
      for (const Method& method : type->methods) {
        check_annotation(method);
        for (const Introduction& each : introductions_[method.id].all)
          add_marker(context_.bodies[method.id], each, markers);
      }
      if (!markers.empty()) edit_class(*type, markers);
    }
    return std::move(plan_);
  }

 private:
  void check_annotation(const Method& method) {
    const std::optional<BulkForm> form = batches_.declared_by(method);
    if (!form) return;
    const auto found = find_bulk_method(context_.program, *method.owner, method, *form);
    const Location location = method.code != nullptr ? locate(context_.bodies[method.id], 0)
                                                     : Location{source_path(*method.owner)};
    if (const auto* cause = std::get_if<std::string>(&found))
      plan_.errors.push_back(describe_misfit(location, method, *cause));
  }

  std::optional<BulkMethod> bulk_method_of(const Body& body, Position call) {
    const Link& link = context_.links.at(body, call);
    const Class* owner = context_.program.find(link.owner);
    const std::optional<BulkForm> form =
        link.method != nullptr && owner != nullptr && can_have_scout(context_, body)
            ? batches_.of_call(context_.program, body.member(call), *link.method)
            : std::nullopt;
    // An override that calls `super` would get the bulk call back.
    if (!form || (body.at(call).op == Op::invokespecial && !link.method->is(kPrivate)))
      return std::nullopt;
    auto found = find_bulk_method(context_.program, *owner, *link.method, *form);
    if (auto* bulk = std::get_if<BulkMethod>(&found)) {
      if (can_call(*body.method->owner, *bulk->method)) return std::move(*bulk);
      found = fmt::format("this class may not call {}", form->name);
    } else if (link.method->id && batches_.declared_by(*link.method)) {
      return std::nullopt;
    }
    plan_.errors.push_back(
        describe_misfit(locate(body, call), *link.method, std::get<std::string>(found)));
    return std::nullopt;
  }

  /// A batch gives each result as an object, which a conversion before the marker would not be.
  static bool keeps_result(const Body& body, const Introduction& marker) {
    for (Position position = *marker.call + 1; position < *marker.marker; ++position) {
      const Adaptation adaptation = adaptation_at(body, position);
      if (adaptation != Adaptation::Cast && adaptation != Adaptation::Box) return false;
    }
    return true;
  }

  void add_marker(const Body& body, const Introduction& each, std::vector<AheadMarker>& out) {
    const IntroductionRule& rule = *each.rule;
    if (rule.shape != IntroductionRule::Shape::AroundCall ||
        rule.operand + 1U != body.operands(*each.marker).size())
      return;
    AheadMarker marker{&body, &each};
    const bool may_move = checks_ == Checks::Absent;
    if (marker.is_prefetch()) {
      if (has_scouts_ && may_move && keeps_result(body, each))
        marker.bulk = bulk_method_of(body, *each.call);
      out.push_back(std::move(marker));
    } else if (!body.method->is_initializer() && rule.kind == "lazy" &&
               rule.start == Start::AtMarker && rule.operand == 0 && has_batches_ && may_move &&
               (marker.bulk = bulk_method_of(body, *each.call))) {
      ++plan_.batched;
      out.push_back(std::move(marker));
    }
  }

  ScoutChoice choose(const AheadMarker& marker) {
    const Body& body = *marker.body;
    const Position call = *marker.introduction->call;
    if (checks_ == Checks::Present)
      return {.hindrance = Hindrance{Hindrance::Kind::Unsupported, {body.method->id, call}}};
    const std::span<const ValueId> of_marker = body.operands(*marker.introduction->marker);
    const std::span<const ValueId> operands = body.operands(call);
    return choose_routes(context_,
                         {&body,
                          Goal::Kind::Call,
                          call,
                          *marker.introduction->marker,
                          {operands.begin(), operands.end()},
                          of_marker.size() > 1 ? of_marker.front() : ValueId()},
                         marker.bulk ? Runner::Caller : Runner::Worker);
  }

  /// The first call of a group has nothing to start above, and yet overlaps with the others.
  bool is_passed(const AheadMarker& marker, std::span<const AheadMarker> all) const {
    const auto passes_in = [&](const Leg& leg) {
      const Body& body = *leg.goal.body;
      if (&body == marker.body) return leg.to_call.has(*marker.introduction->call);
      for (Position position = 0; position < body.code.size(); ++position) {
        if (leg.to_call.has(position) && family(body.at(position).op) == Family::Invoke &&
            context_.links.at(body, position).method == marker.body->method)
          return true;
      }
      return false;
    };
    const auto passes = [&](const ScoutRoute& route) {
      return std::ranges::any_of(route, passes_in);
    };
    return std::ranges::any_of(all, [&](const AheadMarker& other) {
      return &other != &marker && std::ranges::any_of(other.routes, passes);
    });
  }

  void plan_prefetches(std::vector<AheadMarker>& markers) {
    std::vector<ScoutChoice> choices(markers.size());
    for (std::size_t i = 0; i < markers.size(); ++i) {
      if (markers[i].is_prefetch()) markers[i].routes = (choices[i] = choose(markers[i])).routes;
    }
    for (std::size_t i = 0; i < markers.size(); ++i) {
      AheadMarker& marker = markers[i];
      if (!marker.is_prefetch()) continue;
      const Site call{marker.body->method->id, *marker.introduction->call};
      const bool is_in_group = is_passed(marker, markers);
      if (is_in_group && marker.bulk && marker.routes.empty() && choices[i].in_place)
        marker.routes = {*choices[i].in_place};
      const bool gains = !marker.routes.empty() || is_in_group;
      const bool misses_loop = !choices[i].spans_loop && choices[i].hindrance &&
                               !loops_around(*marker.body, call.position).empty();
      ++plan_.prefetches.all;
      plan_.prefetches.overlapping += gains ? 1 : 0;
      plan_.batched += marker.bulk && !marker.routes.empty() ? 1 : 0;
      if (gains && !misses_loop) continue;
      const MethodKey key = key_of(*marker.body->method);
      plan_.refusals.push_back({key, key,
                                describe(context_.bodies, marker,
                                         choices[i].hindrance.value_or(
                                             Hindrance{Hindrance::Kind::NothingBefore, call}))});
    }
  }

  void edit_class(const Class& type, std::vector<AheadMarker>& markers) {
    if (has_scouts_) plan_prefetches(markers);
    try {
      plan_.classes.emplace(type.entry, edit_ahead_markers(context_, markers));
    } catch (const LimitExceeded& limit) {
      plan_.errors.push_back({Severity::Error,
                              locate(*markers.front().body, *markers.front().introduction->marker),
                              fmt::format("the prefetches and batches of this class cannot be "
                                          "rewritten, since {}; split it",
                                          limit.what()),
                              "cannot-defer"});
    }
  }

  const Introductions introductions_;
  EffectAnalysis effects_;
  AheadContext context_;
  const BatchRules& batches_;
  const Checks checks_;
  const bool has_scouts_;
  const bool has_batches_;
  AheadPlan plan_;
};

}  // namespace

AheadPlan plan_ahead(const IntroductionContext& context, const Bodies& bodies,
                     const Implementation& implementation, const BatchRules& batches,
                     Checks checks) {
  return AheadPlanner(context, bodies, implementation, batches, checks).plan();
}

}  // namespace proxyc::proxies
