// The abstract objects of a whole program, the variables inside them, and filters by type.
#pragma once

#include <deque>
#include <map>
#include <unordered_map>

#include "core/points_to/code_base.h"
#include "core/points_to/flow_graph.h"

namespace proxyc::points_to {

/// With more classes in a variable, or more callees of a call, a path through it is a guess.
inline constexpr std::size_t kMaxChoices = 16;

/// The variables through which a method, a model or a lambda is called.
struct Activation {
  std::vector<SetId> parameters;  ///< The receiver comes first. A primitive has none.
  SetId result;
  bool is_lambda = false;
};

struct HeapObject {
  enum class Kind : std::uint8_t {
    Exact,      ///< Of `type` itself.
    Unknown,    ///< Of `type` or a subtype, and made by code that is not read.
    Modelled,   ///< A holder of `type` or a subtype, which a model made and fills.
    Lambda,     ///< `type` is its interface.
    Reflected,  ///< A Class that stands for `subject`, or the reflection of `member`.
    Generated,  ///< Of a class made at run time. Calls on it go on to some object of its types.
  };

  Kind kind = Kind::Exact;
  Type type;
  bool is_holder = false;  ///< It has slots.
  bool is_split = false;   ///< It has fields of its own, and does not share those of its class.
  std::uint8_t depth = 0;  ///< Of the context that made it.

  const Class* exact_class = nullptr;  ///< Of an Exact object that is not an array.
  Type subject;
  const Member* member = nullptr;
  std::string_view method_name;  ///< Of a lambda.
  const Activation* activation = nullptr;
  std::vector<TypeFact>
      accepted;  ///< What holds of its argument whenever a predicate returns true.

  std::vector<Type> supertypes;  ///< Of a generated class.
  bool has_any_interface = false;
  bool has_any_class = false;  ///< It may extend any class outside the JDK.
  SetId answers;  ///< What a generated object may return from any call, beside what its types do.
};

/// A field or a slot. `owner` is none for a field that all instances share.
struct Cell {
  ObjectId owner;
  const Field* field = nullptr;
  SetId variable;
};

class Heap {
 public:
  Heap(CodeBase& code, FlowGraph& graph) : code_(code), program_(code.program()), graph_(graph) {}

  const HeapObject& operator[](ObjectId object) const { return objects_[object.index()]; }
  IdRange<ObjectId> objects() const { return {0, static_cast<std::uint32_t>(objects_.size())}; }
  const std::vector<Cell>& cells() const { return cells_; }

  ObjectId add(HeapObject object);

  /// Puts an unknown object of a type into a variable. A holder is one of the variable's own.
  void add_unknown(SetId to, Type type);
  ObjectId unknown(Type type, SetId home);

  ObjectId class_object(Type subject);
  ObjectId member_object(const Member& member, Type type);

  /// Widens a generated class, and lets it through the filters that have stopped it so far.
  void add_supertype(ObjectId generated, Type type);
  void add_any_interface(ObjectId generated);
  void add_any_class(ObjectId generated);

  /// Whether a generated object may have the type, and whether it is known to.
  bool has_type(const HeapObject& generated, Type type) const;
  bool surely_has_type(const HeapObject& generated, Type type) const;

  SetId slot(ObjectId holder, std::string_view name);

  /// `is_set_outside` says that code which is not read may write the field.
  SetId field(ObjectId owner, const Field& field, bool is_set_outside);

  /// Whether the variable has objects of so many classes that the solver must have merged the
  /// values of unrelated code in it, or that something which it does not see chooses among them.
  bool has_many_classes(SetId variable) const;

  /// A variable for the objects of `from` that are, or are not, of a type.
  SetId narrowed(SetId from, TypeFact fact);

  /// Includes the objects that may pass a cast.
  void filter(SetId from, SetId to, Type type, Cause cause = {});

 private:
  /// How the objects seen so far fare against one type.
  struct Mask {
    ObjectSet seen;
    ObjectSet passing;
    ObjectSet certain;
    ObjectSet special;  ///< Generated objects, and unknown ones that a cast makes more specific.
  };

  struct PendingCast {
    SetId to;
    Type type;
  };

  const Mask& mask(Type type, const ObjectSet& objects);
  void classify(ObjectId id, Type type, Mask& mask) const;
  bool may_be_interface(Type type) const;
  void admit(ObjectId generated, PendingCast cast);
  void readmit(ObjectId generated);

  CodeBase& code_;
  const Program& program_;
  FlowGraph& graph_;
  std::deque<HeapObject> objects_;
  std::vector<Cell> cells_;
  std::unordered_map<Type, Mask, boost::hash<Type>> masks_;
  std::map<ObjectId, std::vector<PendingCast>> stopped_;
  boost::unordered_flat_map<std::pair<Type, SetId>, ObjectId> unknown_;
  boost::unordered_flat_map<Type, ObjectId> classes_;
  boost::unordered_flat_map<std::pair<const Member*, Type>, ObjectId> members_;
  boost::unordered_flat_map<std::pair<ObjectId, std::string_view>, SetId> slots_;
  boost::unordered_flat_map<std::pair<ObjectId, const Field*>, SetId> fields_;
  boost::unordered_flat_map<std::tuple<SetId, Type, bool>, SetId> narrowed_;
};

}  // namespace proxyc::points_to
