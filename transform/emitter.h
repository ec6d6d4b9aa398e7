// Appends instructions to a method, and keeps its frames.
#pragma once

#include <span>
#include <string_view>

#include "transform/class_editor.h"

namespace proxyc {

inline constexpr std::string_view kObjectDescriptor = "Ljava/lang/Object;";

/// The most stack that any inserted sequence needs above what is there already.
inline constexpr unsigned kScratchStack = 6;

class Emitter {
 public:
  Emitter(ClassEditor& editor, const Types& types)
      : has_frames(editor.version() >= kJava6), editor_(editor), types_(types) {}

  Code code;

  /// The types that the locals have here. `store` keeps them up to date.
  std::vector<Type> locals;

  /// Added to the positions that `land` writes into the code, to tell them from a caller's own.
  Position first_label = 0;
  bool has_frames;

  ClassEditor& editor() { return editor_; }
  Type object() const { return types_.object(); }
  Position here() const { return code.size(); }

  void add(Instruction instruction) { code.instructions.push_back(instruction); }
  void op(Op op) { add({.op = op}); }

  /// An instruction of a class with another constant pool: a call, a cast, a string, or one that
  /// names no constant.
  void copy(const ConstantPool& from, Instruction instruction);

  void load(Type type, unsigned slot);
  void store(Type type, unsigned slot);
  void note_local(Type type, unsigned slot);
  void duplicate(Type type) { op(type.words() == 2 ? Op::dup2 : Op::dup); }
  void discard(Type type) { op(type.words() == 2 ? Op::pop2 : Op::pop); }
  void integer(std::int32_t value);
  void string(std::string_view text) { add({.op = Op::ldc, .index = editor_.pool().string(text)}); }
  void zero(Type primitive);
  void with_class(Op op, std::string_view name);

  /// Nothing for Object.
  void cast(Type type);

  /// Nothing for a reference.
  void box(Type type);

  void invoke(Op op, const MemberRef& method, bool owner_is_interface = false);
  /// A forward jump, to be completed by `land`.
  Position jump(Op op);

  /// Makes the next instruction a target of the jumps, with these locals and this stack.
  void land(std::span<const Position> jumps, std::span<const Type> with_locals,
            std::span<const Type> stack = {});

  /// The Code attribute of a short method of our own, whose entry has those locals.
  Attribute finish(std::span<const Type> entry, std::span<const Attribute> attributes = {});

  /// The same, all on one source line unless that is 0.
  Attribute finish_on_line(std::span<const Type> entry, unsigned line);

 private:
  ClassEditor& editor_;
  const Types& types_;
};

/// `Object` for a reference or a wide primitive, so that the descriptors of added methods name no
/// class that reflection would have to load.
std::string erased_descriptor(Type type, bool is_wide);

/// The locals on entry to a static method.
std::vector<Type> static_entry(const Types& types, std::string_view descriptor);

}  // namespace proxyc
