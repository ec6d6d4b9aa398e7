// Confirms the way of a proxy from its source, and retraces it in the user's words.
#pragma once

#include <map>
#include <vector>

#include "core/points_to/trace.h"
#include "passes/check/sources.h"
#include "report/diagnostic.h"

namespace proxyc::check {

class ProxyPaths {
 public:
  ProxyPaths(const points_to::PointsTo& analysis, const Sources& sources)
      : analysis_(analysis), sources_(sources), exits_(analysis, sources.objects()) {}

  points_to::Support support(ObjectId proxy, SetId variable) { return trace(proxy).at(variable); }

  /// The source, and then the steps in the input of a short path to a variable with support.
  std::vector<Note> describe(ObjectId proxy, SetId variable);

  /// The variables that any proxy firmly gets to, though their types would take other objects.
  std::vector<SetId> generic_variables() const;

 private:
  points_to::Trace::Subject subject(const ObjectSet& proxies) const;
  const points_to::Trace& trace(ObjectId proxy);

  const points_to::PointsTo& analysis_;
  const Sources& sources_;
  const points_to::Exits exits_;
  std::map<ObjectId, points_to::Trace> traces_;
};

}  // namespace proxyc::check
