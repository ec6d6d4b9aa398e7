// Retraces the way of a proxy from its source, in the user's words.
#pragma once

#include <map>
#include <vector>

#include "check/sources.h"
#include "report/diagnostic.h"

namespace proxyc::check {

class Paths {
 public:
  Paths(const whole::PointsTo& analysis, const Sources& sources);

  /// The source, and then the steps in the input of a shortest path to a variable that has it.
  std::vector<Note> describe(ObjectId proxy, SetId variable);

 private:
  /// The last edge of a shortest path to each variable.
  using Tree = boost::unordered_flat_map<SetId, const whole::Edge*>;

  Tree search(ObjectId proxy) const;
  std::vector<whole::Cause> shortest(ObjectId proxy, SetId variable);

  const whole::PointsTo& analysis_;
  const Sources& sources_;
  std::map<SetId, std::vector<const whole::Edge*>> out_of_;
  std::map<ObjectId, Tree> trees_;
};

}  // namespace proxyc::check
