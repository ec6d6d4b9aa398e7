#include "core/infer/generator.h"

#include <algorithm>
#include <array>

#include "core/infer/locals.h"
#include "core/infer/possible_proxies.h"
#include "core/ir/block_walk.h"
#include "core/program/subtyping.h"

namespace proxyc {
namespace {

using Where = Coercion::Where;
using Kind = Route::Kind;
using Check = GatedFlow::Check;

/// To ask a proxy about a class loads it, which a cast of null does not. That may fail if it rests
/// on a module that an image can leave out, or if it is the input's bridge to a library.
bool extends_optional_class(const Program& program, Type type) {
  static constexpr std::array kBase = {"java/lang/", "java/util/", "java/io/",   "java/nio/",
                                       "java/net/",  "java/math/", "java/time/", "java/text/"};
  while (type.is_array()) type = program.types().element_of(type);
  const Class* named = program.find(type);
  if (named == nullptr) return !type.is_primitive();
  const auto is_optional = [&](const Class* ancestor) {
    if (ancestor->source != Source::Jdk) return ancestor->source != named->source;
    return std::ranges::none_of(kBase,
                                [&](const char* base) { return ancestor->name.starts_with(base); });
  };
  const Ancestry& ancestry = program.ancestry(*named);
  return !ancestry.is_complete || std::ranges::any_of(ancestry.all, is_optional);
}

/// Walks the blocks in order. A coercion rebinds the qualifiers of the locals.
class Generator {
 public:
  Generator(const ConstraintContext& context, const Constraints& all, const Body& body,
            MethodConstraints& out)
      : context_(context),
        all_(all),
        body_(body),
        out_(out),
        places_(context.places.methods[body.method->id]),
        introductions_(context.introductions[body.method->id]),
        probes_(context.probes[body.method->id]),
        may_be_proxy_(find_possible_proxies(body, places_, introductions_)) {}

  void generate() {
    if (places_.result_may_widen) coerce_elsewhere(all_.result(method()), Reason::OutsideCaller);
    claim_elements(places_.result_holders, Reason::OutsideCaller);
    for (const PhiInput& input : body_.phi_inputs) {
      if (body_.has_subroutines || body_.values[input.phi].home == Home::Stack) {
        flow(node(input.value), node(input.phi));
      }
    }

    enter(body_.parameters);
    wrap_parameters();
    walk_blocks(
        body_, [&](Position target) { flow_locals(target); },
        [&](IdRange<ValueId> phis) { enter(phis); }, [&](const Block& block) { visit(block); });
  }

 private:
  MethodId method() const { return body_.method->id; }
  const Route& route() const { return places_.route(position_); }
  ValueId operand(OperandIndex index) const { return body_.operands(position_)[index]; }
  OperandIndex operand_count() const {
    return static_cast<OperandIndex>(body_.operands(position_).size());
  }

  // Variables and flows.

  NodeId node(ValueId value) const {
    const bool varies = value && may_be_proxy_[body_.origin(value).index()];
    return varies && !places_.is_pinned(value) ? out_.node(value) : NodeId();
  }

  /// The qualifier with which an operand reaches the instruction itself, after any probes.
  NodeId qualifier_of(OperandIndex index) const {
    return is_claimed_already(index) ? NodeId() : node(operand(index));
  }

  bool is_claimed_already(OperandIndex index) const {
    return any_uses(probes_here_, index) || std::ranges::count(kept_from_locks_, index) > 0;
  }

  NodeId extra_node(const Introduction* introduction = nullptr) {
    out_.extras.push_back(
        {introduction != nullptr ? introduction->first : position_, introduction});
    return NodeId(all_.first_extra + out_.extras.size() - 1);
  }

  void flow(NodeId from, NodeId to) {
    if (from && to) out_.flows.push_back({from, to});
  }

  /// The variable that receives what the instruction produces. It is coerced at once if the result
  /// cannot be a proxy.
  NodeId produced() {
    const ValueId result = body_.result(position_);
    const Introduction* introduction = introductions_.at(position_);
    const bool is_wrapped = introduction != nullptr && introduction->wraps_in_place() &&
                            introduction->first == position_;
    if (is_wrapped) return coerced_result(Reason::Wrapped);
    return any_uses(probes_here_, kResultIndex) ? coerced_result(Reason::Checked) : defined(result);
  }

  NodeId defined(ValueId result) {
    return places_.is_pinned(result) ? coerced_result(places_.why_pinned) : node(result);
  }

  NodeId coerced_result(Reason reason) {
    out_.coercions.push_back({extra_node(), position_, Where::Result, reason});
    return out_.coercions.back().node;
  }

  // Locals.

  void enter(IdRange<ValueId> phis) {
    locals_.clear();
    for (const ValueId phi : phis) {
      if (body_.values[phi].home == Home::Local) bind(phi);
    }
  }

  void bind(ValueId value) { locals_.bind(value, node(value)); }

  void wrap_parameters() {
    for (const Introduction& introduction : introductions_.all) {
      if (!introduction.is_parameter || places_.is_pinned(introduction.proxy)) continue;
      locals_[body_.values[introduction.proxy].slot].node = extra_node(&introduction);
    }
  }

  void flow_locals(Position target) {
    if (body_.has_subroutines) return;
    for (const ValueId phi : body_.block_at(target).phis) {
      const Value& value = body_.values[phi];
      if (value.home == Home::Local) flow(locals_[value.slot].node, node(phi));
    }
  }

  // Coercions.

  bool writes_back(Reason reason) const {
    // The JVM's older verifier would see a subroutine touch locals that it did not touch before.
    if (!context_.capabilities.writes_back || body_.has_subroutines) return false;
    // The JIT compiles a method only if it can see that each unlock is of the object locked.
    return context_.flow_sensitive || reason == Reason::Monitor;
  }

  /// The local in which the compiler keeps a lock until it is released. That one must get the
  /// result whatever the implementation says, since a second claim might fail or give another
  /// object.
  ValueId saved_lock(ValueId lock) const {
    if (body_.has_subroutines || body_.at(position_).op != Op::monitorenter) return {};
    return locals_.latest_alias(lock);
  }

  /// With a gate, the operand and its aliases stay as they are unless the gate is closed.
  void coerce(OperandIndex index, Reason reason, GateId gate = {}) {
    const ValueId value = operand(index);
    const bool in_local = body_.values[value].home == Home::Local;
    const NodeId qualifier = in_local ? locals_[body_.values[value].slot].node : node(value);
    if (!qualifier || is_claimed_already(index)) return;
    if (reason <= kLastOperation && !gate && !context_.policy.requires_non_proxy(reason)) return;

    const std::size_t first = out_.all_aliases.size();
    const ValueId identity = writes_back(reason) ? body_.identity(value) : ValueId();
    const ValueId lock = reason == Reason::Monitor ? saved_lock(value) : ValueId();
    for (Locals::Local& local : locals_) {
      const bool is_alias =
          local.identity == identity || local.value == value || local.value == lock;
      if (!local.value || !is_alias) continue;
      out_.all_aliases.push_back(local);
      const NodeId before = std::exchange(local.node, {});
      if (!gate || !before) continue;
      local.node = extra_node();
      out_.gated_flows.push_back({{before, local.node}, Check::None, {}, gate});
    }
    out_.coercions.push_back({qualifier, position_, Where::Operand, reason,
                              static_cast<std::uint8_t>(index), gate,
                              Slice::since(first, out_.all_aliases)});
  }

  void coerce_elsewhere(NodeId qualifier, Reason reason, OperandIndex index = 0) {
    if (!qualifier) return;
    out_.coercions.push_back(
        {qualifier, position_, Where::Elsewhere, reason, static_cast<std::uint8_t>(index)});
  }

  void claim_elements(Slice holders, Reason reason, OperandIndex index = 0) {
    if (holders.count == 0) return;
    const NodeId any = extra_node();
    for (const HolderId holder : places_.holders(holders)) flow(all_.elements(holder), any);
    coerce_elsewhere(any, reason, index);
  }

  // Instructions.

  void visit(const Block& block) {
    bool locals_changed = true;
    for (position_ = block.first; position_ < block.end; ++position_) {
      if (std::exchange(locals_changed, false)) {
        for (const std::uint16_t handler : block.handlers.of(body_.all_handlers)) {
          flow_locals(body_.code.handlers[handler].target);
        }
      }
      for (; next_sweep_ < places_.sweeps.size(); ++next_sweep_) {
        const Sweep& sweep = places_.sweeps[next_sweep_];
        if (sweep.position != position_) break;
        if (sweep.reason == Reason::UnseenReceiver && !route().may_miss) continue;
        claim_elements(sweep.holders, sweep.reason, sweep.operand);
      }
      kept_from_locks_.clear();
      visit_probes();
      visit_lock_claims();
      const Introduction* introduction = introductions_.at(position_);
      introduction != nullptr ? visit_introduction(*introduction) : visit_instruction();
      for (const ValueId result : body_.results(position_)) {
        if (body_.values[result].home != Home::Local) continue;
        bind(result);
        locals_changed = true;
      }
    }
    body_.code.for_each_target(body_.at(block.end - 1), [&](Position to) { flow_locals(to); });
  }

  /// The probes of a deferred call go with it, and get the operands that it has claimed.
  void visit_probes() {
    probes_here_ = {};
    if (probes_.in_code.empty() || introductions_.defers(position_)) return;
    const std::span<const Probe> probes = probes_.at(position_);
    const bool locks = body_.at(position_).op == Op::monitorenter;
    for (OperandIndex i = 0; i < operand_count(); ++i) {
      if (any_uses(probes, i)) coerce(i, locks ? Reason::Monitor : Reason::Checked);
    }
    probes_here_ = probes;
  }

  void visit_lock_claims() {
    for (const LockClaim& claim :
         std::ranges::equal_range(places_.lock_claims, position_, {}, &LockClaim::position)) {
      if (claim.is_of_local) {
        coerce_local(claim.index);
      } else {
        coerce(claim.index, Reason::Lock);
        kept_from_locks_.push_back(claim.index);
      }
    }
  }

  void coerce_local(unsigned slot) {
    if (slot >= locals_.size() || !locals_[slot].node) return;
    const std::size_t first = out_.all_aliases.size();
    out_.all_aliases.push_back(locals_[slot]);
    const Slice alias = Slice::since(first, out_.all_aliases);
    out_.coercions.push_back(
        {locals_[slot].node, position_, Where::Local, Reason::Lock, 0, {}, alias});
    if (context_.capabilities.writes_back && !body_.has_subroutines) locals_[slot].node = {};
  }

  void visit_introduction(const Introduction& introduction) {
    if (position_ == introduction.marker) {
      visit_marker(introduction);
    } else if (position_ == introduction.first && introduction.wraps_in_place()) {
      visit_instruction();
    } else if (position_ == introduction.call ||
               (position_ == introduction.first && introduction.rule->is_step)) {
      for (OperandIndex i = 0; i < operand_count(); ++i) {
        coerce_elsewhere(node(operand(i)), Reason::DeferredOperand, i);
      }
    }
    if (position_ == introduction.last && introduction.proxy) {
      const NodeId source = extra_node(&introduction);
      flow(source, defined(introduction.proxy));
    }
  }

  void visit_marker(const Introduction& introduction) {
    const IntroductionRule& rule = *introduction.rule;
    const ValueId result = body_.result(position_);
    for (OperandIndex i = 0; i < operand_count(); ++i) {
      if (i != rule.operand || introduction.call == position_) {
        coerce(i, Reason::Required);
      } else if (rule.shape == IntroductionRule::Shape::AroundReceiver) {
        flow(node(operand(i)), defined(result));
      } else if (introduction.timing == Timing::Immediate) {
        coerce(i, Reason::Wrapped);
      }
    }
  }

  void visit_instruction() {
    const Op op = body_.at(position_).op;
    switch (family(op)) {
      case Family::Load:
        return flow(locals_[body_.at(position_).index].node, node(body_.result(position_)));
      case Family::Store:
      case Family::Shuffle:
        for (const ValueId copy : body_.results(position_)) {
          flow(node(body_.values[copy].source), node(copy));
        }
        return;
      case Family::Ret: return;
      case Family::Cast: return visit_cast();
      case Family::Invoke: return visit_call();
      case Family::Field: return visit_field(op);
      case Family::ArrayLoad:
      case Family::ArrayStore: return visit_array(op);
      case Family::Return:
        if (op == Op::return_) return;
        if (places_.result_may_widen) return flow(qualifier_of(0), all_.result(method()));
        return coerce(0, places_.why_result_is_coerced);
      default:
        for (OperandIndex i = 0; i < operand_count(); ++i) {
          coerce(i, operation_of(op, body_.type(operand(i))));
        }
    }
  }

  void visit_cast() {
    const NodeId from = qualifier_of(0);
    const NodeId to = node(body_.result(position_));
    if (!from) return;
    if (!to) return coerce(0, places_.why_pinned);
    const Type type = body_.type(body_.result(position_));
    if (is_subtype(context_.program, body_.type(operand(0)), type) == Answer::Yes) {
      return flow(from, to);
    }
    if (!context_.capabilities.passes_casts) return coerce(0, Reason::Downcast);
    const GateId gate(out_.gates++);
    const bool can_ask = context_.capabilities.narrows_at_run_time &&
                         body_.method->owner->file.major_version >= kJava5 &&
                         !extends_optional_class(context_.program, type);
    out_.gated_flows.push_back({{from, to}, can_ask ? Check::Narrowing : Check::Exact, type, gate});
    coerce(0, Reason::Downcast, gate);
  }

  void visit_field(Op op) {
    const bool writes = op == Op::putfield || op == Op::putstatic;
    if (op == Op::getfield || op == Op::putfield) coerce(0, Reason::FieldAccess);
    if (route().kind != Kind::Field) {
      if (writes) coerce(operand_count() - 1, route().reason);
      return;
    }
    const NodeId field = all_.field(context_.links.at(body_, position_).field->id);
    writes ? flow(qualifier_of(operand_count() - 1), field) : flow(field, produced());
  }

  void fetch_elements() {
    if (!route().fetches) return;
    const NodeId result = produced();
    for (const HolderId holder : places_.holders(route().holders)) {
      flow(all_.elements(holder), result);
    }
  }

  void store_element(OperandIndex index, bool can_fail) {
    const NodeId element = qualifier_of(index);
    if (!element) return;
    const GateId gate = can_fail ? GateId(out_.gates++) : GateId();
    for (const HolderId holder : places_.holders(route().holders)) {
      const NodeId stored = all_.stored(context_.places, holder);
      if (!can_fail) {
        flow(element, stored);
        continue;
      }
      const Type type = context_.program.types().element_of(context_.places.holders[holder].type);
      out_.gated_flows.push_back({{element, stored}, Check::Exact, type, gate});
    }
    if (can_fail) coerce(index, Reason::StoreMayFail, gate);
    if (const auto reason = route().why_store_may_claim) coerce_elsewhere(element, *reason, index);
  }

  void visit_array(Op op) {
    coerce(0, Reason::ArrayAccess);
    coerce(1, Reason::Arithmetic);
    if (family(op) == Family::ArrayLoad) return fetch_elements();
    route().stores ? store_element(2, op == Op::aastore) : coerce(2, route().reason);
  }

  void pass_to_targets(OperandIndex index) {
    const NodeId argument = qualifier_of(index);
    for (const Target& target : places_.targets(route())) {
      const MethodId callee = target.method->id;
      flow(argument, all_.methods[callee].node(context_.bodies[callee].parameters[index]));
    }
    if (route().may_miss) coerce_elsewhere(argument, Reason::UnseenReceiver, index);
  }

  void receive_from_targets() {
    NodeId result;
    for (const Target& target : places_.targets(route())) {
      if (!context_.places.methods[target.method->id].result_may_widen) continue;
      if (!result) result = produced();
      flow(all_.result(target.method->id), result);
    }
  }

  void visit_boxing() {
    const NodeId from = qualifier_of(0);
    if (!from) return;
    const NodeId to = produced();
    out_.gated_flows.push_back({{from, to}, Check::Boxing, body_.type(body_.result(position_))});
  }

  void visit_call() {
    if (route().kind == Kind::Boxing) return visit_boxing();
    const Op op = body_.at(position_).op;
    const Link& link = context_.links.at(body_, position_);
    const bool has_receiver = op != Op::invokestatic && op != Op::invokedynamic;

    for (OperandIndex i = 0; i < operand_count(); ++i) {
      if (!qualifier_of(i)) continue;
      const OperandRule rule = link.rules.operand(i);
      if (i == 0 && has_receiver) {
        coerce(i, Reason::Receiver);
      } else if (!rule.required_by.empty()) {
        coerce(i, Reason::Required);
      } else if (route().stores == i) {
        store_element(i, false);
      } else if (context_.places.carries(places_, route(), i)) {
        pass_to_targets(i);
      } else if (route().kind == Kind::Blocked && link.model.only_rejects_null(i) &&
                 context_.capabilities.postpones_null_checks) {
        continue;
      } else if (route().kind != Kind::Blocked || !rule.accepts_proxy) {
        coerce(i, route().reason);
      } else if (link.model.returns == i) {
        // It takes a proxy and gives back the result, so it is a claim of its own.
        coerce_elsewhere(qualifier_of(i), Reason::Required, i);
      }
    }
    fetch_elements();
    if (route().kind != Kind::Capture) receive_from_targets();
  }

  const ConstraintContext& context_;
  const Constraints& all_;
  const Body& body_;
  MethodConstraints& out_;
  const MethodPlaces& places_;
  const MethodIntroductions& introductions_;
  const MethodProbes& probes_;
  std::vector<bool> may_be_proxy_;  // By origin.
  Locals locals_{body_};
  Position position_ = 0;
  std::span<const Probe> probes_here_;
  std::vector<OperandIndex> kept_from_locks_;
  std::size_t next_sweep_ = 0;
};

}  // namespace

void generate_for_method(const ConstraintContext& context, const Constraints& all, const Body& body,
                         MethodConstraints& out) {
  if (!body.blocks.empty()) Generator(context, all, body, out).generate();
}

}  // namespace proxyc
