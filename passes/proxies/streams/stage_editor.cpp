#include "passes/proxies/streams/stage_editor.h"

#include <fmt/format.h>
#include <map>
#include "core/ir/adaptations.h"
#include "passes/proxies/bridges.h"
#include "transform/added_names.h"

namespace proxyc::proxies {
namespace {

constexpr std::string_view kOnObject = "(Ljava/lang/Object;)Ljava/lang/Object;";
constexpr std::string_view kOnTwoObjects =
    "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;";
constexpr std::string_view kStageFunction = "Ljava/util/function/BiFunction;";
constexpr std::string_view kOptional = "java/util/Optional";
constexpr std::string_view kStream = "java/util/stream/Stream";
constexpr std::string_view kBuilder = "java/util/stream/Stream$Builder";
constexpr std::string_view kIterator = "java/util/Iterator";

/// Of the method that stands for a stage's call.
std::string replaced_descriptor(const MappingStage& stage, const MemberRef& callee) {
  DescriptorParts parts = split_descriptor(callee.descriptor);
  if (!stage.is_collector())
    parts.parameters.insert(parts.parameters.begin(), "Ljava/util/stream/BaseStream;");
  parts.parameters[callee.name == "mapping" ? 0 : 1] = kStageFunction;
  return fmt::format("({}){}", fmt::join(parts.parameters, ""), parts.result);
}

std::string boxed(std::string_view descriptor) {
  return descriptor.size() > 1 ? std::string(descriptor)
                               : fmt::format("L{};", box_class(descriptor.front()));
}

class StageEditor {
 public:
  StageEditor(const Types& types, const Class& type, const ClassLinks& links,
              std::string_view streams)
      : types_(types),
        links_(links),
        streams_(streams),
        editor_(type),
        bootstraps_(links.bootstraps) {}

  void replace(const Body& body, const MappingStage& stage) {
    const auto patch = [&](Position position, Op op, PoolIndex index) {
      const std::uint32_t offset = body.code.offsets[position];
      patches_[body.method->id].push_back(
          {offset, body.code.offsets[position + 1] - offset, op, index});
    };
    const auto call_runtime = [&](Position position, std::string_view name,
                                  std::string_view descriptor) {
      patch(position, Op::invokestatic,
            editor_.pool().member(Tag::Methodref, {streams_, name, descriptor}));
    };
    if (stage.has_no_replacement()) {
      patch(stage.function, Op::nop, 0);
      return patch(stage.call.position, Op::invokestatic, spell_out(body, stage));
    }
    patch(stage.function, Op::invokedynamic, make_function(body, stage.function));
    call_runtime(stage.call.position, stage.replacement,
                 replaced_descriptor(stage, body.member(stage.call.position)));
    if (stage.collect)
      call_runtime(*stage.collect, "collect",
                   "(Ljava/util/stream/Stream;Ljava/util/stream/Collector;)Ljava/lang/Object;");
  }

  Bytes write(const Bodies& bodies) {
    for (const auto& [method, patches] : patches_)
      editor_.patch_calls(*bodies[method].method, patches);
    editor_.set_attribute("BootstrapMethods", write_bootstraps(bootstraps_));
    return editor_.write();
  }

 private:
  /// A function of an element and a list of steps, with the captures that the lambda had.
  PoolIndex make_function(const Body& body, Position position) {
    const ConstantPool& pool = body.pool();
    const PoolIndex index = body.at(position).index;
    Bootstrap bootstrap = links_.bootstraps[pool.at(index, Tag::InvokeDynamic).first];
    const std::string_view instantiated =
        pool.utf8(pool.at(bootstrap.arguments[2], Tag::MethodType).first);
    const std::string element = boxed(split_descriptor(instantiated).parameters.front());
    bootstrap.arguments[0] = editor_.pool().method_type(kOnTwoObjects);
    bootstrap.arguments[1] = add_bridge(body, position, links_[index].lambda.value());
    bootstrap.arguments[2] =
        editor_.pool().method_type(fmt::format("({0}{1}){1}", element, kObjectDescriptor));
    bootstraps_.push_back(std::move(bootstrap));
    const std::string_view site = body.member(position).descriptor;
    return editor_.pool().call_site(
        static_cast<std::uint16_t>(bootstraps_.size() - 1), "apply",
        std::string(site.substr(0, site.find(')') + 1)).append(kStageFunction));
  }

  void call_and_box(Emitter& out, const Lambda& lambda, std::span<const Type> operands) const {
    out.add(call_of(op_of(lambda.kind), lambda.handle, operands));
    const std::string_view result =
        split_descriptor(links_[lambda.handle].method->descriptor).result;
    if (result.size() == 1)
      out.invoke(Op::invokestatic, {box_class(result.front()), "valueOf",
                                    fmt::format("({}){}", result, boxed(result))});
  }

  /// Emits the call of the lambda, whose captures follow the first parameter.
  template <typename LoadElement>
  void apply(Emitter& out, const Body& body, Position function, std::span<const Type> parameters,
             LoadElement load_element) const {
    const Lambda& lambda = links_[body.at(function).index].lambda.value();
    const std::vector<Type> operands =
        static_entry(types_, bridge_descriptor(body.member(function), links_[lambda.handle],
                                               op_of(lambda.kind), kObjectDescriptor));
    load_from(out, parameters, 1);
    load_element();
    out.cast(operands.back());
    call_and_box(out, lambda, operands);
  }

  /// `return optional.isPresent() ? Optional.ofNullable(function(optional.get())) : optional`
  void map_optional(Emitter& out, const Body& body, Position function,
                    std::span<const Type> parameters) const {
    out.load(out.object(), 0);
    out.invoke(Op::invokevirtual, {kOptional, "isPresent", "()Z"});
    const Position is_present = out.jump(Op::ifne);
    out.load(out.object(), 0);
    out.op(Op::areturn);
    out.land(std::span(&is_present, 1), parameters);
    apply(out, body, function, parameters, [&] {
      out.load(out.object(), 0);
      out.op(Op::aconst_null);
      out.invoke(Op::invokevirtual, {kOptional, "orElse", kOnObject});
    });
    out.invoke(Op::invokestatic,
               {kOptional, "ofNullable", "(Ljava/lang/Object;)Ljava/util/Optional;"});
  }

  /// `for (element : stream) builder.add(function(element)); return builder.build()`
  void map_stream(Emitter& out, const Body& body, Position function,
                  std::span<const Type> parameters) const {
    const auto call = [&](const MemberRef& method, int words) {
      out.invoke(Op::invokeinterface, method, true);
      out.code.instructions.back().value = words;
    };
    const auto elements = static_cast<unsigned>(parameters.size());
    const unsigned builder = elements + 1;
    out.locals.assign(parameters.begin(), parameters.end());
    out.load(out.object(), 0);
    call({kStream, "iterator", "()Ljava/util/Iterator;"}, 1);
    out.store(types_.reference(kIterator), elements);
    out.invoke(Op::invokestatic, {kStream, "builder", "()Ljava/util/stream/Stream$Builder;"}, true);
    out.store(types_.reference(kBuilder), builder);

    const Position loop = out.here();
    out.land({}, out.locals);
    out.load(out.object(), elements);
    call({kIterator, "hasNext", "()Z"}, 1);
    const Position is_done = out.jump(Op::ifeq);
    out.load(out.object(), builder);
    apply(out, body, function, parameters, [&] {
      out.load(out.object(), elements);
      call({kIterator, "next", "()Ljava/lang/Object;"}, 1);
    });
    call({kBuilder, "accept", "(Ljava/lang/Object;)V"}, 2);
    out.add({.op = Op::goto_, .value = static_cast<std::int32_t>(loop)});
    out.land(std::span(&is_done, 1), out.locals);
    out.load(out.object(), builder);
    call({kBuilder, "build", "()Ljava/util/stream/Stream;"}, 1);
  }

  /// A method that takes the receiver of `map` and the captures, and does what `map` would.
  PoolIndex spell_out(const Body& body, const MappingStage& stage) {
    const std::string_view owner = body.member(stage.call.position).owner;
    const std::string descriptor = fmt::format(
        "(L{0};{1})L{0};", owner,
        fmt::join(split_descriptor(body.member(stage.function).descriptor).parameters, ""));
    const std::vector<Type> parameters = static_entry(types_, descriptor);
    Emitter out(editor_, types_);
    owner == kOptional ? map_optional(out, body, stage.function, parameters)
                       : map_stream(out, body, stage.function, parameters);
    out.op(Op::areturn);
    out.code.max_stack = static_cast<unsigned>(parameters.size());

    const std::string name = editor_.fresh_name(added_name(body.method->name) + "$map");
    editor_.add_method(kPrivate | kStatic | kSynthetic, name, descriptor,
                       out.finish_on_line(parameters, line_at(body, stage.function)));
    return editor_.own_method(name, descriptor);
  }

  /// Gives its handle.
  PoolIndex add_bridge(const Body& body, Position position, const Lambda& lambda) {
    const Link& target = links_[lambda.handle];
    const Op op = op_of(lambda.kind);
    std::string descriptor =
        bridge_descriptor(body.member(position), target, op, kObjectDescriptor);
    const std::vector<Type> operands = static_entry(types_, descriptor);
    descriptor.insert(descriptor.find(')'), kObjectDescriptor);
    const std::vector<Type> locals = static_entry(types_, descriptor);
    Emitter out(editor_, types_);
    load_from(out, operands, 0);
    call_and_box(out, lambda, operands);
    out.invoke(Op::invokestatic, {streams_, "pass", kOnObject});
    out.op(Op::areturn);
    out.code.max_stack = static_cast<unsigned>(locals.size());

    // An instance's lambda must not come to wait for the initializer of its class.
    const std::string self = body.method->owner->type.descriptor();
    const bool has_receiver = target.method->has_receiver() && target.method->is(kPrivate) &&
                              descriptor.substr(1).starts_with(self);
    if (has_receiver) descriptor.erase(1, self.size());
    const std::string name = editor_.fresh_name(added_name(body.method->name) + "$stage");
    editor_.add_method(kPrivate | kSynthetic | (has_receiver ? 0 : kStatic), name, descriptor,
                       out.finish_on_line(locals, line_at(body, position)));
    return editor_.pool().handle(has_receiver ? lambda.kind : HandleKind::InvokeStatic,
                                 editor_.own_method(name, descriptor));
  }

  const Types& types_;
  const ClassLinks& links_;
  std::string_view streams_;
  ClassEditor editor_;
  std::vector<Bootstrap> bootstraps_;
  std::map<MethodId, std::vector<ClassEditor::CallPatch>> patches_;
};

}  // namespace

Bytes replace_stages(const Program& program, const Bodies& bodies, const Links& links,
                     std::span<const MappingStage> stages, std::string_view streams) {
  const Class& type = *bodies[stages.front().call.method].method->owner;
  StageEditor editor(program.types(), type, links.of(type), streams);
  for (const MappingStage& stage : stages) editor.replace(bodies[stage.call.method], stage);
  return editor.write(bodies);
}

}  // namespace proxyc::proxies
