// The abstract objects that set types range over.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include <map>
#include <tuple>

#include "core/classfile/code.h"
#include "core/infer/policy.h"
#include "core/solve/subset_solver.h"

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
  /// The allocation; for a view, the call on the container from which it is derived.
  Site site;
  ObjectId holder;  ///< The array or container itself, also for a view.
  SetId elements;
};

inline constexpr ObjectId kUnknownObject(0);

class Objects {
 public:
  explicit Objects(const Program& program);

  const Object& operator[](ObjectId id) const { return all_[id]; }
  std::size_t size() const { return all_.size(); }

  static ObjectId instance(const Class& type) { return ObjectId(type.id.index() + 1); }

  /// Adds an array, or with a model a container.
  ObjectId add_holder(Type type, const ContainerModel* model, Site site, SetId elements);

  /// The view that `call` takes of a container or of another view.
  ObjectId view(ObjectId of, const ContainerModel& model, Site call);

  /// The arrays, containers and views.
  const ObjectSet& holders_and_views() const { return holders_and_views_; }

  /// The part of `objects` that may pass a cast to `type`.
  ObjectSet filter(const ObjectSet& objects, Type type);

 private:
  struct Filter {
    ObjectSet tested;
    ObjectSet passing;
  };

  const Program* program_;
  IdVector<ObjectId, Object> all_;
  ObjectSet holders_and_views_;
  std::map<std::tuple<ObjectId, std::string_view, Site>, ObjectId> views_;
  boost::unordered_flat_map<Type, Filter> filters_;
};

}  // namespace proxyc
