#include "passes/devirt/patches.h"

#include <algorithm>

#include "core/classfile/offset_tables.h"
#include "core/ir/builder.h"
#include "core/ir/frame_walk.h"
#include "passes/devirt/patch_switch.h"
#include "transform/added_names.h"
#include "transform/emitter.h"
#include "transform/remap.h"

namespace proxyc::devirt {
namespace {

/// Until the end, jumps and frames name labels. The first labels are the old positions.
using Label = Position;

class Patcher {
 public:
  Patcher(const Program& program, const Body& body, std::string_view patch_switch,
          ClassEditor& editor)
      : types_(program.types()),
        body_(body),
        switch_(patch_switch_field(patch_switch)),
        editor_(editor),
        out_(editor, types_),
        positions_(body.code.size() + 1) {}

  Attribute patch(std::span<const Binding* const> bindings) {
    Code& code = out_.code;
    code.max_stack = body_.code.max_stack + kScratchStack;
    code.max_locals = body_.code.max_locals;
    code.switches = body_.code.switches;
    code.handlers = body_.code.handlers;
    for (const Block& block : body_.blocks) {
      if (block.entry == Entry::Frame) add_frame(frame_of(body_, block));
    }

    FrameWalk walk(body_);
    for (Position position = 0; position < body_.code.size(); ++position) {
      positions_[position] = out_.here();
      if (bindings.empty() || bindings.front()->site->call->position != position) {
        out_.add(body_.at(position));
        continue;
      }
      bind(*bindings.front(), walk.before(position));
      bindings = bindings.subspan(1);
    }
    positions_[body_.code.size()] = out_.here();
    for (const Fallback& fallback : out_of_line_) emit_out_of_line(fallback);
    return finish();
  }

 private:
  struct Fallback {
    Position position;
    Frame frame;  ///< At its label.
    Label done;
  };

  Label new_label() {
    positions_.push_back(0);
    return static_cast<Label>(positions_.size() - 1);
  }

  Label label_here() {
    const Label label = new_label();
    positions_[label] = out_.here();
    return label;
  }

  void add_frame(Frame frame) {
    while (!frame.locals.empty() && frame.locals.back() == kTop &&
           (frame.locals.size() == 1 || frame.locals.end()[-2].words() == 1)) {
      frame.locals.pop_back();
    }
    if (body_.needs_frames) out_.code.frames.push_back(std::move(frame));
  }

  void land(Frame frame) {
    positions_[frame.position] = out_.here();
    add_frame(std::move(frame));
  }

  void jump(Op op, Label to) { out_.add({.op = op, .value = static_cast<std::int32_t>(to)}); }

  /// The arguments wait in locals past the old ones.
  unsigned slot_of(Position position, std::size_t operand) const {
    unsigned slot = body_.code.max_locals;
    for (std::size_t i = 1; i < operand; ++i)
      slot += body_.type(body_.operands(position)[i]).words();
    return slot;
  }

  void load(Position position, std::size_t operand) {
    out_.load(body_.type(body_.operands(position)[operand]), slot_of(position, operand));
  }

  void load_arguments(Position position) {
    for (std::size_t i = 1; i < body_.operands(position).size(); ++i) load(position, i);
  }

  /// Leaves the receiver on the stack, so that a NullPointerException still says where it is from.
  void store_arguments(Position position, Frame& frame) {
    const std::span<const ValueId> operands = body_.operands(position);
    frame.locals.resize(slot_of(position, operands.size()));
    for (std::size_t i = operands.size() - 1; i > 0; --i) {
      frame.locals[slot_of(position, i)] = frame.stack.back();
      out_.store(frame.stack.back(), slot_of(position, i));
      frame.stack.pop_back();
    }
  }

  void bind(const Binding& binding, Frame frame) {
    const Position position = binding.site->call->position;
    Frame done = frame;
    done.position = new_label();
    done.stack.resize(done.stack.size() - body_.operands(position).size());
    if (const ValueId result = body_.result(position)) done.stack.push_back(body_.type(result));

    store_arguments(position, frame);
    frame.position = new_label();
    guard(binding, frame);
    if (frame.stack.back() != binding.owner->type) out_.cast(binding.owner->type);
    binding.outcome == BindingOutcome::Inlined ? inline_target(binding) : call_target(binding);

    // JVMs refuse a backward jump while an object is uninitialized.
    if (std::ranges::any_of(frame.stack, &Type::is_uninitialized) ||
        std::ranges::any_of(frame.locals, &Type::is_uninitialized)) {
      jump(Op::goto_, done.position);
      call_virtually({position, frame});
    } else {
      out_of_line_.push_back({position, frame, done.position});
    }
    land(std::move(done));
  }

  void guard(const Binding& binding, const Frame& otherwise) {
    out_.add({.op = Op::getstatic, .index = editor_.pool().member(Tag::Fieldref, switch_)});
    jump(Op::ifeq, otherwise.position);
    out_.op(Op::dup);
    jump(Op::ifnull, otherwise.position);

    Frame passed = otherwise;
    passed.position = new_label();
    for (const Class* receiver : binding.receivers) {
      out_.op(Op::dup);
      out_.invoke(Op::invokevirtual, {"java/lang/Object", "getClass", "()Ljava/lang/Class;"});
      out_.with_class(Op::ldc, receiver->name);
      const bool is_last = receiver == binding.receivers.back();
      jump(is_last ? Op::if_acmpne : Op::if_acmpeq, (is_last ? otherwise : passed).position);
    }
    if (binding.receivers.size() > 1) land(std::move(passed));
  }

  void inline_target(const Binding& binding) {
    using Kind = Trivial::Kind;
    const Trivial& trivial = binding.trivial;
    const Position position = binding.site->call->position;
    if (trivial.field != nullptr) {
      if (trivial.kind == Kind::Setter) load(position, trivial.operand);
      const MemberRef field{binding.owner->name, trivial.field->name, trivial.field->descriptor};
      return out_.add({.op = trivial.kind == Kind::Setter ? Op::putfield : Op::getfield,
                       .index = editor_.pool().member(Tag::Fieldref, field)});
    }
    // The frames before and after it differ, and so cannot share an offset.
    if (trivial.kind == Kind::Operand && trivial.operand == 0) return out_.op(Op::nop);
    out_.op(Op::pop);
    if (trivial.kind == Kind::Operand) load(position, trivial.operand);
    if (trivial.kind == Kind::Constant)
      out_.copy(binding.site->target->owner->file.pool, trivial.constant);
  }

  void call_target(const Binding& binding) {
    const Method& target = *binding.site->target;
    const std::string name =
        binding.calls_twin() ? twin_name(target, kFinal) : std::string(target.name);
    load_arguments(binding.site->call->position);
    out_.invoke(Op::invokevirtual, {binding.owner->name, name, target.descriptor});
  }

  void call_virtually(const Fallback& fallback) {
    land(fallback.frame);
    load_arguments(fallback.position);
    out_.add(body_.at(fallback.position));
  }

  void emit_out_of_line(const Fallback& fallback) {
    call_virtually(fallback);
    const Label end = label_here();
    jump(Op::goto_, fallback.done);
    for (const Handler& handler : body_.code.handlers) {
      if (!handler.covers(fallback.position)) continue;
      out_.code.handlers.push_back(
          {fallback.frame.position, end, handler.target, handler.catch_type});
    }
  }

  Attribute finish() {
    Code& code = out_.code;
    if (code.handlers.size() > UINT16_MAX) throw LimitExceeded("it has too many handlers");
    renumber_positions(code, [this](Label label) { return positions_[label]; });
    // Where a call ends at an old frame, that one holds.
    std::ranges::stable_sort(code.frames, {}, &Frame::position);
    const auto repeats = std::ranges::unique(code.frames, {}, &Frame::position);
    code.frames.erase(repeats.begin(), repeats.end());

    const Layout layout = lay_out(code);
    return editor_.attribute(body_.method->code->name,
                             assemble(code, layout, entry_locals(types_, *body_.method),
                                      relocate_tables(layout), editor_.pool()));
  }

  std::vector<Attribute> relocate_tables(const Layout& layout) {
    std::vector<LineStart> lines;
    for (const Fallback& fallback : out_of_line_) {
      lines.push_back(
          {layout.offsets[positions_[fallback.frame.position]], line_at(body_, fallback.position)});
    }
    const auto offset_of = [&](Position old) { return layout.offsets[positions_[old]]; };
    return remap_tables(editor_, body_, offset_of, [&](PoolIndex name, Bytes& contents) {
      if (body_.pool().utf8(name) == "LineNumberTable")
        append_lines(contents, std::exchange(lines, {}));
    });
  }

  const Types& types_;
  const Body& body_;
  const MemberRef switch_;
  ClassEditor& editor_;
  Emitter out_;
  std::vector<Position> positions_;  // Of each label, in the new code.
  std::vector<Fallback> out_of_line_;
};

}  // namespace

Attribute patch_calls(const Program& program, const Body& body,
                      std::span<const Binding* const> bindings, std::string_view patch_switch,
                      ClassEditor& editor) {
  return Patcher(program, body, patch_switch, editor).patch(bindings);
}

}  // namespace proxyc::devirt
