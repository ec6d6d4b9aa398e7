#include "passes/devirt/stages.h"

#include <algorithm>

#include "core/classfile/attributes.h"

namespace proxyc::devirt {
namespace {

bool is_main(const Method& method) {
  return method.name == "main" && !method.is(kPrivate) &&
         (method.descriptor == "([Ljava/lang/String;)V" || method.descriptor == "()V");
}

/// A class without a `main` may be entered by any method that is not private.
void expose_entry(FlowAnalysis& analysis, const Class& type) {
  const bool has_main = std::ranges::any_of(type.methods, is_main);
  const bool needs_instance = std::ranges::any_of(
      type.methods, [](const Method& method) { return is_main(method) && !method.is(kStatic); });
  for (const Method& method : type.methods) {
    const bool starts = is_main(method) || (needs_instance && method.is_constructor());
    if (has_main ? starts : !method.is(kPrivate) && !method.is_initializer())
      analysis.expose(method);
  }
}

/// Whether a host could make the class from its name alone.
bool is_loadable(const Class& type) {
  const std::optional<Nesting> nested = nesting(type.file);
  if (type.is(kAbstract | kInterface)) return false;
  if (nested && (nested->is_local || (nested->access & kStatic) == 0)) return false;
  return std::ranges::any_of(type.methods, [&](const Method& method) {
    return method.is_constructor() &&
           (method.descriptor == "()V" || (type.is(kPublic) && method.is(kPublic)));
  });
}

}  // namespace

StagedAnalysis::StagedAnalysis(const Program& program, const Models& models,
                               std::vector<Plugin> plugins, std::vector<const Class*> entries,
                               Precision precision)
    : world_(program, models), plugins_(std::move(plugins)), entries_(std::move(entries)) {
  for (const Plugin& plugin : plugins_)
    world_.plugin_classes.insert(plugin.classes.begin(), plugin.classes.end());

  const bool reaches =
      precision == Precision::Rta || (!entries_.empty() && precision != Precision::Local);
  chosen_ = add_analysis(reaches ? precision : Precision::Rta, Reachability::OnTheFly);
  if (!reaches) chosen_ = add_analysis(precision, Reachability::Given);
  local_ =
      precision == Precision::Local ? chosen_ : add_analysis(Precision::Local, Reachability::Given);
  for (Stage stage = 0; stage <= last_stage(); ++stage) run_stage(stage);
}

FlowAnalysis* StagedAnalysis::add_analysis(Precision precision, Reachability reachability) {
  analyses_.push_back(std::make_unique<FlowAnalysis>(world_, precision, reachability));
  return analyses_.back().get();
}

void StagedAnalysis::add_roots(FlowAnalysis& analysis, Stage stage) {
  const std::span<const Class* const> classes =
      stage == 0 ? std::span(program().classes()) : std::span(plugin(stage).classes);
  for (const Class* type : classes) {
    // Of the versions of a class in a multi-release jar, only the one that is found counts.
    if (program().find(type->name) != type) continue;
    analysis.declare(*type);
    if (stage > 0 && is_loadable(*type)) analysis.load(*type);
    if (!entries_.empty()) continue;
    for (const Method& method : type->methods) {
      if (!method.is(kAbstract)) analysis.make_live(world_.routines.id(method));
      if (is_main(method) && method.is(kStatic)) analysis.expose(method);
    }
  }
  if (stage > 0) return;
  for (const Class* type : entries_) expose_entry(analysis, *type);
}

void StagedAnalysis::run_stage(Stage stage) {
  const FlowAnalysis& first = *analyses_.front();
  const std::size_t before = first.live().size();
  for (const auto& analysis : analyses_) {
    for (const FlowAnalysis::Live& live : first.live().subspan(before))
      analysis->make_live(live.routine);
    add_roots(*analysis, stage);
    analysis->solve();
  }
}

Stage StagedAnalysis::last_known_stage() const {
  return static_cast<Stage>(std::ranges::count(plugins_, true, &Plugin::is_known));
}

bool StagedAnalysis::is_in_application(const Class& type) const {
  return type.source == Source::Input || world_.plugin_classes.contains(&type);
}

}  // namespace proxyc::devirt
