#include "passes/devirt/site_report.h"

#include <algorithm>
#include <cmath>

#include "core/classfile/text.h"
#include "passes/devirt/listing.h"
#include "report/report_writer.h"

namespace proxyc::devirt {
namespace {

constexpr std::array<std::string_view, 4> kVerdicts{"valid", "known-plugin", "unknown-code",
                                                    "polymorphic"};

std::string full_name(const MemberRef& method) {
  return dotted(method.owner) + "." + to_utf8(method.name) + to_utf8(method.descriptor);
}

ReportJson to_json(const Tally& tally) {
  ReportJson counts;
  for (std::size_t i = 0; i < kVerdicts.size(); ++i) counts[kVerdicts[i]] = tally.counts[i];
  return counts;
}

ReportJson head(const Results& results) {
  const FlowAnalysis& chosen = results.analysis.chosen();
  const Table table = tabulate(results.sites);
  const auto count = [&](BindingOutcome outcome) {
    return std::ranges::count(results.bound.bindings, outcome, &Binding::outcome);
  };
  const ReportJson summary{
      {"analysis", name_of(chosen.precision())},
      {"analysis_seconds", std::round(results.seconds * 1000) / 1000},
      {"classes_analyzed", results.analysis.program().classes().size()},
      {"classes_with_proxies", 0},
      {"classes_changed", results.bound.classes_changed},
      {"reachable_methods", chosen.live().size()},
      {"introductions", 0},
      {"claims", 0},
      {"call_edges", chosen.count_call_edges()},
      {"virtual_sites", table.application.total()},
      {"polymorphic_sites", table.application.polymorphic()},
      {"bound_sites", count(BindingOutcome::Direct) + count(BindingOutcome::Inlined)},
      {"inlined_sites", count(BindingOutcome::Inlined)},
      {"twins", results.bound.twins},
  };
  return {
      {"summary", summary},
      {"table", {{"application", to_json(table.application)}, {"library", to_json(table.library)}}},
      {"introductions", ReportJson::array()},
      {"claims", ReportJson::array()}};
}

class SiteWriter {
 public:
  SiteWriter(const Results& results, ReportDetail detail)
      : results_(results),
        detail_(detail),
        analysis_(results.analysis.chosen()),
        words_(results.analysis) {}

  void write(std::string& out) {
    ListWriter sites(out, "sites");
    for (const VirtualSite& site : results_.sites) {
      if (site.is_in_application || detail_.lists_library_sites) sites.add(entry(site));
    }
    sites.close();
    ListWriter patches(out, "patch_set");
    for (const VirtualSite& site : results_.sites) {
      if (site.is_in_patch_set()) patches.add(entry(site));
    }
    patches.close();
    if (detail_.lists_flows) write_flows(out);
  }

 private:
  ReportJson entry(const VirtualSite& site) {
    const Location location = words_.locate(site);
    ReportJson entry{{"class", dotted(site.host->owner->name)},
                     {"method", to_utf8(site.host->name)},
                     {"descriptor", to_utf8(site.host->descriptor)},
                     {"offset", words_.offset(site)},
                     {"file", location.path},
                     {"line", location.line},
                     {"part", site.is_in_application ? "application" : "library"},
                     {"call", full_name(words_.callee(site))},
                     {"verdict", kVerdicts[static_cast<std::size_t>(site.verdict)]},
                     {"targets", site.targets}};
    if (site.target != nullptr) entry["target"] = full_name(site.target->ref());
    if (site.verdict == Verdict::KnownPlugin || site.is_in_patch_set())
      entry["invalidated_by"] = cause(*site.invalidation);
    const auto index = static_cast<std::size_t>(&site - results_.sites.data());
    const std::vector<Binding>& bindings = results_.bound.bindings;
    if (index < bindings.size() && bindings[index].outcome != BindingOutcome::None)
      entry["binding"] = to_string(bindings[index].outcome);
    if (detail_.lists_flows) entry["receivers"] = flow_set(site);
    return entry;
  }

  ReportJson cause(const FoundTarget& invalidation) const {
    ReportJson entry{{"plugin", results_.analysis.plugin(invalidation.stage).label},
                     {"class", words_.responsible_class(invalidation)}};
    if (const Method* maker = words_.maker(invalidation))
      entry["made_in"] = full_name(maker->ref());
    return entry;
  }

  /// An index into `flow_sets`, which many sites share.
  std::size_t flow_set(const VirtualSite& site) {
    World& world = analysis_.world();
    const SummaryNodeId receiver = world.routines.summary(site.live->routine).receiver(*site.call);
    const SetId variable = site.dispatch != nullptr ? site.dispatch->receivers
                                                    : analysis_.of_node(*site.live, receiver);
    const auto [known, is_new] = by_variable_.try_emplace(variable);
    if (!is_new) return known->second;
    std::vector<ObjectId> objects;
    analysis_.objects(variable).for_each([&](ObjectId object) { objects.push_back(object); });
    const auto [same, is_first] = by_objects_.try_emplace(std::move(objects), flow_sets_.size());
    if (is_first) flow_sets_.push_back(&same->first);
    return known->second = same->second;
  }

  void write_flows(std::string& out) const {
    const World& world = analysis_.world();
    ListWriter sets(out, "flow_sets");
    for (const std::vector<ObjectId>* objects : flow_sets_) {
      std::vector<std::string> names;
      for (const ObjectId object : *objects) {
        const bool is_known = object != Universe::kUnknown;
        names.push_back(is_known ? dotted(world.universe[object].type.name()) : "?");
      }
      std::ranges::sort(names);
      sets.add(names);
    }
    sets.close();
    ListWriter methods(out, "reachable");
    for (const FlowAnalysis::Live& live : analysis_.live())
      methods.add(full_name(world.routines.method(live.routine).ref()));
    methods.close();
  }

  const Results& results_;
  const ReportDetail detail_;
  FlowAnalysis& analysis_;
  SiteDescriber words_;
  std::map<SetId, std::size_t> by_variable_;
  std::map<std::vector<ObjectId>, std::size_t> by_objects_;
  std::vector<const std::vector<ObjectId>*> flow_sets_;
};

}  // namespace

std::string report_json(const Results& results, ReportDetail detail,
                        std::span<const Diagnostic> diagnostics) {
  std::string out = begin_report(head(results));
  SiteWriter(results, detail).write(out);
  end_report(out, diagnostics);
  return out;
}

}  // namespace proxyc::devirt
