// An implementation spec: the code with which proxies are made, claimed and carried.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/infer/policy.h"
#include "core/infer/probes.h"

namespace proxyc {

/// A public static method of a class. Its descriptor follows from the part that it plays.
struct Template {
  std::string owner;  ///< An internal name.
  std::string name;

  // What bind_templates has found.
  std::string result;  ///< The descriptor of its result.
  bool is_of_interface = false;
};

/// How proxies of one kind are made. `make` takes the marker's other operands if `passes_operands`,
/// then the deferred call or else the value as an Object, and returns the proxy as an Object.
struct Factory {
  Timing timing = Timing::Deferred;
  Template make;
  std::optional<Template> make_void;  ///< For a deferred call that returns nothing; it is void too.
  bool passes_operands = false;
  bool fails_at_once = false;      ///< `make` throws what a deferred call throws, so no claim does.
  bool stands_for_future = false;  ///< Steps and streams treat its proxies as futures, for a test.
};

/// Each takes an Object that may be a proxy or not, and returns the result.
struct ClaimTemplates {
  Template reference;
  Template as_int;
  Template as_long;
  Template as_float;
  Template as_double;
};

struct HolderTemplates {
  Template track;      ///< void (Object holder)
  Template admit;      ///< Object (Object container, Object element)
  Template claim_all;  ///< void (Object holder)
  Template release;    ///< void (Object holder)
  Template load;       ///< Object (Object array, int index)
  Template store;      ///< void (Object array, int index, Object element)
  /// void (Object container, Class owner, String method): tracks one that a user has modelled.
  std::optional<Template> adopt;
  std::optional<Template> track_array;  ///< void (Object array, int reach)
  std::optional<Template> close;        ///< void (Object holder)
  std::optional<Template> add;          ///< boolean (Object collection, Object element)
  std::optional<Template> set;          ///< Object (Object list, int index, Object element)
  std::optional<Template> put;          ///< Object (Object map, Object key, Object value)
};

/// A class of the user's whose instances are proxies.
struct WrapperClass {
  std::string name;   ///< An internal name.
  std::string claim;  ///< Its public method, without parameters, that gives the result.
};

inline std::string_view descriptor_of(Probe::Kind kind) {
  if (kind == Probe::Kind::Clear) return "(Ljava/lang/Object;Z)V";
  return kind == Probe::Kind::Transfer || kind == Probe::Kind::Inherit
             ? "(Ljava/lang/Object;Ljava/lang/Object;)V"
             : "(Ljava/lang/Object;Ljava/lang/String;)V";
}

/// The code for a plain qualifier. With no `check`, its coercions are only reported.
struct QualifierTemplates {
  std::optional<Template> check;     ///< void (Object value, String where)
  std::optional<Template> mark;      ///< void (Object value, String source)
  std::optional<Template> transfer;  ///< void (Object value, Object madeFrom)
  std::optional<Template> inherit;   ///< void (Object value, Object holder)
  std::optional<Template> clear;     ///< void (Object value, boolean hasPassed)
  bool flow_sensitive = true;
  bool looks_inside = true;
  std::string file;  ///< Empty for a built-in spec.

  Treatment treatment() const { return {check.has_value(), flow_sensitive, looks_inside}; }

  const std::optional<Template>& of(Probe::Kind kind) const {
    const std::array all = {&check, &mark, &transfer, &inherit, &clear};
    return *all[static_cast<std::size_t>(kind)];
  }
};

struct Implementation {
  std::string name;
  std::map<std::string, Factory, std::less<>> factories;  ///< By kind.

  /// The abstract class that deferred calls extend. It has a constructor
  /// (int site, boolean hasReceiver, Object[] operands), and the abstract methods
  /// `Object run(int site, Object[] operands)` and `Class host()`.
  std::string call_class;

  ClaimTemplates claim;  ///< Empty if there are no kinds, or `wrappers` has all their proxies.
  std::vector<WrapperClass> wrappers;
  bool writes_back = true;
  std::optional<Template> unless_proxy;  ///< Object (Object): null for a proxy, else the argument.
  std::optional<Template> class_of;      ///< Class (Object): what a guard compares, or null.
  /// Object (Object, Class): claims a proxy unless its result is sure to be of the class. The call
  /// class then has `Class resultType(int site)` to override.
  std::optional<Template> narrow;
  std::optional<Template> box;  ///< Object (Object, char): boxes a primitive without claiming it.
  /// Object (Object): what a compiler's null check is given in place of a proxy.
  std::optional<Template> null_check;
  std::optional<HolderTemplates> holders;
  /// A class shaped like dev.proxyc.runtime.Streams, whose stages look ahead. Empty if there is
  /// none.
  std::string streams;
  std::string steps;  ///< The same for dev.proxyc.runtime.Steps, which keeps pending steps.

  /// Internal name prefixes of the classes behind the templates, which are never rewritten.
  std::vector<std::string> support;

  std::map<std::string, QualifierTemplates, std::less<>> qualifiers;  ///< `*` is any other.

  void add_wrapper(WrapperClass wrapper) {
    wrappers.push_back(std::move(wrapper));
    // These would take an instance of the class for a result.
    narrow = box = null_check = std::nullopt;
    holders = std::nullopt;
    streams = steps = "";
  }

  const QualifierTemplates* templates_for(std::string_view qualifier) const {
    auto found = qualifiers.find(qualifier);
    if (found == qualifiers.end()) found = qualifiers.find("*");
    return found == qualifiers.end() ? nullptr : &found->second;
  }

  Capabilities capabilities() const {
    Capabilities result{
        .writes_back = writes_back,
        .passes_casts = unless_proxy.has_value(),
        .narrows_at_run_time = narrow.has_value(),
        .boxes_proxies = box.has_value(),
        .postpones_null_checks = null_check.has_value(),
        .guards_calls = class_of.has_value(),
        .fills_holders = holders.has_value(),
        .stores_atomically = holders && holders->add && holders->set && holders->put};
    for (const auto& [kind, factory] : factories) {
      result.timing_by_kind[kind] = factory.timing;
      if (factory.timing == Timing::Deferred && !factory.fails_at_once)
        result.kinds_that_fail_late.insert(kind);
    }
    return result;
  }
};

}  // namespace proxyc
