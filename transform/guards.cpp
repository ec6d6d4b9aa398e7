#include "transform/guards.h"

#include <fmt/core.h>

#include <algorithm>

#include "transform/twins.h"

namespace proxyc {
namespace {

class GuardBuilder {
 public:
  GuardBuilder(ClassContext& context, const GuardedCall& call)
      : context_(context),
        call_(call),
        out_(context.emitter()),
        result_(context.types().signature(call.body.member(call.position).descriptor).result) {
    descriptor_ = "(";
    for (OperandIndex i = 0; i < call.is_proxy.size(); ++i) {
      types_.push_back(
          outlined_operand_type(context.analysis.program, call.body, call.position, i));
      descriptor_ += erased_descriptor(types_.back(), call.is_proxy[i]);
    }
    descriptor_ += ")" + erased_descriptor(result_, call.has_wide_result);
  }

  /// Calls with equal keys can share a guard.
  std::string key() const {
    std::string text =
        fmt::format("{} {} {}", line_, call_.body.at(call_.position).index, descriptor_);
    for (std::size_t i = 0; i < types_.size(); ++i) {
      text +=
          fmt::format(" {}{:d}{:d}", hash_value(types_[i]), call_.is_proxy[i], call_.is_holder[i]);
    }
    for (const Target& target : call_.targets) {
      text +=
          fmt::format(" {}", target.receiver != nullptr ? target.receiver->id.index() : UINT32_MAX);
    }
    return text;
  }

  PoolIndex build() {
    const std::vector<Type> entry = static_entry(context_.types(), descriptor_);
    std::vector<Type> locals = entry;
    locals.push_back(context_.types().reference("java/lang/Class"));

    const std::vector<Case> cases = test_receiver(static_cast<unsigned>(entry.size()));
    call_original(Receiver::Unseen);
    for (const Case& next : cases) {
      out_.land(next.jumps, locals);
      const Twin* twin = context_.plan.twins[next.method->id].get();
      twin != nullptr ? call(*next.method, *twin) : call_original(Receiver::Known);
    }
    out_.code.max_stack = 2 * static_cast<unsigned>(types_.size());

    ClassEditor& editor = context_.editor;
    const std::string name =
        editor.fresh_name(added_name(call_.body.member(call_.position).name) + "$guard");
    editor.add_method(kPrivate | kStatic | kSynthetic, name, descriptor_,
                      out_.finish_on_line(entry, line_));
    return editor.pool().member(editor.is_interface() ? Tag::InterfaceMethodref : Tag::Methodref,
                                {editor.name(), name, descriptor_});
  }

 private:
  enum class Receiver : std::uint8_t { Known, Unseen };

  struct Case {
    const Method* method;
    std::vector<Position> jumps;
  };

  bool is_static() const { return call_.body.at(call_.position).op == Op::invokestatic; }

  std::vector<Case> test_receiver(unsigned class_slot) {
    if (is_static()) {
      out_.with_class(Op::ldc, call_.targets.front().method->owner->name);
    } else {
      out_.load(out_.object(), 0);
    }
    out_.call(context_.implementation.class_of.value(), "(Ljava/lang/Object;)Ljava/lang/Class;");
    out_.store(out_.object(), class_slot);

    const bool passes_holders = std::ranges::count(call_.is_holder, true) > 0;
    std::vector<Case> cases;
    for (const Target& target : call_.targets) {
      if (!context_.plan.twins[target.method->id] && !passes_holders) continue;
      auto found = std::ranges::find(cases, target.method, &Case::method);
      if (found == cases.end()) found = cases.insert(found, {target.method});
      out_.load(out_.object(), class_slot);
      if (target.receiver != nullptr) out_.with_class(Op::ldc, target.receiver->name);
      found->jumps.push_back(out_.jump(target.receiver != nullptr ? Op::if_acmpeq : Op::ifnonnull));
    }
    return cases;
  }

  /// Loads each operand, and lets `adapt` work on it.
  template <typename Adapt>
  void load_operands(Adapt adapt) {
    unsigned slot = 0;
    for (OperandIndex i = 0; i < types_.size(); ++i) {
      const Type held = call_.is_proxy[i] ? out_.object() : types_[i];
      types_[i] == kNull ? out_.op(Op::aconst_null) : out_.load(held, slot);
      slot += held.words();
      adapt(i);
    }
  }

  void restore_type(OperandIndex i) {
    if (call_.is_proxy[i]) return out_.claim(types_[i]);
    if (types_[i].is(Type::Kind::Reference)) out_.cast(types_[i]);
  }

  void give_back(bool is_wide) {
    if (call_.has_wide_result && !is_wide) out_.box(result_);
    out_.op(call_.has_wide_result ? Op::areturn : return_op(result_));
  }

  void call_original(Receiver receiver) {
    load_operands([&](OperandIndex i) {
      restore_type(i);
      if (receiver == Receiver::Unseen && call_.is_holder[i]) out_.release_top();
    });
    out_.add(call_.body.at(call_.position));
    give_back(false);
  }

  void call(const Method& method, const Twin& twin) {
    load_operands([&](OperandIndex i) {
      if (i == 0 && !is_static()) return out_.cast(method.owner->type);
      if (!twin.is_wide[i]) return restore_type(i);
      if (!call_.is_proxy[i]) out_.box(types_[i]);
    });
    call_twin(out_, method, twin);
    give_back(twin.has_wide_result);
  }

  ClassContext& context_;
  const GuardedCall& call_;
  Emitter out_;
  Type result_;
  unsigned line_ = line_at(call_.body, call_.position);
  std::vector<Type> types_;
  std::string descriptor_;
};

}  // namespace

PoolIndex guard_for(ClassContext& context, const GuardedCall& call) {
  GuardBuilder builder(context, call);
  PoolIndex& guard = context.guards[builder.key()];
  if (guard == 0) guard = builder.build();
  return guard;
}

}  // namespace proxyc
