// The thread-locals and scoped values that the program gives a value, and those that it has
// carried.
#pragma once

#include <map>
#include <set>
#include "core/hazards/hazards.h"
#include "core/hazards/pendency.h"

namespace proxyc {

class Contexts {
 public:
  Contexts(const Analysis& analysis, EffectAnalysis& effects)
      : analysis_(analysis), effects_(effects) {}

  std::optional<Hazard> find_lost(PendingCall& call);

 private:
  /// Reads the instructions of the input that call a method which passes the test.
  void read_calls(const std::function<bool(const Method&)>& is_wanted);
  void read_instruction(Site site);
  void read_input();
  bool is_set_by_library(const Member& context);

  const Analysis& analysis_;
  EffectAnalysis& effects_;
  bool has_read_input_ = false;
  std::set<const Class*> read_libraries_;
  std::map<const Member*, Site> setters_;
  std::set<const Member*> carried_;
  bool may_carry_any_ = false;
};

}  // namespace proxyc
