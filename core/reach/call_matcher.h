// Lets a search of the program return from a method only to the calls by which it came in, and
// search the method once for all of them. This is the tabulation of Reps, Horwitz and Sagiv,
// "Precise Interprocedural Dataflow Analysis via Graph Reachability".
#pragma once

#include <boost/container_hash/hash.hpp>
#include <unordered_map>
#include <vector>

namespace proxyc {

/// A `Fact` is what the search has found at one point. An entry is the fact at a parameter, and an
/// exit one that follows from it and may leave the method. `resume(caller, exit)` is called once
/// for each pair that shares an entry, whichever comes first. It must not add to the matcher.
template <typename Fact, typename Caller>
class CallMatcher {
 public:
  void add_caller(Fact entry, const Caller& caller, auto resume) {
    Ends& ends = by_entry_[entry];
    ends.callers.push_back(caller);
    for (const Fact exit : ends.exits) resume(caller, exit);
  }

  void add_exit(Fact entry, Fact exit, auto resume) {
    Ends& ends = by_entry_[entry];
    ends.exits.push_back(exit);
    for (const Caller& caller : ends.callers) resume(caller, exit);
  }

 private:
  struct Ends {
    std::vector<Caller> callers;
    std::vector<Fact> exits;
  };

  std::unordered_map<Fact, Ends, boost::hash<Fact>> by_entry_;
};

}  // namespace proxyc
