// Introduces a proxy into the whole-program analysis wherever the policy says that one appears.
#pragma once

#include <set>

#include "core/points_to/generic_types.h"
#include "core/points_to/points_to.h"
#include "passes/check/advice.h"

namespace proxyc::check {

struct Proxy {
  const SourceRule* rule = nullptr;
  const ProxyKind* kind = nullptr;
  points_to::InstanceSite site;
  SetId variable;                 ///< Where it first appears.
  const Class* target = nullptr;  ///< The exact class of its target, if that is known.
};

/// Serves one analysis.
class Sources : public points_to::Extension {
 public:
  Sources(const Program& program, const TransparencyPolicy& policy, const Advice& advice,
          points_to::CodeBase& code)
      : program_(program), policy_(policy), advice_(advice), code_(code) {}

  void on_instance(points_to::PointsTo& analysis, points_to::InstanceId id) override;
  void on_call(points_to::PointsTo& analysis, const points_to::Call& call) override;

  const ObjectSet& objects() const { return objects_; }
  const Proxy& operator[](ObjectId object) const { return proxies_.at(object); }
  bool has_matched(const SourceRule& rule) const { return matched_.contains(&rule); }

  /// Whether a container makes the class, and so calls its methods.
  bool is_managed(const Class& type) const;

 private:
  /// A variable that a rule gives proxies.
  struct Point {
    points_to::PointsTo* analysis;
    const SourceRule* rule;
    points_to::InstanceSite site;
    SetId variable;
    SetId answers;  ///< What their handler returns.
  };

  /// Whether the program would fail to start if the proxy lacked the type.
  enum class Certainty : std::uint8_t {
    Declared,
    Bound,  ///< The type is the bound of a variable, for which the proxy has the actual class.
    Guessed,
  };

  static Certainty certainty_of(const points_to::GenericType& declared);

  const SourceRule* rule_at(InjectionPoint point, std::span<const Annotation> annotations) const;
  void into_parameters(points_to::PointsTo& analysis, points_to::InstanceId id);
  static Point among_elements(Point point, Type holder_type);
  void as_own_class(const Point& point, const Method& method);
  void inject(const Point& point, Type declared, std::string_view type_argument,
              Certainty certainty = Certainty::Declared);
  void from_classes(const Point& point, SetId classes, Type guess);
  Type guess_type(const points_to::PointsTo& analysis, const points_to::Call& call,
                  const SourceRule& rule) const;
  void introduce(const Point& point, Type type, Certainty certainty);
  void introduce_bean(const Point& point, const AdvisedClass& bean, Type type, Certainty certainty);
  ObjectId make(const Point& point, Form form, Type key, const Class* target = nullptr);

  const Program& program_;
  const TransparencyPolicy& policy_;
  const Advice& advice_;
  points_to::CodeBase& code_;
  ObjectSet objects_;
  boost::unordered_flat_map<ObjectId, Proxy> proxies_;
  std::set<const SourceRule*> matched_;
  boost::unordered_flat_map<std::pair<SetId, Type>, ObjectId> made_;
  boost::unordered_flat_map<const Field*, const SourceRule*> field_rules_;
};

}  // namespace proxyc::check
