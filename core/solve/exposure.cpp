#include "core/solve/exposure.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <algorithm>
#include <set>

#include "core/base/hash.h"
#include "core/base/parallel.h"
#include "core/calls/constant_names.h"
#include "core/classfile/text.h"
#include "core/program/resolution.h"
#include "core/program/subtyping.h"
#include "core/solve/named_classes.h"

namespace proxyc {
namespace {

/// What the code and constants of one class give away.
struct Leaks {
  std::vector<const Class*> classes;
  std::vector<const Class*> perhaps_named;
  std::vector<std::string_view> member_names;
  std::vector<const Field*> fields;
  std::vector<const Method*> methods;
  std::vector<const Method*> called;
  bool scans_unknown_class = false;
  bool scans_loaded_class = false;
};

using ClassesByName =
    boost::unordered_flat_map<std::string, const Class*, TextHash, std::equal_to<>>;

class LeakFinder {
 public:
  LeakFinder(const SolveInputs& inputs, const Class& type)
      : inputs_(inputs), type_(type), pool_(type.file.pool), links_(inputs.links.of(type)) {}

  Leaks find(const ClassesByName& by_binary_name) {
    bool loads_by_name = false;
    for (const PoolIndex index : pool_.indexes()) {
      if (const Method* callee = links_[index].method) leaks_.called.push_back(callee);
      const Tag tag = pool_.tag(index);
      is_telling_[index] =
          tag == Tag::Class || tag == Tag::MethodHandle || links_[index].model.looks_up_members();
      if (tag == Tag::Methodref || tag == Tag::InterfaceMethodref) {
        const MemberRef callee = pool_.member(index);
        loads_by_name |= tag == Tag::Methodref && loads_class(callee);
        if (callee.name == "getClass") is_telling_[index] = true;
      }
      if (tag != Tag::String) continue;
      const auto named = by_binary_name.find(pool_.string(index));
      if (named != by_binary_name.end()) leaks_.classes.push_back(named->second);
    }
    // The name of a class in the unnamed package is most often just a word.
    if (!loads_by_name) {
      leaks_.perhaps_named = leaks_.classes;
      std::erase_if(leaks_.classes, [](const Class* type) {
        return type->name.find_first_of("/$") == std::string_view::npos;
      });
    }
    const std::vector<const Class*> annotated = classes_behind_annotations(inputs_, type_);
    leaks_.classes.insert(leaks_.classes.end(), annotated.begin(), annotated.end());
    for (const Bootstrap& bootstrap : links_.bootstraps) scan_bootstrap(bootstrap);
    for (const Method& method : type_.methods) {
      if (may_leak(inputs_.bodies[method.id])) scan_body(inputs_.bodies[method.id]);
    }
    return std::move(leaks_);
  }

 private:
  /// A quick look, which spares most bodies the scan.
  bool may_leak(const Body& body) const {
    return std::ranges::any_of(body.code.instructions, [this](const Instruction& instruction) {
      const Family kind = family(instruction.op);
      return (kind == Family::Constant || kind == Family::Invoke) &&
             instruction.index < is_telling_.size() && is_telling_[instruction.index];
    });
  }

  void leak_handle(PoolIndex index) {
    if (pool_.tag(index) != Tag::MethodHandle) return;
    const Link& link = links_[pool_.at(index, Tag::MethodHandle).second];
    if (link.field != nullptr) leaks_.fields.push_back(link.field);
    if (link.method != nullptr) leaks_.methods.push_back(link.method);
  }

  void scan_bootstrap(const Bootstrap& bootstrap) {
    // The set types follow a lambda to its body.
    const MemberRef factory = pool_.member(pool_.at(bootstrap.handle, Tag::MethodHandle).second);
    if (factory.owner == "java/lang/invoke/LambdaMetafactory") return;
    leak_handle(bootstrap.handle);
    for (const PoolIndex argument : bootstrap.arguments) leak_handle(argument);
  }

  /// The classes of the input that a value stands for, if it is a class literal or the result of
  /// getClass on a type of the input.
  std::span<const Class* const> classes_of(const Body& body, ValueId value) const {
    const Program& program = inputs_.program;
    if (const auto literal = class_literal(program, body, value)) {
      const Class* named = element_class(program, *literal);
      if (named == nullptr) return {};
      return std::span(program.ancestry(*named).all).first(1);
    }
    const ValueId origin = body.origin(value);
    const Position position = body.values[origin].position;
    const bool is_call = body.is_result_of(origin, Op::invokevirtual) ||
                         body.is_result_of(origin, Op::invokeinterface);
    if (!is_call || body.member(position).name != "getClass") return {};
    const Class* receiver = program.find(body.type(body.operands(position).front()));
    if (receiver == nullptr || !receiver->id) return {};
    return program.subtypes_in_input(*receiver);
  }

  void leak_class(const Body& body, ValueId value) {
    if (body.type(value) != class_type_) return;
    const auto classes = classes_of(body, value);
    leaks_.classes.insert(leaks_.classes.end(), classes.begin(), classes.end());
  }

  static bool loads_class(const MemberRef& callee) {
    return callee.name == "forName" || callee.name == "loadClass";
  }

  static bool is_loaded_by_name(const Body& body, ValueId value) {
    const Value& origin = body.values[body.identity(value)];
    return !origin.is_phi && family(body.at(origin.position).op) == Family::Invoke &&
           loads_class(body.member(origin.position));
  }

  /// Returns whether it looks up a constant name, and so reaches no other member.
  bool scan_lookup(const Body& body, Position position) {
    const std::size_t names = leaks_.member_names.size();
    bool is_specific = false;
    for (const ValueId operand : body.operands(position)) {
      if (const auto name = string_literal(body, operand)) {
        leaks_.member_names.push_back(*name);
        is_specific = true;
      }
      is_specific |=
          class_literal(inputs_.program, body, operand) || !classes_of(body, operand).empty();
    }
    const bool finds_methods = body.member(position).descriptor.ends_with("/reflect/Method;");
    if (!is_specific && !finds_methods) {
      leaks_.scans_unknown_class = true;
      leaks_.scans_loaded_class |= std::ranges::any_of(
          body.operands(position), [&](ValueId value) { return is_loaded_by_name(body, value); });
    }
    return leaks_.member_names.size() > names;
  }

  void scan_body(const Body& body) {
    for (const PhiInput& input : body.phi_inputs) {
      if (body.origin(input.phi) == input.phi) leak_class(body, input.value);
    }
    for (Position position = 0; position < body.code.size(); ++position) {
      const Instruction& instruction = body.at(position);
      const auto operands = body.operands(position);
      switch (family(instruction.op)) {
        case Family::Constant: leak_handle(instruction.index); break;
        case Family::Invoke: {
          const CallModel& model = links_[instruction.index].model;
          if (model.looks_up_members() && scan_lookup(body, position)) break;
          for (OperandIndex i = 0; i < operands.size(); ++i) {
            if (model.use(i) != Use::Ignores || model.returns == i) leak_class(body, operands[i]);
          }
          break;
        }
        case Family::Field:
        case Family::ArrayStore:
        case Family::Cast:
        case Family::Return:
          if (!operands.empty()) leak_class(body, operands.back());
          break;
        default: break;
      }
    }
  }

  const SolveInputs& inputs_;
  const Class& type_;
  const ConstantPool& pool_;
  const ClassLinks& links_;
  const Type class_type_ = inputs_.program.types().reference("java/lang/Class");
  std::vector<bool> is_telling_ = std::vector<bool>(pool_.size());  // By constant.
  Leaks leaks_;
};

/// The leaks of all classes.
struct AllLeaks {
  std::set<std::string_view> member_names;
  IdVector<ClassId, bool> classes;
  IdVector<ClassId, bool> perhaps_named;
  IdVector<FieldId, bool> fields;
  IdVector<MethodId, bool> methods;
  IdVector<MethodId, bool> called;
  bool scans_unknown_class = false;
  bool scans_loaded_class = false;
};

template <typename Flags, typename Pointers>
void mark(Flags& flags, const Pointers& pointers) {
  for (const auto* pointer : pointers) {
    if (pointer != nullptr && pointer->id) flags[pointer->id] = true;
  }
}

/// A frozen class goes on using members as they are, and may be a nestmate.
Leaks leaks_to_frozen_code(const Program& program) {
  Leaks leaks;
  for (const Class* type : program.frozen_classes()) {
    const ConstantPool& pool = type->file.pool;
    for (const PoolIndex index : pool.indexes()) {
      const Tag tag = pool.tag(index);
      if (tag < Tag::Fieldref || tag > Tag::InterfaceMethodref) continue;
      const MemberRef ref = pool.member(index);
      if (program.find_in_input(ref.owner) == nullptr) continue;
      tag == Tag::Fieldref ? leaks.fields.push_back(resolve_field(program, ref))
                           : leaks.methods.push_back(resolve_method(program, ref));
    }
  }
  return leaks;
}

/// A library class that the input calls may look up a class whose name it has as a string.
Leaks leaks_to_libraries(const SolveInputs& inputs, const ClassesByName& by_binary_name) {
  std::set<const Class*> called;
  for (const Class* type : inputs.program.classes()) {
    for (const Link& link : inputs.links.of(*type).all()) {
      if (link.method != nullptr && link.method->owner->source == Source::Library)
        called.insert(link.method->owner);
    }
  }
  Leaks leaks;
  for (const Class* type : called) {
    const ConstantPool& pool = type->file.pool;
    for (const PoolIndex index : pool.indexes()) {
      if (pool.tag(index) != Tag::String) continue;
      const auto named = by_binary_name.find(pool.string(index));
      if (named != by_binary_name.end()) leaks.classes.push_back(named->second);
    }
  }
  return leaks;
}

AllLeaks find_leaks(const SolveInputs& inputs) {
  const Program& program = inputs.program;
  ClassesByName by_binary_name;
  for (const Class* type : program.classes()) by_binary_name.emplace(dotted(type->name), type);
  std::vector<Leaks> each(program.classes().size());
  parallel_for(each.size(), [&](std::size_t index) {
    each[index] = LeakFinder(inputs, *program.classes()[ClassId(index)]).find(by_binary_name);
  });

  AllLeaks all;
  all.classes.resize(program.classes().size());
  all.perhaps_named.resize(program.classes().size());
  all.fields.resize(program.fields().size());
  all.methods.resize(program.methods().size());
  all.called.resize(program.methods().size());
  each.push_back(leaks_to_frozen_code(program));
  each.push_back(leaks_to_libraries(inputs, by_binary_name));
  for (const Leaks& leaks : each) {
    all.member_names.insert(leaks.member_names.begin(), leaks.member_names.end());
    all.scans_unknown_class |= leaks.scans_unknown_class;
    all.scans_loaded_class |= leaks.scans_loaded_class;
    mark(all.perhaps_named, leaks.perhaps_named);
    mark(all.fields, leaks.fields);
    mark(all.methods, leaks.methods);
    mark(all.called, leaks.called);
    for (const Class* type : leaks.classes) mark(all.classes, program.ancestry(*type).chain());
  }
  return all;
}

bool is_annotated(const Class& type, std::span<const Attribute> attributes) {
  return find_attribute(type.file.pool, attributes, "RuntimeVisibleAnnotations") != nullptr;
}

ClassExposure class_exposure(const SolveInputs& inputs, const AllLeaks& leaks, const Class& type) {
  const Program& program = inputs.program;
  const auto is_inert = [&](std::string_view name) {
    return inputs.policy.vouches_for_field(name);
  };
  const std::optional<Nesting> nested = nesting(type.file);
  // Native code can reach any member of its class.
  const bool has_natives =
      std::ranges::any_of(type.methods, [](const Method& method) { return method.is(kNative); });
  return {
      .is_hidden = nested && (nested->is_local || (nested->access & kPrivate) != 0),
      .is_local = nested && nested->is_local,
      .is_api = inputs.entries.empty() && (!nested || type.is(kPublic)),
      .is_reflected = leaks.classes[type.id] || type.has_rivals || has_natives,
      .is_annotated = !std::ranges::all_of(
          annotations(type.file.pool, type.file.attributes, Retention::Runtime), is_inert),
      .is_record = find_attribute(type.file.pool, type.file.attributes, "Record") != nullptr,
      .may_be_serializable = is_subtype(program, type.type, "java/io/Serializable") != Answer::No,
  };
}

bool is_vouched_for(const Policy& policy, const Field& field) {
  const auto vouches = [&](std::string_view name) { return policy.vouches_for_field(name); };
  const auto has = [&](Retention retention) {
    return std::ranges::any_of(
        annotations(field.owner->file.pool, field.info->attributes, retention), vouches);
  };
  return field.is(kPrivate) && (has(Retention::Class) || has(Retention::Runtime));
}

/// Whether outside code may get at the Class object without an instance from the input. A class
/// with a `main` method is taken to be started, and not used.
bool has_visible_statics(const AllLeaks& leaks, const ClassExposure& exposure, const Class& type) {
  return exposure.is_annotated || leaks.perhaps_named[type.id] ||
         (exposure.is_api && type.method("main", "([Ljava/lang/String;)V") == nullptr);
}

FieldExposure field_exposure(const SolveInputs& inputs, const AllLeaks& leaks,
                             const ClassExposure& owner, const Field& field) {
  const bool is_static = field.is(kStatic);
  const bool is_capture = field.is(kSynthetic) && field.is(kFinal) && !is_static && owner.is_hidden;
  const bool is_trusted = (is_capture || is_vouched_for(inputs.policy, field)) &&
                          // The runtime forgets a holder before a finalizer can use it.
                          field.owner->method("finalize", "()V") == nullptr;
  const auto exposed = [](Reason reason) { return FieldExposure{.reason = reason}; };

  if (field.owner->has_rivals) return exposed(Reason::Rivals);
  if (field.is(kVolatile)) return exposed(Reason::VolatileField);
  if (owner.is_record && !is_static) return exposed(Reason::RecordField);
  const bool configures_serialization =
      field.name == "serialVersionUID" || field.name == "serialPersistentFields";
  if (owner.may_be_serializable && (!is_static || configures_serialization))
    return exposed(Reason::SerializableField);
  if (leaks.fields[field.id]) return exposed(Reason::ReflectedField);
  if (is_trusted) return {.is_trusted = true};
  if (is_annotated(*field.owner, field.info->attributes)) return exposed(Reason::AnnotatedField);
  if (is_static && !field.is(kPrivate) && !owner.is_hidden && inputs.entries.empty()) {
    return exposed(Reason::SharedField);
  }
  if (owner.is_reflected || leaks.member_names.contains(field.name) ||
      (is_static && leaks.scans_loaded_class)) {
    return exposed(Reason::ReflectedField);
  }
  if (is_static && has_visible_statics(leaks, owner, *field.owner))
    return exposed(Reason::VisibleStatic);
  return {};
}

bool is_entry(const SolveInputs& inputs, const AllLeaks& leaks, const ClassExposure& owner,
              const Method& method) {
  if (method.is_initializer() || leaks.methods[method.id]) return true;
  // Something must call a private method that the input does not: serialization, or a framework.
  if (method.is(kPrivate)) {
    return (!leaks.called[method.id] && !method.is_constructor()) ||
           is_annotated(*method.owner, method.info->attributes);
  }
  if (method.name == "finalize") return true;
  if (method.has_receiver() && !method.is_constructor()) return false;
  if (inputs.entries.empty()) return !owner.is_hidden && !method.is(kSynthetic);
  return std::ranges::find(inputs.entries, method.owner) != inputs.entries.end();
}

Entrance entrance_of(const SolveInputs& inputs, const AllLeaks& leaks, const ClassExposure& owner,
                     const Method& method) {
  if (owner.is_reflected || leaks.member_names.contains(method.name))
    return method.is(kSynthetic) ? Entrance::Direct : Entrance::ByReflection;
  return is_entry(inputs, leaks, owner, method) ? Entrance::Direct : Entrance::None;
}

}  // namespace

Exposure find_exposure(const SolveInputs& inputs) {
  const Program& program = inputs.program;
  const AllLeaks leaks = find_leaks(inputs);
  Exposure exposure{.scans_classes = leaks.scans_unknown_class};
  exposure.classes.resize(program.classes().size());
  exposure.fields.resize(program.fields().size());
  exposure.entrances.resize(program.methods().size());
  parallel_for(exposure.classes.size(), [&](std::size_t index) {
    const Class& type = *program.classes()[ClassId(index)];
    const ClassExposure& owner = exposure.classes[type.id] = class_exposure(inputs, leaks, type);
    for (const Field& field : type.fields)
      exposure.fields[field.id] = field_exposure(inputs, leaks, owner, field);
    for (const Method& method : type.methods)
      exposure.entrances[method.id] = entrance_of(inputs, leaks, owner, method);
  });
  return exposure;
}

}  // namespace proxyc
