// The paths of many claims, in the user's words.
#pragma once

#include "core/reach/witness_paths.h"
#include "passes/proxies/describe.h"

namespace proxyc::proxies {

class ClaimPaths {
 public:
  explicit ClaimPaths(const Analysis& analysis)
      : analysis_(analysis), paths_(analysis.constraints.nodes, [&analysis](NodeId node) {
          const NodeId before = analysis.solution.predecessors[node];
          return before == node ? NodeId() : before;
        }) {}

  NodeId source(const Label& label) { return paths_.source(label.coercion->node); }

  std::vector<Note> describe(const Label& label) {
    const auto [nodes, is_abridged] = paths_.to(label.coercion->node);
    if (!is_abridged) return describe_path(analysis_, nodes);
    // A step is described by the one before it, so the first after the gap gives no note.
    std::vector<Note> notes = describe_path(analysis_, std::span(nodes).first(2));
    std::vector<Note> all = describe_path(analysis_, nodes);
    all.erase(all.begin() + 1, all.begin() + std::ssize(notes));
    all.insert(all.begin() + 1, {notes.front().location, kStepsLeftOut});
    return all;
  }

 private:
  const Analysis& analysis_;
  WitnessPaths<NodeId> paths_;
};

}  // namespace proxyc::proxies
