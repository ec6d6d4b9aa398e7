#include "passes/check/violations.h"

#include <algorithm>
#include <set>

#include "passes/check/class_uses.h"
#include "passes/check/comparisons.h"
#include "passes/check/final_methods.h"
#include "passes/check/instructions.h"
#include "passes/check/targets.h"

namespace proxyc::check {
namespace {

using points_to::Call;
using points_to::InstanceSite;

class Finder {
 public:
  Finder(const points_to::PointsTo& analysis, const Sources& sources, ProxyPaths& paths,
         const TransparencyPolicy& policy, points_to::CodeBase& code)
      : analysis_(analysis),
        program_(analysis.program()),
        sources_(sources),
        paths_(paths),
        policy_(policy),
        code_(code) {}

  std::vector<Violation> run() {
    for (const points_to::InstanceId id : analysis_.instances()) {
      if (!is_checked(id)) continue;
      const Body& body = analysis_[id].body();
      for (Position position = 0; position < body.code.size(); ++position) {
        if (!body.operands(position).empty()) check_instruction({id, position}, body);
      }
    }
    for (const Call& call : analysis_.calls()) {
      const auto has_proxy = [&](SetId variable) { return !proxies_in(variable).empty(); };
      if (is_checked(call.site.instance) && std::ranges::any_of(call.operands, has_proxy)) {
        check_call(call);
      }
    }
    return std::move(found_);
  }

 private:
  bool is_checked(points_to::InstanceId id) const {
    return analysis_[id].method->id && !analysis_[id].method->is(kBridge);
  }

  ObjectSet proxies_in(SetId variable) const {
    return analysis_.graph()[variable].intersection(sources_.objects());
  }

  /// What an operation adds to the support that a proxy has on its way there.
  struct Clue {
    Type expected;  ///< A type that it names, which may bear out a guess.
    bool is_guess = false;
  };

  /// Reports the proxies in the variable that `is_exposed` holds for, up to one that is confirmed.
  template <typename Predicate>
  void report(TransparencyRule rule, InstanceSite site, SetId variable, const std::string& subject,
              Predicate is_exposed, Clue clue) {
    const Body& body = analysis_[site.instance].body();
    std::vector<ObjectId> proxies;
    if (reported_.contains({&body, site.position, rule})) return;
    proxies_in(variable).for_each([&](ObjectId proxy) {
      if (is_exposed(proxy)) proxies.push_back(proxy);
    });
    // The nearest source makes the clearest path.
    std::ranges::stable_sort(proxies, {}, [&](ObjectId proxy) {
      const Proxy& source = sources_[proxy];
      return std::pair(source.variable != variable, source.site.instance != site.instance);
    });
    for (const ObjectId proxy : proxies) {
      const points_to::Support support = paths_.support(proxy, variable);
      if (support == points_to::Support::None) continue;
      const bool is_confirmed = !clue.is_guess && (support == points_to::Support::Firm ||
                                                   target(proxy, {}).is_named_by(clue.expected));
      if (is_confirmed || guessed_.emplace(&body, site.position, rule).second) {
        found_.push_back({rule, &body, site.position, subject, proxy, variable, is_confirmed});
      }
      if (is_confirmed) return void(reported_.emplace(&body, site.position, rule));
    }
  }

  void report(TransparencyRule rule, InstanceSite site, SetId variable,
              const std::string& subject) {
    report(rule, site, variable, subject, [](ObjectId) { return true; }, {});
  }

  ProxyTarget target(ObjectId proxy, Type seen_as) const {
    return {analysis_, sources_, proxy, seen_as};
  }
  bool is_subclass(ObjectId proxy) const { return sources_[proxy].kind->form == Form::Subclass; }

  bool differs_on(ObjectId proxy, Type seen_as, Type tested) const {
    return !analysis_.heap().has_type(analysis_.heap()[proxy], tested) &&
           target(proxy, seen_as).may_have(tested);
  }

  void check_type(TransparencyRule rule, InstanceSite site, SetId variable, Type seen_as,
                  Type tested) {
    report(rule, site, variable, to_string(tested),
           [&](ObjectId proxy) { return differs_on(proxy, seen_as, tested); }, {tested});
  }

  /// Tests for each Class in `classes`, which is the subject unless one is given.
  void check_classes(TransparencyRule rule, InstanceSite site, SetId variable, SetId classes,
                     const std::string& subject) {
    if (proxies_in(variable).empty()) return;
    const bool is_guess = analysis_.heap().has_many_classes(classes);
    analysis_.graph()[classes].for_each([&](ObjectId id) {
      const Type tested = analysis_.heap()[id].subject;
      if (tested == Type()) return;
      report(rule, site, variable, subject.empty() ? to_string(tested) : subject,
             [&](ObjectId proxy) { return differs_on(proxy, {}, tested); }, {tested, is_guess});
    });
  }

  void check_instruction(InstanceSite site, const Body& body) {
    const Instruction& instruction = body.at(site.position);
    const ValueId value = body.operands(site.position).front();
    const SetId first = analysis_.operand(site, 0);
    if (instruction.op == Op::if_acmpeq || instruction.op == Op::if_acmpne) {
      return check_comparison(site, body);
    }
    if (!first || proxies_in(first).empty()) return;
    const auto named = [&](PoolIndex index) {
      return program_.types().reference(body.pool().class_name(index));
    };
    switch (instruction.op) {
      case Op::instanceof:
        return check_type(TransparencyRule::Instanceof, site, first, body.type(value),
                          named(instruction.index));
      case Op::checkcast:
        if (is_switched_on(body, value)) return;
        return check_type(TransparencyRule::Downcast, site, first, body.type(value),
                          named(instruction.index));
      case Op::monitorenter: return report(TransparencyRule::Monitor, site, first, {});
      case Op::getfield:
      case Op::putfield:
        return report(TransparencyRule::FieldAccess, site, first,
                      display_name(body.member(site.position)),
                      [&](ObjectId proxy) { return is_subclass(proxy); }, {});
      case Op::invokedynamic:
        if (!is_type_switch(body, site.position)) return;
        for (const PoolIndex label : code_.dynamic_site(body, site.position).bootstrap->arguments) {
          if (body.pool().tag(label) != Tag::Class) continue;
          check_type(TransparencyRule::Instanceof, site, first, body.type(value), named(label));
        }
        return;
      default: return;
    }
  }

  bool is_type_switch(const Body& body, Position position) {
    return body.at(position).op == Op::invokedynamic &&
           code_.dynamic_site(body, position).factory.name == "typeSwitch";
  }

  /// The casts in the arms of a pattern switch cannot fail.
  bool is_switched_on(const Body& body, ValueId value) {
    for (Position position = 0; position < body.code.size(); ++position) {
      if (is_type_switch(body, position) && has_operand(body, position, value)) return true;
    }
    return false;
  }

  void check_comparison(InstanceSite site, const Body& body) {
    const auto values = body.operands(site.position);
    if (body.identity(values[0]) == body.identity(values[1])) return;
    for (const std::size_t side : {0, 1}) {
      const ObjectSet& others = analysis_.graph()[analysis_.operand(site, 1 - side)];
      const SetId variable = analysis_.operand(site, side);
      report(TransparencyRule::IdentityComparison, site, variable, {},
             [&](ObjectId proxy) {
               return target(proxy, body.type(values[side]))
                          .may_be_among(others, body.type(values[1 - side])) &&
                      !is_fast_path(body, site.position) && !asks_if_replaced(body, site.position);
             },
             {body.type(values[1 - side])});
    }
  }

  std::optional<MemberRef> callee_matching(const Call& call, const MethodPattern& pattern) const {
    for (const Method* target : call.targets) {
      if (pattern.matches(program_, target->ref(), target)) return target->ref();
    }
    const bool matches = !call.is_by_name && pattern.matches(program_, call.callee, call.resolved);
    return matches ? std::optional(call.callee) : std::nullopt;
  }

  void check_call(const Call& call) {
    for (const OperandPattern& rule : policy_.required) {
      for (OperandIndex i = 0; i < call.operands.size(); ++i) {
        if (!names_operand(rule.operand, call.has_receiver(), i)) continue;
        if (const std::optional<MemberRef> callee = callee_matching(call, rule.call))
          check_requirement(call, rule.rule, call.operands[i], *callee);
      }
    }
    if (call.has_receiver() && call.resolved != nullptr) check_final(call);
  }

  void check_requirement(const Call& call, TransparencyRule rule, SetId variable,
                         const MemberRef& callee) {
    if (rule == TransparencyRule::Instanceof || rule == TransparencyRule::Downcast) {
      // The type is whichever Class the call is given.
      for (const SetId operand : call.operands)
        check_classes(rule, call.site, variable, operand, {});
    } else if (rule == TransparencyRule::GetClass && !call.is_indirect) {
      check_class(call.site, variable, display_name(callee));
    } else {
      report(rule, call.site, variable, display_name(callee));
    }
  }

  void check_class(InstanceSite site, SetId variable, const std::string& subject) {
    const Body& body = analysis_[site.instance].body();
    const ClassUse use = use_of_class(policy_, code_, body, site.position);
    if (use.is_exposed) return report(TransparencyRule::GetClass, site, variable, subject);
    const ValueId asked = body.result(site.position);
    for (const Position test : use.tests) {
      for (std::size_t i = 0; i < body.operands(test).size(); ++i) {
        if (body.origin(body.operands(test)[i]) == asked) continue;
        check_classes(TransparencyRule::GetClass, site, variable,
                      analysis_.operand({site.instance, test}, i), subject);
      }
    }
  }

  void check_final(const Call& call) {
    const auto misbehaves = [&](ObjectId proxy) {
      return is_subclass(proxy) &&
             misbehaves_on(code_, analysis_.heap()[proxy], sources_[proxy], *call.resolved);
    };
    report(TransparencyRule::FinalMethod, call.site, call.operands.front(),
           display_name(call.callee), misbehaves, {});
  }

  const points_to::PointsTo& analysis_;
  const Program& program_;
  const Sources& sources_;
  ProxyPaths& paths_;
  const TransparencyPolicy& policy_;
  points_to::CodeBase& code_;
  std::set<std::tuple<const Body*, Position, TransparencyRule>> reported_;
  std::set<std::tuple<const Body*, Position, TransparencyRule>> guessed_;
  std::vector<Violation> found_;
};

}  // namespace

std::vector<Violation> find_violations(const points_to::PointsTo& analysis, const Sources& sources,
                                       ProxyPaths& paths, const TransparencyPolicy& policy,
                                       points_to::CodeBase& code) {
  if (sources.objects().empty()) return {};
  return Finder(analysis, sources, paths, policy, code).run();
}

}  // namespace proxyc::check
