#include "passes/proxies/ahead/ahead_editor.h"

#include <fmt/format.h>
#include "core/ir/adaptations.h"
#include "core/ir/exceptions.h"
#include "passes/proxies/ahead/script.h"
#include "passes/proxies/bridges.h"
#include "transform/added_names.h"
#include "transform/insertion.h"

namespace proxyc::proxies {
namespace {

constexpr std::string_view kScouts = "dev/proxyc/runtime/Scouts";
constexpr std::string_view kBatches = "dev/proxyc/runtime/Batches";
constexpr std::string_view kOnObject = "(Ljava/lang/Object;)Ljava/lang/Object;";
constexpr std::string_view kTakesObject = "(Ljava/lang/Object;)V";

class AheadEditor {
 public:
  AheadEditor(const AheadContext& context, const Class& type)
      : context_(context),
        types_(context.program.types()),
        editor_(type),
        operations_(context.program, context.links.of(type), editor_) {}

  Bytes edit(std::span<const AheadMarker> markers) && {
    // The kept locals come first, so the scratch locals must wait for all of them.
    for (const AheadMarker& marker : markers) {
      if (marker.is_prefetch()) add_prefetch(marker);
    }
    for (const AheadMarker& marker : markers) {
      if (!marker.is_prefetch()) add_batched_suspension(marker);
    }
    operations_.finish();
    for (auto& [method, insertions] : by_method_)
      insert_code(editor_, types_, context_.bodies[method], std::move(insertions));
    return editor_.write();
  }

 private:
  Insertions& insertions_in(const Body& body) {
    Insertions& insertions = by_method_[body.method->id];
    insertions.scratch_stack = kScratchStack;
    return insertions;
  }

  static void append(Instructions& code, const Emitter& more) {
    code.insert(code.end(), more.code.instructions.begin(), more.code.instructions.end());
  }

  void add_prefetch(const AheadMarker& marker) {
    const Body& body = *marker.body;
    const Introduction& introduction = *marker.introduction;
    Emitter out(editor_, types_);
    if (!marker.routes.empty()) {
      const std::string site = fmt::format("{}#{}", editor_.name(), sites_++);
      const int call =
          marker.bulk ? operations_.add_bulk_call(body, *introduction.call, *marker.bulk->method)
                      : operations_.add_marked_call(body, introduction);
      for (const ScoutRoute& route : marker.routes) {
        add_scout(route.front(), site,
                  write_script(context_, route, operations_, call,
                               marker.bulk ? marker.bulk->description : ""));
      }
      out.string(site);
      out.invoke(Op::invokestatic, {kScouts, marker.bulk ? "takeFromBatch" : "take",
                                    "(Ljava/lang/Object;Ljava/lang/String;)Ljava/lang/Object;"});
    } else {
      // A suspension that is claimed at once runs in place, under any ispec.
      out.invoke(Op::invokestatic, {"dev/proxyc/Lazy", "invoke", kOnObject});
    }
    out.invoke(Op::invokestatic, {kScouts, "deliver", kOnObject});
    for (std::size_t i = 1; i < body.operands(*introduction.marker).size(); ++i) {
      out.op(Op::swap);
      out.op(Op::pop);
    }
    insertions_in(body).instead[*introduction.marker] = out.code.instructions;
  }

  void add_scout(const Leg& leg, std::string_view site, std::string_view script) {
    const Body& body = *leg.goal.body;
    Insertions& insertions = insertions_in(body);
    const unsigned scout = body.code.max_locals + insertions.kept_locals++;
    Emitter start(editor_, types_);
    start.string(site);
    start.string(script);
    start.with_class(Op::ldc, editor_.name());
    start.add(operations_.load());
    start.invoke(Op::invokestatic, {kScouts, "open",
                                    "(Ljava/lang/String;Ljava/lang/String;Ljava/lang/Class;"
                                    "Ldev/proxyc/runtime/Operations;)Ljava/lang/Object;"});
    start.store(start.object(), scout);
    for (const auto& [value, at_anchor] : leg.slice.inputs) {
      const Value& copy = body.values[at_anchor];
      copy.home == Home::Stack ? start.duplicate(copy.type) : start.load(copy.type, copy.slot);
      start.box(copy.type);
      start.load(start.object(), scout);
      start.op(Op::swap);
      start.invoke(Op::invokestatic, {kScouts, "give", "(Ljava/lang/Object;Ljava/lang/Object;)V"});
    }
    start.load(start.object(), scout);
    start.invoke(Op::invokestatic, {kScouts, "start", kTakesObject});
    const Anchor anchor = leg.to_end.anchor();
    append(anchor == 0 ? insertions.on_entry : insertions.after[anchor - 1], start);

    Emitter close(editor_, types_);
    close.load(close.object(), scout);
    close.invoke(Op::invokestatic, {kScouts, "close", kTakesObject});
    for (const Position exit : leg.to_end.exits()) append(insertions.before[exit], close);
    append(insertions.on_throw, close);
    insertions.guarded_from = first_anchor(body).value();
  }

  /// `Lazy.invoke(find(key))` becomes `suspend(redeem(key, enlist(key)))`.
  void add_batched_suspension(const AheadMarker& marker) {
    const Body& body = *marker.body;
    const Position call = *marker.introduction->call;
    Insertions& insertions = insertions_in(body);
    insertions.scratch_locals = 2;
    const unsigned scratch = body.code.max_locals + insertions.kept_locals;
    const Type key = body.type(body.operands(call).back());
    const Type stored = key.is_primitive() ? key : types_.object();
    const bool has_receiver = body.operands(call).size() == 2;
    Emitter out(editor_, types_);
    out.store(stored, scratch);
    out.op(has_receiver ? Op::dup : Op::aconst_null);
    out.load(stored, scratch);
    out.box(stored);
    out.string(marker.bulk->description);
    out.add(operations_.load());
    out.integer(operations_.add_bulk_call(body, call, *marker.bulk->method));
    out.invoke(Op::invokestatic, {kBatches, "enlist",
                                  "(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/String;"
                                  "Ldev/proxyc/runtime/Operations;I)Ljava/lang/Object;"});
    out.load(stored, scratch);
    out.add({.op = Op::invokestatic, .index = add_redeemer(body, call)});
    insertions.instead[call] = out.code.instructions;
    insertions.instead[*marker.introduction->marker] = {
        {.op = Op::invokestatic,
         .index = editor_.pool().member(Tag::Methodref, {kBatches, "suspend", kOnObject})}};
  }

  /// A method of the receiver, the ticket and the key, with the result and the throws clause of the
  /// single one. It makes the single call if the batch has no result for the key.
  PoolIndex add_redeemer(const Body& body, Position call) {
    const Method& single = *context_.links.at(body, call).method;
    const DescriptorParts parts = split_descriptor(single.descriptor);
    const unsigned ticket = single.has_receiver() ? 1 : 0;
    const std::string receiver =
        ticket == 0 ? "" : outlined_operand_type(context_.program, body, call, 0).descriptor();
    const std::string descriptor =
        fmt::format("({}{}{}){}", receiver, kObjectDescriptor, parts.parameters[0], parts.result);
    const std::vector<Type> locals = static_entry(types_, descriptor);
    const Type result = types_.signature(descriptor).result;

    Emitter out(editor_, types_);
    out.load(out.object(), ticket);
    out.invoke(Op::invokestatic, {kBatches, "redeem", kOnObject});
    out.op(Op::dup);
    out.load(out.object(), ticket);
    const Position is_missing = out.jump(Op::if_acmpeq);
    if (result.is_primitive()) {
      const std::string_view box = box_class(parts.result.front());
      out.with_class(Op::checkcast, box);
      out.invoke(Op::invokevirtual,
                 {box, source_name(parts.result) + "Value", fmt::format("(){}", parts.result)});
    } else {
      out.cast(result);
    }
    out.op(return_op(result));
    out.land(std::span(&is_missing, 1), locals, std::array{out.object()});
    out.op(Op::pop);
    if (ticket > 0) out.load(out.object(), 0);
    load_from(out, locals, ticket + 1);
    out.add(body.at(call));
    out.op(return_op(result));

    const std::string name = editor_.fresh_name(added_name(single.name));
    editor_.add_method(kPrivate | kStatic | kSynthetic, name, descriptor,
                       out.finish_on_line(locals, line_at(body, call)));
    declare_exceptions(single);
    return editor_.own_method(name, descriptor);
  }

  void declare_exceptions(const Method& single) {
    const std::vector<Type> exceptions = concrete_exceptions(context_.program, single);
    if (exceptions.empty()) return;
    ByteWriter out;
    out.u2(static_cast<std::uint16_t>(exceptions.size()));
    for (const Type exception : exceptions) out.u2(editor_.pool().class_ref(exception.name()));
    editor_.info().methods.back().attributes.push_back(
        editor_.attribute("Exceptions", out.finish()));
  }

  const AheadContext& context_;
  const Types& types_;
  ClassEditor editor_;
  OperationTable operations_;
  std::map<MethodId, Insertions> by_method_;
  unsigned sites_ = 0;
};

}  // namespace

Bytes edit_ahead_markers(const AheadContext& context, std::span<const AheadMarker> markers) {
  return AheadEditor(context, *markers.front().body->method->owner).edit(markers);
}

}  // namespace proxyc::proxies
