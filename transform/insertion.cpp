#include "transform/insertion.h"

#include "core/ir/builder.h"
#include "transform/emitter.h"
#include "transform/far_branches.h"
#include "transform/remap.h"

namespace proxyc {

void insert_code(ClassEditor& editor, const Types& types, const Body& body, Insertions insertions) {
  const Code& old = body.code;
  const auto with_kept_locals = [&](std::vector<Type> locals) {
    locals.resize(old.max_locals);
    locals.resize(old.max_locals + insertions.kept_locals, types.object());
    return locals;
  };
  Emitter out(editor, types);
  Code& code = out.code;
  const auto append = [&](const Instructions& more) {
    code.instructions.insert(code.instructions.end(), more.begin(), more.end());
  };
  for (unsigned i = 0; i < insertions.kept_locals; ++i) {
    out.op(Op::aconst_null);
    out.store(types.object(), old.max_locals + i);
  }
  const Position first_guarded = out.here();
  append(insertions.on_entry);

  // A jump goes to what stands before an instruction, while a frame names a `new` itself.
  std::vector<Position> labels;
  std::vector<Position> moved;
  for (Position position = 0; position < old.size(); ++position) {
    labels.push_back(out.here());
    append(insertions.before[position]);
    moved.push_back(out.here());
    append(insertions.instead.try_emplace(position, 1, body.at(position)).first->second);
    append(insertions.after[position]);
  }
  labels.push_back(out.here());
  code.switches = old.switches;
  code.handlers = old.handlers;
  renumber_positions(code, [&](Position position) { return labels[position]; });
  for (const Block& block : body.blocks) {
    if (block.entry != Entry::Frame) continue;
    Frame frame = frame_of(body, block);
    for (std::vector<Type>* slots : {&frame.locals, &frame.stack}) {
      for (Type& type : *slots) {
        if (type.is(Type::Kind::Uninitialized)) type = Type(type.kind(), moved[type.instruction()]);
      }
    }
    code.frames.push_back({labels[block.first], with_kept_locals(frame.locals), frame.stack});
  }

  if (!insertions.on_throw.empty()) {
    const Position start =
        insertions.guarded_from == 0 ? first_guarded : moved[insertions.guarded_from - 1] + 1;
    code.handlers.push_back({start, out.here(), out.here()});
    code.frames.push_back(
        {out.here(), with_kept_locals({}), {types.reference("java/lang/Throwable")}});
    append(insertions.on_throw);
    out.op(Op::athrow);
  }
  code.max_locals = old.max_locals + insertions.kept_locals + insertions.scratch_locals;
  code.max_stack = old.max_stack + insertions.scratch_stack;

  const std::vector<Type> entry = entry_locals(types, *body.method);
  const FinalLayout final = lay_out_with_far_branches(code, entry);
  const auto offset_of = [&](Position position) {
    return position == 0 ? 0 : final.layout.offsets[labels[position] + final.shift];
  };
  const std::vector<Attribute> tables =
      remap_tables(editor, body, offset_of, [](PoolIndex, Bytes&) {});
  editor.replace_code(*body.method,
                      editor.attribute(body.method->code->name,
                                       assemble(code, final.layout, entry, tables, editor.pool())));
}

}  // namespace proxyc
