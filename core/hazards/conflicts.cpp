#include "core/hazards/conflicts.h"

#include <algorithm>
#include <set>

namespace proxyc {
namespace {

using Root = ObjectPath::Root;

constexpr std::size_t kMaxStates = 20'000;

/// In a loop, one value is many objects. So the search keeps, along each path, the values that are
/// still the object which the call was given.
class Search {
 public:
  Search(PendingCall& call, const Activation& activation, std::span<const Touch> own,
         const ConflictTest& test)
      : activation_(activation),
        body_(*activation.body),
        code_(call.effects.in(activation.method())),
        own_(own),
        test_(test) {}

  std::optional<Conflict> run() {
    State first{activation_.start, {}, std::vector<bool>(own_.size(), true)};
    if (own_.front().object.root == Root::Value) first.values = {own_.front().object.value};
    if (activation_.is_callback && code_.at(activation_.site).has(Trait::Starts)) {
      if (auto conflict = judge(first, activation_.site)) return conflict;
    }
    go(first, activation_.start - 1, activation_.start);
    for (std::size_t next = 0; next < work_.size() && next < kMaxStates; ++next) {
      State state = *work_[next];
      const Position position = state.position;
      if (auto conflict = judge(state, position)) return conflict;
      execute(state);
      for_each_successor(body_, position, [&](Position target) { go(state, position, target); });
    }
    return std::nullopt;
  }

 private:
  struct State {
    Position position;
    std::vector<ValueId> values;
    std::vector<bool> is_current;  ///< By touch: no field on its path has been set since.

    auto operator<=>(const State&) const = default;
  };

  /// The touch as if it started where the call's own do. Nothing if it is of another object.
  std::optional<Touch> rebased(const State& state, Touch touch) const {
    const ObjectPath& start = own_.front().object;
    if (touch.object.root != start.root) return std::nullopt;
    if (start.root == Root::Value && std::ranges::count(state.values, touch.object.value) == 0)
      return std::nullopt;
    touch.object.value = start.value;
    return touch;
  }

  std::optional<Conflict> judge(const State& state, Position position) {
    const Site site{activation_.method(), position};
    for (const Touch& touch : code_.at(position).touches) {
      for (const Touch& named : code_.under_all_names(touch, Aliases::Through::Stores)) {
        const std::optional<Touch> other = rebased(state, named);
        for (std::size_t i = 0; other && i < own_.size(); ++i) {
          if (state.is_current[i] && test_(own_[i], *other, site))
            return Conflict{own_[i], *other, site};
        }
      }
    }
    return std::nullopt;
  }

  void execute(State& state) {
    for (const Touch& touch : code_.at(state.position).touches) {
      const std::optional<Touch> write = rebased(state, touch);
      if (!write || write->mode != Touch::Mode::Write || write->member == nullptr) continue;
      const ObjectPath replaced = write->object.then(static_cast<const Field*>(write->member));
      for (std::size_t i = 0; i < own_.size(); ++i) {
        if (replaced.leads_to(own_[i].object)) state.is_current[i] = false;
      }
    }
    for (const ValueId result : body_.results(state.position)) std::erase(state.values, result);
  }

  void go(State state, Position from, Position to) {
    if (!activation_.is_passed[to]) return;
    const Block& block = body_.block_at(to);
    if (block.first == to && !state.values.empty())
      state.values = after_phis(state.values, block, from);
    if (state.values.empty() && own_.front().object.root == Root::Value) return;
    state.position = to;
    if (const auto [entry, is_new] = seen_.insert(std::move(state)); is_new)
      work_.push_back(&*entry);
  }

  std::vector<ValueId> after_phis(const std::vector<ValueId>& before, const Block& block,
                                  Position from) const {
    const auto is_here = [&](ValueId value) {
      return block.phis.first <= value.index() && value.index() < block.phis.last;
    };
    std::vector<ValueId> after = before;
    std::erase_if(after, is_here);
    for (const PhiInput& input : body_.phi_inputs) {
      if (input.from == from && is_here(input.phi) && body_.origin(input.phi) == input.phi &&
          std::ranges::count(before, body_.identity(input.value)) > 0)
        after.push_back(input.phi);
    }
    std::ranges::sort(after);
    after.erase(std::ranges::unique(after).begin(), after.end());
    return after;
  }

  const Activation& activation_;
  const Body& body_;
  BodyEffects& code_;
  std::span<const Touch> own_;  // All start at one object.
  const ConflictTest& test_;
  std::set<State> seen_;
  std::vector<const State*> work_;
};

}  // namespace

std::optional<Conflict> find_conflict(PendingCall& call, const Activation& activation,
                                      std::span<const Touch> own, const ConflictTest& test) {
  Effects named;
  for (const Touch& touch : own) {
    for (const Touch& each :
         call.effects.in(activation.method()).under_all_names(touch, Aliases::Through::Stores)) {
      if (each.object.root == Root::Value || each.object.root == Root::Statics) named.add(each);
    }
  }
  std::vector<Touch>& touches = named.touches;
  const auto root_of = [](const Touch& touch) { return touch.object.value; };
  std::ranges::stable_sort(touches, {}, root_of);
  for (auto first = touches.begin(); first != touches.end();) {
    const auto last = std::ranges::upper_bound(first, touches.end(), root_of(*first), {}, root_of);
    if (auto conflict = Search(call, activation, {first, last}, test).run()) return conflict;
    first = last;
  }
  return std::nullopt;
}

}  // namespace proxyc
