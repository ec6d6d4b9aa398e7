#include "core/infer/introductions.h"

#include <algorithm>

#include "core/base/parallel.h"
#include "core/classfile/offset_tables.h"
#include "core/ir/adaptations.h"
#include "core/program/records.h"
#include "core/program/subtyping.h"

namespace proxyc {
namespace {

using Shape = IntroductionRule::Shape;
using Fault = MisusedMarker::Fault;

const IntroductionRule kStep{.id = "step", .kind = "step", .includes_void = true, .is_step = true};

bool is_call(Op op) {
  return family(op) == Family::Invoke && op != Op::invokedynamic;
}

class Finder {
 public:
  Finder(const IntroductionContext& context, const Bodies& bodies, const Body& body)
      : context_(context), program_(context.program), bodies_(bodies), body_(body) {}

  MethodIntroductions find() {
    const auto sealed = context_.sealed.find(body_.method->id);
    if (sealed != context_.sealed.end() && sealed->second == Reason::Inline) return {};
    const bool has_subject_rules = context_.policy.introduces_at_subjects();
    std::vector<std::pair<Position, const IntroductionRule*>> patterns;
    for (const Block& block : body_.blocks) {
      if (block.entry == Entry::Unreachable) continue;
      for (Position position = block.first; position < block.end; ++position) {
        const Op op = body_.at(position).op;
        if (op == Op::invokedynamic) reject_marker_reference(position);
        const IntroductionRule* rule = is_call(op) ? rule_for(link(position)) : nullptr;
        if (rule == nullptr && has_subject_rules) rule = rule_for_value(position);
        if (rule == nullptr && context_.steps.contains({body_.method->id, position})) rule = &kStep;
        if (rule == nullptr) continue;
        if (rule->is_marker()) {
          add_marker(position, *rule);
        } else if (!context_.sealed.contains(body_.method->id)) {
          patterns.emplace_back(position, rule);
        }
      }
    }
    // A call that a marker defers is not matched again.
    for (const auto& [position, rule] : patterns) add_pattern(position, *rule);
    if (!body_.has_subroutines && !context_.sealed.contains(body_.method->id)) add_parameters();
    return std::move(found_);
  }

 private:
  const Link& link(Position position) const { return context_.links.at(body_, position); }
  const Class& owner() const { return *body_.method->owner; }

  const IntroductionRule* rule_for(const Link& callee) const {
    for (const IntroductionRule* rule : callee.rules.introductions) {
      if (context_.policy.applies_within(program_, *rule, *body_.method)) return rule;
    }
    return nullptr;
  }

  const IntroductionRule* rule_for(const Subject& subject) const {
    return context_.policy.introduction_at(program_, subject, *body_.method);
  }

  const IntroductionRule* rule_for_value(Position position) const {
    const Op op = body_.at(position).op;
    if (!is_call(op) && op != Op::getfield && op != Op::getstatic &&
        family(op) != Family::NewArray) {
      return nullptr;
    }
    const ValueId result = body_.result(position);
    if (!result) return nullptr;
    if (family(op) != Family::NewArray && !body_.values[result].source) {
      const IntroductionRule* rule = rule_for(subject_at(context_.links, body_, position));
      return rule != nullptr && is_call(op) && is_wrapped_by_accessor(position, *rule) ? nullptr
                                                                                       : rule;
    }
    // Any other copy of a new object would get past the proxy.
    const bool is_alone =
        body_.results(position).size() == 1 && body_.values[result].home == Home::Stack;
    return is_alone ? rule_for(Subject::of(Subject::Kind::Allocation, body_.type(result)))
                    : nullptr;
  }

  /// Whether that rule wraps what `code` reads from the field.
  bool wraps_reads(const IntroductionRule& rule, const Field* field, const Method& code) const {
    return field != nullptr && start(rule).timing == Timing::Immediate &&
           context_.policy.introduction_at(
               program_, {Subject::Kind::FieldRead, field->ref(), field}, code) == &rule;
  }

  /// javac copies the annotations of a record's component to its field, its accessor and the
  /// constructor's parameter. The field alone is wrapped, since every way to the value reads it.
  bool is_wrapped_by_accessor(Position call, const IntroductionRule& rule) const {
    const Method* callee = link(call).method;
    if (callee == nullptr || !callee->id || context_.sealed.contains(callee->id)) return false;
    const Field* field = field_of_accessor(*callee);
    if (callee->owner->has_rivals || !wraps_reads(rule, field, *callee)) return false;
    const Body& accessor = bodies_[callee->id];
    for (Position position = 0; position < accessor.code.size(); ++position) {
      if (family(accessor.at(position).op) != Family::Return) continue;
      for (const ValueId operand : accessor.operands(position)) {
        const ValueId result = accessor.identity(operand);
        if (!accessor.is_result_of(result, Op::getfield) ||
            context_.links.at(accessor, accessor.values[result].position).field != field) {
          return false;
        }
      }
    }
    return true;
  }

  Introduction start(const IntroductionRule& rule) const {
    if (rule.is_step) return {.rule = &rule};
    return {.rule = &rule, .timing = context_.capabilities.timing_by_kind.at(rule.kind)};
  }

  void reject_marker_reference(Position position) {
    const std::optional<Lambda>& lambda = link(position).lambda;
    if (!lambda) return;
    const IntroductionRule* rule = rule_for(context_.links.of(owner())[lambda->handle]);
    if (rule == nullptr || !rule->is_marker() || rule->shape == Shape::AroundValue) return;
    found_.misused.push_back(
        {position, Fault::AsReference, body_.pool().member(lambda->handle), rule});
  }

  /// Whether the instruction's last operand is what the one before it, in the same block, gave.
  bool continues(Position position) const {
    return position < body_.code.size() && body_.block_at(position).first != position &&
           !body_.operands(position).empty() &&
           body_.operands(position).back() == body_.result(position - 1);
  }

  /// Compilers before Java 11 read an outer class's private field through a synthetic method.
  bool is_field_accessor(Position call) const {
    const Method* callee = link(call).method;
    if (callee == nullptr || !callee->id || !callee->is(kSynthetic) || !callee->is(kStatic) ||
        !callee->name.starts_with("access$")) {
      return false;
    }
    return std::ranges::none_of(bodies_[callee->id].code.instructions,
                                [](const Instruction& i) { return is_call(i.op); });
  }

  bool can_be_deferred(Position call) const {
    if (!is_call(body_.at(call).op) || found_.at(call) != nullptr) return false;
    const IntroductionRule* rule = rule_for(link(call));
    return (rule == nullptr || !rule->is_marker()) && !is_field_accessor(call);
  }

  /// The call whose result, perhaps adapted, the instruction at `last` gives.
  std::optional<Position> call_ending_at(Position last) const {
    std::optional<Position> unboxing;
    for (Position position = last;; --position) {
      const Adaptation adaptation = adaptation_at(body_, position);
      if (adaptation == Adaptation::None) return can_be_deferred(position) ? position : unboxing;
      // In `Lazy.invoke(boxed.intValue())`, the unboxing is the call.
      if (adaptation == Adaptation::Unbox) unboxing = position;
      if (!continues(position)) return unboxing;
    }
  }

  /// The instruction that gives a marker what it wraps, if no branch comes between them.
  std::optional<Position> end_of_operand(Position marker, OperandIndex operand) const {
    const Value& value = body_.values[body_.operands(marker)[operand]];
    const bool is_last = operand + 1 == body_.operands(marker).size();
    if (is_last) return continues(marker) ? std::optional(marker - 1) : std::nullopt;
    const bool is_near = !value.is_phi && value.position >= body_.block_at(marker).first;
    return is_near ? std::optional<Position>(value.position) : std::nullopt;
  }

  /// javac saves the stack in unnamed locals around a switch expression that has a `try` in it.
  bool is_spill(Position position) const {
    const Instruction& instruction = body_.at(position);
    if (instruction.op == Op::aload) return true;
    return instruction.op == Op::astore && position + 1 < body_.code.size() &&
           local_name(body_.pool(), body_.code, instruction.index, position + 1).empty();
  }

  /// The call whose receiver is the marker's result, which must go nowhere else on the way.
  std::optional<Position> call_on_result(Position marker) const {
    const ValueId receiver = body_.result(marker);
    std::optional<Position> call;
    for (Position position = marker + 1; receiver && position < body_.code.size(); ++position) {
      const auto operands = body_.operands(position);
      const Op op = body_.at(position).op;
      for (std::size_t i = 0; i < operands.size(); ++i) {
        if (body_.identity(operands[i]) != receiver || op == Op::checkcast || is_spill(position))
          continue;
        if (call || i != 0 || op == Op::invokestatic || !can_be_deferred(position)) return {};
        call = position;
      }
    }
    return call;
  }

  /// A compiler may check a copy of a marker's result, with or without a message. Gives the cast
  /// after such a check, or else `last`.
  Position end_of_null_check(Position last) const {
    if (!continues(last + 1) || body_.at(last + 1).op != Op::dup) return last;
    Position check = last + 2;
    const Position end = body_.block_at(last).end;
    if (check < end && body_.at(check).op == Op::ldc &&
        body_.pool().tag(body_.at(check).index) == Tag::String)
      ++check;
    const bool is_check = check < end && body_.at(check).op == Op::invokestatic &&
                          link(check).model.only_rejects_null(0) &&
                          body_.operands(check).size() == check - last - 1;
    // With no cast after it, the check hides no type, and can as well be left to the proxy.
    return is_check && check + 1 < end && body_.at(check + 1).op == Op::checkcast ? check + 1
                                                                                  : last;
  }

  /// Takes in the adaptations after `last`: a cast, an unboxing and a widening, in that order.
  void absorb_adaptations(Introduction& introduction) const {
    if (introduction.marker && introduction.timing == Timing::Deferred)
      introduction.last = end_of_null_check(introduction.last);
    for (const Adaptation next : {Adaptation::Cast, Adaptation::Unbox, Adaptation::Widen}) {
      if (!continues(introduction.last + 1)) break;
      if (adaptation_at(body_, introduction.last + 1) == next) ++introduction.last;
    }
  }

  bool can_outline(Introduction& introduction) const {
    const Position call = introduction.call.value_or(introduction.first);
    const auto operands = body_.operands(call);
    if (introduction.call && body_.member(call).name == kConstructorName) {
      const Type object = body_.type(operands.front());
      // Another copy of the object on the stack would be left without a value.
      const auto on_stack = [&](ValueId id) { return body_.values[id].home == Home::Stack; };
      const IdRange<ValueId> copies = body_.results(call);
      if (!object.is(Type::Kind::Uninitialized)) return false;
      if (copies.size() > 1 && on_stack(copies[copies.size() - 2])) return false;
      introduction.allocation = object.instruction();
    }
    for (OperandIndex i = introduction.allocation ? 1 : 0; i < operands.size(); ++i) {
      if (outlined_operand_type(program_, body_, call, i) == kTop) return false;
    }
    return true;
  }

  bool has_later_operands(Position marker, const IntroductionRule& rule) const {
    return rule.operand + 1 < body_.operands(marker).size();
  }

  void add_marker(Position marker, const IntroductionRule& rule) {
    const auto misuse = [&](Fault fault) {
      found_.misused.push_back({marker, fault, body_.member(marker), &rule});
    };
    Introduction introduction = start(rule);
    introduction.first = introduction.last = *(introduction.marker = marker);
    if (rule.shape == Shape::AroundValue) {
      introduction.timing = Timing::Immediate;
    } else if (rule.shape == Shape::AroundFunction) {
      introduction.call = marker;
      if (function_method(program_, body_, marker, rule.operand) == nullptr)
        return misuse(Fault::NoCall);
    } else {
      const bool wraps_call = rule.shape == Shape::AroundCall;
      const std::optional<Position> end = end_of_operand(marker, rule.operand);
      if (wraps_call && !end)
        return misuse(has_later_operands(marker, rule) ? Fault::BranchAfterCall : Fault::NoCall);
      introduction.call = wraps_call ? call_ending_at(*end) : call_on_result(marker);
      if (!introduction.call) return misuse(Fault::NoCall);
      if (!wraps_call) introduction.first = introduction.last = *introduction.call;
      if (introduction.timing == Timing::Deferred) {
        introduction.first = *introduction.call;
        if (!can_outline(introduction)) return misuse(Fault::InaccessibleOperand);
      }
    }
    if (!introduction.wraps_in_place()) absorb_adaptations(introduction);
    add(introduction);
  }

  /// To wrap the result of such a call would claim its operand.
  bool only_passes_proxy(Position position) const {
    return is_call(body_.at(position).op) && body_.operands(position).size() == 1 &&
           link(position).rules.operand(0).accepts_proxy && link(position).model.returns == 0;
  }

  void add_pattern(Position position, const IntroductionRule& rule) {
    if (found_.at(position) != nullptr || only_passes_proxy(position)) return;
    Introduction introduction = start(rule);
    introduction.first = introduction.last = position;
    if (is_call(body_.at(position).op)) introduction.call = position;
    const bool defers = introduction.timing == Timing::Deferred;
    if (!body_.result(position) && !(defers && rule.includes_void)) return;
    if (defers) {
      if ((!introduction.call && !rule.is_step) || !can_outline(introduction)) return;
      absorb_adaptations(introduction);
    }
    // No compiler has shown, as it has for a marker, that a claim may cast to the result's type.
    const ValueId result = body_.result(introduction.last);
    const bool is_cast = body_.at(introduction.last).op == Op::checkcast;
    if (result && !is_cast && can_name(program_, owner(), body_.type(result)) != Answer::Yes)
      return;
    add(introduction);
  }

  void add_parameters() {
    const Method& method = *body_.method;
    for (OperandIndex i = method.has_receiver() ? 1 : 0; i < body_.parameters.size(); ++i) {
      const IntroductionRule* rule = rule_for(Subject::of(Subject::Kind::Parameter, method, i));
      const Type type = body_.type(body_.parameters[i]);
      if (rule == nullptr || can_name(program_, owner(), type) != Answer::Yes) continue;
      // A record's field cannot hold the proxy, and its reads are wrapped anyway.
      if (wraps_reads(*rule, field_of_parameter(method, i - 1), method)) continue;
      Introduction introduction = start(*rule);
      introduction.proxy = body_.parameters[i];
      introduction.bound = type;
      introduction.is_parameter = true;
      if (introduction.timing == Timing::Immediate) found_.all.push_back(introduction);
    }
  }

  Type bound_of(const Introduction& introduction) const {
    const Type declared = body_.type(introduction.proxy);
    const IntroductionRule& rule = *introduction.rule;
    if (rule.shape != Shape::AroundCall || rule.handler) return declared;
    const Type produced = body_.type(body_.operands(*introduction.marker)[rule.operand]);
    return is_subtype(program_, produced, declared) == Answer::Yes ? produced : declared;
  }

  void add(Introduction introduction) {
    introduction.proxy = body_.result(introduction.last);
    if (introduction.proxy) introduction.bound = bound_of(introduction);
    found_.all.push_back(introduction);
    found_.by_position.resize(body_.code.size());
    const auto index = static_cast<std::uint16_t>(found_.all.size());
    const bool wraps_call = introduction.rule->shape == Shape::AroundCall;
    const Position marker = introduction.marker.value_or(0);
    const Position gap =
        wraps_call ? *end_of_operand(marker, introduction.rule->operand) + 1 : marker;
    for (Position position = introduction.first; position <= introduction.last; ++position) {
      if (position < gap || position >= marker) found_.by_position[position] = index;
    }
    if (introduction.marker) found_.by_position[*introduction.marker] = index;
    if (introduction.allocation) found_.by_position[*introduction.allocation] = index;
  }

  const IntroductionContext& context_;
  const Program& program_;
  const Bodies& bodies_;
  const Body& body_;
  MethodIntroductions found_;
};

}  // namespace

Introductions find_introductions(const IntroductionContext& context, const Bodies& bodies) {
  Introductions introductions(bodies.size());
  const bool looks_everywhere = context.policy.introduces_at_subjects();
  const auto has_rule = [](const Link& link) { return !link.rules.introductions.empty(); };
  parallel_for(context.program.classes().size(), [&](std::size_t index) {
    const Class& type = *context.program.classes()[ClassId(index)];
    if (!looks_everywhere && context.steps.empty() &&
        std::ranges::none_of(context.links.of(type).all(), has_rule))
      return;
    for (const Method& method : type.methods)
      introductions[method.id] = Finder(context, bodies, bodies[method.id]).find();
  });
  return introductions;
}

const Method* function_method(const Program& program, const Body& body, Position marker,
                              OperandIndex operand) {
  const Class* type =
      program.find(program.types().signature(body.member(marker).descriptor).parameters[operand]);
  if (type == nullptr || !type->is_interface()) return nullptr;
  const auto is_abstract = [](const Method& method) { return method.is(kAbstract); };
  const auto found = std::ranges::find_if(type->methods, is_abstract);
  return found != type->methods.end() && found->descriptor == "()Ljava/lang/Object;" ? &*found
                                                                                     : nullptr;
}

Subject subject_at(const Links& links, const Body& body, Position position) {
  const Link& link = links.at(body, position);
  const Op op = body.at(position).op;
  if (family(op) == Family::Invoke) {
    return {Subject::Kind::Result, body.member(position), link.method, op != Op::invokestatic};
  }
  const bool reads = op == Op::getfield || op == Op::getstatic;
  return {reads ? Subject::Kind::FieldRead : Subject::Kind::FieldStore, body.member(position),
          link.field};
}

Type outlined_operand_type(const Program& program, const Body& body, Position call,
                           OperandIndex operand) {
  const Type actual = body.type(body.operands(call)[operand]);
  if (actual.is_primitive() || actual == kNull) return actual;
  const Class& owner = *body.method->owner;
  if (family(body.at(call).op) != Family::Invoke) {
    const bool is_named =
        actual.is(Type::Kind::Reference) && can_name(program, owner, actual) == Answer::Yes;
    return is_named ? actual : kTop;
  }
  const MemberRef callee = body.member(call);
  const std::vector<Type>& parameters = program.types().signature(callee.descriptor).parameters;
  const std::size_t receivers = body.operands(call).size() - parameters.size();

  // The verifier wants the receiver of a protected or super call to be of the caller's class.
  const bool is_receiver = operand < receivers;
  const Type declared =
      is_receiver ? program.types().reference(callee.owner) : parameters[operand - receivers];
  for (const Answer certainty : {Answer::Yes, Answer::Unknown}) {
    if (is_receiver && can_name(program, owner, actual) != Answer::No) return actual;
    for (const Type type : {declared, actual}) {
      if (can_name(program, owner, type) == certainty) return type;
    }
  }
  const Class* wanted = program.find(declared);
  return wanted != nullptr && wanted->is_interface() ? program.types().object() : kTop;
}

}  // namespace proxyc
