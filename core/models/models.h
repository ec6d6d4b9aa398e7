// What library code does, for every pass: the model sections of the specs in force. docs/specs.md
// has the language, and builtin/ the models of the JDK and of common libraries.
#pragma once

#include <memory>
#include <span>
#include <vector>
#include "core/models/call_model.h"
#include "core/models/container_model.h"
#include "core/models/effect_model.h"
#include "core/models/flow_model.h"
#include "core/program/program.h"

namespace proxyc {

/// A compiler that copies the bytecode of some functions into their callers.
struct InliningCompiler {
  std::string annotation;       ///< On each class that it writes, as an internal name.
  std::string variable_prefix;  ///< Before the function's name, in a variable that spans its code.
  std::string defaults_suffix;  ///< After that name, in the method that fills in its defaults.
};

struct ModelRules;

/// Every member may be called from several threads. A `resolved` method is null if it cannot be
/// found.
class Models {
 public:
  /// Without any.
  Models();
  explicit Models(std::unique_ptr<const ModelRules> rules);
  Models(Models&&) noexcept;
  Models& operator=(Models&&) noexcept;
  ~Models();

  /// All that the matching models say. Of two that differ, the one that expects more harm counts.
  CallModel of_call(const Program& program, const MemberRef& callee, const Method* resolved) const;

  /// That part of `of_call` alone, which is quicker to find.
  Intrinsic intrinsic_of(const Program& program, const Method& method) const;

  /// Those of the first matching model that has any. Null if the body is to be read.
  const FlowModel* flows_of(const Program& program, const Method& method) const;

  /// For an analysis that reads no library: the same, or else what follows from a user's container.
  const FlowModel* flows_without_body(const Program& program, const Method& method) const;

  /// The first matching model that stands in for the body, with what all the others add.
  EffectModel effects_of(const Program& program, const MemberRef& callee,
                         const Method* resolved) const;

  /// Whether flows keep objects in the instances of this class.
  bool is_holder(const Program& program, const Class& type) const;

  /// The model for instances of exactly this class, or null.
  const ContainerModel* container(std::string_view class_name) const;

  /// The methods that the models of containers name.
  std::vector<StaticMember> container_methods() const;

  std::span<const InliningCompiler> inlining_compilers() const;

 private:
  std::unique_ptr<const ModelRules> rules_;
};

}  // namespace proxyc
