#include "passes/proxies/guards.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "passes/proxies/steps/pending_list.h"
#include "passes/proxies/twins.h"

namespace proxyc::proxies {
namespace {

constexpr std::string_view kClass = "java/lang/Class";

/// The types with which a guard's operands arrive and its result leaves.
struct GuardShape {
  GuardShape(const ClassContext& context, const GuardedCall& call)
      : result(context.types().signature(call.body.member(call.position).descriptor).result) {
    for (OperandIndex i = 0; i < call.is_proxy.size(); ++i) {
      operands.push_back(
          outlined_operand_type(context.analysis.program, call.body, call.position, i));
      descriptor += erased_descriptor(operands.back(), call.is_proxy[i]);
    }
    if (call.list) descriptor += kObjectDescriptor;
    descriptor += ")" + erased_descriptor(result, call.has_wide_result);
  }

  std::vector<Type> operands;
  Type result;
  std::string descriptor = "(";
};

/// Emits the tests and the calls, with the operands and then any list in the locals `slots`.
class GuardBuilder {
 public:
  GuardBuilder(ClassContext& context, ProxyEmitter& out, const GuardedCall& call,
               const GuardShape& shape, std::vector<unsigned> slots, std::span<const Type> below)
      : context_(context),
        out_(out),
        call_(call),
        shape_(shape),
        slots_(std::move(slots)),
        with_class_(below.begin(), below.end()) {
    with_class_.push_back(context.types().reference(kClass));
  }

  /// The original call comes last, and falls through with its result. After each other, `leave`
  /// emits what follows.
  void build(const std::function<void()>& leave) {
    for (const Case& next : test_receiver()) {
      out_.land(next.jumps, out_.locals, with_class_);
      const Twin* twin = context_.plan.twins[next.method->id].get();
      // A class with the right name is the one that this class would find, if one loader has both.
      if (next.is_by_name) {
        out_.op(Op::dup);
        test_loader();
      }
      if (twin != nullptr && is_less_accessible(*next.method, *twin)) {
        out_.with_class(Op::ldc, next.method->owner->name);
        test_loader();
      }
      out_.op(Op::pop);
      twin != nullptr ? call(*next.method, *twin) : call_original(Receiver::Known);
      leave();
    }
    out_.land(misses_, out_.locals, with_class_);
    out_.op(Op::pop);
    call_original(Receiver::Unseen);
  }

 private:
  enum class Receiver : std::uint8_t { Known, Unseen };

  struct Case {
    const Method* method;
    std::vector<Position> jumps;
    bool is_by_name = false;
  };

  bool is_static() const { return call_.body.at(call_.position).op == Op::invokestatic; }

  /// A class literal loads its class, which may be absent. These are loaded in any case.
  bool is_loaded(const Class& type) const {
    return &type == &context_.type || type.name == call_.body.member(call_.position).owner;
  }

  Position jump_if_named(const Class& type) {
    std::string name(type.name);
    std::ranges::replace(name, '/', '.');
    out_.invoke(Op::invokevirtual, {kClass, "getName", "()Ljava/lang/String;"});
    out_.string(name);
    out_.invoke(Op::invokevirtual, {"java/lang/String", "equals", "(Ljava/lang/Object;)Z"});
    return out_.jump(Op::ifne);
  }

  bool is_less_accessible(const Method& method, const Twin& twin) const {
    return method.is(kPublic | kProtected) && (twin.access & kPublic) == 0 &&
           method.owner != &context_.type;
  }

  /// Misses unless the class on top of the stack has this class's loader.
  void test_loader() {
    const MemberRef get_loader{kClass, "getClassLoader", "()Ljava/lang/ClassLoader;"};
    out_.invoke(Op::invokevirtual, get_loader);
    out_.with_class(Op::ldc, context_.type.name);
    out_.invoke(Op::invokevirtual, get_loader);
    misses_.push_back(out_.jump(Op::if_acmpne));
  }

  /// The receiver's class stays on the stack.
  std::vector<Case> test_receiver() {
    if (is_static()) {
      out_.with_class(Op::ldc, call_.targets.front().method->owner->name);
    } else {
      out_.load(out_.object(), slots_.front());
    }
    out_.call(context_.implementation.class_of.value(), "(Ljava/lang/Object;)Ljava/lang/Class;");

    const bool passes_holders = std::ranges::count(call_.is_holder, true) > 0;
    std::vector<Case> cases;
    for (const Target& target : call_.targets) {
      if (!context_.plan.twins[target.method->id] && !passes_holders) continue;
      auto found = std::ranges::find(cases, target.method, &Case::method);
      if (found == cases.end()) found = cases.insert(found, {target.method});
      test_for(target.receiver, *found);
    }
    misses_.push_back(out_.jump(Op::goto_));
    return cases;
  }

  void test_for(const Class* receiver, Case& destination) {
    out_.op(Op::dup);
    if (receiver == nullptr) return destination.jumps.push_back(out_.jump(Op::ifnonnull));
    if (is_loaded(*receiver)) {
      out_.with_class(Op::ldc, receiver->name);
      return destination.jumps.push_back(out_.jump(Op::if_acmpeq));
    }
    if (misses_.empty()) {
      misses_.push_back(out_.jump(Op::ifnull));
      out_.op(Op::dup);
    }
    destination.jumps.push_back(jump_if_named(*receiver));
    destination.is_by_name = true;
  }

  /// Loads each operand, and lets `adapt` work on it.
  template <typename Adapt>
  void load_operands(Adapt adapt) {
    for (OperandIndex i = 0; i < shape_.operands.size(); ++i) {
      const Type held = call_.is_proxy[i] ? out_.object() : shape_.operands[i];
      shape_.operands[i] == kNull ? out_.op(Op::aconst_null) : out_.load(held, slots_[i]);
      adapt(i);
    }
  }

  void restore_type(OperandIndex i) {
    if (call_.is_proxy[i]) return out_.claim(shape_.operands[i]);
    if (shape_.operands[i].is(Type::Kind::Reference)) out_.cast(shape_.operands[i]);
  }

  void complete_list() {
    if (!call_.list) return;
    out_.load(out_.object(), slots_.back());
    complete_steps(out_, context_.implementation);
  }

  void call_original(Receiver receiver) {
    complete_list();
    load_operands([&](OperandIndex i) {
      restore_type(i);
      if (receiver == Receiver::Unseen && call_.is_holder[i]) out_.release_top();
    });
    out_.add(call_.body.at(call_.position));
    if (call_.has_wide_result) out_.box(shape_.result);
  }

  void call(const Method& method, const Twin& twin) {
    if (!twin.takes_list) complete_list();
    load_operands([&](OperandIndex i) {
      if (i == 0 && !is_static()) return out_.cast(method.owner->type);
      if (!twin.is_wide[i]) return restore_type(i);
      if (!call_.is_proxy[i]) out_.box(shape_.operands[i]);
    });
    call_twin(out_, method, twin, call_.list ? std::optional(slots_.back()) : std::nullopt);
    if (call_.has_wide_result && !twin.has_wide_result) out_.box(shape_.result);
  }

  ClassContext& context_;
  ProxyEmitter& out_;
  const GuardedCall& call_;
  const GuardShape& shape_;
  std::vector<unsigned> slots_;
  std::vector<Type> with_class_;  // The stack at each target.
  std::vector<Position> misses_;
};

/// Calls with equal keys can share a guard.
std::string key_of(const GuardedCall& call, const GuardShape& shape) {
  std::string text = fmt::format("{} {} {}", line_at(call.body, call.position),
                                 call.body.at(call.position).index, shape.descriptor);
  for (std::size_t i = 0; i < shape.operands.size(); ++i)
    text += fmt::format(" {}{:d}{:d}", hash_value(shape.operands[i]), call.is_proxy[i],
                        call.is_holder[i]);
  for (const Target& target : call.targets)
    text +=
        fmt::format(" {}", target.receiver != nullptr ? target.receiver->id.index() : UINT32_MAX);
  return text;
}

PoolIndex add_guard(ClassContext& context, const GuardedCall& call, const GuardShape& shape) {
  const std::vector<Type> entry = static_entry(context.types(), shape.descriptor);
  ProxyEmitter out = context.emitter();
  out.locals = entry;
  const auto leave = [&] { out.op(return_op(context.types().signature(shape.descriptor).result)); };
  std::vector<unsigned> slots;
  for (unsigned slot = 0; slot < entry.size(); slot += entry[slot].words()) slots.push_back(slot);
  GuardBuilder(context, out, call, shape, std::move(slots), {}).build(leave);
  leave();
  out.code.max_stack = 2 * static_cast<unsigned>(shape.operands.size());

  ClassEditor& editor = context.editor;
  const std::string name =
      editor.fresh_name(added_name(call.body.member(call.position).name) + "$guard");
  editor.add_method(kPrivate | kStatic | kSynthetic, name, shape.descriptor,
                    out.finish_on_line(entry, line_at(call.body, call.position)));
  return editor.own_method(name, shape.descriptor);
}

}  // namespace

void call_guard(ClassContext& context, ProxyEmitter& out, const GuardedCall& call) {
  const GuardShape shape(context, call);
  PoolIndex& guard = context.guards[key_of(call, shape)];
  if (guard == 0) guard = add_guard(context, call, shape);
  if (call.list) out.load(out.object(), *call.list);
  out.add({.op = Op::invokestatic, .index = guard});
}

void inline_guard(ClassContext& context, ProxyEmitter& out, const GuardedCall& call,
                  std::span<const Type> below, std::span<const std::optional<unsigned>> sources,
                  unsigned first_temporary) {
  const GuardShape shape(context, call);
  const Signature& erased = context.types().signature(shape.descriptor);
  std::vector<unsigned> slots(sources.size());
  unsigned end = first_temporary;
  for (std::size_t i = slots.size(); i-- > 0;) {
    const Type type = erased.parameters[i];
    slots[i] = sources[i].value_or(end);
    sources[i] ? out.discard(type) : out.store(type, std::exchange(end, end + type.words()));
  }

  if (call.list) slots.push_back(*call.list);

  std::vector<Position> done;
  GuardBuilder(context, out, call, shape, std::move(slots), below).build([&] {
    done.push_back(out.jump(Op::goto_));
  });
  std::vector<Type> stack(below.begin(), below.end());
  if (erased.returns_value()) stack.push_back(erased.result);
  out.land(done, out.locals, stack);
  // Two frames cannot share an offset.
  out.op(Op::nop);
  // A verifier that infers types would load classes to merge what the temporaries still hold.
  for (unsigned slot = first_temporary; !out.has_frames && slot < end; ++slot) {
    out.zero(kInt);
    out.store(kInt, slot);
  }
}

}  // namespace proxyc::proxies
