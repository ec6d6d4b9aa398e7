// What the inference asks of a policy: where proxies come from, and what needs a non-proxy.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "core/infer/subject.h"
#include "core/models/models.h"
#include "core/program/program.h"

namespace proxyc {

struct IntroductionRule {
  enum class Shape : std::uint8_t {
    Call,            ///< The matching call, or other subject, itself gives a proxy.
    AroundCall,      ///< A marker whose operand is the call that gives the proxy.
    AroundReceiver,  ///< A marker whose result is the receiver of that call.
    AroundValue,     ///< A marker that turns its operand, whatever that is, into a proxy.
    AroundFunction,  ///< A marker whose operand is a function. Calling that gives the proxy.
  };

  /// When a marked call runs, if not from the marker on.
  enum class Start : std::uint8_t {
    AtMarker,
    Ahead,    ///< Before it, if that can be arranged. The marker then gives the result itself.
    InBatch,  ///< At the first claim of any call in its batch, on the claiming thread.
  };

  std::string id;
  std::string kind;  ///< Names the way in which the implementation makes the proxy.
  Shape shape = Shape::Call;
  OperandIndex operand = 0;  ///< What a marker is around.
  /// An operand of the marker that supplies the result of a failed call.
  std::optional<OperandIndex> handler;
  /// The call runs beside its caller, so a claim that follows at once is a mistake.
  bool is_concurrent = false;
  /// A matching call that returns nothing is deferred too.
  bool includes_void = false;
  bool is_step = false;          ///< No marker asks for it: proxyc has found that it can wait.
  bool needs_immediate = false;  ///< What it names is no call, and so cannot be deferred.
  /// The field, or method without parameters, that gives the Executor of a deferred call.
  std::optional<StaticMember> executor;

  Start start = Start::AtMarker;

  bool leaves_thread() const { return is_concurrent && start != Start::InBatch; }
  bool is_marker() const { return shape != Shape::Call; }
};

struct OperandRule {
  bool accepts_proxy = false;
  std::string_view required_by;  ///< The id of a rule that demands a non-proxy.
};

/// Everything that the policy has to say about calls of one method.
struct CalleeRules {
  std::vector<const IntroductionRule*> introductions;  ///< The first that applies is used.
  std::vector<OperandRule> operands;                   ///< Those left out have the defaults.

  OperandRule operand(OperandIndex index) const {
    return index < operands.size() ? operands[index] : OperandRule{};
  }
};

/// Called from several threads at once.
class Policy {
 public:
  virtual ~Policy() = default;

  /// `resolved` is null if the method cannot be found.
  virtual CalleeRules describe(const Program& program, const MemberRef& callee,
                               const Method* resolved) const = 0;

  virtual bool applies_within(const Program& program, const IntroductionRule& rule,
                              const Method& caller) const = 0;

  /// The rule for a result that `describe` has none for, a field that is read, a parameter or an
  /// allocation in `code`. Null if there is none.
  virtual const IntroductionRule* introduction_at(const Program& program, const Subject& subject,
                                                  const Method& code) const = 0;

  /// Whether `introduction_at` ever gives a rule.
  virtual bool introduces_at_subjects() const = 0;

  /// For a parameter, what a method returns, or what a field is given.
  virtual bool requires_non_proxy(const Program& program, const Subject& subject) const = 0;

  /// Whether one of the operations among the Reasons needs a non-proxy.
  virtual bool requires_non_proxy(Reason operation) const = 0;

  virtual const Models& models() const = 0;

  /// Whether this annotation on a field vouches that nothing reads the field reflectively. On a
  /// class, such an annotation is no sign of a framework.
  virtual bool vouches_for_field(std::string_view annotation) const = 0;

  /// Whether no agent or weaver puts advice on a method for the sake of this annotation.
  virtual bool is_inert(std::string_view annotation) const = 0;

  /// Whether every call of the method must go by its own name.
  virtual bool keeps_whole(const Program& program, const Method& method) const = 0;
};

/// When the call behind a proxy runs.
enum class Timing : std::uint8_t {
  Deferred,   ///< Whenever the implementation likes: the call is outlined.
  Immediate,  ///< In place: its result is wrapped.
};

/// What the implementation's code can do, which bounds where a proxy may go.
struct Capabilities {
  std::map<std::string, Timing, std::less<>> timing_by_kind;
  /// A claim of these kinds of proxy throws the exception of a failed call.
  std::set<std::string, std::less<>> kinds_that_fail_late;
  bool writes_back = true;  ///< A claim may replace the proxy in its variable (paper, 3.7).
  bool passes_casts = false;
  bool narrows_at_run_time = false;
  bool boxes_proxies = false;
  bool postpones_null_checks = false;
  bool guards_calls = false;
  bool fills_holders = false;      ///< Containers and arrays can hold proxies.
  bool stores_atomically = false;  ///< It can store in a container while keeping sweeps out.
};

}  // namespace proxyc
