// Where the whole-program analysis tells contexts apart. With none of it, it is 0-CFA on classes,
// with only lambdas, arrays and holders told apart by allocation site.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include <span>

#include "core/program/class.h"
#include "core/sets/subset_solver.h"

namespace proxyc::points_to {

class PointsTo;

/// How much the contexts of some code matter, and so how many it may have.
enum class Need : std::uint8_t {
  Possible,   ///< The objects may pass through it, or something that contains them.
  Evident,    ///< It is generic, and the objects themselves do pass through it.
  Essential,  ///< Merging its callers would change what it makes.
};

struct ContextChoice {
  /// Their instances are told apart by allocation site, and their methods by receiver.
  boost::unordered_flat_map<const Class*, Need> split;
  /// Told apart by call site.
  boost::unordered_flat_map<const Method*, Need> cloned;

  bool empty() const { return split.empty() && cloned.empty(); }
};

/// The contexts that matter to where some objects go, by the evidence of a coarser analysis: those
/// of the classes that hold the objects and of the methods that pass them on. `evident` lists the
/// generic variables that the objects get to by no guess.
ContextChoice choose_contexts(const PointsTo& coarse, const ObjectSet& objects,
                              std::span<const SetId> evident);

}  // namespace proxyc::points_to
