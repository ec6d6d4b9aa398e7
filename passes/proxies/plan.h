// The changes to the program's members that a solution calls for. Classes agree on these before
// any of them is rewritten, so that each can then be rewritten alone.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/solve/analysis.h"
#include "passes/proxies/steps/postponing.h"
#include "transform/added_names.h"

namespace proxyc::proxies {

/// A synthetic copy of a method whose parameters and result may be proxies. The body moves to the
/// twin, and the original calls it. It cannot be overridden: it is private, or static with any
/// receiver as its first parameter, or else final.
struct Twin {
  std::string name;
  std::string descriptor;
  Access access = 0;
  std::vector<bool> is_wide;  ///< By operand: whether it is passed as an Object.
  bool has_wide_result = false;
  bool returns_holder = false;  ///< The original must release its result.
  bool takes_list = false;      ///< Its last parameter is its caller's pending steps, or null.
  unsigned padding = 0;         ///< Extra Void parameters, which set a constructor's twin apart.

  /// Whether a caller with no proxy to pass gains anything from it.
  bool is_wanted_by(const Route& route) const {
    return has_wide_result || returns_holder || route.is_recursive;
  }
};

struct Plan {
  IdVector<MethodId, std::unique_ptr<const Twin>> twins;
  /// For a field that may hold a proxy, the name of the Object field that stands for it. A private
  /// field is replaced, and any other stays beside the new one.
  IdVector<FieldId, std::string> wide_fields;
  IdVector<MethodId, std::vector<HolderId>> tracked_allocations;
  IdVector<MethodId, std::uint8_t> is_edited;
  bool narrows_casts = false;  ///< Some cast asks proxies for their result types.
  Postponings postponings;

  /// Null for a method without steps.
  const Postponing* postponing(MethodId method) const {
    const auto found = postponings.find(method);
    return found != postponings.end() ? &found->second : nullptr;
  }
};

Plan plan_rewrite(const Analysis& analysis, Postponings postponings);

/// The name of the Object field that a field instruction must use instead, or null.
const std::string* wide_field_at(const Analysis& analysis, const Plan& plan, const Body& body,
                                 Position position);

}  // namespace proxyc::proxies
