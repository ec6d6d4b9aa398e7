#include "transform/record_methods.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "core/archive/split.h"
#include "core/calls/lambdas.h"
#include "core/program/records.h"
#include "transform/added_names.h"
#include "transform/emitter.h"

namespace proxyc {
namespace {

/// StringConcatFactory takes 200 words at most, and one is the text so far.
constexpr std::size_t kComponentsPerConcatenation = 99;

constexpr MemberRef kConcatenation = {
    "java/lang/invoke/StringConcatFactory", "makeConcatWithConstants",
    "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;"
    "Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite;"};

struct Component {
  std::string_view name;  ///< As toString shows it. An obfuscator may have renamed the field.
  const Field* field;
};

using Components = std::vector<Component>;

/// Nothing unless the bootstrap is that of ObjectMethods, over fields of the record itself.
std::optional<Components> components_of(const Class& record, const Bootstrap& bootstrap) {
  const ConstantPool& pool = record.file.pool;
  const std::span<const PoolIndex> arguments = bootstrap.arguments;
  if (member_of_handle(pool, bootstrap.handle).owner != "java/lang/runtime/ObjectMethods" ||
      arguments.size() < 2 || pool.tag(arguments[1]) != Tag::String) {
    return std::nullopt;
  }
  const auto names = split_at_any(pool.string(arguments[1]), ";");
  Components components;
  for (const PoolIndex getter : arguments.subspan(2)) {
    if (pool.tag(getter) != Tag::MethodHandle) return std::nullopt;
    const MemberRef ref = member_of_handle(pool, getter);
    const Field* field = record.field(ref.name, ref.descriptor);
    if (ref.owner != record.name || field == nullptr || field->is(kStatic)) return std::nullopt;
    const std::size_t index = components.size();
    components.push_back({index < names.size() ? names[index] : ref.name, field});
  }
  return components;
}

class RecordSpeller {
 public:
  RecordSpeller(const Types& types, const Class& record)
      : types_(types),
        record_(record),
        editor_(record),
        bootstraps_(read_bootstraps(record.file)) {}

  /// Nothing if no read matters.
  Bytes spell_out(const Bodies& bodies, const ReadFilter& matters) {
    for (const Method& method : record_.methods) visit(bodies[method.id], matters);
    if (editor_.edited_methods().empty()) return {};
    editor_.set_attribute("BootstrapMethods", write_bootstraps(bootstraps_));
    return editor_.write();
  }

 private:
  /// A static call is shorter than the call site, so it is patched in and nothing moves.
  void visit(const Body& body, const ReadFilter& matters) {
    std::vector<ClassEditor::CallPatch> patches;
    for (Position position = 0; position < body.code.size(); ++position) {
      const PoolIndex method = body.at(position).op == Op::invokedynamic
                                   ? add_method_for(body, position, matters)
                                   : PoolIndex{0};
      if (method == 0) continue;
      const std::uint32_t offset = body.code.offsets[position];
      patches.push_back(
          {offset, body.code.offsets[position + 1] - offset, Op::invokestatic, method});
    }
    if (!patches.empty()) editor_.patch_calls(*body.method, patches);
  }

  /// 0 if the call site stays.
  PoolIndex add_method_for(const Body& body, Position position, const ReadFilter& matters) {
    const std::size_t bootstrap = body.pool().at(body.at(position).index, Tag::InvokeDynamic).first;
    if (bootstrap >= bootstraps_.size()) return 0;
    const std::optional<Components> components = components_of(record_, bootstraps_[bootstrap]);
    const auto is_wanted = [&](const Component& each) {
      return matters(*each.field, *body.method);
    };
    if (!components || std::ranges::none_of(*components, is_wanted)) return 0;

    const MemberRef site = body.member(position);
    const auto is = [&](std::string_view name, std::string_view rest) {
      return site.name == name && site.descriptor == fmt::format("(L{};{}", record_.name, rest);
    };
    const std::vector<Type> entry = static_entry(types_, site.descriptor);
    Emitter out(editor_, types_);
    if (is("toString", ")Ljava/lang/String;")) {
      emit_to_string(out, *components);
    } else if (is("hashCode", ")I")) {
      emit_hash_code(out, *components);
    } else if (is("equals", "Ljava/lang/Object;)Z")) {
      emit_equals(out, *components, entry);
    } else {
      return 0;
    }
    const std::string name = editor_.fresh_name(added_name(site.name));
    editor_.add_method(kPrivate | kStatic | kSynthetic, name, site.descriptor,
                       out.finish_on_line(entry, line_at(body, position)));
    return editor_.pool().member(Tag::Methodref, {record_.name, name, site.descriptor});
  }

  /// Returns the type that it leaves on the stack.
  Type read(Emitter& out, unsigned slot, const Component& component) {
    out.load(record_.type, slot);
    out.add({.op = Op::getfield,
             .index = editor_.pool().member(Tag::Fieldref, component.field->ref())});
    return types_.field(component.field->descriptor);
  }

  void emit_to_string(Emitter& out, std::span<const Component> components) {
    out.with_class(Op::ldc, record_.name);
    out.invoke(Op::invokevirtual, {"java/lang/Class", "getSimpleName", "()Ljava/lang/String;"});
    out.code.max_stack = 2 * std::min(components.size(), kComponentsPerConcatenation);
    std::string_view separator = "[";
    while (!components.empty()) {
      const auto some = components.first(std::min(components.size(), kComponentsPerConcatenation));
      components = components.subspan(some.size());
      std::string recipe = "\1";
      std::string descriptor = "(Ljava/lang/String;";
      for (const Component& component : some) {
        recipe += fmt::format("{}{}=\1", std::exchange(separator, ", "), component.name);
        descriptor += read(out, 0, component).is_primitive() ? component.field->descriptor
                                                             : kObjectDescriptor;
      }
      concatenate(out, components.empty() ? recipe + ']' : recipe,
                  descriptor + ")Ljava/lang/String;");
    }
    out.op(Op::areturn);
  }

  void concatenate(Emitter& out, const std::string& recipe, const std::string& descriptor) {
    PoolBuilder& pool = editor_.pool();
    const auto index = static_cast<std::uint16_t>(bootstraps_.size());
    bootstraps_.push_back(
        {pool.handle(HandleKind::InvokeStatic, pool.member(Tag::Methodref, kConcatenation)),
         {pool.string(recipe)}});
    out.add(
        {.op = Op::invokedynamic, .index = pool.call_site(index, kConcatenation.name, descriptor)});
  }

  void emit_hash_code(Emitter& out, const Components& components) {
    constexpr int kMultiplier = 31;
    out.integer(0);
    for (const Component& component : components) {
      out.integer(kMultiplier);
      out.op(Op::imul);
      const bool is_primitive = read(out, 0, component).is_primitive();
      const std::string_view descriptor = component.field->descriptor;
      out.invoke(Op::invokestatic,
                 {helper_class(descriptor), "hashCode",
                  fmt::format("({})I", is_primitive ? descriptor : kObjectDescriptor)});
      out.op(Op::iadd);
    }
    out.op(Op::ireturn);
  }

  /// ObjectMethods compares the last component first.
  void emit_equals(Emitter& out, const Components& components, std::span<const Type> entry) {
    out.load(record_.type, 0);
    out.load(out.object(), 1);
    const Position same = out.jump(Op::if_acmpeq);
    out.load(out.object(), 1);
    out.with_class(Op::instanceof, record_.name);
    std::vector<Position> differs{out.jump(Op::ifeq)};
    out.load(out.object(), 1);
    out.cast(record_.type);
    out.store(record_.type, 2);
    for (const Component& component : components | std::views::reverse) {
      read(out, 0, component);
      const bool is_primitive = read(out, 2, component).is_primitive();
      const std::string_view descriptor = component.field->descriptor;
      out.invoke(Op::invokestatic, {helper_class(descriptor), is_primitive ? "compare" : "equals",
                                    is_primitive ? fmt::format("({0}{0})I", descriptor)
                                                 : fmt::format("({0}{0})Z", kObjectDescriptor)});
      differs.push_back(out.jump(is_primitive ? Op::ifne : Op::ifeq));
    }
    out.land({&same, 1}, entry);
    out.integer(1);
    out.op(Op::ireturn);
    out.land(differs, entry);
    out.integer(0);
    out.op(Op::ireturn);
  }

  /// The class whose static methods hash and compare values of that descriptor.
  static std::string_view helper_class(std::string_view descriptor) {
    switch (descriptor.front()) {
      case 'Z': return "java/lang/Boolean";
      case 'B': return "java/lang/Byte";
      case 'C': return "java/lang/Character";
      case 'S': return "java/lang/Short";
      case 'I': return "java/lang/Integer";
      case 'J': return "java/lang/Long";
      case 'F': return "java/lang/Float";
      case 'D': return "java/lang/Double";
      default: return "java/util/Objects";
    }
  }

  const Types& types_;
  const Class& record_;
  ClassEditor editor_;
  std::vector<Bootstrap> bootstraps_;
};

}  // namespace

ClassOverrides spell_out_record_methods(const Program& program, const Bodies& bodies,
                                        const ReadFilter& matters) {
  ClassOverrides overrides;
  for (const Class* type : program.classes()) {
    if (!is_record(*type)) continue;
    try {
      Bytes spelled = RecordSpeller(program.types(), *type).spell_out(bodies, matters);
      if (!spelled.empty()) overrides.emplace(type->entry, std::move(spelled));
    } catch (const std::runtime_error& error) {
      throw InputError(fmt::format("{}: {}", program.locate(*type), error.what()));
    }
  }
  return overrides;
}

}  // namespace proxyc
