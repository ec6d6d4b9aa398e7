// What `proxyc devirt` prints.
#pragma once

#include <map>
#include <string>

#include "passes/devirt/sites.h"
#include "report/diagnostic.h"

namespace proxyc::devirt {

/// The paper's Figure 2, for one analysis.
std::string print_table(const Table& table, Precision precision);

/// A note for each site of the application that a known plugin invalidates.
std::string print_invalidations(const StagedAnalysis& analysis, std::span<const VirtualSite> sites);

/// A note for each bound site that a later plugin invalidates, and a count for the libraries.
std::string print_patch_set(const StagedAnalysis& analysis, std::span<const VirtualSite> sites);

/// Puts sites into words. It is quickest when the sites of a method come together.
class SiteDescriber {
 public:
  explicit SiteDescriber(const StagedAnalysis& analysis);

  Location locate(const VirtualSite& site);
  std::uint32_t offset(const VirtualSite& site) {
    return code_of(site).offsets[site.call->position];
  }
  MemberRef callee(const VirtualSite& site);

  /// The class of the receiver that brings a new target.
  std::string responsible_class(const FoundTarget& invalidation) const;

  /// The method of the plugin that instantiates that class, or null.
  const Method* maker(const FoundTarget& invalidation) const;

 private:
  const Code& code_of(const VirtualSite& site);

  const StagedAnalysis& analysis_;
  World& world_;
  const Method* method_ = nullptr;
  Code code_;
  std::map<std::pair<Stage, std::string_view>, const Method*> makers_;
};

}  // namespace proxyc::devirt
