#include "passes/proxies/deferred_calls.h"

#include <fmt/core.h>

#include <numeric>

#include "core/program/subtyping.h"
#include "passes/proxies/outline_home.h"
#include "passes/proxies/probe_emitter.h"

namespace proxyc::proxies {
namespace {

using SiteHome = DeferredSite::Home;

constexpr std::string_view kFunction = "java/util/function/Function";
constexpr std::string_view kFunctionDescriptor = "Ljava/util/function/Function;";
constexpr std::string_view kApplyDescriptor = "(Ljava/lang/Object;)Ljava/lang/Object;";
constexpr std::string_view kOutlineField = "outline";
constexpr std::string_view kOutlineDescriptor = "([Ljava/lang/Object;)Ljava/lang/Object;";
constexpr std::string_view kConstructorDescriptor = "(IZ[Ljava/lang/Object;)V";
constexpr std::string_view kOwnConstructorDescriptor =
    "(IZ[Ljava/lang/Object;Ljava/util/function/Function;)V";
constexpr std::string_view kRunDescriptor = "(I[Ljava/lang/Object;)Ljava/lang/Object;";

std::string companion_name(const Class& host) {
  return std::string(host.name).append(kCompanionSuffix);
}
std::string factory_name(std::size_t site) {
  return fmt::format("site{}", site);
}

bool is_behind_lambda(const DeferredSite& site) {
  return site.home == SiteHome::Private || site.home == SiteHome::Instance;
}

/// Leaves a Function on the stack, which calls the outline.
void make_lambda(ClassContext& context, ProxyEmitter& out, const DeferredSite& site) {
  const MemberRef factory{
      "java/lang/invoke/LambdaMetafactory", "metafactory",
      "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;"
      "Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)"
      "Ljava/lang/invoke/CallSite;"};
  const bool is_bound = site.home == SiteHome::Instance;
  PoolBuilder& pool = context.editor.pool();
  Bootstrap bootstrap{pool.handle(HandleKind::InvokeStatic, pool.member(Tag::Methodref, factory))};
  bootstrap.arguments = {
      pool.method_type(kApplyDescriptor),
      pool.handle(is_bound ? HandleKind::InvokeSpecial : HandleKind::InvokeStatic,
                  context.editor.own_method(site.outline_name, kOutlineDescriptor)),
      pool.method_type(kOutlineDescriptor)};
  if (is_bound) out.load(out.object(), 0);
  out.add(context.call_site(
      std::move(bootstrap), "apply",
      fmt::format("({}){}", is_bound ? context.type.type.descriptor() : "", kFunctionDescriptor)));
}

class CompanionBuilder {
 public:
  explicit CompanionBuilder(ClassContext& context)
      : context_(context),
        types_(context.types()),
        companion_(std::make_unique<ClassEditor>(companion_name(context.type),
                                                 context.implementation.call_class,
                                                 kPublic | kFinal | kSuper | kSynthetic)) {}

  std::unique_ptr<ClassEditor> build() {
    companion_->add_field(kPrivate | kFinal, kOutlineField, kFunctionDescriptor);
    add_constructor();
    for (std::size_t site = 0; site < context_.deferred_sites.size(); ++site) {
      add_outline(context_.deferred_sites[site]);
      add_factory(site);
    }
    add_run();
    add_host();
    if (context_.plan.narrows_casts) add_result_type();
    if (const std::string_view source = source_file(context_.type.file); !source.empty()) {
      ByteWriter name;
      name.u2(companion_->pool().utf8(source));
      companion_->set_attribute("SourceFile", name.finish());
    }
    return std::move(companion_);
  }

 private:
  ProxyEmitter emitter(ClassEditor& editor) const {
    return {editor, types_, context_.implementation};
  }

  ClassEditor& home_of(const DeferredSite& site) const {
    return site.home == SiteHome::Companion ? *companion_ : context_.editor;
  }

  void access_outline(ProxyEmitter& out, Op op) const {
    out.add({.op = op,
             .index = companion_->pool().member(
                 Tag::Fieldref, {companion_->name(), kOutlineField, kFunctionDescriptor})});
  }

  void add_method(Access access, std::string_view name, std::string_view descriptor,
                  ProxyEmitter& out) {
    const Type self = types_.reference(companion_->name());
    companion_->add_method(
        access, name, descriptor,
        out.finish(entry_locals(self, access, name, types_.signature(descriptor))));
  }

  void add_outline(const DeferredSite& site) {
    const Body& body = *site.body;
    const Introduction& introduction = *site.introduction;
    const Position call = introduction.first;
    const auto operands = body.operands(call);
    const unsigned array = site.home == SiteHome::Instance ? 1 : 0;
    ProxyEmitter out = emitter(home_of(site));
    const auto probes_at = [&](Position position) {
      return ProbeEmitter(out, context_.implementation,
                          context_.analysis.probes[body.method->id].at(position), array + 1);
    };
    ProbeEmitter probes = probes_at(call);
    if (introduction.allocation) {
      out.with_class(Op::new_, body.member(call).owner);
      out.op(Op::dup);
    }
    for (OperandIndex i = introduction.allocation ? 1 : 0; i < operands.size(); ++i) {
      const Type type = outlined_operand_type(context_.analysis.program, body, call, i);
      if (type == kNull) {
        out.op(Op::aconst_null);
        probes.on_operand(i, type);
        continue;
      }
      out.load(out.object(), array);
      out.integer(static_cast<std::int32_t>(i));
      out.op(Op::aaload);
      const bool is_proxy = context_.analysis.is_proxy(body.method->id, operands[i]);
      is_proxy || type.is_primitive() ? out.claim(type) : out.cast(type);
      if (site.is_holder[i]) out.release_top();
      probes.on_operand(i, type);
    }
    for (Position position = call; position <= introduction.last; ++position) {
      if (introduction.is_bare_marker(position) ||
          context_.analysis.introductions[body.method->id].at(position) != &introduction)
        continue;
      if (position != call) {
        probes = probes_at(position);
        if (probes.needs(0)) probes.on_operand(0, body.type(body.operands(position).front()));
      }
      if (position == introduction.marker) {
        call_function(context_.analysis.program, out, body, introduction);
      } else if (site.home == SiteHome::Companion) {
        out.copy(body.pool(), body.at(position));
      } else {
        out.add(body.at(position));
      }
      probes.on_result();
    }
    introduction.proxy ? out.box(body.type(introduction.proxy)) : out.op(Op::aconst_null);
    out.op(Op::areturn);
    out.code.max_stack = 2 * static_cast<unsigned>(operands.size());

    const Access access =
        kSynthetic | (array == 0 ? kStatic : 0) | (site.home == SiteHome::Package ? 0 : kPrivate);
    const std::vector<Type> entry =
        entry_locals(context_.type.type, access, {}, types_.signature(kOutlineDescriptor));
    home_of(site).add_method(access, site.outline_name, kOutlineDescriptor,
                             out.finish_on_line(entry, line_at(body, call)));
  }

  void add_constructor() {
    ProxyEmitter out = emitter(*companion_);
    out.load(out.object(), 0);
    out.load(kInt, 1);
    out.load(kInt, 2);
    out.load(out.object(), 3);
    out.invoke(Op::invokespecial,
               {context_.implementation.call_class, kConstructorName, kConstructorDescriptor});
    out.load(out.object(), 0);
    out.load(out.object(), 4);
    access_outline(out, Op::putfield);
    out.op(Op::return_);
    add_method(kPrivate, kConstructorName, kOwnConstructorDescriptor, out);
  }

  void add_factory(std::size_t index) {
    const DeferredSite& site = context_.deferred_sites[index];
    std::span<const Type> parameters = types_.signature(site.factory_descriptor).parameters;
    if (is_behind_lambda(site)) parameters = parameters.first(parameters.size() - 1);
    const bool has_receiver = !site.introduction->allocation && site.introduction->call &&
                              site.body->at(site.introduction->first).op != Op::invokestatic;
    ProxyEmitter out = emitter(*companion_);
    out.with_class(Op::new_, companion_->name());
    out.op(Op::dup);
    out.integer(static_cast<std::int32_t>(index));
    out.integer(has_receiver ? 1 : 0);
    out.integer(static_cast<std::int32_t>(parameters.size()));
    out.with_class(Op::anewarray, out.object().name());
    unsigned slot = 0;
    for (unsigned i = 0; i < parameters.size(); slot += parameters[i++].words()) {
      out.op(Op::dup);
      out.integer(static_cast<std::int32_t>(i));
      out.load(parameters[i], slot);
      out.box(parameters[i]);
      out.op(Op::aastore);
    }
    is_behind_lambda(site) ? out.load(out.object(), slot) : out.op(Op::aconst_null);
    out.invoke(Op::invokespecial,
               {companion_->name(), kConstructorName, kOwnConstructorDescriptor});
    out.op(Op::areturn);
    out.code.max_stack = 3;
    add_method(kPublic | kStatic | kSynthetic, factory_name(index), site.factory_descriptor, out);
  }

  /// Adds a method that switches on its first parameter, the site, and returns a reference.
  template <typename EmitCase>
  void add_by_site(std::string_view name, std::string_view descriptor, EmitCase emit_case) {
    const std::vector<Type> locals =
        entry_locals(types_.reference(companion_->name()), 0, name, types_.signature(descriptor));
    Switch table{.keys = std::vector<std::int32_t>(context_.deferred_sites.size())};
    std::iota(table.keys.begin(), table.keys.end(), 0);

    ProxyEmitter out = emitter(*companion_);
    out.load(kInt, 1);
    out.op(Op::tableswitch);
    for (const DeferredSite& site : context_.deferred_sites) {
      table.targets.push_back(out.here());
      out.land({}, locals);
      emit_case(out, site);
      out.op(Op::areturn);
    }
    table.targets.push_back(table.targets.back());
    out.code.switches.push_back(std::move(table));
    add_method(kProtected, name, descriptor, out);
  }

  void add_run() {
    add_by_site("run", kRunDescriptor, [&](ProxyEmitter& out, const DeferredSite& site) {
      if (!is_behind_lambda(site)) {
        out.load(out.object(), 2);
        return out.invoke(Op::invokestatic,
                          {home_of(site).name(), site.outline_name, kOutlineDescriptor});
      }
      out.load(out.object(), 0);
      access_outline(out, Op::getfield);
      out.load(out.object(), 2);
      out.invoke(Op::invokeinterface, {kFunction, "apply", kApplyDescriptor}, true);
      out.code.instructions.back().value = 2;
    });
  }

  void add_result_type() {
    add_by_site("resultType", "(I)Ljava/lang/Class;",
                [&](ProxyEmitter& out, const DeferredSite& site) {
                  const Type bound = site.introduction->bound;
                  const bool is_known =
                      bound.is(Type::Kind::Reference) &&
                      can_name(context_.analysis.program, context_.type, bound) != Answer::No;
                  out.with_class(Op::ldc, (is_known ? bound : out.object()).name());
                });
  }

  void add_host() {
    ProxyEmitter out = emitter(*companion_);
    out.with_class(Op::ldc, context_.type.name);
    out.op(Op::areturn);
    add_method(kProtected, "host", "()Ljava/lang/Class;", out);
  }

  ClassContext& context_;
  const Types& types_;
  std::unique_ptr<ClassEditor> companion_;
};

}  // namespace

void call_function(const Program& program, Emitter& out, const Body& body,
                   const Introduction& introduction) {
  const Position marker = introduction.marker.value();
  const OperandIndex function = introduction.rule->operand;
  for (OperandIndex i = function; i-- > 0;) {
    const Type type = body.type(body.operands(marker)[i]);
    out.op(type.words() == 2 ? Op::dup_x2 : Op::dup_x1);
    out.op(Op::pop);
    out.discard(type);
  }
  out.invoke(Op::invokeinterface, function_method(program, body, marker, function)->ref(), true);
  out.code.instructions.back().value = 1;
}

void defer_call(ClassContext& context, ProxyEmitter& out, const Body& body,
                const Introduction& introduction, const std::vector<bool>& is_wide,
                std::vector<bool> is_holder) {
  const std::size_t index = context.deferred_sites.size();
  DeferredSite site{
      &body,
      &introduction,
      std::move(is_holder),
      choose_home(context.analysis, body, introduction, out.locals),
      "(",
      context.editor.fresh_name(fmt::format("{}${}", added_name(body.method->name), index))};
  std::string& descriptor = site.factory_descriptor;
  for (std::size_t i = 0; i < is_wide.size(); ++i) {
    descriptor += erased_descriptor(body.type(body.operands(introduction.first)[i]), is_wide[i]);
  }
  if (is_behind_lambda(site)) {
    make_lambda(context, out, site);
    descriptor += kFunctionDescriptor;
  }
  descriptor += fmt::format(")L{};", context.implementation.call_class);
  out.invoke(Op::invokestatic, {companion_name(context.type), factory_name(index), descriptor});
  if (introduction.allocation) {
    // `new` has become a null, and this is its second copy.
    out.op(Op::swap);
    out.op(Op::pop);
  }
  context.deferred_sites.push_back(std::move(site));
}

std::unique_ptr<ClassEditor> finish_deferred_calls(ClassContext& context) {
  return context.deferred_sites.empty() ? nullptr : CompanionBuilder(context).build();
}

}  // namespace proxyc::proxies
