#include "passes/suggest/bulk_methods.h"

#include <fmt/core.h>
#include <algorithm>
#include "core/classfile/attributes.h"
#include "core/classfile/text.h"
#include "core/ir/adaptations.h"
#include "core/program/subtyping.h"

namespace proxyc::suggest {
namespace {

using Pairing = BulkMethod::Pairing;

std::string boxed(std::string_view type) {
  return type.size() == 1 ? fmt::format("L{};", box_class(type.front())) : std::string(type);
}

/// The generic signature, or else the descriptor.
std::string_view signature_of(const Method& method) {
  const std::string_view generic =
      generic_signature(method.owner->file.pool, method.info->attributes);
  return generic.empty() ? method.descriptor : generic.substr(0, generic.find('^'));
}

/// Whether it is `Map<K, V> bulk(Collection<K>)` for `V single(K)`.
bool has_bulk_shape(const Method& single, const Method& bulk) {
  const std::string_view own = signature_of(single);
  const std::size_t close = own.find(')');
  const std::string key = boxed(own.substr(1, close - 1));
  const std::string value = boxed(own.substr(close + 1));
  const auto takes = [&](std::string_view collection) {
    return signature_of(bulk) == fmt::format("(Ljava/util/Collection<{}{}>;)Ljava/util/Map<{}{}>;",
                                             collection, key, key, value);
  };
  return single.is(kStatic) == bulk.is(kStatic) && (takes("") || takes("+"));
}

/// `findAll` for `find`, and `usersByIds` for `userById`: the types alone could be a coincidence.
bool has_like_name(std::string_view single, std::string_view bulk) {
  for (const char letter : bulk) {
    if (single.starts_with(letter)) single.remove_prefix(1);
  }
  return single.empty() || single == "y" || single == "One";
}

}  // namespace

std::optional<BulkMethod> find_bulk_method(const Inputs& inputs, const Called& single) {
  const Program& program = inputs.analysis.program;
  const auto& [ref, method] = single;
  if (program.types().signature(ref.descriptor).parameters.size() != 1) return std::nullopt;
  if (const auto form =
          method != nullptr ? inputs.batches.of_call(program, ref, *method) : std::nullopt)
    return BulkMethod{to_utf8(form->name), Pairing::Declared};
  if (ref.name == "findById" &&
      is_subtype(program, program.types().reference(ref.owner),
                 "org/springframework/data/repository/CrudRepository") == Answer::Yes)
    return BulkMethod{"findAllById", Pairing::BySpringDataSpec};
  if (method == nullptr) return std::nullopt;
  const auto& siblings = method->owner->methods;
  const auto bulk = std::ranges::find_if(siblings, [&](const Method& each) {
    return has_like_name(method->name, each.name) && has_bulk_shape(*method, each);
  });
  if (bulk == siblings.end()) return std::nullopt;
  return BulkMethod{to_utf8(bulk->name), method->id ? Pairing::ByAnnotation : Pairing::BySpec};
}

}  // namespace proxyc::suggest
