#include "passes/devirt/bindings.h"

#include <algorithm>

#include "core/calls/lambdas.h"
#include "core/classfile/attributes.h"
#include "core/program/resolution.h"
#include "core/program/subtyping.h"
#include "passes/devirt/linkage.h"
#include "transform/added_names.h"

namespace proxyc::devirt {
namespace {

/// A longer chain of class tests costs more than the virtual call.
constexpr std::size_t kMaxReceivers = 4;

/// HotSpot compiles no method that is longer, so none may grow past it.
constexpr std::size_t kLongestCompiled = 8000;
/// Every branch is in reach in a method of this length.
constexpr std::size_t kLongestEdited = 32000;

/// The most bytes that a binding adds, with the padding of switches that it may move.
std::size_t growth(const Body& body, const Binding& binding) {
  const std::size_t arguments = body.operands(binding.site->call->position).size() - 1;
  return 30 + 10 * binding.receivers.size() + 12 * arguments;
}

/// A copy of the site would make a lambda of another class and identity.
bool makes_lambda(const Body& body) {
  std::vector<Bootstrap> bootstraps;
  return std::ranges::any_of(body.code.instructions, [&](const Instruction& instruction) {
    if (instruction.op != Op::invokedynamic) return false;
    if (bootstraps.empty()) bootstraps = read_bootstraps(body.method->owner->file);
    return read_dynamic_site(body.pool(), bootstraps, instruction.index).factory.owner !=
           "java/lang/invoke/StringConcatFactory";
  });
}

class Chooser {
 public:
  Chooser(const StagedAnalysis& analysis, const Bodies& bodies, const std::set<ClassId>& fixed)
      : program_(analysis.program()),
        analysis_(analysis.chosen()),
        bodies_(bodies),
        fixed_(fixed) {}

  Binding choose(const VirtualSite& site) {
    Binding binding{.site = &site};
    if (!site.host->id || !site.is_bound()) return binding;
    const Body& body = bodies_[site.host->id];
    if (std::exchange(caller_, site.host) != site.host) {
      length_ = body.code.offsets.back() + 3 * body.code.switches.size();
    }
    binding.outcome = choose_code(binding);
    if (!binding.changes_code()) return binding;

    const bool is_compiled = body.code.offsets.back() <= kLongestCompiled;
    const std::size_t grown = length_ + growth(body, binding);
    if (!is_editable(*site.host->owner) || site.host->owner->file.major_version < kJava5 ||
        body.has_subroutines || body.code.max_locals > UINT16_MAX / 2 ||
        body.code.max_stack > UINT16_MAX / 2 ||
        grown > (is_compiled ? kLongestCompiled : kLongestEdited)) {
      binding.outcome = BindingOutcome::UnfitCaller;
    } else {
      length_ = grown;
    }
    return binding;
  }

 private:
  bool is_editable(const Class& type) const {
    return !type.has_rivals && !fixed_.contains(type.id);
  }

  /// The verifier loads both types to see that the one is the other, even if the guards are off.
  bool can_return(Type given, Type wanted) const {
    if (given == wanted || wanted == program_.types().object()) return true;
    return std::ranges::all_of(std::array{given, wanted}, [&](Type type) {
      const Class* found = program_.find(type);
      if (found == nullptr) return false;
      const auto needs = needs_for_loading(program_, *caller_->owner, *found);
      return needs && needs->empty();
    });
  }

  bool can_access(const Member& member) const {
    return devirt::can_access(program_, *caller_->owner, member);
  }

  bool can_name(const Class& type) const {
    return proxyc::can_name(program_, *caller_->owner, type.type) == Answer::Yes;
  }

  /// A call that the JVM refuses must go on failing.
  bool links(const CallSummary& call, const Class& declared) const {
    const Method& method = *call.method;
    const bool is_inherited =
        method.is(kProtected) && program_.ancestry(*caller_->owner).contains(*method.owner);
    const Op op = bodies_[caller_->id].at(call.position).op;
    return can_name(declared) && declared.is_interface() == (op == Op::invokeinterface) &&
           (is_inherited || can_access(method));
  }

  /// Any other receiver takes the virtual call.
  void choose_receivers(Binding& binding, const Class& declared) const {
    const VirtualSite& site = *binding.site;
    World& world = analysis_.world();
    const RoutineId target = world.routines.id(*site.target);
    analysis_.objects(site.dispatch->receivers).any_of([&](ObjectId object) {
      const Class* type = world.universe[object].dispatch;
      if (type == nullptr || !type->id || !program_.ancestry(*type).contains(declared) ||
          world.routines.select(site.dispatch->resolved, object) != target || !can_name(*type) ||
          !always_selects(program_, *type, *site.target)) {
        return false;
      }
      if (const auto needs = needs_for_loading(program_, *caller_->owner, *type)) {
        binding.receivers.push_back(type);
        binding.needs.insert(binding.needs.end(), needs->begin(), needs->end());
      }
      return binding.receivers.size() > kMaxReceivers;
    });
    std::ranges::sort(binding.receivers, {}, &Class::name);
  }

  bool can_inline(const Binding& binding, const Trivial& trivial) const {
    const Method& target = *binding.site->target;
    const Type result = program_.types().signature(target.descriptor).result;
    if (trivial.kind == Trivial::Kind::Operand && trivial.operand == 0)
      return can_return(binding.owner->type, result);
    const Field* field = trivial.field;
    if (field == nullptr) return true;
    return can_access(*field) && field->id && !field->owner->has_rivals &&
           resolve_field(program_, {binding.owner->name, field->name, field->descriptor}) ==
               field &&
           (result == kTop || can_return(program_.types().field(field->descriptor), result));
  }

  bool can_have_twin(const Method& target) const {
    const Class& owner = *target.owner;
    return is_editable(owner) && !owner.is_interface() && !makes_lambda(bodies_[target.id]) &&
           owner.method(twin_name(target, kFinal), target.descriptor) == nullptr;
  }

  BindingOutcome choose_code(Binding& binding) const {
    const VirtualSite& site = *binding.site;
    const Method& target = *site.target;
    const BindingOutcome otherwise =
        site.dispatch == nullptr ? BindingOutcome::AlreadyDirect : BindingOutcome::None;
    const auto refuse = [&](BindingOutcome why) {
      return otherwise != BindingOutcome::None ? otherwise : why;
    };
    if (!target.id) return refuse(BindingOutcome::OutsideTarget);
    // Weavers change the methods that are annotated for them, and would miss a copy.
    if (target.code == nullptr || target.owner->has_rivals ||
        !annotations(target.owner->file.pool, target.info->attributes, Retention::Runtime)
             .empty()) {
      return refuse(BindingOutcome::UnfitTarget);
    }

    const Class* declared = program_.find(site.call->declared);
    if (declared == nullptr || !links(*site.call, *declared))
      return refuse(BindingOutcome::Inaccessible);
    if (site.dispatch == nullptr) {
      if (!always_selects(program_, *declared, target)) return BindingOutcome::AlreadyDirect;
    } else {
      choose_receivers(binding, *declared);
      if (binding.receivers.empty()) return BindingOutcome::Inaccessible;
      if (binding.receivers.size() > kMaxReceivers) return BindingOutcome::ManyClasses;
    }
    binding.owner = can_name(*target.owner)         ? target.owner
                    : binding.receivers.size() == 1 ? binding.receivers.front()
                                                    : nullptr;
    if (binding.owner == nullptr) return refuse(BindingOutcome::Inaccessible);

    const std::optional<Trivial> trivial = as_trivial(program_, bodies_[target.id]);
    if (trivial && can_inline(binding, *trivial)) {
      binding.trivial = *trivial;
      return BindingOutcome::Inlined;
    }
    if (site.dispatch == nullptr) return BindingOutcome::AlreadyDirect;
    // A twin is no more visible than its target, or `getMethods` would load more classes.
    if (!can_access(target)) return BindingOutcome::Inaccessible;
    return !can_be_overridden(target) || can_have_twin(target) ? BindingOutcome::Direct
                                                               : BindingOutcome::UnfitTarget;
  }

  const Program& program_;
  FlowAnalysis& analysis_;
  const Bodies& bodies_;
  const std::set<ClassId>& fixed_;
  const Method* caller_ = nullptr;
  std::size_t length_ = 0;  // Of the caller, with its bindings so far.
};

}  // namespace

std::string_view to_string(BindingOutcome outcome) {
  constexpr std::array<std::string_view, 9> kNames{
      "none",         "inlined",      "direct",       "already-direct", "outside-target",
      "many-classes", "inaccessible", "unfit-target", "unfit-caller"};
  return kNames[static_cast<std::size_t>(outcome)];
}

std::vector<Binding> choose_bindings(const StagedAnalysis& analysis, const Bodies& bodies,
                                     std::span<const VirtualSite> sites,
                                     const std::set<ClassId>& fixed) {
  Chooser chooser(analysis, bodies, fixed);
  std::vector<Binding> bindings;
  for (const VirtualSite& site : sites) {
    if (!site.is_in_application) break;
    bindings.push_back(chooser.choose(site));
  }
  return bindings;
}

}  // namespace proxyc::devirt
