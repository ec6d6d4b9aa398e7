// What the inference asks of a policy: where proxies come from, what needs a non-proxy, and what
// library code does with the objects that it is given.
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
#include "core/program/program.h"

namespace proxyc {

/// A public static member that a spec names.
struct StaticMember {
  std::string owner;  ///< An internal name.
  std::string name;
};

struct IntroductionRule {
  enum class Shape : std::uint8_t {
    Call,            ///< The matching call, or other subject, itself gives a proxy.
    AroundCall,      ///< A marker whose operand is the call that gives the proxy.
    AroundReceiver,  ///< A marker whose result is the receiver of that call.
    AroundValue,     ///< A marker that turns its operand, whatever that is, into a proxy.
  };

  std::string id;
  std::string kind;  ///< Names the way in which the implementation makes the proxy.
  Shape shape = Shape::Call;
  OperandIndex operand = 0;
  /// An operand of the marker that supplies the result of a failed call.
  std::optional<OperandIndex> handler;
  /// The call runs beside its caller, so a claim that follows at once is a mistake.
  bool is_concurrent = false;
  /// A matching call that returns nothing is deferred too.
  bool includes_void = false;
  bool needs_immediate = false;  ///< What it names is no call, and so cannot be deferred.
  /// The field, or method without parameters, that gives the Executor of a deferred call.
  std::optional<StaticMember> executor;

  bool is_marker() const { return shape != Shape::Call; }
};

/// What library code does with an object that it receives, from the most harmful to the least.
enum class Use : std::uint8_t {
  Keeps,    ///< Anything, at any time.
  Works,    ///< Works on its contents during the call, and may keep it or call back.
  Reads,    ///< Reads or reorders its contents during the call, and nothing else.
  Ignores,  ///< Looks at no field or element of it, and does not keep it.
};

struct OperandRule {
  Use use = Use::Keeps;
  bool accepts_proxy = false;
  bool is_null_check = false;    ///< All that the method does with it is to throw if it is null.
  std::string_view required_by;  ///< The id of a rule that demands a non-proxy.
};

struct ContainerModel;

/// A method of a container that does nothing with the elements but what this says.
struct ContainerMethod {
  std::optional<OperandIndex> stores;
  bool fetches = false;  ///< The result is an element.
  bool fills = false;    ///< Elements arrive from somewhere else.
  bool reads = false;    ///< It looks at the elements, so they are claimed first.
  bool changes = false;  ///< It writes to the container.
  /// So may its result, which has no model, at any time. After a constructor, so may any method.
  bool lends = false;
  const ContainerModel* view = nullptr;  ///< The result gives access to the same elements.
};

/// A container outside the input, or a view of one.
struct ContainerModel {
  std::string id;
  /// Claiming the elements in place disturbs iterators or other threads.
  bool is_fragile = false;
  bool is_users = false;  ///< The implementation does not know its classes.
  /// `void (container, UnaryOperator)`, which replaces each element. A user's list, map or queue
  /// needs none.
  std::optional<StaticMember> replace_all;
  /// By name and parameter descriptors, as in `get(I)`.
  std::map<std::string, ContainerMethod, std::less<>> methods;

  const ContainerMethod* find(const MemberRef& ref) const {
    const std::string_view parameters = ref.descriptor.substr(0, ref.descriptor.find(')') + 1);
    const auto found = methods.find(std::string(ref.name).append(parameters));
    return found == methods.end() ? nullptr : &found->second;
  }
};

/// What library code does with the lock that is its receiver, or that its receiver has.
enum class Locking : std::uint8_t {
  None,
  Acquires,
  Releases,
  View,           ///< The result is another face of the same lock.
  Waits,          ///< For another thread, which may need any lock.
  Inside,         ///< The object holds its own lock while it calls back. Or such an object is made.
  PerhapsInside,  ///< Some objects of the receiver's type do.
};

/// Everything that the policy has to say about calls of one method.
struct CalleeRules {
  std::vector<const IntroductionRule*> introductions;  ///< The first that applies is used.
  std::vector<OperandRule> operands;                   ///< Those left out have the defaults.
  std::optional<OperandIndex> returns;                 ///< The result is this operand.
  bool looks_up_members = false;                       ///< It is reflection.
  bool calls_back_in_place = false;  ///< The lambdas that it is given run only during the call.
  bool inspects_callers = false;     ///< It tells its caller who has called that.
  Locking locking = Locking::None;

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

  /// The model for instances of exactly this class, or null.
  virtual const ContainerModel* container(std::string_view class_name) const = 0;

  /// Whether this annotation on a field vouches that nothing reads the field reflectively. On a
  /// class, such an annotation is no sign of a framework.
  virtual bool vouches_for_field(std::string_view annotation) const = 0;

  /// Whether no agent or weaver puts advice on a method for the sake of this annotation.
  virtual bool is_inert(std::string_view annotation) const { return vouches_for_field(annotation); }

  /// Whether every call of the method must go by its own name.
  virtual bool keeps_whole(const Program& /*program*/, const Method& /*method*/) const {
    return false;
  }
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
