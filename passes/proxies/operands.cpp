#include "passes/proxies/operands.h"

#include <algorithm>

namespace proxyc::proxies {

Operands::Operands(ClassContext& context, const Body& body, const Representation& representation,
                   ProxyEmitter& out)
    : context_(context),
      body_(body),
      representation_(representation),
      out_(out),
      solution_(context.analysis.solution),
      constraints_(context.analysis.constraints.methods[body.method->id]),
      places_(context.analysis.places.methods[body.method->id]),
      coercions_(constraints_.coercions),
      sweeps_(places_.sweeps),
      probes_(out, context.implementation, {}, 0) {}

bool Operands::has_effect(const Coercion& coercion) const {
  if (coercion.where != Coercion::Where::Operand || !solution_.applies(constraints_, coercion))
    return false;
  const auto is_proxy = [&](const Alias& alias) { return solution_.is_proxy(alias.node); };
  return solution_.is_proxy(coercion.node) ||
         std::ranges::any_of(coercion.aliases.of(constraints_.all_aliases), is_proxy);
}

void Operands::visit(Position position) {
  position_ = position;
  narrows_ = false;
  steps_.clear();
  proxies_.clear();
  for (const ValueId value : body_.operands(position)) {
    steps_.push_back({value});
    proxies_.push_back(representation_.is_proxy(value));
  }
  const MethodId method = body_.method->id;
  if (const MethodProbes& probes = context_.analysis.probes[method]; !probes.in_code.empty()) {
    const bool is_here = !context_.analysis.introductions[method].defers(position);
    // Past the temporaries in which operands wait.
    const auto first_slot = representation_.first_temporary() + 1 + 2 * steps_.size();
    probes_ = {out_, context_.implementation,
               is_here ? probes.at(position) : std::span<const Probe>(),
               static_cast<unsigned>(first_slot)};
  }
  for (; !coercions_.empty() && coercions_[0].position <= position;
       coercions_ = coercions_.subspan(1)) {
    const Coercion& coercion = coercions_[0];
    if (coercion.position != position) continue;
    narrows_ |= solution_.gate(constraints_, coercion.gate) == Gate::Narrowing;
    if (coercion.where == Coercion::Where::Local) claim_bystander(coercion);
    if (!has_effect(coercion)) continue;
    steps_[coercion.operand].coercion = &coercion;
    proxies_[coercion.operand] = false;
  }
  for (; !sweeps_.empty() && sweeps_[0].position <= position; sweeps_ = sweeps_.subspan(1)) {
    const Sweep& sweep = sweeps_[0];
    if (sweep.position != position ||
        !context_.analysis.holds_proxies(body_.method->id, sweep.holders))
      continue;
    const Sweep*& chosen = steps_[sweep.operand].sweep;
    if (chosen == nullptr || sweep.kind == Sweep::Kind::Release) chosen = &sweep;
  }
}

std::vector<bool> Operands::holders() const {
  std::vector<bool> holders;
  for (const Step& step : steps_) {
    holders.push_back(step.sweep != nullptr && step.sweep->kind == Sweep::Kind::ReleaseElsewhere);
  }
  return holders;
}

/// Whether the operand is a proxy that a container's method is about to store.
bool Operands::admits(OperandIndex index) const {
  return proxies_[index] && family(body_.at(position_).op) == Family::Invoke &&
         places_.route(position_).stores == index &&
         places_.route(position_).atomic_store == Route::AtomicStore::None;
}

/// Whether the operand is a holder that a deferred call will release. It must take no proxy until
/// then, or the call might find its own there.
bool Operands::closes(OperandIndex index) const {
  const Sweep* sweep = steps_[index].sweep;
  return sweep != nullptr && sweep->kind == Sweep::Kind::ReleaseElsewhere &&
         sweep->reason == Reason::DeferredOperand && context_.implementation.holders.value().close;
}

/// Whether the operand is a proxy that a compiler's null check is about to test.
bool Operands::is_null_checked(OperandIndex index) const {
  return proxies_[index] && body_.at(position_).op == Op::invokestatic &&
         context_.implementation.null_check &&
         places_.route(position_).kind == Route::Kind::Blocked &&
         !context_.analysis.introductions[body_.method->id].defers(position_) &&
         context_.analysis.links.at(body_, position_).model.only_rejects_null(index);
}

bool Operands::has_work(OperandIndex index) const {
  const Step& step = steps_[index];
  if (step.coercion != nullptr || probes_.needs(index) || is_null_checked(index)) return true;
  if (step.sweep != nullptr && step.sweep->kind != Sweep::Kind::ReleaseElsewhere) return true;
  if (closes(index)) return true;
  if (body_.type(step.value).is_primitive())
    return representation_.is_wide(step.value) != step.wants_wide;
  const std::optional<std::uint8_t> stored =
      index == 0 ? places_.route(position_).stores : std::nullopt;
  return stored && admits(*stored);
}

/// Leaves the result on the stack, with its own type.
void Operands::coerce_top(const Coercion& coercion, ValueId value, bool is_wide) {
  const Type type = body_.type(value);
  const Alias* claimed = solution_.claimed_alias(constraints_, coercion);
  if (is_wide && claimed != nullptr) {
    const Value& local = body_.values[claimed->value];
    out_.op(Op::pop);
    out_.load(local.type, local.slot);
    if (local.type != type) out_.cast(type);
  } else if (is_wide) {
    out_.claim(type);
  }

  for (const Alias& alias : coercion.aliases.of(constraints_.all_aliases)) {
    if (!solution_.is_proxy(alias.node)) continue;
    const Value& local = body_.values[alias.value];
    if (local.type == type) {
      // Loading it back, unlike a dup, lets a NullPointerException name the variable.
      out_.store(type, local.slot);
      out_.load(type, local.slot);
    } else {
      out_.op(Op::dup);
      out_.cast(local.type);
      out_.store(local.type, local.slot);
    }
  }
}

void Operands::coerce_local(const Step& step) {
  const Value& local = body_.values[step.value];
  const bool is_proxy = solution_.is_proxy(step.coercion->node);
  is_proxy ? out_.load(out_.object(), representation_.shadow_of(step.value))
           : out_.load(local.type, local.slot);
  coerce_top(*step.coercion, step.value, is_proxy);
  out_.discard(local.type);
}

void Operands::claim_bystander(const Coercion& coercion) {
  if (!solution_.is_proxy(coercion.node)) return;
  const ValueId value = coercion.aliases.of(constraints_.all_aliases).front().value;
  const Value& local = body_.values[value];
  out_.load(out_.object(),
            local.type.is_primitive() ? representation_.shadow_of(value) : local.slot);
  out_.claim(local.type);
  const bool writes_back = context_.implementation.writes_back && !body_.has_subroutines;
  writes_back ? out_.store(local.type, local.slot) : out_.discard(local.type);
}

void Operands::work_on_top(OperandIndex index) {
  const Step& step = steps_[index];
  const Type type = body_.type(step.value);
  const unsigned container_slot = representation_.first_temporary();
  bool is_wide = representation_.is_wide(step.value);
  if (step.coercion != nullptr)
    coerce_top(*step.coercion, step.value, std::exchange(is_wide, false));
  if (type.is_primitive()) {
    if (probes_.needs(index) && std::exchange(is_wide, false)) out_.claim(type);
    probes_.on_operand(index, type);
    if (is_wide != step.wants_wide) is_wide ? out_.claim(type) : out_.box(type);
    return;
  }

  if (step.sweep != nullptr && step.sweep->kind != Sweep::Kind::ReleaseElsewhere) {
    const HolderTemplates& holders = context_.implementation.holders.value();
    out_.op(Op::dup);
    out_.call(step.sweep->kind == Sweep::Kind::Claim ? holders.claim_all : holders.release,
              "(Ljava/lang/Object;)V");
  } else if (closes(index)) {
    out_.op(Op::dup);
    out_.call(context_.implementation.holders.value().close.value(), "(Ljava/lang/Object;)V");
  }
  probes_.on_operand(index, type);
  if (is_null_checked(index))
    out_.call(context_.implementation.null_check.value(), "(Ljava/lang/Object;)Ljava/lang/Object;");
  const std::optional<std::uint8_t> stored = places_.route(position_).stores;
  if (!stored || !admits(*stored)) return;
  if (index == 0) {
    out_.op(Op::dup);
    out_.store(out_.object(), container_slot);
  } else if (index == *stored) {
    out_.load(out_.object(), container_slot);
    out_.op(Op::swap);
    out_.call(context_.implementation.holders.value().admit,
              "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;");
  }
}

void Operands::prepare(const std::vector<bool>& wants_wide) {
  for (std::size_t i = 0; i < steps_.size(); ++i) steps_[i].wants_wide = wants_wide[i];
  prepare();
}

void Operands::prepare() {
  const auto count = static_cast<OperandIndex>(steps_.size());
  if (count == 1 && body_.values[steps_[0].value].home == Home::Local) {
    if (steps_[0].coercion != nullptr) coerce_local(steps_[0]);
    return;
  }
  OperandIndex deepest = 0;
  while (deepest < count && !has_work(deepest)) ++deepest;
  if (deepest == count) return;

  // The operands above it wait in temporaries, and are worked on as they come back.
  const unsigned first_slot = representation_.first_temporary();
  unsigned slot = first_slot + 1;
  for (OperandIndex i = count - 1; i > deepest; --i) {
    out_.store(representation_.held_type(steps_[i].value), slot);
    slot += representation_.held_type(steps_[i].value).words();
  }
  const unsigned end_slot = slot;
  work_on_top(deepest);
  for (OperandIndex i = deepest + 1; i < count; ++i) {
    slot -= representation_.held_type(steps_[i].value).words();
    out_.load(representation_.held_type(steps_[i].value), slot);
    work_on_top(i);
  }

  // A verifier that infers types would load classes to merge what the temporaries still hold.
  if (body_.needs_frames || count - deepest == 1) return;
  for (slot = first_slot; slot < end_slot; ++slot) {
    out_.zero(kInt);
    out_.store(kInt, slot);
  }
}

}  // namespace proxyc::proxies
