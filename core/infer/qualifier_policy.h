// What the inference asks of the policy for one plain qualifier (paper, 3.8). Unlike `proxy`, such
// a qualifier leaves its values as they are, so they may go anywhere.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/severity.h"
#include "core/infer/subject.h"
#include "core/program/program.h"

namespace proxyc {

struct Qualifier {
  std::string name;
  std::string opposite;  ///< What a coercion makes of a value.
  /// An array, container or builder has the qualifier if anything in it has, and the other way
  /// round.
  bool is_deep = false;
  bool covers_primitives = false;

  // For messages.
  std::string description;
  std::string message;    ///< At a label. Empty for the usual one, like the next.
  std::string fix;        ///< Completes "to fix it, ...".
  std::string unreached;  ///< At an introduction that reaches no label. Empty for none.
  Severity severity = Severity::Warning;
};

enum class Role : std::uint8_t {
  Introduce,
  Require,   ///< The subject must not have the qualifier.
  Accept,    ///< It may, whatever is required of it.
  Sanitize,  ///< It does not have it, or no longer has once the call returns.
  Validate,  ///< It does not have it where the call or test has passed.
  Transfer,  ///< The operation gives its operands' qualifier to its result.
};

inline constexpr auto kRoles = static_cast<std::size_t>(Role::Transfer) + 1;

struct QualifierRule {
  std::string id;
  bool passes_if = true;        ///< Of a validating call, like the next.
  bool with_constants = false;  ///< It counts only where its other operands are constants.
};

/// A call makes each of `to`, which may have kResultIndex, from all of `from`.
struct Transfer {
  std::vector<OperandIndex> from;
  std::vector<OperandIndex> to;
};

/// Called from several threads at once.
class QualifierPolicy {
 public:
  virtual ~QualifierPolicy() = default;

  virtual const Qualifier& qualifier() const = 0;

  /// The first rule that gives a subject that role, or null. `code` is where the subject is, and
  /// null for a field's default value.
  virtual const QualifierRule* rule_for(Role role, const Program& program, const Subject& subject,
                                        const Method* code) const = 0;

  /// For a call of a method outside the input. A method `is_modelled` if the values that it moves
  /// are followed already.
  virtual Transfer transfer(const Program& program, const Subject& call,
                            bool is_modelled) const = 0;
};

}  // namespace proxyc
