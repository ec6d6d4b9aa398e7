#include "core/effects/body_effects.h"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include "core/effects/effect_analysis.h"
#include "core/ir/adaptations.h"
#include "core/program/resolution.h"
#include "core/program/subtyping.h"

namespace proxyc {
namespace {

using Mode = Touch::Mode;
using Root = ObjectPath::Root;

/// How many getters or lambdas may lie inside one another before the rest counts as unknown.
constexpr unsigned kMaxNesting = 12;

bool can_change(Type type) {
  if (!type.is(Type::Kind::Reference)) return type.is_uninitialized() || type == kUnknownReference;
  const auto is_box = [&](char letter) { return type.name() == box_class(letter); };
  return type.name() != "java/lang/String" && type.name() != "java/lang/Class" &&
         std::ranges::none_of(std::string_view("ZBCSIJFD"), is_box);
}

struct KeepHash {
  std::size_t operator()(const Keep& keep) const {
    std::size_t hash = 0;
    for (const ObjectPath* path : {&keep.place, &keep.value}) {
      boost::hash_combine(hash, path->value);
      boost::hash_combine(hash, path->all_steps);
    }
    return hash;
  }
};

class Nested {
 public:
  explicit Nested(unsigned& depth) : depth_(++depth) {}
  Nested(const Nested&) = delete;
  Nested& operator=(const Nested&) = delete;
  ~Nested() { --depth_; }

  bool is_too_deep() const { return depth_ > kMaxNesting; }

 private:
  unsigned& depth_;
};

}  // namespace

BodyEffects::BodyEffects(EffectAnalysis& analysis, const Body& body)
    : analysis_(analysis), body_(body), by_position_(body.code.size()) {}

const Field* BodyEffects::field_at(Position position) const {
  return resolve_field(analysis_.program(), body_.member(position));
}

ObjectPath BodyEffects::path_of(ValueId value) {
  if (!value || !can_change(body_.type(value))) return {};
  value = body_.identity(value);
  if (const auto found = paths_.find(value); found != paths_.end()) return found->second;
  const Nested nested(depth_);
  if (nested.is_too_deep()) return {Root::Unknown};
  const ObjectPath path = find_path(value);
  paths_.emplace(value, path);
  return path;
}

ObjectPath BodyEffects::find_path(ValueId value) {
  if (body_.values[value].is_phi) return ObjectPath::of(value);
  const Position position = body_.values[value].position;
  const Op op = body_.at(position).op;
  if (family(op) == Family::Constant || op == Op::aconst_null) return {};
  if (family(op) == Family::Invoke) return path_of_result(value, position);
  if (family(op) != Family::Field) return ObjectPath::of(value);
  const Field* field = field_at(position);
  if (field == nullptr) return {Root::Unknown};
  const ObjectPath owner =
      op == Op::getstatic ? ObjectPath{Root::Statics} : path_of(body_.operands(position).front());
  return owner.then(field);
}

/// A getter's result goes by the name of its field.
ObjectPath BodyEffects::path_of_result(ValueId value, Position call) {
  const std::vector<ObjectPath>& results = analysis_.of_call(body_, call).results;
  if (results.size() != 1 || !results.front().is_definite() || results.front().root == Root::Result)
    return ObjectPath::of(value);
  const ObjectPath& result = results.front();
  if (result.root != Root::Value) return result;
  const auto operands = body_.operands(call);
  return result.value.index() < operands.size()
             ? path_of(operands[result.value.index()]).then(result)
             : ObjectPath{Root::Unknown};
}

std::optional<BodyEffects::LambdaValue> BodyEffects::lambda_of(const ObjectPath& path) const {
  if (path.root != Root::Value || path != path.start() ||
      !body_.is_result_of(path.value, Op::invokedynamic))
    return std::nullopt;
  const Position made = body_.values[path.value].position;
  const std::optional<Lambda> lambda = analysis_.dynamic_site(body_, made).lambda;
  return lambda ? std::optional(LambdaValue{made, *lambda}) : std::nullopt;
}

Arguments BodyEffects::arguments_at(Position call) {
  Arguments arguments;
  for (const ValueId operand : body_.operands(call)) arguments.operands.push_back(path_of(operand));
  const ValueId result = body_.result(call);
  if (result && !body_.values[result].source && can_change(body_.type(result)))
    arguments.result = ObjectPath::of(result);
  return arguments;
}

/// What it does not capture is taken to come from the call's first operand, as in `forEach`.
Arguments BodyEffects::arguments_of_lambda(const LambdaValue& value, Position call) {
  Arguments arguments{arguments_at(value.made).operands};
  if (value.lambda.kind == HandleKind::NewInvokeSpecial)
    arguments.operands.insert(arguments.operands.begin(), ObjectPath());
  const bool is_of_jdk = body_.member(call).owner.starts_with("java/");
  const ObjectPath first = path_of(body_.operands(call).front());
  const bool has_elements = is_of_jdk && body_.at(call).op != Op::invokestatic && !lambda_of(first);
  const MemberRef target = body_.pool().member(value.lambda.handle);
  const std::size_t count =
      analysis_.program().types().signature(target.descriptor).parameters.size();
  arguments.operands.resize(count + 1,
                            has_elements ? first.then(kElementStep) : ObjectPath{Root::Unknown});
  return arguments;
}

Arguments BodyEffects::arguments_for(Position position, const Method& callee) {
  for (const ValueId operand : body_.operands(position)) {
    const std::optional<LambdaValue> value = lambda_of(path_of(operand));
    if (value &&
        resolve_method(analysis_.program(), body_.pool().member(value->lambda.handle)) == &callee)
      return arguments_of_lambda(*value, position);
  }
  const MemberRef named = body_.member(position);
  return named.name == callee.name ? arguments_at(position) : Arguments();
}

const Effects& BodyEffects::at(Position position) {
  static const Effects kNone;
  const Family kind = family(body_.at(position).op);
  const bool can_matter = (kind >= Family::ArrayLoad && kind <= Family::New) ||
                          kind == Family::Throw || body_.at(position).op == Op::monitorenter;
  if (!can_matter || body_.block_at(position).entry == Entry::Unreachable) return kNone;
  if (!by_position_[position])
    by_position_[position] = std::make_unique<Effects>(find_effects(position));
  return *by_position_[position];
}

Effects BodyEffects::find_effects(Position position) {
  Effects effects;
  const auto operand = [&](std::size_t i) { return body_.operands(position)[i]; };
  switch (family(body_.at(position).op)) {
    case Family::Field: add_field_access(position, effects); break;
    case Family::Invoke: add_call(position, effects); break;
    case Family::ArrayLoad: effects.add({Mode::Read, path_of(operand(0))}); break;
    case Family::ArrayStore:
      effects.add({Mode::Write, path_of(operand(0))});
      effects.add(Keep{path_of(operand(0)).then(kElementStep), path_of(operand(2))});
      break;
    case Family::New: break;
    case Family::Throw:
      // A Throwable is what `finally` passes on, and an Error what `assert` throws.
      if (is_subtype(analysis_.program(), body_.type(operand(0)), "java/lang/Exception") !=
              Answer::No &&
          body_.type(operand(0)).is(Type::Kind::Reference))
        effects.add_thrown(body_.type(operand(0)));
      break;
    default: effects.traits.add(Trait::Locks);
  }
  if (may_run_initializer(position)) effects.traits.add(Trait::Initializes);
  return effects;
}

/// One that only fills the static fields of its own class does not count.
bool BodyEffects::may_run_initializer(Position position) {
  const Instruction& instruction = body_.at(position);
  const Op op = instruction.op;
  if (!body_.method->id ||
      (op != Op::getstatic && op != Op::putstatic && op != Op::invokestatic && op != Op::new_))
    return false;
  const Program& program = analysis_.program();
  const Class* type = program.find_in_input(
      op == Op::new_ ? body_.pool().class_name(instruction.index) : body_.member(position).owner);
  const auto has_effects = [&](const Class* each) {
    const Method* initializer = each->id ? each->method(kInitializerName, "()V") : nullptr;
    if (initializer == nullptr || program.ancestry(*body_.method->owner).contains(*each) ||
        each->is(kSynthetic))
      return false;
    const auto is_own = [&](const Touch& touch) {
      const Member* field = touch.object.length > 0 ? touch.object.steps().front() : touch.member;
      return touch.mode == Mode::Write && field != nullptr && field->owner == each;
    };
    const auto is_harmless = [&](const Touch& touch) {
      return is_own(touch) || (touch.mode == Mode::Read && touch.member == nullptr);
    };
    const Effects& effects = analysis_.of(*initializer);
    return effects.has(Trait::Opaque) || effects.has(Trait::Blocks) ||
           effects.has(Trait::Initializes) || !std::ranges::all_of(effects.touches, is_harmless);
  };
  return type != nullptr && std::ranges::any_of(program.ancestry(*type).all, has_effects);
}

void BodyEffects::add_field_access(Position position, Effects& out) {
  const Field* field = field_at(position);
  if (field == nullptr) return out.make_opaque();
  const Op op = body_.at(position).op;
  const auto operands = body_.operands(position);
  const bool writes = op == Op::putfield || op == Op::putstatic;
  const ObjectPath owner = op == Op::getstatic || op == Op::putstatic ? ObjectPath{Root::Statics}
                                                                      : path_of(operands.front());
  if (writes) out.add(Keep{owner.then(field), path_of(operands.back())});
  if (field->is(kFinal)) return;
  out.add({.mode = writes ? Mode::Write : Mode::Read,
           .object = owner,
           .member = field,
           .is_synchronized = field->is(kVolatile)});
}

void BodyEffects::add_call(Position position, Effects& out) {
  const Effects& callee = analysis_.of_call(body_, position);
  const Arguments arguments = arguments_at(position);
  out.traits = callee.traits;
  add_callee(callee, arguments, position, out);
  if (analysis_.sets_aside(body_, position)) {
    out = {std::move(out.touches), std::move(out.keeps)};
    out.traits.add(Trait::Defers);
    for (Touch& touch : out.touches) touch.is_deferred = true;
  }
  // A library that fills a thread-local with an object of its own keeps a cache, and no context.
  const auto operands = body_.operands(position);
  if (!body_.method->id && body_.member(position).owner.starts_with("java/") && !operands.empty() &&
      !body_.parameter_index(operands.back()))
    std::erase_if(out.touches, [](const Touch& touch) { return touch.mode == Mode::SetContext; });
}

void BodyEffects::add_callee(const Effects& callee, const Arguments& arguments, Position call,
                             Effects& out) {
  out.traits.add(callee.traits.inherited());
  out.may_throw_anything |= callee.may_throw_anything;
  for (const Type exception : callee.thrown) out.add_thrown(exception);
  for (const auto& [place, value] : callee.keeps)
    out.add(Keep{arguments.bind(place), arguments.bind(value)});

  for (const Touch& each : callee.touches) {
    const Touch touch = arguments.bind(each);
    const bool may_call = touch.mode == Mode::Call || touch.mode == Mode::Use;
    if (const std::optional<LambdaValue> lambda =
            may_call ? lambda_of(touch.object) : std::nullopt) {
      add_lambda(*lambda, call, out);
    } else if (touch.mode == Mode::Call && is_composed_by_jdk(touch.object)) {
      const Effects& parts = at(body_.values[touch.object.value].position);
      for (const Touch& of_part : parts.touches) out.add(of_part);
      for (const Type exception : parts.thrown) out.add_thrown(exception);
      out.traits.add(parts.traits.inherited());
    } else if (touch.mode == Mode::Call && touch.object &&
               (touch.object.root != Root::Value || touch.object.length > 0 ||
                !is_known_outside(touch.object))) {
      out.make_opaque();
      out.add({.mode = Mode::Use,
               .object = touch.object,
               .is_deep = true,
               .is_deferred = touch.is_deferred});
    } else {
      out.add(touch);
    }
  }
}

/// Such as `Comparator.comparing(key)`, which does what the functions that it was made of do.
bool BodyEffects::is_composed_by_jdk(const ObjectPath& function) {
  if (function.root != Root::Value || function != function.start()) return false;
  const Value& made = body_.values[function.value];
  const Op op = body_.at(made.position).op;
  if (made.is_phi || (op != Op::invokestatic && op != Op::invokeinterface) ||
      !body_.member(made.position).owner.starts_with("java/util/"))
    return false;
  const Effects& factory = analysis_.of_call(body_, made.position);
  return factory.results.size() == 1 && factory.results.front().root == Root::Result &&
         factory.keeps.empty();
}

void BodyEffects::add_lambda(const LambdaValue& value, Position call, Effects& out) {
  const Nested nested(depth_);
  if (nested.is_too_deep()) return out.make_opaque();
  add_callee(analysis_.of_lambda(body_, value.lambda), arguments_of_lambda(value, call), call, out);
}

const Aliases& BodyEffects::aliases() {
  if (aliases_) return *aliases_;
  aliases_.emplace();
  // Many calls on one object make the same stores.
  boost::unordered_flat_set<Keep, KeepHash> seen;
  for (Position position = 0; position < body_.code.size(); ++position) {
    for (const Keep& keep : at(position).keeps) {
      if (seen.insert(keep).second) aliases_->add(keep);
    }
  }
  add_sources();
  return *aliases_;
}

void BodyEffects::add_sources() {
  for (const PhiInput& input : body_.phi_inputs) {
    if (body_.origin(input.phi) == input.phi && can_change(body_.type(input.phi)))
      aliases_->add_source(input.phi, path_of(input.value));
  }
  for (Position position = 0; position < body_.code.size(); ++position) {
    const ValueId result = body_.result(position);
    const Family kind = family(body_.at(position).op);
    if ((kind != Family::ArrayLoad && kind != Family::Invoke) || !result ||
        path_of(result) != ObjectPath::of(result))
      continue;
    const Arguments arguments = arguments_at(position);
    if (kind == Family::ArrayLoad) {
      aliases_->add_source(result, arguments.operands.front().then(kElementStep));
      continue;
    }
    for (const ObjectPath& source : analysis_.of_call(body_, position).results)
      aliases_->add_source(result, arguments.bind(source));
  }
}

std::vector<Touch> BodyEffects::under_all_names(const Touch& touch, Aliases::Through through) {
  if (touch.is_of_context() && touch.member != nullptr) return {touch};
  const auto depth = touch.is_deep ? Aliases::Depth::Reachable : Aliases::Depth::Object;
  std::vector<Touch> touches;
  for (const ObjectPath& name : aliases().names_of(touch.object, depth, through)) {
    touches.push_back(touch);
    touches.back().object = name;
  }
  return touches;
}

bool BodyEffects::is_known_outside(const ObjectPath& path) const {
  return path.root != Root::Value || path.value.index() < body_.parameters.last;
}

std::vector<Touch> BodyEffects::seen_from_outside(const Touch& touch) {
  // The callers learn of the stores into such an object, and find its other names themselves.
  if (is_known_outside(touch.object)) return {touch};
  std::vector<Touch> touches = under_all_names(touch, Aliases::Through::All);
  std::erase_if(touches, [&](const Touch& each) { return !is_known_outside(each.object); });
  return touches;
}

}  // namespace proxyc
