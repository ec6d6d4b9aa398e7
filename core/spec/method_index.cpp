#include "core/spec/method_index.h"

#include <algorithm>

namespace proxyc {
namespace {

/// Goes by the sizes of the attributes, because their names are far away in the constant pool.
bool may_be_annotated(const Method& method) {
  constexpr std::size_t kOneAnnotation = 6;  // JVMS 4.7.16
  return std::ranges::any_of(method.info->attributes, [&](const Attribute& attribute) {
    return &attribute != method.code && attribute.contents.size() >= kOneAnnotation;
  });
}

}  // namespace

bool MethodIndex::Entry::may_match(const MemberRef& callee, const Method* resolved) const {
  if (needs_annotation && (resolved == nullptr || !may_be_annotated(*resolved))) return false;
  return owner_size == 0 || owner_size == callee.owner.size() ||
         (resolved != nullptr && owner_size == resolved->owner->name.size());
}

void MethodIndex::add(const MethodPattern& pattern, std::size_t number) {
  const ClassPattern& owner = pattern.owner;
  const bool is_one_class =
      owner.type.name.is_literal() && owner.type.dimensions == 0 && !owner.includes_subtypes;
  const Entry entry{&pattern, number, is_one_class ? owner.type.name.text().size() : 0,
                    !pattern.annotations.empty()};
  if (!std::ranges::all_of(pattern.names, &Glob::is_literal)) return for_any_name_.push_back(entry);
  for (const Glob& name : pattern.names) by_name_[name.text()].push_back(entry);
}

void MethodIndex::for_each_match(const Program& program, const MemberRef& callee,
                                 const Method* resolved,
                                 const std::function<void(std::size_t)>& visit) const {
  const auto try_each = [&](const std::vector<Entry>& entries) {
    for (const Entry& entry : entries) {
      if (entry.may_match(callee, resolved) && entry.pattern->matches(program, callee, resolved))
        visit(entry.number);
    }
  };
  if (const auto named = by_name_.find(callee.name); named != by_name_.end())
    try_each(named->second);
  try_each(for_any_name_);
}

}  // namespace proxyc
