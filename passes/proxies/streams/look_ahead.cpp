#include "passes/proxies/streams/look_ahead.h"

#include <fmt/core.h>
#include <algorithm>
#include "core/program/subtyping.h"
#include "passes/proxies/steps/future_uses.h"
#include "passes/proxies/streams/obstacles.h"
#include "passes/proxies/streams/stage_editor.h"
#include "report/locations.h"

namespace proxyc::proxies {
namespace {

Diagnostic describe(const Bodies& bodies, const MappingStage& stage, const Obstacle& obstacle) {
  struct Words {
    const char* cause;
    const char* fix;
  };
  // In the order of Obstacle::Kind.
  static constexpr std::array<Words, 6> kWords = {{
      {"the stream comes from, or goes to, code that proxyc cannot follow from here",
       "make the stream and collect it in one method"},
      {"{} may leave elements unread, or makes the stream parallel",
       "if all the calls are wanted, collect their results in a sequential stream with toList() "
       "first"},
      {"the code given to {} has effects of its own, or runs code that proxyc cannot read",
       "do that work before this stream, or move it into the marked call"},
      {"the code given to {} may throw, or runs code that proxyc cannot read",
       "if later calls may start before that, collect the results with toList() first"},
      {"the code given to {} shares changing state with the marked call or an earlier stage",
       "if the order does not matter, collect the results with toList() first"},
      {"the marked call in {} changes state that the calls for other elements, or earlier stages, "
       "use",
       "make that state thread-safe, or let each call return its part"},
  }};
  const Words& words = kWords[static_cast<std::size_t>(obstacle.kind)];
  const Body& body = bodies[stage.call.method];
  const Body& other = bodies[obstacle.site.method];
  const std::string name = name_at(other, obstacle.site.position);
  return {Severity::Warning,
          locate(body, stage.call.position),
          fmt::format("the calls in this {} run one after another, since it cannot look ahead",
                      body.member(stage.call.position).name),
          "claimed-at-once",
          {{locate(other, obstacle.site.position), fmt::format(fmt::runtime(words.cause), name)}},
          words.fix};
}

class Planner {
 public:
  Planner(const IntroductionContext& context, const Bodies& bodies,
          const Implementation& implementation)
      : context_(context),
        bodies_(bodies),
        implementation_(implementation),
        introductions_(find_introductions(context, bodies)),
        effects_(context.program, bodies, context.policy.models(),
                 concurrent_calls(introductions_)) {}

  LookAheadPlan plan() && {
    for (const Class* type : context_.program.classes()) {
      if (type->file.major_version >= kJava8 && !type->has_rivals) plan_class(*type);
    }
    return std::move(plan_);
  }

 private:
  /// Looks through the input's calls alone, so that no library is read for an ordinary stream.
  bool may_give_future(const Method* method, unsigned depth = 0) {
    if (method == nullptr || !method->id || depth == kMaxHelpers) return false;
    if (const auto known = gives_future_.find({method, depth}); known != gives_future_.end())
      return known->second;
    const auto gives_future = [&](const Introduction& each) {
      return each.proxy && is_future(implementation_, each);
    };
    const auto leads_to_one = [&](const Target& target) {
      return may_give_future(target.method, depth + 1);
    };
    bool gives =
        std::ranges::any_of(introductions_[method->id].all, gives_future) ||
        (method->is(kAbstract) &&
         std::ranges::any_of(targets_by_hierarchy(context_.program, *method->owner, *method),
                             leads_to_one));
    const Body& body = bodies_[method->id];
    for (Position position = 0; !gives && position < body.code.size(); ++position) {
      gives = family(body.at(position).op) == Family::Invoke && body.result(position) &&
              may_give_future(callee_at(body, position), depth + 1);
    }
    return gives_future_[{method, depth}] = gives;
  }

  /// A call that may be spelled out counts as one of its function.
  const Method* callee_at(const Body& body, Position position) const {
    const std::optional<MappingStage> stage = stage_at(context_.links, body, position);
    return stage && (stage->has_no_replacement() || is_collected_at_once(body, *stage))
               ? target_of(body, *stage)
               : context_.links.at(body, position).method;
  }

  const Method* target_of(const Body& body, const MappingStage& stage) const {
    return context_.links
        .of(*body.method->owner)[context_.links.at(body, stage.function).lambda->handle]
        .method;
  }

  void plan_stage(const Body& body, MappingStage stage, std::vector<MappingStage>& stages) {
    const StreamPipeline pipeline = find_pipeline(bodies_, context_.links, stage);
    if (const std::optional<Obstacle> obstacle = find_obstacle(effects_, stage, pipeline)) {
      return plan_.refusals.push_back({key_of(*body.method), key_of(*target_of(body, stage)),
                                       describe(bodies_, stage, *obstacle)});
    }
    // As a loop, it need not wait for its calls before those of the code around it start. The loop
    // asks for one element at a time, for which an earlier stage would not look ahead.
    const auto starts_calls = [&](Site site) {
      return effects_.in(site.method).at(site.position).has(Trait::Defers);
    };
    if (is_collected_at_once(body, stage) && can_spell_out(body, stage) &&
        std::ranges::none_of(pipeline.earlier, starts_calls))
      stage.replacement = {};
    stages.push_back(stage);
    ++plan_.stages;
  }

  void plan_class(const Class& type) {
    std::vector<MappingStage> stages;
    for (const Method& method : type.methods) {
      const Body& body = bodies_[method.id];
      if (context_.sealed.contains(method.id)) continue;
      for (Position position = 0; position < body.code.size(); ++position) {
        const std::optional<MappingStage> stage = stage_at(context_.links, body, position);
        if (!stage || introductions_[method.id].defers(position) ||
            !may_give_future(target_of(body, *stage)))
          continue;
        if (!stage->has_no_replacement()) {
          plan_stage(body, *stage, stages);
        } else if (can_spell_out(body, *stage)) {
          stages.push_back(*stage);
        }
      }
    }
    if (stages.empty()) return;
    plan_.classes.emplace(type.entry, replace_stages(context_.program, bodies_, context_.links,
                                                     stages, implementation_.streams));
  }

  /// The static method would wait for an initializer that the lambda of an instance does not.
  bool can_spell_out(const Body& body, const MappingStage& stage) const {
    const Class& type = *body.method->owner;
    const Method* initializer = type.method(kInitializerName, "()V");
    const auto may_make_instance = [&](const Instruction& instruction) {
      const Method* callee = family(instruction.op) == Family::Invoke
                                 ? context_.links.of(type)[instruction.index].method
                                 : nullptr;
      return callee != nullptr && callee->id;
    };
    const Method& target = *target_of(body, stage);
    const std::vector<Type>& parameters =
        context_.program.types().signature(target.descriptor).parameters;
    const Type element = parameters.empty() ? target.owner->type : parameters.back();
    return !element.is_primitive() && can_name(context_.program, type, element) == Answer::Yes &&
           (initializer == nullptr || !body.method->has_receiver() ||
            std::ranges::none_of(bodies_[initializer->id].code.instructions, may_make_instance));
  }

  static constexpr unsigned kMaxHelpers = 4;

  const IntroductionContext& context_;
  const Bodies& bodies_;
  const Implementation& implementation_;
  const Introductions introductions_;
  EffectAnalysis effects_;
  std::map<std::pair<const Method*, unsigned>, bool> gives_future_;
  LookAheadPlan plan_;
};

}  // namespace

LookAheadPlan plan_look_ahead(const IntroductionContext& context, const Bodies& bodies,
                              const Implementation& implementation) {
  if (implementation.streams.empty()) return {};
  return Planner(context, bodies, implementation).plan();
}

MethodKey key_of(const Method& method) {
  return {std::string(method.owner->name), std::string(method.name),
          std::string(method.descriptor)};
}

const Method& method_of(const Program& program, const MethodKey& key) {
  return *program.find_in_input(key.owner)->method(key.name, key.descriptor);
}

}  // namespace proxyc::proxies
