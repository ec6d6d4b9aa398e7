// The set types of a whole program (paper, 3.4): which objects each value may be, with the call
// graph built on the fly and the bodies of libraries read as they are reached.
#pragma once

#include <boost/container/flat_map.hpp>

#include <array>
#include <deque>
#include <vector>

#include "core/points_to/contexts.h"
#include "core/points_to/heap.h"

namespace proxyc::points_to {

struct Instance {
  const Method* method = nullptr;
  const MethodCode* code = nullptr;
  std::uint8_t depth = 0;  ///< Of its context.
  bool is_entry = false;
  Activation activation;
  IdVector<ValueId, SetId> values;  ///< Set for origins only.

  const Body& body() const { return *code->body; }
};

/// A call by an instruction, or one that a lambda, a model or reflection makes on its behalf.
struct Call {
  InstanceSite site;
  Dispatch dispatch = Dispatch::Static;
  bool is_indirect = false;  ///< No verifier has checked the types of its operands.
  MemberRef callee;
  const Method* resolved = nullptr;
  std::vector<SetId> operands;
  SetId result;
  std::size_t captured = 0;          ///< How many operands a lambda was given when it was made.
  Selections* selections = nullptr;  ///< Of `resolved`, once they are needed.
  bool is_by_name = false;           ///< A model makes it, and `callee` has only a name.
  std::vector<const Method*> targets;
  std::vector<const Activation*> callees;  ///< Of the targets in their contexts, and of lambdas.

  bool has_receiver() const { return dispatch != Dispatch::Static; }
  bool has_many_callees() const { return callees.size() > kMaxChoices; }
};

struct Roots {
  /// Their non-private methods are called from outside. If there are none, those of every class of
  /// the input are.
  std::vector<const Class*> entries;
  /// Reaching more instances than this is an InputError.
  std::size_t max_instances = SIZE_MAX;
};

/// Lets a client add objects and constraints of its own as code is reached.
class Extension {
 public:
  virtual ~Extension() = default;
  virtual void on_instance(PointsTo& analysis, InstanceId instance) = 0;
  virtual void on_call(PointsTo& analysis, const Call& call) = 0;
};

class PointsTo {
 public:
  /// Solves. Throws InputError.
  PointsTo(CodeBase& code, Roots roots, ContextChoice choice, Extension* extension);
  PointsTo(const PointsTo&) = delete;
  PointsTo& operator=(const PointsTo&) = delete;

  const Program& program() const { return program_; }
  const FlowGraph& graph() const { return graph_; }
  const Heap& heap() const { return heap_; }
  FlowGraph& graph() { return graph_; }
  Heap& heap() { return heap_; }

  IdRange<InstanceId> instances() const {
    return {0, static_cast<std::uint32_t>(instances_.size())};
  }
  const Instance& operator[](InstanceId id) const { return instances_[id.index()]; }
  const std::deque<Call>& calls() const { return calls_; }
  std::size_t reachable_methods() const { return contexts_.size(); }

  /// The variable of an operand, narrowed by the type tests before it. None for a primitive.
  SetId operand(InstanceSite site, std::size_t index) const;
  SetId result(InstanceSite site) const;

  /// Calls a method by its name on the first operand, while solving. Gives the result.
  SetId call_by_name(InstanceSite site, std::string_view name, std::vector<SetId> operands);

 private:
  friend class Statements;
  friend class ModelRun;
  friend class ReflectiveCall;

  // instances.cpp

  SetId variable_for(Type type);
  Activation activation_for(const Method& method);
  InstanceId instance_for(const Method& method, ObjectId receiver, InstanceSite caller);
  InstanceId instantiate(const Method& method, std::uint8_t depth);
  void initialize(const Class& type);
  void enter(const Method& method, ObjectId receiver);
  void enter_methods(ObjectId object, const Class& type);
  bool is_entry_class(const Class& type) const;

  /// The object for all instances of a class that are not told apart.
  ObjectId representative(const Class& type);
  /// Whether a new instance is to be told apart.
  bool spend_object_on(const Class& type, std::uint8_t depth);
  ObjectId allocate(Type type, InstanceId maker);

  // statements.cpp

  void generate(InstanceId id);
  SetId field_of(ObjectId owner, const Field& field);
  void access_field(SetId owners, const Field& field, SetId value, Cause cause);
  void load_slot(SetId holders, std::string_view name, SetId to, Cause cause);
  void store_slot(SetId holders, std::string_view name, SetId from, Cause cause);

  // calls.cpp

  void add_call(Call made);
  void dispatch_all(Call& call, const ObjectSet& receivers);
  void dispatch(Call& call, ObjectId receiver);
  void dispatch_on_class(Call& call, ObjectId receiver, const Class& type);
  void dispatch_on_unknown(Call& call, ObjectId receiver, Type type);
  const Method* declaration(const Call& call, const Class& type);
  const ObjectSet& subclasses_of(const Class& type);
  /// Returns the variable of the target's receiver, if it has one.
  SetId invoke(Call& call, const Method& target, ObjectId receiver);
  void bind(Call& call, const Activation& callee, const Method* target);
  void call_opaque(const Call& call);

  // models.cpp and reflection.cpp

  const Activation& run_model(InstanceSite site, const Method& method, const FlowModel& model);
  void load_own_elements(ObjectId container, SetId to, InstanceSite site);
  /// Returns whether the method is one of reflection's.
  bool reflect(const Call& call, const Method& target, ObjectId receiver);

  CodeBase& code_;
  const Program& program_;
  const Roots roots_;
  const ContextChoice choice_;
  Extension* const extension_;
  FlowGraph graph_;
  Heap heap_;
  /// No proxy is a string or an array of primitives, or is in one. So one variable serves each
  /// type.
  boost::unordered_flat_map<Type, SetId> constants_;

  std::deque<Instance> instances_;
  std::deque<Call> calls_;
  std::deque<Activation> activations_;
  struct Spent {
    std::size_t instructions = 0;
    std::size_t objects = 0;
  };
  std::array<Spent, 3> spent_;  ///< For each Need.
  using Contexts = boost::container::flat_map<std::uint64_t, InstanceId>;
  boost::unordered_flat_map<const Method*, Contexts> contexts_;
  boost::unordered_flat_map<std::pair<InstanceId, std::uint32_t>, SetId> narrowed_operands_;
  boost::unordered_flat_map<const Class*, ObjectId> representatives_;
  std::unordered_map<const Class*, ObjectSet> subclasses_;
  boost::unordered_flat_set<const Class*> initialized_;
  boost::unordered_flat_set<std::pair<const Call*, const void*>> bound_;
  boost::unordered_flat_map<std::tuple<InstanceId, Position, const Method*>, const Activation*>
      runs_;
  boost::unordered_flat_map<std::tuple<InstanceId, Position, const Member*>, const Activation*>
      reflected_;
  boost::unordered_flat_map<ObjectId, SetId> own_elements_;
};

}  // namespace proxyc::points_to
