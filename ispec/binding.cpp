#include "ispec/binding.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/error.h"
#include "core/classfile/text.h"
#include "core/program/subtyping.h"

namespace proxyc {
namespace {

constexpr std::string_view kObject = "Ljava/lang/Object;";

bool is_callable(const Member& member) {
  return member.is(kStatic) && member.is(kPublic);
}

/// `Object claim(Object)`.
std::string as_declared(std::string_view name, std::string_view descriptor) {
  const DescriptorParts parts = split_descriptor(descriptor);
  const auto spell = [](std::string_view type) {
    const std::string full = type == "V" ? "void" : source_name(type);
    return full.substr(full.rfind('.') + 1);
  };
  std::vector<std::string> parameters;
  for (const std::string_view parameter : parts.parameters) parameters.push_back(spell(parameter));
  return fmt::format("{} {}({})", spell(parts.result), to_utf8(name), fmt::join(parameters, ", "));
}

class Binder {
 public:
  Binder(const Program& program, const Implementation& implementation)
      : program_(program), label_(implementation.name) {}

  /// Where the descriptor has a result of Object, the method may have any class.
  void bind(Template& wanted, std::string_view descriptor, bool more_parameters = false) {
    if (wanted.owner.empty()) return;
    const Class* owner = find_named_class(program_, wanted.owner);
    if (owner == nullptr) {
      missing.insert(dotted(wanted.owner));
      return;
    }
    wanted.owner = owner->name;
    if (!owner->is(kPublic)) refuse(dotted(wanted.owner) + " must be public");
    const DescriptorParts expected = split_descriptor(descriptor);
    for (const Class* type : program_.ancestry(*owner).chain()) {
      for (const Method& method : type->methods) {
        if (method.name != wanted.name || !is_callable(method)) continue;
        DescriptorParts found = split_descriptor(method.descriptor);
        if (more_parameters && !found.parameters.empty())
          found.parameters = {found.parameters.back()};
        const bool is_narrower = expected.result == kObject && found.result.size() > 1;
        if (found.parameters != expected.parameters) continue;
        if (found.result != expected.result && !is_narrower) continue;
        wanted.result = found.result;
        wanted.is_of_interface = owner->is_interface();
        return;
      }
    }
    refuse(fmt::format("{} has no public static method `{}`", dotted(wanted.owner),
                       as_declared(wanted.name, descriptor)));
  }

  void bind(std::optional<Template>& wanted, std::string_view descriptor,
            bool more_parameters = false) {
    if (wanted) bind(*wanted, descriptor, more_parameters);
  }

  std::set<std::string> missing;

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(fmt::format("ispec '{}': {}", label_, cause));
  }

  const Program& program_;
  const std::string label_;
};

void bind_holders(Binder& binder, HolderTemplates& holders) {
  for (Template* each : {&holders.track, &holders.claim_all, &holders.release})
    binder.bind(*each, "(Ljava/lang/Object;)V");
  binder.bind(holders.admit, "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;");
  binder.bind(holders.load, "(Ljava/lang/Object;I)Ljava/lang/Object;");
  binder.bind(holders.store, "(Ljava/lang/Object;ILjava/lang/Object;)V");
  binder.bind(holders.adopt, "(Ljava/lang/Object;Ljava/lang/Class;Ljava/lang/String;)V");
  binder.bind(holders.track_array, "(Ljava/lang/Object;I)V");
  binder.bind(holders.close, "(Ljava/lang/Object;)V");
  binder.bind(holders.add, "(Ljava/lang/Object;Ljava/lang/Object;)Z");
  binder.bind(holders.set, "(Ljava/lang/Object;ILjava/lang/Object;)Ljava/lang/Object;");
  binder.bind(holders.put,
              "(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;");
}

[[noreturn]] void refuse(const StaticMember& member, std::string_view cause) {
  throw InputError(fmt::format("{}#{} {}", dotted(member.owner), to_utf8(member.name), cause));
}

const Class& find_owner(const Program& program, const StaticMember& member) {
  const Class* owner = find_named_class(program, member.owner);
  if (owner == nullptr) refuse(member, "is not in the input or on the class path; add it with -cp");
  if (!owner->is(kPublic)) refuse(member, "must be in a public class");
  return *owner;
}

}  // namespace

const Class* find_named_class(const Program& program, const std::string& name) {
  std::string nested = name;
  bool is_in_class = false;
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (name[at] == '/' && is_in_class) nested[at] = '$';
    if (at == 0 || name[at - 1] == '/') is_in_class |= name[at] >= 'A' && name[at] <= 'Z';
  }
  const Class* found = program.find(nested);
  return found != nullptr ? found : program.find(name);
}

std::set<std::string> bind_templates(const Program& program, Implementation& implementation) {
  constexpr std::string_view kOnObject = "(Ljava/lang/Object;)Ljava/lang/Object;";
  Binder binder(program, implementation);
  for (auto& [kind, factory] : implementation.factories) {
    const std::string operand = factory.timing == Timing::Deferred
                                    ? "L" + implementation.call_class + ';'
                                    : std::string(kObject);
    binder.bind(factory.make, fmt::format("({}){}", operand, kObject), factory.passes_operands);
    binder.bind(factory.make_void, fmt::format("({})V", operand), factory.passes_operands);
  }
  ClaimTemplates& claim = implementation.claim;
  binder.bind(claim.reference, kOnObject);
  binder.bind(claim.as_int, "(Ljava/lang/Object;)I");
  binder.bind(claim.as_long, "(Ljava/lang/Object;)J");
  binder.bind(claim.as_float, "(Ljava/lang/Object;)F");
  binder.bind(claim.as_double, "(Ljava/lang/Object;)D");
  binder.bind(implementation.unless_proxy, kOnObject);
  binder.bind(implementation.null_check, kOnObject);
  binder.bind(implementation.class_of, "(Ljava/lang/Object;)Ljava/lang/Class;");
  binder.bind(implementation.narrow, "(Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object;");
  binder.bind(implementation.box, "(Ljava/lang/Object;C)Ljava/lang/Object;");
  if (implementation.holders) bind_holders(binder, *implementation.holders);
  for (auto& [name, templates] : implementation.qualifiers) {
    binder.bind(templates.check, descriptor_of(Probe::Kind::Check));
    binder.bind(templates.mark, descriptor_of(Probe::Kind::Mark));
    binder.bind(templates.transfer, descriptor_of(Probe::Kind::Transfer));
    binder.bind(templates.inherit, descriptor_of(Probe::Kind::Inherit));
    binder.bind(templates.clear, descriptor_of(Probe::Kind::Clear));
  }
  return binder.missing;
}

const Member& find_executor(const Program& program, const StaticMember& member) {
  const Class& owner = find_owner(program, member);
  const auto gives_executor = [&](const Member& found, std::string_view type) {
    return found.name == member.name && is_callable(found) && type.starts_with('L') &&
           is_subtype(program, program.types().field(type), "java/util/concurrent/Executor") !=
               Answer::No;
  };
  for (const Field& field : owner.fields) {
    if (gives_executor(field, field.descriptor)) return field;
  }
  for (const Method& method : owner.methods) {
    if (method.descriptor.starts_with("()") && gives_executor(method, method.descriptor.substr(2)))
      return method;
  }
  refuse(member,
         "must be a public static field, or method without parameters, that gives an Executor");
}

void check_replace_all(const Program& program, const StaticMember& method) {
  const auto fits = [&](const Method& found) {
    const std::vector<std::string_view> parameters = split_descriptor(found.descriptor).parameters;
    return found.name == method.name && is_callable(found) && parameters.size() == 2 &&
           parameters[1] == "Ljava/util/function/UnaryOperator;";
  };
  if (std::ranges::none_of(find_owner(program, method).methods, fits))
    refuse(method, "must be a public static method that takes a container and a UnaryOperator");
}

}  // namespace proxyc
