// The abstract objects that set types range over.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include <deque>
#include <tuple>
#include <vector>

#include "core/classfile/code.h"
#include "core/infer/policy.h"
#include "core/sets/subset_solver.h"

namespace proxyc {

/// An instruction of the input.
struct Site {
  MethodId method;
  Position position = 0;

  auto operator<=>(const Site&) const = default;
};

struct Object {
  enum class Kind : std::uint8_t {
    Unknown,    ///< Made by outside code, or any object that outside code has seen.
    Instance,   ///< All instances of one class of the input.
    Array,      ///< The arrays made at one site.
    Container,  ///< The modelled JDK containers made at one site.
    View,       ///< An iterator, entry or collection view of a Container.
  };

  Kind kind = Kind::Unknown;
  Type type;  ///< Exact. A view has none.
  const Class* instance_of = nullptr;
  const ContainerModel* model = nullptr;
  /// The allocation; for a view, the call on the container from which it is derived. A group, and
  /// a view of a group of views, has none.
  Site site;
  ObjectId holder;  ///< For a view, what it is derived from. Otherwise the object itself.
  SetId elements;
  SetId stored;           ///< Where a store puts an element. Only for a group is it not `elements`.
  bool is_group = false;  ///< It stands for objects of its kind, type and model: see groups.h.
  std::vector<ObjectId> below;  ///< The holder of a view, or the members of a group.
  std::vector<ObjectId> above;  ///< The objects that have this one below them.

  /// Whether it is the arrays or containers of one allocation.
  bool is_allocated() const {
    return (kind == Kind::Array || kind == Kind::Container) && !is_group;
  }
};

inline constexpr ObjectId kUnknownObject(0);

class Objects {
 public:
  explicit Objects(const Program& program);

  const Object& operator[](ObjectId id) const { return all_[id.index()]; }
  std::size_t size() const { return all_.size(); }

  static ObjectId instance(const Class& type) { return ObjectId(type.id.index() + 1); }

  /// Adds an array, or with a model a container.
  ObjectId add_holder(Type type, const ContainerModel* model, Site site, SetId elements);

  /// The view that `call` takes of a container or of another view.
  ObjectId view(ObjectId of, const ContainerModel& model, Site call);

  /// Adds an empty group for objects like `like`.
  ObjectId add_group(ObjectId like, SetId elements, SetId stored);
  void add_member(ObjectId group, ObjectId member) { link(group, member); }

  // These take time in proportion to all objects, so they are not for the sets of single values.

  /// With all that the objects stand for or give access to. What is done to them is done to those.
  ObjectSet with_all_below(const ObjectSet& objects) const;

  /// With their views and groups, through which they can be used, except by way of `barrier`.
  ObjectSet with_all_above(const ObjectSet& objects, const ObjectSet& barrier = {}) const;

  /// The holders and views that pass a test.
  template <typename Test>
  ObjectSet select(Test test) const {
    ObjectSet passing;
    holders_and_views_.for_each([&](ObjectId id) {
      if (test(id, (*this)[id])) passing.insert(id);
    });
    return passing;
  }

  /// The arrays, containers and views, and their groups.
  const ObjectSet& holders_and_views() const { return holders_and_views_; }

  /// The part of `objects` that may pass a cast to `type`.
  ObjectSet filter(const ObjectSet& objects, Type type);

 private:
  struct Filter {
    ObjectSet tested;
    ObjectSet passing;
  };

  ObjectId add(Object object);
  void link(ObjectId upper, ObjectId lower);
  ObjectSet closure(const ObjectSet& objects, std::vector<ObjectId> Object::* next,
                    const ObjectSet& barrier) const;

  const Program* program_;
  std::deque<Object> all_;  // Any constraint may add a group, and references must survive that.
  ObjectSet holders_and_views_;
  boost::unordered_flat_map<std::tuple<ObjectId, const ContainerModel*, MethodId, Position>,
                            ObjectId>
      views_;
  boost::unordered_flat_map<Type, Filter> filters_;
};

}  // namespace proxyc
