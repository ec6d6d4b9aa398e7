// Flow sets and the call graph of a whole program, at any precision. Code arrives in stages, as
// plugins do, and each stage only adds to the solution.
#pragma once

#include <boost/unordered/unordered_flat_set.hpp>

#include "passes/devirt/flow/flow_sets.h"
#include "passes/devirt/flow/precision.h"
#include "passes/devirt/flow/routines.h"
#include "passes/devirt/flow/services.h"

namespace proxyc::devirt {

/// What the analyses of one program share.
struct World {
  World(const Program& program, const Models& models) : program(program), models(models) {}

  const Program& program;
  const Models& models;
  Universe universe{program};
  Routines routines{program, models, universe};
  Services services{program};
  /// Classes that arrive in a stage of their own, and that no constant or service file loads.
  boost::unordered_flat_set<const Class*> plugin_classes;
};

/// Counts the calls of `solve` that came before.
using Stage = std::uint32_t;

using VirtualCallsId = Id<struct VirtualCallsTag>;

struct FoundTarget {
  RoutineId routine;  ///< None if it is not known.
  ObjectId receiver;  ///< The first to select it.
  Stage stage;
};

/// All the virtual calls of one method on one variable.
struct VirtualCalls {
  RoutineId resolved;
  SetId receivers;
  std::uint32_t signature;
  const ObjectSet* subtypes;         ///< Of the method's class.
  std::vector<FoundTarget> targets;  ///< In the order in which they were found.
};

class FlowAnalysis {
 public:
  enum class Reachability : std::uint8_t {
    OnTheFly,
    Given,  ///< Only what is passed to `make_live` is read.
  };

  struct Live {
    RoutineId routine;
    Stage stage;
    std::uint32_t first_node;
    std::uint32_t first_call;
  };

  FlowAnalysis(World& world, Precision precision, Reachability reachability);
  FlowAnalysis(const FlowAnalysis&) = delete;
  FlowAnalysis& operator=(const FlowAnalysis&) = delete;

  // analysis.cpp

  /// Its code is read, though nothing need call it.
  void make_live(RoutineId routine);

  /// The JVM or reflection calls it, with any objects of the right types.
  void expose(const Method& method);

  /// The class belongs to the application, whether or not code uses it.
  void declare(const Class& type);

  /// Dynamic loading may make the class from now on.
  void load(const Class& type);

  /// Ends a stage.
  void solve();

  World& world() const { return world_; }
  Precision precision() const { return precision_; }

  /// In the order in which they were read.
  std::span<const Live> live() const { return live_; }
  const Live* find_live(RoutineId routine) const;

  /// Null unless the call is dispatched.
  const VirtualCalls* dispatch(const Live& live, std::size_t call) const;

  /// The pairs of a call and a method that it may run.
  std::size_t count_call_edges() const;

  // Flow sets. Under CHA and RTA they go by the declared type alone. They may be out of date unless
  // `solve` has been called since the variable was first asked for.

  SetId of_node(const Live& live, SummaryNodeId node);
  SetId of_field(const Field& field);
  SetId of_operand(const Method& method, std::size_t index);
  SetId of_result(const Method& method);
  ObjectSet objects(SetId variable) const { return variable ? sets_[variable] : ObjectSet(); }

 private:
  class Reader;

  static constexpr std::uint32_t kNone = UINT32_MAX;

  struct Routine {
    /// Where its variables are in `signatures_`: the result, then one for each operand.
    std::uint32_t signature = kNone;
    std::uint32_t live = kNone;
    bool is_reached = false;
    bool is_exposed = false;
  };

  bool follows_flows() const { return precision_ >= Precision::Tsmi; }
  Routine& state(RoutineId routine);
  void start_jvm();
  void reach(RoutineId routine);
  void initialize(const Class& type);
  SetId instantiate(ObjectId object);
  SetId opaque(Type type);
  SetId channel(JvmChannel channel) const { return channels_[static_cast<std::size_t>(channel)]; }
  void construct_reflectively(const Class& type, JvmChannel to);
  void expose_field(const Field& field);

  /// Null if flows into the type are not followed.
  SetId variable_for(Type type);
  SetId or_instances(SetId variable, Type type);
  SetId field_variable(const Field& field);

  // dispatch.cpp

  std::uint32_t signature(RoutineId routine);
  std::uint32_t add_signature(const Method& method);
  void equate_signatures(std::uint32_t left, std::uint32_t right, const Method& method);
  VirtualCallsId dispatch_on(SetId receivers, RoutineId resolved);
  void select_targets(VirtualCallsId id, const ObjectSet& receivers);
  void add_target(VirtualCallsId id, RoutineId target, ObjectId receiver);
  std::size_t count_operands(const Method& method) const;

  // statements.cpp

  void read(RoutineId routine);

  World& world_;
  const Program& program_;
  const Precision precision_;
  const Reachability reachability_;
  FlowSets sets_;
  Stage stage_ = 0;

  IdVector<RoutineId, Routine> routines_;
  std::vector<RoutineId> unread_;
  std::vector<Live> live_;
  std::vector<SetId> nodes_;
  std::vector<VirtualCallsId> calls_;
  std::vector<SetId> signatures_;
  std::array<SetId, kChannels> channels_;
  IdVector<VirtualCallsId, VirtualCalls> dispatches_;

  boost::unordered_flat_map<const Field*, SetId> fields_;
  boost::unordered_flat_map<std::pair<SetId, RoutineId>, VirtualCallsId> dispatch_ids_;
  /// The targets of each dispatch but its first.
  boost::unordered_flat_set<std::pair<VirtualCallsId, RoutineId>> linked_;
  boost::unordered_flat_set<std::pair<RoutineId, RoutineId>> equated_;
  boost::unordered_flat_set<const Class*> initialized_;
  boost::unordered_flat_set<const Class*> served_;
};

}  // namespace proxyc::devirt
