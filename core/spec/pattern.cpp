#include "core/spec/pattern.h"

#include <boost/container/small_vector.hpp>

#include <algorithm>

#include "core/classfile/attributes.h"
#include "core/classfile/text.h"

namespace proxyc {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

bool same_letter(char wanted, char found) {
  return wanted == found || (wanted == '.' && (found == '/' || found == '$'));
}

/// Keeps every place in the name at which the glob so far can end. Trying them one at a time would
/// take time exponential in the number of wildcards.
bool matches_wildcards(std::string_view glob, std::string_view name) {
  boost::container::small_vector<bool, 128> ends_at(name.size() + 1, false);
  ends_at[0] = true;
  while (!glob.empty()) {
    const bool crosses_packages = glob.starts_with("**");
    if (glob.front() == '*') {
      for (std::size_t at = 0; at < name.size(); ++at) {
        ends_at[at + 1] |= ends_at[at] && (crosses_packages || name[at] != '/');
      }
    } else {
      for (std::size_t at = name.size(); at > 0; --at) {
        ends_at[at] = ends_at[at - 1] && same_letter(glob.front(), name[at - 1]);
      }
      ends_at[0] = false;
    }
    glob.remove_prefix(crosses_packages ? 2 : 1);
  }
  return ends_at.back();
}

/// The glob has a wildcard. The letters at its two ends settle most matches.
bool matches_glob(std::string_view glob, std::string_view name) {
  const std::size_t head = glob.find('*');
  const std::size_t tail = glob.size() - 1 - glob.rfind('*');
  if (name.size() < head + tail ||
      !std::ranges::equal(glob.substr(0, head), name.substr(0, head), same_letter) ||
      !std::ranges::equal(glob.substr(glob.size() - tail), name.substr(name.size() - tail),
                          same_letter)) {
    return false;
  }
  return matches_wildcards(glob.substr(head, glob.size() - head - tail),
                           name.substr(head, name.size() - head - tail));
}

/// Removes the first parameter from the rest of a method descriptor. Empty if there is none.
std::string_view take_parameter(std::string_view& descriptors) {
  std::size_t last = descriptors.starts_with(')') ? kNone : descriptors.find_first_not_of('[');
  if (last != kNone && descriptors[last] == 'L') last = descriptors.find(';', last);
  const std::string_view first = descriptors.substr(0, last == kNone ? 0 : last + 1);
  descriptors.remove_prefix(first.size());
  return first;
}

/// `descriptors` starts after the parenthesis. On a mismatch only the latest `..` takes one more
/// parameter, since it can take whatever an earlier one could.
bool matches_parameters(std::span<const TypePattern> patterns, std::string_view descriptors) {
  std::size_t after_ellipsis = 0;
  std::string_view not_taken;
  for (std::size_t next = 0; next < patterns.size() || !descriptors.starts_with(')');) {
    if (next < patterns.size() && patterns[next].is_ellipsis) {
      if (++next == patterns.size()) return true;
      after_ellipsis = next;
      not_taken = descriptors;
    } else if (next < patterns.size() && patterns[next].matches(take_parameter(descriptors))) {
      ++next;
    } else {
      if (take_parameter(not_taken).empty()) return false;
      next = after_ellipsis;
      descriptors = not_taken;
    }
  }
  return true;
}

bool has_annotations(const Class& owner, std::span<const Attribute> attributes,
                     std::span<const Glob> wanted) {
  return std::ranges::all_of(wanted, [&](const Glob& glob) {
    const auto has = [&](Retention retention) {
      return std::ranges::any_of(annotations(owner.file.pool, attributes, retention),
                                 [&](std::string_view name) { return glob.matches(name); });
    };
    return has(Retention::Class) || has(Retention::Runtime);
  });
}

bool matches_itself(const ClassPattern& pattern, const Class& type) {
  return pattern.type.name.matches(type.name) &&
         has_annotations(type, type.file.attributes, pattern.annotations);
}

/// A supertype that is missing is still known by name, from the class that extends it.
bool names_as_supertype(const Class& type, const Glob& name) {
  const ClassFile& file = type.file;
  const auto matches = [&](PoolIndex index) {
    return index != 0 && name.matches(file.pool.class_name(index));
  };
  return matches(file.super_class) || std::ranges::any_of(file.interfaces, matches);
}

/// javac names the body of a lambda `lambda$method$0`, and proxyc a call that it has spelled out
/// `proxyc$callee$call$method`. Empty for any other method.
std::string_view host_of_lambda(const Method& method) {
  constexpr std::string_view kPrefix = "lambda$";
  constexpr std::string_view kCall = "$call$";
  std::string_view rest = method.name;
  const std::size_t call = rest.starts_with("proxyc$") ? rest.find(kCall) : kNone;
  if (!method.is(kSynthetic) || (call == kNone && !rest.starts_with(kPrefix))) return {};
  if (call != kNone) rest.remove_prefix(call + kCall.size());
  if (rest.starts_with(kPrefix)) rest.remove_prefix(kPrefix.size());
  const std::string_view host = rest.substr(0, rest.find('$'));
  return host == "new" ? kConstructorName : host;
}

}  // namespace

Glob::Glob(std::string_view utf8)
    : text_(to_modified_utf8(utf8)),
      is_literal_(utf8.find('*') == kNone),
      matches_all_(utf8 == "*" || utf8 == "**") {}

bool Glob::matches(std::string_view name) const {
  if (is_literal_) return std::ranges::equal(text_, name, same_letter);
  return matches_all_ || matches_glob(text_, name);
}

bool TypePattern::matches(std::string_view descriptor) const {
  if (descriptor.size() <= dimensions || descriptor.find_first_not_of('[') < dimensions) {
    return false;
  }
  descriptor.remove_prefix(dimensions);
  if (primitive != 0) return descriptor.front() == primitive;
  if (name.matches_all()) return true;
  if (descriptor.front() != 'L') return false;

  constexpr std::string_view kImplicit = "java/lang/";
  const std::string_view found = descriptor.substr(1, descriptor.size() - 2);
  if (name.matches(found)) return true;
  return found.starts_with(kImplicit) && found.find('/', kImplicit.size()) == kNone &&
         name.matches(found.substr(kImplicit.size()));
}

bool ClassPattern::matches(const Program& program, std::string_view name) const {
  if (name.starts_with('[')) return annotations.empty() && type.matches(name);
  if (type.dimensions > 0) return false;
  if (annotations.empty()) {
    if (type.name.matches(name)) return true;
    if (!includes_subtypes) return false;
  }
  const Class* named = program.find(name);
  if (named == nullptr) return false;
  if (!includes_subtypes) return matches_itself(*this, *named);

  const Ancestry& ancestry = program.ancestry(*named);
  const bool goes_by_name = !ancestry.is_complete && annotations.empty();
  return std::ranges::any_of(ancestry.all, [&](const Class* ancestor) {
    return matches_itself(*this, *ancestor) ||
           (goes_by_name && names_as_supertype(*ancestor, type.name));
  });
}

bool MethodPattern::has_fixed_arity() const {
  return std::ranges::none_of(parameters, &TypePattern::is_ellipsis);
}

bool MethodPattern::names_constructor() const {
  return matches_name(kConstructorName);
}

bool MethodPattern::matches_name(std::string_view name) const {
  return std::ranges::any_of(names, [&](const Glob& glob) {
    return (glob.is_literal() || !name.starts_with('<')) && glob.matches(name);
  });
}

bool MethodPattern::matches(const Program& program, const MemberRef& ref,
                            const Method* resolved) const {
  if (!matches_name(ref.name)) return false;
  if (is_static && resolved != nullptr && !resolved->is(kStatic)) return false;
  if (!annotations.empty() &&
      (resolved == nullptr ||
       !has_annotations(*resolved->owner, resolved->info->attributes, annotations))) {
    return false;
  }
  if (!owner.matches(program, ref.owner) &&
      (resolved == nullptr || !owner.matches(program, resolved->owner->name))) {
    return false;
  }
  const std::string_view descriptor = ref.descriptor;
  return descriptor.starts_with('(') && matches_parameters(parameters, descriptor.substr(1)) &&
         (!result || result->matches(descriptor.substr(descriptor.find(')') + 1)));
}

bool ScopePattern::contains(const Program& program, const Method& code) const {
  if (is_whole_class) {
    for (std::string_view name = code.owner->name;; name = name.substr(0, name.rfind('$'))) {
      if (method.owner.matches(program, name)) return true;
      if (name.find('$', package_of(name).size() + 2) == kNone) return false;
    }
  }
  const auto matches = [&](const Method& candidate) {
    return method.matches(program, candidate.ref(), &candidate);
  };
  const std::string_view host = host_of_lambda(code);
  if (host.empty()) return matches(code);
  return matches(code) || std::ranges::any_of(code.owner->methods, [&](const Method& candidate) {
           return candidate.name == host && matches(candidate);
         });
}

}  // namespace proxyc
