#include "core/solve/call_sites.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <algorithm>
#include <numeric>

#include "core/base/parallel.h"
#include "core/solve/dispatch.h"

namespace proxyc {
namespace {

using Kind = CallSite::Kind;

/// What the input's subtypes of a type select for a method. With no method, all that outside code
/// can call on them.
using Group = std::pair<const Class*, const Method*>;

struct FoundSites {
  std::vector<CallSite> sites;
  std::vector<Group> groups;  ///< For each of `sites` that has no callee yet.
  /// The interface of each lambda, and which of `sites` makes it.
  std::vector<std::pair<const Class*, std::size_t>> lambdas;
};

class SiteFinder {
 public:
  SiteFinder(const SolveInputs& inputs, const Body& body)
      : inputs_(inputs), program_(inputs.program), body_(body) {}

  FoundSites find() {
    for (const Block& block : body_.blocks) {
      if (block.entry == Entry::Unreachable) continue;
      for (position_ = block.first; position_ < block.end; ++position_)
        visit(body_.at(position_).op);
    }
    return std::move(found_);
  }

 private:
  const Link& link() const { return inputs_.links.at(body_, position_); }

  void visit(Op op) {
    if (op == Op::getstatic || op == Op::putstatic) initialize(link().field);
    if (family(op) != Family::Invoke) return;
    if (const std::optional<Lambda>& lambda = link().lambda) return create_lambda(*lambda);
    if (is_virtual(body_, position_, link())) {
      dispatch(receiver_class(program_, body_, position_, link()));
    } else if (op != Op::invokedynamic) {
      add(bound_target(program_, body_, position_, link()), Kind::Call);
      initialize(link().method);
    }
    if (!may_call_outside(link())) return;
    const std::span<const ValueId> operands = body_.operands(position_);
    for (OperandIndex i = 0; i < operands.size(); ++i) {
      if (link().model.use(i) != Use::Ignores) call_back(body_.identity(operands[i]), operands[i]);
    }
  }

  void add(CalleeId callee, Kind kind) {
    const MethodId caller = body_.method->id;
    found_.sites.push_back({CallSites::of(caller), position_, callee, kind,
                            inputs_.introductions[caller].defers(position_)});
  }

  void add(const Method* callee, Kind kind) {
    if (callee != nullptr && callee->id) add(CallSites::of(callee->id), kind);
  }

  void add(Group group, Kind kind) {
    if (!group.first->is_interface() && program_.subtypes_in_input(*group.first).empty()) return;
    add(CalleeId(), kind);
    found_.groups.push_back(group);
  }

  void initialize(const Member* member) {
    if (member != nullptr && member->owner->id && member->owner != body_.method->owner)
      add(member->owner->method(kInitializerName, "()V"), Kind::Initializer);
  }

  void dispatch(const Class* receiver) {
    if (receiver != nullptr && link().method != nullptr) add({receiver, link().method}, Kind::Call);
  }

  void add_body(const Lambda& lambda, Kind kind) {
    const Link& target = inputs_.links.of(*body_.method->owner)[lambda.handle];
    const bool is_virtual = target.method != nullptr &&
                            dispatch_of(op_of(lambda.kind), target.method) == Dispatch::Virtual;
    const Class* receiver = is_virtual ? program_.find(target.owner) : nullptr;
    receiver != nullptr ? add({receiver, target.method}, kind) : add(target.method, kind);
  }

  void create_lambda(const Lambda& lambda) {
    const std::size_t site = found_.sites.size();
    add_body(lambda, Kind::Creation);
    const ValueId made = body_.result(position_);
    const Class* type = made ? program_.find(body_.type(made)) : nullptr;
    if (type != nullptr && found_.sites.size() > site) found_.lambdas.emplace_back(type, site);
  }

  void call_back(ValueId origin, ValueId operand) {
    if (body_.is_result_of(origin, Op::invokedynamic)) {
      const std::optional<Lambda>& lambda =
          inputs_.links.at(body_, body_.values[origin].position).lambda;
      return lambda ? add_body(*lambda, Kind::Callback) : void();
    }
    if (body_.is_result_of(origin, Op::anewarray)) return call_back_elements(origin);
    call_back(body_.type(operand));
  }

  void call_back(Type of_object) {
    const Class* type = program_.find(of_object);
    if (type != nullptr && type->type != program_.types().object())
      add({type, nullptr}, Kind::Callback);
  }

  /// Those of a varargs array, which is filled just before the call.
  void call_back_elements(ValueId array) {
    constexpr Position kLookBack = 256;
    const Position made = body_.values[array].position;
    for (Position at = made; at < position_ && at < made + kLookBack; ++at) {
      const std::span<const ValueId> operands = body_.operands(at);
      if (body_.at(at).op == Op::aastore && !operands.empty() &&
          body_.identity(operands[0]) == array)
        call_back(body_.type(operands[2]));
    }
  }

  const SolveInputs& inputs_;
  const Program& program_;
  const Body& body_;
  Position position_ = 0;
  FoundSites found_;
};

using LambdasByType = boost::unordered_flat_map<const Class*, std::vector<CalleeId>>;

/// The methods of an instance that are declared outside the input too.
void add_callbacks(const Program& program, const Class& type, std::vector<MethodId>& out) {
  const Ancestry& ancestry = program.ancestry(type);
  for (const Class* owner : ancestry.all) {
    if (!owner->id) continue;
    for (const Method& method : owner->methods) {
      const auto declares = [&](const Class* other) {
        return !other->id && other->method(method.name, method.descriptor) != nullptr;
      };
      if (method.has_receiver() && !method.is(kPrivate) && !method.is_constructor() &&
          (!ancestry.is_complete || std::ranges::any_of(ancestry.all, declares))) {
        out.push_back(method.id);
      }
    }
  }
}

std::vector<CallSite> expand(const Program& program, CalleeId id, Group group,
                             const LambdasByType& lambdas) {
  const auto [type, resolved] = group;
  std::vector<MethodId> methods;
  if (resolved == nullptr) {
    for (const Class* subtype : program.subtypes_in_input(*type))
      add_callbacks(program, *subtype, methods);
  } else {
    for (const auto [receiver, method] : targets_by_hierarchy(program, *type, *resolved)) {
      if (method->id && method->code != nullptr) methods.push_back(method->id);
    }
  }
  std::ranges::sort(methods);
  methods.erase(std::ranges::unique(methods).begin(), methods.end());

  std::vector<CallSite> sites;
  const Kind kind = resolved == nullptr ? Kind::Callback : Kind::Call;
  sites.reserve(methods.size());
  for (const MethodId method : methods)
    sites.push_back({id, 0, CallSites::of(method), kind, false});
  const auto found = lambdas.find(type);
  if (found == lambdas.end() || (resolved != nullptr && !resolved->is(kAbstract))) return sites;
  for (const CalleeId body : found->second) sites.push_back({id, 0, body, Kind::Callback, false});
  return sites;
}

}  // namespace

bool may_call_outside(const Link& link) {
  return !link.lambda && (link.method == nullptr || !link.method->id || link.method->is(kNative));
}

CallSites::CallSites(const SolveInputs& inputs) : methods_(inputs.bodies.size()), from_(methods_) {
  const Program& program = inputs.program;
  std::vector<FoundSites> found(methods_);
  parallel_for(methods_, [&](std::size_t i) {
    found[i] = SiteFinder(inputs, inputs.bodies[MethodId(i)]).find();
  });

  boost::unordered_flat_map<Group, CalleeId> ids;
  std::vector<Group> groups;
  LambdasByType lambdas;
  for (std::size_t i = 0; i < methods_; ++i) {
    auto next_group = found[i].groups.begin();
    for (CallSite& site : found[i].sites) {
      if (site.callee) continue;
      const auto [entry, is_new] = ids.try_emplace(*next_group++, methods_ + groups.size());
      if (is_new) {
        groups.push_back(entry->first);
        groups_by_type_[entry->first.first].push_back(entry->second);
      }
      site.callee = entry->second;
    }
    for (const auto& [type, site] : found[i].lambdas) {
      for (const Class* ancestor : program.ancestry(*type).all) {
        if (ancestor->is_interface()) lambdas[ancestor].push_back(found[i].sites[site].callee);
      }
    }
    from_[CalleeId(i)] = std::move(found[i].sites);
  }

  from_.resize(methods_ + groups.size());
  parallel_for(groups.size(), [&](std::size_t i) {
    const CalleeId id(methods_ + i);
    from_[id] = expand(program, id, groups[i], lambdas);
  });
  index_callers();
}

void CallSites::index_callers() {
  first_caller_.resize(size() + 1);
  for (const std::vector<CallSite>& sites : from_) {
    for (const CallSite& site : sites) ++first_caller_[site.callee.index()];
  }
  std::partial_sum(first_caller_.begin(), first_caller_.end(), first_caller_.begin());
  callers_.resize(first_caller_.back());
  for (const std::vector<CallSite>& sites : from_) {
    for (const CallSite& site : sites) callers_[--first_caller_[site.callee.index()]] = &site;
  }
}

std::span<const CallSite> CallSites::at(MethodId caller, Position position) const {
  return std::ranges::equal_range(from(of(caller)), position, {}, &CallSite::position);
}

std::span<const CalleeId> CallSites::groups_of(const Class& type) const {
  const auto found = groups_by_type_.find(&type);
  return found == groups_by_type_.end() ? std::span<const CalleeId>() : found->second;
}

std::span<const CallSite* const> CallSites::to(CalleeId callee) const {
  const std::uint32_t first = first_caller_[callee.index()];
  return std::span(callers_).subspan(first, first_caller_[callee.index() + 1] - first);
}

}  // namespace proxyc
