// Reads the patterns and exact names in a spec's strings. Each function throws an InputError that
// points at the offending character.
#pragma once

#include <string>

#include "core/spec/json.h"
#include "core/spec/pattern.h"

namespace proxyc {

/// `com.acme.Remote+#fetch*(..)`.
MethodPattern parse_method_pattern(const Json& text);

/// `com.acme.Config#secret*`, perhaps with `: type`.
MethodPattern parse_field_pattern(const Json& text);

/// `com.acme.Shape+`, `int[]`.
ClassPattern parse_class_pattern(const Json& text);

/// A class pattern such as `com.acme.web.**`, or a method pattern.
ScopePattern parse_scope_pattern(const Json& text);

/// `dev.proxyc.MayBeProxy`, with or without its `@`.
Glob parse_annotation_pattern(const Json& text);

/// A method of a class that the context gives, with no wildcard: `add(int, Object)`.
struct ExactMethod {
  MethodPattern pattern;
  std::string key;  ///< `add(ILjava/lang/Object;)`.
};

ExactMethod parse_exact_method(const Json& text);

/// `java.util.Map$Entry` gives `java/util/Map$Entry`.
std::string parse_class_name(const Json& text);

/// `com.acme.**` gives `com/acme/`.
std::string parse_class_prefix(const Json& text);

struct MethodName {
  std::string owner;  ///< An internal name.
  std::string name;
};

/// `com.acme.Wrappers#claim`.
MethodName parse_method_name(const Json& text);

/// `com.acme.Pools#IO`, or `com.acme.Pools#io()`.
MethodName parse_getter_name(const Json& text);

}  // namespace proxyc
