#include "core/effects/modelled.h"

#include <algorithm>
#include "core/classfile/attributes.h"
#include "core/ir/exceptions.h"

namespace proxyc {
namespace {

using Mode = Touch::Mode;
using Root = ObjectPath::Root;

std::size_t count_operands(const Program& program, const NamedMethod& method) {
  return program.types().signature(method.ref.descriptor).parameters.size() +
         (method.has_receiver ? 1 : 0);
}

void add_throws_clause(const Program& program, const NamedMethod& method, Effects& out) {
  if (method.resolved == nullptr) return;
  for (const Type exception : concrete_exceptions(program, *method.resolved))
    out.add_thrown(exception);
}

/// A model need not say that a method calls the functions that it is given.
void add_function_parameters(const Program& program, const NamedMethod& method, Effects& out) {
  unsigned index = method.has_receiver ? 1 : 0;
  for (const Type parameter : program.types().signature(method.ref.descriptor).parameters) {
    const Class* type = program.find(parameter);
    const auto is_marked = [&] {
      return std::ranges::count(
                 annotations(type->file.pool, type->file.attributes, Retention::Runtime),
                 "java/lang/FunctionalInterface") > 0;
    };
    if (type != nullptr && type->is_interface() && is_marked())
      out.add({Mode::Call, ObjectPath::parameter(index)});
    ++index;
  }
}

bool changes_receiver(const NamedMethod& method, const EffectModel& model) {
  return method.ref.name == kConstructorName ||
         std::ranges::any_of(model.phrases, [&](const EffectModel::Phrase& phrase) {
           return (phrase.verb == Verb::Writes || phrase.verb == Verb::Shares) &&
                  method.has_receiver && phrase.operand.kind == OperandName::Kind::Receiver;
         });
}

void add_phrase(Verb verb, const ObjectPath& object, const ObjectPath& elements, Effects& out) {
  switch (verb) {
    case Verb::Reads: return out.add({Mode::Read, object});
    case Verb::Inspects: return out.add({.mode = Mode::Read, .object = object, .is_deep = true});
    case Verb::Writes: return out.add({Mode::Write, object});
    case Verb::Shares:
      return out.add({.mode = Mode::Write, .object = object, .is_synchronized = true});
    case Verb::Uses: return out.add({.mode = Mode::Use, .object = object, .is_deep = true});
    case Verb::Calls: return out.add({Mode::Call, object});
    case Verb::Keeps: return out.add(Keep{elements, object});
    case Verb::Copies:
      out.add({Mode::Read, object});
      return out.add(Keep{elements, object.then(kElementStep)});
    case Verb::Returns: return out.add_result(object);
    case Verb::ReturnsElement: return out.add_result(object.then(kElementStep));
    case Verb::Closes: return out.add({Mode::Close, object});
    case Verb::EndsTransaction: return out.add({Mode::EndTransaction, object});
    case Verb::GetsContext: return out.add({Mode::GetContext, object});
    case Verb::SetsContext: return out.add({Mode::SetContext, object});
    case Verb::Carries: return out.add({Mode::CarryContext, object});
  }
}

}  // namespace

void add_unknown_code(const Program& program, const NamedMethod& method, Effects& out) {
  out.make_opaque();
  add_throws_clause(program, method, out);
  out.add_result({Root::Unknown});
  const bool constructs = method.ref.name == kConstructorName;
  for (unsigned i = constructs ? 1 : 0; i < count_operands(program, method); ++i) {
    add_phrase(Verb::Uses, ObjectPath::parameter(i), {}, out);
    if (constructs) out.add(Keep{ObjectPath::parameter(0).cut(), ObjectPath::parameter(i)});
  }
}

void add_model(const Program& program, const NamedMethod& method, const EffectModel& model,
               Effects& out) {
  const ObjectPath keeper =
      changes_receiver(method, model) ? ObjectPath::parameter(0) : ObjectPath{Root::Result};
  for (const auto& [verb, operand] : model.phrases) {
    for (const OperandIndex i : operands_named(operand, method.has_receiver, method.ref.descriptor))
      add_phrase(verb, ObjectPath::parameter(i), keeper.then(kElementStep), out);
  }
  out.traits.add(model.traits);
  if (model.traits.has(Trait::SuspendsTransaction)) out.traits.remove(Trait::JoinsTransaction);
  if (model.traits.has(Trait::IsCommand) && out.has(Trait::Blocks)) out.traits.add(Trait::Updates);
  if (model.traits.has(Trait::ReadsContext) && method.resolved != nullptr)
    out.add({Mode::GetContext, {Root::Statics}, method.resolved});
  if (!model.replaces_body) return;

  if (model.traits.has(Trait::Opaque)) return add_unknown_code(program, method, out);
  for (const std::string& name : model.thrown) out.add_thrown(program.types().reference(name));
  add_throws_clause(program, method, out);
  add_function_parameters(program, method, out);
  if (!out.results.empty()) return;
  // What a context or a function gives may be anything.
  const bool is_unknown = out.has(Mode::GetContext) || model.traits.has(Trait::Scopes);
  out.add_result({is_unknown ? Root::Unknown : Root::Result});
}

bool is_functional(const Program& program, const Class& type) {
  if (!type.is_interface()) return false;
  std::string_view name;
  for (const Class* ancestor : program.ancestry(type).all) {
    for (const Method& method : ancestor->methods) {
      if (!method.is(kAbstract) || method.name == "equals") continue;
      if (!name.empty() && name != method.name) return false;
      name = method.name;
    }
  }
  return !name.empty();
}

}  // namespace proxyc
