#include "passes/proxies/instruction_rewriter.h"

#include <algorithm>

#include "core/program/subtyping.h"
#include "ispec/binding.h"
#include "passes/proxies/guards.h"
#include "passes/proxies/steps/sharing.h"
#include "passes/proxies/twins.h"

namespace proxyc::proxies {
namespace {

bool any(const std::vector<bool>& flags) {
  return std::find(flags.begin(), flags.end(), true) != flags.end();
}

/// The local from which a value was loaded, if no local has been set since.
std::optional<unsigned> unchanged_source(const Body& body, ValueId value, Position use) {
  const Value& loaded = body.values[value];
  if (loaded.is_phi || family(body.at(loaded.position).op) != Family::Load) return std::nullopt;
  for (Position position = loaded.position; position < use; ++position) {
    const Family kind = family(body.at(position).op);
    if (kind == Family::Store || kind == Family::Increment) return std::nullopt;
  }
  return body.at(loaded.position).index;
}

}  // namespace

InstructionRewriter::InstructionRewriter(ClassContext& context, const Body& body,
                                         const Representation& representation, ProxyEmitter& out,
                                         PendingList& pending)
    : context_(context),
      body_(body),
      representation_(representation),
      out_(out),
      pending_(pending),
      places_(context.analysis.places.methods[body.method->id]),
      operands_(context, body, representation, out) {}

void InstructionRewriter::enter(const Frame& frame) {
  out_.locals = frame.locals;
  stack_ = frame.stack;
}

void InstructionRewriter::rewrite(Position position) {
  position_ = position;
  pending_.before(position);
  operands_.visit(position);
  rewrite_instruction();
  note_results();
  pending_.after(position);
}

void InstructionRewriter::note_results() {
  for (const ValueId result : body_.results(position_)) {
    const Value& value = body_.values[result];
    if (value.home == Home::Stack) {
      stack_.resize(std::max<std::size_t>(stack_.size(), value.slot + 1U));
      // Until its marker is reached, a deferred call stands in for its result.
      const Introduction* part = context_.analysis.introductions[body_.method->id].at(position_);
      const bool is_call = part != nullptr && part->timing == Timing::Deferred &&
                           position_ >= part->first && position_ < part->last;
      stack_[value.slot] = is_call ? out_.object() : representation_.held_type(result);
    } else if (family(instruction().op) == Family::Invoke) {
      out_.note_local(representation_.held_type(result), value.slot);
    }
  }
}

void InstructionRewriter::rewrite_instruction() {
  const MethodId method = body_.method->id;
  if (const Introduction* introduction = context_.analysis.introductions[method].at(position_)) {
    return introduce(*introduction);
  }

  const ValueId result = body_.result(position_);
  switch (family(instruction().op)) {
    case Family::Store: operands_.prepare(operands_.proxies()); return store_local(result);
    case Family::Increment: keep(); return refresh_shadow(result);
    case Family::Shuffle: return shuffle();
    case Family::Return: return leave();
    default: settle(result, probed_instruction());
  }

  // The rows of a new array are tracked with it.
  std::optional<Holder::Reach> reach;
  for (const HolderId id : context_.plan.tracked_allocations[method]) {
    const Holder& holder = context_.analysis.places.holders[id];
    if (holder.position == position_) reach = std::max(reach.value_or(holder.reach), holder.reach);
  }
  if (reach) track(body_.type(result), *reach);
}

void InstructionRewriter::track(Type holder, Holder::Reach reach) {
  const HolderTemplates& templates = context_.implementation.holders.value();
  const ContainerModel* model = context_.analysis.policy.models().container(holder.name());
  context_.has_holders = true;
  out_.op(Op::dup);
  if (holder.is_array() && templates.track_array) {
    out_.integer(static_cast<int>(reach));
    return out_.call(*templates.track_array, "(Ljava/lang/Object;I)V");
  }
  // A container that is not tracked gets claimed values.
  if (model == nullptr || !model->is_users || !templates.adopt ||
      context_.editor.version() < kJava5)
    return out_.call(templates.track, "(Ljava/lang/Object;)V");
  if (model->replace_all) {
    out_.with_class(Op::ldc,
                    find_named_class(context_.analysis.program, model->replace_all->owner)->name);
    out_.string(model->replace_all->name);
  } else {
    out_.op(Op::aconst_null);
    out_.op(Op::aconst_null);
  }
  out_.call(*templates.adopt, "(Ljava/lang/Object;Ljava/lang/Class;Ljava/lang/String;)V");
}

InstructionRewriter::Form InstructionRewriter::probed_instruction() {
  Form form = plain_instruction();
  const ValueId result = body_.result(position_);
  if (operands_.probes().needs(kResultIndex) && std::exchange(form, Form::Own) == Form::Wide)
    out_.claim(body_.type(result));
  operands_.probes().on_result();
  return form;
}

InstructionRewriter::Form InstructionRewriter::plain_instruction() {
  switch (family(instruction().op)) {
    case Family::Load: return load();
    case Family::Cast: return cast();
    case Family::Field: return access_field();
    case Family::ArrayLoad:
    case Family::ArrayStore: return access_array();
    case Family::Invoke: return call();
    default: return keep();
  }
}

/// Converts a result to the form in which its value is held.
void InstructionRewriter::settle(ValueId result, Form form) {
  if (!result || representation_.is_wide(result) == (form == Form::Wide)) return;
  form == Form::Wide ? out_.claim(body_.type(result)) : out_.box(body_.type(result));
}

InstructionRewriter::Form InstructionRewriter::keep() {
  operands_.prepare();
  if (!pending_.branch_out(position_)) out_.add(instruction());
  return Form::Own;
}

bool InstructionRewriter::has_live_holders() const {
  return context_.analysis.holds_proxies(body_.method->id, route().holders);
}

InstructionRewriter::Form InstructionRewriter::load() {
  const ValueId result = body_.result(position_);
  const bool is_proxy = representation_.is_proxy(result);
  if (is_proxy && body_.type(result).is_primitive()) {
    out_.load(out_.object(), representation_.shadow_of(operand(0)));
  } else {
    out_.add(instruction());
  }
  return is_proxy ? Form::Wide : Form::Own;
}

void InstructionRewriter::store_local(ValueId local) {
  const Value& value = body_.values[local];
  if (value.type.is_primitive() && representation_.is_wide(local)) {
    const bool is_proxy = representation_.is_proxy(local);
    if (!is_proxy) {
      out_.duplicate(value.type);
      out_.box(value.type);
    }
    out_.store(out_.object(), representation_.shadow_of(local));
    if (is_proxy) out_.zero(value.type);
  }
  out_.store(representation_.held_type(local), value.slot);
}

void InstructionRewriter::refresh_shadow(ValueId local) {
  const Value& value = body_.values[local];
  if (!value.type.is_primitive() || !representation_.is_wide(local)) return;
  out_.load(value.type, value.slot);
  out_.box(value.type);
  out_.store(out_.object(), representation_.shadow_of(local));
}

/// A wide long or double takes one word in place of two.
void InstructionRewriter::shuffle() {
  const auto operands = body_.operands(position_);
  const ShuffleShape before = shuffle_shape(instruction().op);
  ShuffleShape after{0, 0};
  unsigned words_above = 0;
  for (std::size_t i = operands.size(); i-- > 0;) {
    const unsigned words = body_.type(operands[i]).words();
    (words_above < before.top ? after.top : after.under) +=
        representation_.is_wide(operands[i]) ? 1 : words;
    words_above += words;
  }
  out_.op(reshaped(instruction().op, after));
}

InstructionRewriter::Form InstructionRewriter::cast() {
  if (!operands_.proxies().front()) return keep();
  const Type type = body_.type(body_.result(position_));
  if (is_subtype(context_.analysis.program, body_.type(operand(0)), type) != Answer::Yes) {
    if (operands_.narrows()) {
      out_.with_class(Op::ldc, type.name());
      out_.call(context_.implementation.narrow.value(),
                "(Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object;");
    }
    // A proxy is now known to pass. Anything else must still be checked.
    out_.op(Op::dup);
    out_.call(context_.implementation.unless_proxy.value(),
              "(Ljava/lang/Object;)Ljava/lang/Object;");
    out_.add(instruction());
    out_.op(Op::pop);
  }
  return Form::Wide;
}

InstructionRewriter::Form InstructionRewriter::access_field() {
  const std::string* name = wide_field_at(context_.analysis, context_.plan, body_, position_);
  if (name == nullptr) return keep();
  const Field& field = *context_.analysis.links.at(body_, position_).field;
  const Class& owner = *field.owner;
  context_.dependencies.push_back(&owner);
  operands_.prepare({true, true});
  if (instruction().op == Op::putfield && !field.is(kPrivate) &&
      context_.implementation.unless_proxy) {
    // The original field stays, and shows debuggers and reflection any value that is no proxy.
    out_.op(Op::dup2);
    out_.call(*context_.implementation.unless_proxy, "(Ljava/lang/Object;)Ljava/lang/Object;");
    out_.claim(context_.types().field(field.descriptor));
    out_.add(instruction());
  }
  out_.add({.op = instruction().op,
            .index = context_.editor.pool().member(Tag::Fieldref,
                                                   {owner.name, *name, kObjectDescriptor})});
  return Form::Wide;
}

InstructionRewriter::Form InstructionRewriter::access_array() {
  if (!has_live_holders()) return keep();
  const HolderTemplates& holders = context_.implementation.holders.value();
  operands_.prepare({false, false, true});
  if (route().fetches) {
    out_.call(holders.load, "(Ljava/lang/Object;I)Ljava/lang/Object;");
  } else {
    out_.call(holders.store, "(Ljava/lang/Object;ILjava/lang/Object;)V");
  }
  return Form::Wide;
}

void InstructionRewriter::leave() {
  const Twin* twin = context_.plan.twins[body_.method->id].get();
  const bool is_wide = twin != nullptr && twin->has_wide_result;
  operands_.prepare({is_wide});
  pending_.leave(position_);
  out_.op(is_wide ? Op::areturn : instruction().op);
}

InstructionRewriter::Form InstructionRewriter::call() {
  switch (route().kind) {
    case Route::Kind::Direct: return call_directly();
    case Route::Kind::Guarded: return call_through_guard();
    case Route::Kind::Capture: return capture();
    case Route::Kind::Boxing: return box();
    default: return has_live_holders() ? access_container() : keep();
  }
}

InstructionRewriter::Form InstructionRewriter::access_container() {
  const HolderTemplates& holders = context_.implementation.holders.value();
  operands_.prepare();
  switch (route().atomic_store) {
    case Route::AtomicStore::None: out_.add(instruction()); break;
    case Route::AtomicStore::Add:
      out_.call(holders.add.value(), "(Ljava/lang/Object;Ljava/lang/Object;)Z");
      break;
    case Route::AtomicStore::Set:
      out_.call(holders.set.value(), "(Ljava/lang/Object;ILjava/lang/Object;)Ljava/lang/Object;");
      break;
    case Route::AtomicStore::Put:
      out_.call(holders.put.value(),
                "(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;");
      break;
  }
  return route().fetches ? Form::Wide : Form::Own;
}

InstructionRewriter::Form InstructionRewriter::call_directly() {
  const Method& target = *places_.targets(route()).front().method;
  const Twin* twin = context_.plan.twins[target.id].get();
  const std::optional<unsigned> list = pending_.shared_at(position_);
  if (twin == nullptr || (!twin->is_wanted_by(route()) && !any(operands_.proxies()) && !list))
    return keep();
  context_.dependencies.push_back(target.owner);
  context_.dependencies.push_back(context_.analysis.program.find(body_.member(position_).owner));
  context_.has_holders |= twin->returns_holder;
  operands_.prepare(twin->is_wide);
  call_twin(out_, target, *twin, list);
  out_.code.max_stack = std::max(out_.code.max_stack, body_.code.max_stack + twin->padding);
  return twin->has_wide_result ? Form::Wide : Form::Own;
}

InstructionRewriter::Form InstructionRewriter::call_through_guard() {
  GuardedCall guarded{body_,
                      position_,
                      places_.targets(route()),
                      operands_.proxies(),
                      operands_.holders(),
                      false,
                      pending_.shared_at(position_)};
  bool is_needed = any(guarded.is_proxy) || any(guarded.is_holder) || guarded.list;
  for (const Target& target : guarded.targets) {
    const Twin* twin = context_.plan.twins[target.method->id].get();
    is_needed |= twin != nullptr && twin->is_wanted_by(route());
    guarded.has_wide_result |= twin != nullptr && twin->has_wide_result;
  }
  if (!is_needed) return keep();

  for (const Target& target : guarded.targets) {
    context_.dependencies.push_back(target.receiver != nullptr ? target.receiver
                                                               : target.method->owner);
  }
  operands_.prepare(guarded.is_proxy);
  const ValueId result = body_.result(position_);
  if (route().is_recursive || (places_.has_busy_initializer && body_.method->has_receiver())) {
    const ValueId lowest = guarded.is_proxy.empty() ? result : operand(0);
    std::vector<std::optional<unsigned>> sources;
    for (OperandIndex i = 0; i < guarded.is_proxy.size(); ++i) {
      const bool is_as_loaded = representation_.is_wide(operand(i)) == guarded.is_proxy[i] &&
                                !(guarded.is_proxy[i] && body_.type(operand(i)).is_primitive());
      sources.push_back(is_as_loaded ? unchanged_source(body_, operand(i), position_)
                                     : std::nullopt);
    }
    inline_guard(context_, out_, guarded, std::span(stack_).first(body_.values[lowest].slot),
                 sources, representation_.first_temporary());
  } else {
    call_guard(context_, out_, guarded);
  }
  if (guarded.has_wide_result) return Form::Wide;
  if (result && !body_.type(result).is_primitive()) out_.cast(body_.type(result));
  return Form::Own;
}

InstructionRewriter::Form InstructionRewriter::box() {
  if (!operands_.proxies().front()) return keep();
  out_.integer(body_.member(position_).descriptor[1]);
  out_.call(context_.implementation.box.value(), "(Ljava/lang/Object;C)Ljava/lang/Object;");
  return Form::Wide;
}

InstructionRewriter::Form InstructionRewriter::capture() {
  const std::optional<unsigned> list = runs_function(context_.analysis, body_, position_ + 1)
                                           ? pending_.shared_at(position_ + 1)
                                           : std::nullopt;
  if (!any(operands_.proxies()) && !list) return keep();
  operands_.prepare(operands_.proxies());
  if (list) out_.load(out_.object(), *list);
  out_.add(widen_captures(context_, body_, position_, *places_.targets(route()).front().method,
                          operands_.proxies(), list ? ListCapture::Last : ListCapture::None));
  return Form::Own;
}

}  // namespace proxyc::proxies
