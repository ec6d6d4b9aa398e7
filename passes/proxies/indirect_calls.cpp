#include "passes/proxies/indirect_calls.h"

#include <algorithm>
#include <map>
#include <optional>

#include "core/base/parallel.h"
#include "core/ir/adaptations.h"
#include "core/program/resolution.h"
#include "core/program/subtyping.h"
#include "passes/proxies/bridges.h"
#include "transform/added_names.h"
#include "transform/emitter.h"

namespace proxyc::proxies {
namespace {

using Shape = IntroductionRule::Shape;

bool starts_concurrently(const IntroductionRule* rule) {
  return rule->is_concurrent && !rule->is_marker();
}

/// The concurrent methods of the input, by each method that they override.
using Overriders = std::multimap<const Method*, const Method*>;

Overriders find_overriders(const Program& program, const Policy& policy) {
  Overriders overriders;
  for (const Method* method : program.methods()) {
    if (!method->has_receiver() || method->is(kPrivate) || method->owner->has_rivals) continue;
    if (std::ranges::none_of(policy.describe(program, method->ref(), method).introductions,
                             starts_concurrently))
      continue;
    for (const Class* ancestor : std::span(program.ancestry(*method->owner).all).subspan(1)) {
      const Method* overridden = ancestor->method(method->name, method->descriptor);
      if (overridden != nullptr && select_virtual(program, *method->owner, *overridden) == method) {
        overriders.emplace(overridden, method);
      }
    }
  }
  return overriders;
}

struct Inputs {
  const Program& program;
  const Bodies& bodies;
  const Links& links;
  const Policy& policy;
  const std::set<Site>& probed;
  const SealedMethods& sealed;
  Overriders overriders;
};

class ClassSpeller {
 public:
  ClassSpeller(const Inputs& inputs, const Class& type)
      : inputs_(inputs),
        types_(inputs.program.types()),
        type_(type),
        links_(inputs.links.of(type)) {}

  /// Nothing if the class has no indirect call.
  Bytes spell_out() {
    if (type_.is_interface() && type_.file.major_version < kJava8) return {};
    for (const Method& method : type_.methods) {
      if (!inputs_.sealed.contains(method.id)) visit(inputs_.bodies[method.id]);
    }
    if (!editor_) return {};
    if (!bootstraps_.empty())
      editor_->set_attribute("BootstrapMethods", write_bootstraps(bootstraps_));
    return editor_->write();
  }

 private:
  ClassEditor& editor() { return editor_ ? *editor_ : editor_.emplace(type_); }
  Emitter emitter() { return {editor(), types_}; }

  bool is_concurrent_in(const CalleeRules& rules, const Method& caller) const {
    return std::ranges::any_of(rules.introductions, [&](const IntroductionRule* rule) {
      return starts_concurrently(rule) &&
             inputs_.policy.applies_within(inputs_.program, *rule, caller);
    });
  }

  /// The new instruction is never longer than the old, so it is patched in and nothing moves.
  void visit(const Body& body) {
    std::vector<ClassEditor::CallPatch> patches;
    for (Position position = 0; position < body.code.size(); ++position) {
      const Op op = body.at(position).op;
      if (family(op) != Family::Invoke || body.block_at(position).entry == Entry::Unreachable)
        continue;
      const PoolIndex index = op == Op::invokedynamic ? redirect_reference(body, position)
                                                      : redirect_call(body, position);
      if (index == 0) continue;
      const std::uint32_t offset = body.code.offsets[position];
      patches.push_back({offset, body.code.offsets[position + 1] - offset,
                         op == Op::invokedynamic ? op : Op::invokestatic, index});
    }
    if (!patches.empty()) editor().patch_calls(*body.method, patches);
  }

  PoolIndex add_method(const Body& body, Position position, const Method& callee,
                       const std::string& descriptor, Emitter& out) {
    const std::vector<Type> entry = static_entry(types_, descriptor);
    const std::string name =
        editor().fresh_name(added_name(callee.name) + "$call$" +
                            added_name(body.method->name).substr(kAddedPrefix.size()));
    out.code.max_stack = static_cast<unsigned>(entry.size());
    editor().add_method(kPrivate | kStatic | kSynthetic, name, descriptor,
                        out.finish_on_line(entry, line_at(body, position)));

    const std::vector<std::string_view> thrown =
        declared_exceptions(callee.owner->file.pool, *callee.info);
    ByteWriter clause;
    clause.u2(thrown.size());
    for (const std::string_view exception : thrown) clause.u2(editor().pool().class_ref(exception));
    editor().info().methods.back().attributes.push_back(
        editor().attribute("Exceptions", clause.finish()));
    return editor().own_method(name, descriptor);
  }

  /// On any receiver, which a protected method of another package does not allow.
  bool can_call(const Method& method) const {
    return method.is(kPublic) || method.owner->package() == type_.package();
  }

  /// The overrides that a call may reach although it names a method that is not concurrent.
  std::vector<const Method*> overriders_at(const Body& body, const Link& link, Op op) const {
    std::vector<const Method*> found;
    const auto [first, last] = inputs_.overriders.equal_range(link.method);
    const Class* named = first == last ? nullptr : inputs_.program.find(link.owner);
    if (named == nullptr || (op != Op::invokevirtual && op != Op::invokeinterface)) return found;
    if (is_concurrent_in(link.rules, *body.method) || !can_call(*link.method)) return found;
    for (auto at = first; at != last; ++at) {
      const Method& method = *at->second;
      if (inputs_.program.ancestry(*method.owner).contains(*named) &&
          can_name(inputs_.program, type_, method.owner->type) == Answer::Yes && can_call(method) &&
          is_concurrent_in(inputs_.policy.describe(inputs_.program, method.ref(), &method),
                           *body.method)) {
        found.push_back(&method);
      }
    }
    return found;
  }

  /// Calls each overrider that the receiver is an instance of, or else makes the call as it was.
  void emit_dispatch(Emitter& out, std::span<const Method* const> overriders, Instruction original,
                     std::span<const Type> locals, const std::function<void()>& leave) {
    for (const Method* method : overriders) {
      const bool is_interface = method->owner->is_interface();
      const Position test = out.here();
      out.load(out.object(), 0);
      out.with_class(Op::instanceof, method->owner->name);
      const Position skip = out.jump(Op::ifeq);
      out.load(out.object(), 0);
      out.cast(method->owner->type);
      load_from(out, locals, 1);
      out.add(call_of(is_interface ? Op::invokeinterface : Op::invokevirtual,
                      editor().pool().member(
                          is_interface ? Tag::InterfaceMethodref : Tag::Methodref, method->ref()),
                      locals));
      leave();
      // The test loads the class. If that cannot be done, the receiver is no instance of it.
      const Type failure = types_.reference("java/lang/LinkageError");
      out.code.handlers.push_back(
          {test, skip, out.here(), editor().pool().class_ref(failure.name())});
      out.land({}, locals, std::span(&failure, 1));
      out.op(Op::pop);
      out.land(std::span(&skip, 1), locals);
    }
    load_from(out, locals, 0);
    out.add(original);
    leave();
  }

  PoolIndex redirect_call(const Body& body, Position position) {
    const Link& link = links_[body.at(position).index];
    const std::vector<const Method*> overriders = overriders_at(body, link, body.at(position).op);
    if (overriders.empty() || is_deferred_by_marker(body, position)) return 0;
    const std::string descriptor =
        "(" + link.owner.descriptor() + std::string(link.method->descriptor.substr(1));
    Emitter out = emitter();
    emit_dispatch(out, overriders, body.at(position), static_entry(types_, descriptor),
                  [&] { out.op(return_op(types_.signature(descriptor).result)); });
    return add_method(body, position, *link.method, descriptor, out);
  }

  /// A marker has its own say in how the call runs.
  bool is_deferred_by_marker(const Body& body, Position call) const {
    const Value& receiver = body.values[body.identity(body.operands(call).front())];
    Position next = call + 1;
    while (adaptation_at(body, next) != Adaptation::None) ++next;
    return is_marker(body, next, Shape::AroundCall) ||
           (!receiver.is_phi && is_marker(body, receiver.position, Shape::AroundReceiver));
  }

  bool is_marker(const Body& body, Position position, Shape shape) const {
    return family(body.at(position).op) == Family::Invoke &&
           std::ranges::count(links_[body.at(position).index].rules.introductions, shape,
                              &IntroductionRule::shape) > 0;
  }

  PoolIndex redirect_reference(const Body& body, Position position) {
    const std::optional<Lambda>& lambda = links_[body.at(position).index].lambda;
    // Deserialization looks a lambda up by the name of its method.
    if (!lambda || lambda->is_serializable) return 0;
    const bool is_probed = inputs_.probed.contains({body.method->id, position});
    const bool constructs = lambda->kind == HandleKind::NewInvokeSpecial;
    if (constructs && !is_probed) return 0;
    const Link& link = links_[lambda->handle];
    const Op op = op_of(lambda->kind);
    const std::vector<const Method*> overriders = overriders_at(body, link, op);
    if (link.method == nullptr ||
        (overriders.empty() && !is_probed && !is_concurrent_in(link.rules, *body.method)))
      return 0;

    const ConstantPool& pool = body.pool();
    Bootstrap bootstrap =
        links_.bootstraps[pool.at(body.at(position).index, Tag::InvokeDynamic).first];
    const bool discards =
        pool.utf8(pool.at(bootstrap.arguments[0], Tag::MethodType).first).ends_with('V');
    const MemberRef site = body.member(position);
    const std::string descriptor = bridge_descriptor(site, link, op, discards ? "V" : "");
    const std::vector<Type> locals = static_entry(types_, descriptor);
    const Type result = constructs ? link.owner : types_.signature(link.method->descriptor).result;

    Emitter out = emitter();
    if (constructs) {
      out.with_class(Op::new_, link.owner.name());
      out.op(Op::dup);
    }
    emit_dispatch(out, overriders, call_of(op, lambda->handle, locals), locals, [&] {
      if (discards && result != kTop) out.discard(result);
      out.op(discards ? Op::return_ : return_op(result));
    });
    bootstrap.arguments[1] = editor().pool().handle(
        HandleKind::InvokeStatic, add_method(body, position, *link.method, descriptor, out));
    if (bootstraps_.empty()) bootstraps_ = links_.bootstraps;
    bootstraps_.push_back(std::move(bootstrap));
    return editor().pool().call_site(static_cast<std::uint16_t>(bootstraps_.size() - 1), site.name,
                                     site.descriptor);
  }

  const Inputs& inputs_;
  const Types& types_;
  const Class& type_;
  const ClassLinks& links_;
  std::optional<ClassEditor> editor_;
  std::vector<Bootstrap> bootstraps_;
};

}  // namespace

ClassOverrides spell_out_indirect_calls(const Program& program, const Bodies& bodies,
                                        const Links& links, const Policy& policy,
                                        const std::set<Site>& probed, const SealedMethods& sealed) {
  const Inputs inputs{
      program, bodies, links, policy, probed, sealed, find_overriders(program, policy)};
  IdVector<ClassId, Bytes> spelled(program.classes().size());
  parallel_for(spelled.size(), [&](std::size_t index) {
    const Class& type = *program.classes()[ClassId(index)];
    const auto may_be_indirect = [&](PoolIndex constant) {
      const Link& link = links.of(type)[constant];
      return inputs.overriders.contains(link.method) ||
             std::ranges::any_of(link.rules.introductions, starts_concurrently);
    };
    const auto has_probed = [&](const Method& method) {
      const auto next = probed.lower_bound({method.id});
      return next != probed.end() && next->method == method.id;
    };
    if (std::ranges::any_of(type.file.pool.indexes(), may_be_indirect) ||
        std::ranges::any_of(type.methods, has_probed))
      spelled[type.id] = ClassSpeller(inputs, type).spell_out();
  });

  ClassOverrides overrides;
  for (const Class* type : program.classes()) {
    if (!spelled[type->id].empty()) overrides.emplace(type->entry, std::move(spelled[type->id]));
  }
  return overrides;
}

}  // namespace proxyc::proxies
