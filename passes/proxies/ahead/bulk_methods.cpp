#include "passes/proxies/ahead/bulk_methods.h"

#include <fmt/format.h>
#include "core/classfile/annotation_values.h"
#include "core/classfile/text.h"
#include "core/ir/adaptations.h"
#include "core/ir/exceptions.h"
#include "core/program/subtyping.h"

namespace proxyc::proxies {
namespace {

bool takes_keys(std::string_view parameter) {
  return parameter == "Ljava/util/Collection;" || parameter == "Ljava/util/List;" ||
         parameter == "Ljava/util/Set;" || parameter == "Ljava/lang/Iterable;";
}

const Method* find_by_name(const Program& program, const Class& owner, std::string_view name) {
  for (const Class* type : program.ancestry(owner).all) {
    for (const Method& method : type->methods) {
      if (method.name != name || method.is(kSynthetic)) continue;
      const std::vector<std::string_view> parameters =
          split_descriptor(method.descriptor).parameters;
      if (parameters.size() == 1 && takes_keys(parameters.front())) return &method;
    }
  }
  return nullptr;
}

Type as_object(const Types& types, std::string_view descriptor) {
  return descriptor.size() == 1 ? types.reference(box_class(descriptor.front()))
                                : types.field(descriptor);
}

/// The class of the last type argument of the result: `V` in `Map<K, V>`. Empty if there is none.
std::string_view class_of_values(const Method& method) {
  std::string_view text = generic_signature(method.owner->file.pool, method.info->attributes);
  text.remove_prefix(std::min(text.find(')'), text.size()));
  text = text.substr(0, text.find('^'));
  return text.empty() ? text : last_type_argument(text.substr(1));
}

/// Only where both are known: a type variable may be anything.
bool is_unrelated(const Program& program, std::string_view named, Type wanted) {
  if (named.empty()) return false;
  const Type type = program.types().reference(named);
  return is_subtype(program, type, wanted) == Answer::No &&
         is_subtype(program, wanted, type) == Answer::No;
}

std::optional<std::string> find_misfit(const Program& program, const Method& single,
                                       const Method& bulk, const BulkForm& form) {
  const Types& types = program.types();
  const DescriptorParts own = split_descriptor(single.descriptor);
  const Type result = types.signature(bulk.descriptor).result;
  const auto gives = [&](std::string_view name) {
    return result.is(Type::Kind::Reference) && is_subtype(program, result, name) != Answer::No;
  };
  if (bulk.is(kStatic) != single.is(kStatic)) return "only one of the two is static";
  if (!gives("java/util/Map") && (form.keys.empty() || !gives("java/lang/Iterable"))) {
    return fmt::format(
        "{} must return a Map from keys to results, or a list if a spec gives its \"key\"",
        form.name);
  }
  const Type key = as_object(types, own.parameters.front());
  const std::string_view keys =
      last_type_arguments(bulk.owner->file.pool, bulk.info->attributes, 1).front();
  if (is_unrelated(program, keys, key))
    return fmt::format("{} takes keys of {}, and not of {}", form.name, dotted(keys),
                       to_string(key));
  const Type value = as_object(types, own.result);
  if (value.name() != "java/util/Optional" && is_unrelated(program, class_of_values(bulk), value)) {
    return fmt::format("{} gives results of {}, and not of {}", form.name,
                       dotted(class_of_values(bulk)), to_string(value));
  }
  const std::vector<Type> declared = concrete_exceptions(program, single);
  for (const Type thrown : concrete_exceptions(program, bulk)) {
    const auto covers = [&](Type each) { return is_subtype(program, thrown, each) != Answer::No; };
    if (is_checked(program, thrown) && std::ranges::none_of(declared, covers))
      return fmt::format("{} throws {}, which it does not declare", form.name, to_string(thrown));
  }
  return std::nullopt;
}

}  // namespace

std::variant<BulkMethod, std::string> find_bulk_method(const Program& program, const Class& owner,
                                                       const Method& single, const BulkForm& form) {
  const DescriptorParts parts = split_descriptor(single.descriptor);
  const auto is_key = [](std::string_view type) {
    return type.front() == 'L' || type == "I" || type == "J";
  };
  if (parts.parameters.size() != 1 || !is_key(parts.parameters.front()) || parts.result == "V")
    return "it must take one key, which is an object, an int or a long, and return a result";
  if (form.max_size < 1) return "the size of a batch must be at least 1";
  const Method* bulk = find_by_name(program, owner, form.name);
  if (bulk == nullptr) {
    return fmt::format("{} has no method {} that takes just a Collection, List, Set or Iterable",
                       dotted(owner.name), form.name);
  }
  if (std::optional<std::string> misfit = find_misfit(program, single, *bulk, form)) return *misfit;
  const char* result = parts.result == "Ljava/util/Optional;" ? "optional"
                       : parts.result.size() == 1             ? "primitive"
                                                              : "object";
  const std::string keys = form.keys.empty() ? "-" : fmt::format("{}", fmt::join(form.keys, ","));
  return BulkMethod{
      bulk, fmt::format("{} {} {} {} {}.{}{}", form.max_size,
                        bulk->descriptor.starts_with("(Ljava/util/Set;") ? "set" : "list", result,
                        keys, single.owner->name, single.name, single.descriptor)};
}

bool can_call(const Class& caller, const Method& bulk) {
  return bulk.is(kPublic) || bulk.owner == &caller ||
         (!bulk.is(kPrivate) && bulk.owner->package() == caller.package());
}

}  // namespace proxyc::proxies
