#include "passes/proxies/method_rewriter.h"

#include <algorithm>

#include "core/classfile/offset_tables.h"
#include "core/ir/builder.h"
#include "passes/proxies/instruction_rewriter.h"
#include "transform/far_branches.h"
#include "transform/remap.h"

namespace proxyc::proxies {
namespace {

std::vector<Type> new_entry_locals(const Types& types, const Method& method, const Twin* twin) {
  if (twin == nullptr) return entry_locals(types, method);
  return entry_locals(method.owner->type, twin->access, twin->name,
                      types.signature(twin->descriptor));
}

class MethodRewriter {
 public:
  MethodRewriter(ClassContext& context, const Body& body)
      : context_(context),
        body_(body),
        twin_(context.plan.twins[body.method->id].get()),
        entry_(new_entry_locals(context.types(), *body.method, twin_)),
        representation_(
            context.analysis, body,
            std::max(body.code.max_locals, static_cast<unsigned>(entry_.size())),
            context.plan.postponing(body.method->id) != nullptr ? PendingList::kLocals : 0),
        out_(context.emitter()),
        pending_(context, body, representation_, out_),
        instructions_(context, body, representation_, out_, pending_) {}

  Attribute rewrite() {
    Code& code = out_.code;
    code.instructions.reserve(std::size_t{body_.code.size()} * 2 + 8);
    code.max_stack = body_.code.max_stack;
    code.max_locals = representation_.first_temporary();
    out_.locals = entry_;
    out_.first_label = body_.code.size() + 1;
    out_.has_frames = body_.needs_frames;
    emit_prologue();
    for (const Block& block : body_.blocks) emit(block);
    moved_.push_back(out_.here());
    code.max_stack += kScratchStack;
    const unsigned first_handler = move_positions();

    const FinalLayout final = lay_out_with_far_branches(code, entry_);
    const std::vector<Attribute> tables = relocate_tables(final, first_handler);
    const std::uint32_t length = final.layout.offsets.back();
    if (body_.code.offsets.back() <= kLongestCompiled && length > kLongestCompiled)
      context_.outgrown.push_back({body_.method->id, length});
    return context_.editor.attribute(
        body_.method->code->name,
        assemble(code, final.layout, entry_, tables, context_.editor.pool()));
  }

 private:
  bool is_static_twin_of_instance_method() const {
    return twin_ != nullptr && (twin_->access & kStatic) != 0 && body_.method->has_receiver();
  }

  void emit_prologue() {
    // Any other receiver has passed a guard, or is the caller's `this`.
    if (is_static_twin_of_instance_method() && body_.method->is(kPrivate)) {
      out_.load(out_.object(), 0);
      out_.invoke(Op::invokevirtual, {"java/lang/Object", "getClass", "()Ljava/lang/Class;"});
      out_.op(Op::pop);
    }
    for (unsigned slot = representation_.first_added_local();
         slot < representation_.first_temporary(); ++slot) {
      out_.op(Op::aconst_null);
      out_.store(out_.object(), slot);
    }
    pending_.open();
    move_parameters();

    const MethodId id = body_.method->id;
    ProbeEmitter probes(out_, context_.implementation, context_.analysis.probes[id].on_entry, 0);
    for (OperandIndex i = 0; i < body_.parameters.size(); ++i) {
      const Value& parameter = body_.values[body_.parameters[i]];
      probes.on_parameter(i, parameter.type, parameter.slot);
    }
    for (const Introduction& introduction : context_.analysis.introductions[id].all) {
      if (introduction.is_parameter) instructions_.wrap_parameter(introduction);
    }
  }

  /// From the first primitive that arrives as an Object on, parameters are not where the code
  /// expects them. They move by way of the stack.
  void move_parameters() {
    std::vector<ValueId> moving;
    unsigned slot = 0;
    for (const ValueId parameter : body_.parameters) {
      const Type arrives_as = entry_[slot];
      if (!moving.empty() || arrives_as.is_primitive() != body_.type(parameter).is_primitive()) {
        out_.load(arrives_as, slot);
        moving.push_back(parameter);
      } else {
        instructions_.refresh_shadow(parameter);
      }
      slot += arrives_as.words();
    }
    if (!moving.empty()) out_.code.max_stack = std::max(out_.code.max_stack, slot);
    for (auto parameter = moving.rbegin(); parameter != moving.rend(); ++parameter) {
      instructions_.store_local(*parameter);
    }
  }

  void emit(const Block& block) {
    const Position start = out_.here();
    if (block.entry == Entry::Frame) {
      Frame frame = representation_.frame(block);
      instructions_.enter(frame);
      if (body_.needs_frames) out_.code.frames.push_back(std::move(frame));
    }
    for (Position position = block.first; position < block.end; ++position) {
      moved_.push_back(out_.here());
      block.entry == Entry::Unreachable ? out_.add(body_.at(position))
                                        : instructions_.rewrite(position);
    }
    // Two frames cannot share an offset, and a handler cannot cover nothing.
    if (out_.here() == start) out_.op(Op::nop);
  }

  /// Returns the index that the first of the method's own handlers now has.
  unsigned move_positions() {
    auto [first, last] = pending_.add_handlers();
    std::erase_if(first,
                  [&](const Handler& each) { return moved_[each.start] == moved_[each.end]; });
    Code& code = out_.code;
    code.switches = body_.code.switches;
    for (const auto* handlers :
         std::array<const std::vector<Handler>*, 3>{&first, &body_.code.handlers, &last})
      code.handlers.insert(code.handlers.end(), handlers->begin(), handlers->end());
    renumber_positions(code, [this](Position old) {
      return old < out_.first_label ? moved_[old] : old - out_.first_label;
    });
    return static_cast<unsigned>(first.size());
  }

  std::vector<Attribute> relocate_tables(const FinalLayout& final, unsigned first_handler) {
    // The prologue belongs to the first line, and parameters are in scope in it.
    const auto offset_of = [&](Position old) {
      return old == 0 ? 0 : final.layout.offsets[moved_[old] + final.shift];
    };
    return remap_tables(
        context_.editor, body_, offset_of,
        [&](PoolIndex name, Bytes& contents) {
          // Debuggers hide a local called `this` in a static method.
          if (is_static_twin_of_instance_method())
            rename_local(body_.pool(), name, contents, "this",
                         context_.editor.pool().utf8("$this"));
        },
        first_handler);
  }

  ClassContext& context_;
  const Body& body_;
  const Twin* twin_;
  std::vector<Type> entry_;
  Representation representation_;
  ProxyEmitter out_;
  PendingList pending_;
  InstructionRewriter instructions_;
  std::vector<Position> moved_;  // Where the code for each old position starts.
};

}  // namespace

Attribute rewrite_code(ClassContext& context, const Body& body) {
  return MethodRewriter(context, body).rewrite();
}

}  // namespace proxyc::proxies
