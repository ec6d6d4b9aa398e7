#include "passes/check/targets.h"

#include <algorithm>

#include "core/program/subtyping.h"

namespace proxyc::check {

using Kind = points_to::HeapObject::Kind;

ProxyTarget::ProxyTarget(const points_to::PointsTo& analysis, const Sources& sources,
                         ObjectId proxy, Type seen_as)
    : program_(analysis.program()),
      heap_(analysis.heap()),
      sources_(sources),
      proxy_(heap_[proxy]),
      exact_(sources[proxy].target),
      types_(proxy_.supertypes.begin() + std::ssize(sources[proxy].kind->supertypes),
             proxy_.supertypes.end()) {
  if (proxy_.has_any_interface && seen_as.is(Type::Kind::Reference)) types_.push_back(seen_as);
  std::erase(types_, program_.types().object());
  const auto marks = [&](Type type) { return is_marker(type); };
  if (proxy_.has_any_interface || !std::ranges::all_of(types_, marks)) std::erase_if(types_, marks);
}

/// A marker such as Serializable is on classes of every kind.
bool ProxyTarget::is_marker(Type type) const {
  const Class* named = program_.find(type);
  return named != nullptr && named->source == Source::Jdk && named->methods.empty();
}

bool ProxyTarget::is_named_by(Type type) const {
  if (!type.is(Type::Kind::Reference)) return false;
  const Class* named = program_.find(type);
  const bool is_own = named == nullptr || named->source != Source::Jdk;
  // A proxy for any interface collects the types of whatever classes pass by its factory.
  if (proxy_.has_any_interface && (!is_own || types_.size() > points_to::kMaxChoices)) return false;
  return !is_marker(type) && std::ranges::any_of(types_, [&](Type own) {
    // The JDK's supertypes, such as Object and Comparable, are as general as a marker.
    return own == type || (is_own && (is_a(own, type) || is_a(type, own)));
  });
}

bool ProxyTarget::is_a(Type type, Type supertype) const {
  return is_subtype(program_, type, supertype) == Answer::Yes;
}

bool ProxyTarget::may_be_exactly(Type type) const {
  if (exact_ != nullptr) return type == exact_->type;
  if (!types_.empty())
    return std::ranges::any_of(types_, [&](Type own) { return is_a(type, own); });
  const Class* named = program_.find(type);
  if (named == nullptr || named->source == Source::Jdk) return false;
  // A class that has no interface can be proxied only by a subclass.
  const Ancestry& ancestry = program_.ancestry(*named);
  return proxy_.has_any_class || !proxy_.has_any_interface || named->is_interface() ||
         !ancestry.is_complete || !ancestry.interfaces().empty();
}

bool ProxyTarget::may_have(Type type) const {
  if (exact_ != nullptr) return is_a(exact_->type, type);
  const Class* named = program_.find(type);
  // That a JDK interface extends the proxy's is no sign that this program's targets have it.
  const bool needs_witness =
      named != nullptr && named->source == Source::Jdk && named->is_interface();
  if (!needs_witness && may_be_exactly(type)) return true;
  return named != nullptr && !types_.empty() &&
         std::ranges::any_of(program_.subtypes_in_input(*named),
                             [&](const Class* subtype) { return may_be_exactly(subtype->type); });
}

bool ProxyTarget::may_be_among(const ObjectSet& objects, Type static_type) const {
  const auto may_include = [&](Type type) {
    return heap_.has_type(proxy_, type) || may_have(type);
  };
  if (objects.empty()) return static_type.is(Type::Kind::Reference) && may_include(static_type);
  // A container gives out one proxy for a bean. Where the other value is that too, the unknown
  // object beside it is only the same bean, as the analysis sees what comes from outside.
  const auto is_same_bean = [&](ObjectId id) {
    return exact_ != nullptr && heap_[id].kind == Kind::Generated && sources_[id].target == exact_;
  };
  bool has_same_bean = false;
  objects.for_each([&](ObjectId id) { has_same_bean |= is_same_bean(id); });
  bool is_possible = false;
  objects.for_each([&](ObjectId id) {
    const points_to::HeapObject& other = heap_[id];
    if (is_possible || other.kind == Kind::Reflected || is_same_bean(id)) return;
    if (has_same_bean && other.kind == Kind::Unknown) return;
    if (other.kind == Kind::Generated) {
      if (exact_ != nullptr && sources_[id].target != nullptr) return;
      const auto own = std::span(other.supertypes).subspan(sources_[id].kind->supertypes.size());
      is_possible = other.has_any_interface || std::ranges::any_of(own, may_include);
    } else if (other.kind == Kind::Exact) {
      is_possible = may_be_exactly(other.type);
    } else {
      is_possible = may_include(other.type);
    }
  });
  return is_possible;
}

}  // namespace proxyc::check
