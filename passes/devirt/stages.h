// Analyses the input, then again as each plugin is loaded.
#pragma once

#include <memory>
#include <string>

#include "passes/devirt/flow/analysis.h"

namespace proxyc::devirt {

struct Plugin {
  std::string label;
  std::vector<const Class*> classes;
  bool is_known = true;  ///< In advance. The others come after these.
};

/// Stage 0 is the input alone, and stage N adds the Nth plugin.
class StagedAnalysis {
 public:
  /// With no entries, all of the input and of the plugins is live, and RTA finds what they reach.
  StagedAnalysis(const Program& program, const Models& models, std::vector<Plugin> plugins,
                 std::vector<const Class*> entries, Precision precision);

  const Program& program() const { return world_.program; }
  FlowAnalysis& chosen() const { return *chosen_; }

  /// Over the same methods as the chosen one.
  FlowAnalysis& local() const { return *local_; }

  const Plugin& plugin(Stage stage) const { return plugins_[stage - 1]; }
  Stage last_known_stage() const;
  Stage last_stage() const { return static_cast<Stage>(plugins_.size()); }

  /// Whether it is of the input or of a plugin.
  bool is_in_application(const Class& type) const;

 private:
  using Reachability = FlowAnalysis::Reachability;

  FlowAnalysis* add_analysis(Precision precision, Reachability reachability);
  void add_roots(FlowAnalysis& analysis, Stage stage);
  void run_stage(Stage stage);

  World world_;
  std::vector<Plugin> plugins_;
  std::vector<const Class*> entries_;
  /// The first finds the reachable methods, and the others are given them.
  std::vector<std::unique_ptr<FlowAnalysis>> analyses_;
  FlowAnalysis* chosen_ = nullptr;
  FlowAnalysis* local_ = nullptr;
};

}  // namespace proxyc::devirt
