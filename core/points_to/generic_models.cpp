#include "core/points_to/generic_models.h"

#include <algorithm>
#include <map>

#include "core/points_to/generic_types.h"
#include "core/points_to/heap.h"

namespace proxyc::points_to {
namespace {

using Kind = GenericType::Kind;

/// The holder that has a slot for each type variable of the method itself.
constexpr std::string_view kVariables = "variables";

Term slot(Term holder, std::string_view name) {
  return {Term::Kind::Slot, {}, std::string(name), {std::move(holder)}};
}

/// As the written models have them: the last type argument is the element, and one before it the
/// key.
std::string_view slot_name(std::size_t index, std::size_t count) {
  return index + 1 == count ? kElement : "key";
}

class Derivation {
 public:
  Derivation(CodeBase& code, const Method& method) : code_(code), method_(method) {}

  FlowModel derive(const GenericMethod& signature) {
    const GenericClass owner =
        method_.has_receiver() ? generic_signature(*method_.owner) : GenericClass();
    for (std::size_t i = 0; i < owner.variables.size(); ++i) {
      homes_[owner.variables[i]] =
          slot({Term::Kind::Operand}, slot_name(i, owner.variables.size()));
    }
    for (const std::string_view name : signature.variables) {
      homes_[name] = slot({Term::Kind::Made, {}, std::string(kVariables)}, name);
    }
    for (unsigned i = 0; i < signature.parameters.size(); ++i) {
      supply(signature.parameters[i], {Term::Kind::Operand, {i}});
    }
    deliver(signature.result, {Term::Kind::Result});
    if (!signature.variables.empty())
      model_.made.push_back({std::string(kVariables), "java/lang/Object"});
    model_.is_partial = true;
    model_.needs_holder = method_.has_receiver() && signature.variables.empty();
    return std::move(model_);
  }

 private:
  const Term* home_of(const GenericType& type) const {
    const auto home = type.kind == Kind::Variable ? homes_.find(type.name) : homes_.end();
    return home != homes_.end() ? &home->second : nullptr;
  }

  bool is_holder(const GenericType& type) const {
    const Class* named = type.kind == Kind::Class ? code_.program().find(type.name) : nullptr;
    return named != nullptr && code_.is_holder(named->type);
  }

  bool has_variable(const GenericType& type) const {
    // The argument of a Class only names a type.
    return home_of(type) != nullptr || (type.name != "java/lang/Class" &&
                                        std::ranges::any_of(type.arguments, [&](const auto& each) {
                                          return has_variable(each);
                                        }));
  }

  /// The method is given `from`, which is of that type.
  void supply(const GenericType& type, const Term& from) {
    if (const Term* home = home_of(type)) return model_.flows.push_back({from, *home});
    if (!has_variable(type) || call_back(type, from)) return;
    drain(type, from);
  }

  void drain(const GenericType& type, const Term& holder) {
    for (std::size_t i = 0; i < type.arguments.size(); ++i) {
      const Term contents = slot(holder, slot_name(i, type.arguments.size()));
      const GenericType& argument = type.arguments[i];
      argument.is_lower_bound ? deliver(argument, contents) : supply(argument, contents);
    }
  }

  /// The method puts something of that type in `to`, which is its result or a slot.
  void deliver(const GenericType& type, const Term& to) {
    if (!has_variable(type)) return;
    // The unknown object that the method returns anyway has slots only if its type is a holder.
    if (to.kind == Term::Kind::Result && (type.kind == Kind::Array || is_holder(type))) {
      return fill(type, to);
    }
    model_.flows.push_back({value_of(type), to});
  }

  void fill(const GenericType& type, const Term& holder) {
    for (std::size_t i = 0; i < type.arguments.size(); ++i) {
      deliver(type.arguments[i], slot(holder, slot_name(i, type.arguments.size())));
    }
  }

  Term value_of(const GenericType& type) {
    if (const Term* home = home_of(type)) return *home;
    if (type.kind != Kind::Class || !has_variable(type)) return {Term::Kind::Operand, {UINT16_MAX}};
    Term holder{Term::Kind::Made, {}, std::to_string(model_.made.size())};
    model_.made.push_back({holder.name, std::string(type.name)});
    fill(type, holder);
    // A function that the method hands out may be given objects as well as asked for them.
    if (!is_holder(type)) drain(type, holder);
    return holder;
  }

  /// Calls the abstract methods of a function or a listener. Returns whether the type is one.
  bool call_back(const GenericType& type, const Term& callback) {
    const Class* named = type.kind == Kind::Class ? code_.program().find(type.name) : nullptr;
    if (named == nullptr || !named->is_interface() || is_holder(type)) return false;
    // A callback may return another of its kind, without end.
    if (std::ranges::count(calling_, named) > 0) return true;
    calling_.push_back(named);
    const GenericClass declared = generic_signature(*named);
    for (const Method& method : named->methods) {
      const auto signature = method.is(kAbstract) ? generic_signature(method) : std::nullopt;
      if (!signature) continue;
      Term call{Term::Kind::Call, {}, std::string(method.name), {callback}};
      for (const GenericType& parameter : signature->parameters) {
        call.parts.push_back(value_of(substituted(parameter, declared, type)));
      }
      const std::size_t before = model_.flows.size();
      supply(substituted(signature->result, declared, type), call);
      if (model_.flows.size() == before) model_.flows.push_back({std::move(call)});
    }
    for (const GenericType& supertype : declared.supertypes) {
      call_back(substituted(supertype, declared, type), callback);
    }
    calling_.pop_back();
    return true;
  }

  CodeBase& code_;
  const Method& method_;
  std::map<std::string_view, Term> homes_;
  std::vector<const Class*> calling_;
  FlowModel model_;
};

}  // namespace

FlowModel derive_model(CodeBase& code, const Method& method) {
  const std::optional<GenericMethod> signature = generic_signature(method);
  // The constructor of an inner class or an enum has parameters that its signature leaves out.
  const std::size_t count = code.program().types().signature(method.descriptor).parameters.size();
  if (!signature || signature->parameters.size() != count) return {};
  return Derivation(code, method).derive(*signature);
}

}  // namespace proxyc::points_to
