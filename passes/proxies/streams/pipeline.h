// Finds the calls that make up a stream's pipeline, before and after one of its stages.
#pragma once

#include <optional>
#include <vector>
#include "core/infer/links.h"
#include "core/solve/objects.h"

namespace proxyc::proxies {

/// A call that takes a function for each element: a `map` or its kin, or a collector. Or
/// `Optional.map`.
struct MappingStage {
  Site call;
  Position function;             ///< The `invokedynamic` that makes it.
  std::string_view replacement;  ///< The method of the ispec's `streams` that stands for the call.

  std::optional<Position> collect = {};  ///< The operation that a collector is given to.

  bool is_collector() const { return replacement == "toMap" || replacement == "mapping"; }

  /// Such a call is spelled out as a method of the class, to which the function is a helper.
  bool has_no_replacement() const { return replacement.empty(); }
};

/// Nothing unless the function is a lambda or a method reference that is written in place.
std::optional<MappingStage> stage_at(const Links& links, const Body& body, Position position);

bool is_stream(Type type);

/// The one instruction that does more with a value than to copy or close it.
std::optional<Position> only_use(const Body& body, ValueId value);

struct StreamPipeline {
  std::vector<Site> earlier;  ///< From the stage back to the source.
  std::vector<Site> later;    ///< Each call that may run a later stage's code.
  std::optional<Site> gap;  ///< Where the stream comes from, or goes to, code that is out of sight.
  std::optional<Site> stop;  ///< An operation that may leave elements unread, or is parallel.
};

StreamPipeline find_pipeline(const Bodies& bodies, const Links& links, const MappingStage& stage);

/// Whether the stage is a `Stream.map` whose results go straight into a collection.
bool is_collected_at_once(const Body& body, const MappingStage& stage);

/// Only what comes before a call on a stream. For any other call, nothing.
StreamPipeline find_stages_before(const Bodies& bodies, const Links& links, Site operation);

}  // namespace proxyc::proxies
