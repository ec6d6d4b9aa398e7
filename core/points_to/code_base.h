// The bodies, links and models of a whole program, each worked out when it is first asked for and
// kept for every analysis of that program.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include <deque>
#include <memory>
#include <unordered_map>

#include "core/calls/callee.h"
#include "core/calls/lambdas.h"
#include "core/models/models.h"
#include "core/points_to/narrowing.h"

namespace proxyc::points_to {

struct MethodCode {
  const Body* body = nullptr;
  Narrowing narrowing;
  /// Each `areturn` of an argument as it came, with the index of that parameter. Such a result goes
  /// back only to the caller that gave it, in any context.
  std::map<Position, unsigned> returned_parameters;
};

/// The type test that a call of a method makes, if it is known to make one.
using KnownTests = std::function<std::optional<TypeTest>(const MemberRef&, const Method* resolved)>;

/// Members throw InputError for malformed code.
class CodeBase {
 public:
  CodeBase(const Program& program, const Bodies& input, const Models& models, KnownTests tests = {})
      : program_(program), input_(input), models_(models), known_tests_(std::move(tests)) {}

  const Program& program() const { return program_; }
  const Bodies& input() const { return input_; }

  /// The method must have code.
  const MethodCode& code(const Method& method);

  /// What a constant of `user` resolves to, or null.
  const Method* method(const Class& user, PoolIndex index);
  const Field* field(const Class& user, PoolIndex index);

  DynamicSite dynamic_site(const Body& body, Position position);

  /// What holds of the argument of a predicate, made at that invokedynamic, when it returns true.
  std::vector<TypeFact> accepted_by(const Body& body, Position position, const Method& target);

  Selections& selections(const Method& resolved);
  const Method* select(const Class& receiver, const Method& resolved) {
    return selections(resolved).on(receiver);
  }

  /// Null if the body is to be read. A method that has neither is opaque.
  const FlowModel* model(const Method& method);

  Reflection reflection(const Method& method);

  /// Whether the type is an array, or has its slots from a class that the models name.
  bool is_holder(Type type);

 private:
  const Member* link(const Class& user, PoolIndex index);
  std::optional<TypeTest> library_test(const Body& body, Position position);
  std::optional<TypeTest> test_of(const Body& body, Position position);

  const Program& program_;
  const Bodies& input_;
  const Models& models_;
  const KnownTests known_tests_;
  const FlowModel opaque_;
  std::deque<FlowModel> derived_;
  std::deque<Body> outside_;
  std::unordered_map<const Method*, MethodCode> code_;
  std::unordered_map<const Class*, std::vector<Bootstrap>> bootstraps_;
  boost::unordered_flat_map<std::pair<const Class*, PoolIndex>, const Member*> links_;
  std::unordered_map<const Method*, Selections> selections_;
  boost::unordered_flat_map<const Method*, const FlowModel*> flows_;
  boost::unordered_flat_map<const Method*, Reflection> reflection_;
  boost::unordered_flat_map<const Method*, std::optional<TypeTest>> tests_;
  boost::unordered_flat_map<Type, bool> holders_;
};

/// The value that `make` gave the first time that `key` was asked for. `make` may use the map.
template <typename Map, typename Make>
typename Map::mapped_type remembered(Map& map, const typename Map::key_type& key, Make make) {
  if (const auto found = map.find(key); found != map.end()) return found->second;
  const typename Map::mapped_type made = make();
  map.emplace(key, made);
  return made;
}

}  // namespace proxyc::points_to
