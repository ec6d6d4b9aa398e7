#include "passes/proxies/streams/pipeline.h"

#include <algorithm>
#include <array>

namespace proxyc::proxies {
namespace {

constexpr std::string_view kPackage = "java/util/stream/";
constexpr std::string_view kCollectors = "java/util/stream/Collectors";
constexpr std::size_t kMaxCalls = 64;

bool names_stream(std::string_view name) {
  return name.starts_with(kPackage) && name.ends_with("Stream");
}

bool is_operation(const Body& body, Position position) {
  return body.at(position).op == Op::invokeinterface && names_stream(body.member(position).owner);
}

bool may_stop_early(std::string_view operation) {
  static constexpr auto kNames = std::to_array<std::string_view>(
      {"limit", "takeWhile", "findFirst", "findAny", "anyMatch", "allMatch", "noneMatch",
       "iterator", "spliterator", "gather", "parallel"});
  return std::ranges::count(kNames, operation) > 0;
}

std::string_view replacement_for(const MemberRef& callee) {
  const std::string_view result =
      split_descriptor(callee.descriptor).result.substr(1 + kPackage.size());
  if (callee.name == "flatMap") return result == "Stream;" ? "flatMap" : "";
  if (result == "Stream;") return "map";
  if (result == "IntStream;") return "mapToInt";
  return result == "LongStream;" ? "mapToLong" : "mapToDouble";
}

/// The `collect` that gets a collector, perhaps inside others that give it each element once.
std::optional<Position> find_collect(const Body& body, Position collector) {
  const std::optional<Position> use = only_use(body, body.result(collector));
  if (!use || family(body.at(*use).op) != Family::Invoke) return std::nullopt;
  const MemberRef callee = body.member(*use);
  if (is_operation(body, *use)) return callee.name == "collect" ? use : std::nullopt;
  const bool wraps = callee.owner == kCollectors &&
                     (callee.name == "groupingBy" || callee.name == "partitioningBy" ||
                      callee.name == "collectingAndThen");
  return wraps ? find_collect(body, *use) : std::nullopt;
}

class PipelineFinder {
 public:
  PipelineFinder(const Bodies& bodies, const Links& links) : bodies_(bodies), links_(links) {}

  StreamPipeline find(const MappingStage& stage) && {
    const Body& body = bodies_[stage.call.method];
    if (!stage.is_collector()) {
      add_earlier(body, stage.call.position);
      add_later(body, stage.call.position);
    } else if (stage.collect) {
      for (Position position = stage.call.position; position != *stage.collect;) {
        position = only_use(body, body.result(position)).value();
        if (position != *stage.collect) found_.earlier.push_back({body.method->id, position});
      }
      add_earlier(body, *stage.collect);
      for (const ValueId operand : body.operands(stage.call.position)) add_collector(body, operand);
    } else {
      found_.gap = stage.call;
    }
    // The stage pulls from the earlier ones. If it were asked for one element at a time, a flatMap
    // would have to be read to its end for that.
    if (is_handed_on_ && may_push_many_ && !found_.gap) found_.gap = stage.call;
    return std::move(found_);
  }

  StreamPipeline find_before(Site operation) && {
    const Body& body = bodies_[operation.method];
    if (is_operation(body, operation.position)) add_earlier(body, operation.position);
    return std::move(found_);
  }

 private:
  void add_earlier(const Body& body, Position position) {
    while (is_operation(body, position) && found_.earlier.size() < kMaxCalls) {
      const Value& stream = body.values[body.identity(body.operands(position).front())];
      if (stream.is_phi || family(body.at(stream.position).op) != Family::Invoke) break;
      position = stream.position;
      const Site site{body.method->id, position};
      const MemberRef callee = body.member(position);
      // The operations read a collection's stream, and making it runs nothing.
      if (callee.name != "stream" || !callee.owner.starts_with("java/util/"))
        found_.earlier.push_back(site);
      if (callee.name.starts_with("parallel")) found_.stop = site;
      may_push_many_ |= callee.name.starts_with("flatMap") || callee.name.starts_with("mapMulti") ||
                        callee.name == "concat" || callee.name == "gather" ||
                        !callee.owner.starts_with("java/");
    }
    const auto has_stream = [&](ValueId operand) { return is_stream(body.type(operand)); };
    if (std::ranges::any_of(body.operands(position), has_stream))
      found_.gap = Site{body.method->id, position};
  }

  void add_later(const Body& body, Position position) {
    const MethodId method = body.method->id;
    while (body.result(position) && is_stream(body.type(body.result(position)))) {
      const std::optional<Position> use = only_use(body, body.result(position));
      if (use && body.at(*use).op == Op::areturn && body.method->is(kPrivate))
        return add_callers(*body.method, {method, *use});
      if (!use || family(body.at(*use).op) != Family::Invoke || !is_in_sight(body, *use) ||
          found_.later.size() > kMaxCalls) {
        found_.gap = Site{method, use.value_or(position)};
        return;
      }
      position = *use;
      found_.later.push_back({method, position});
      is_handed_on_ |= !is_operation(body, position);
      if (is_operation(body, position) && may_stop_early(body.member(position).name))
        found_.stop = found_.later.back();
      for (const ValueId operand : body.operands(position)) add_collector(body, operand);
    }
  }

  bool is_in_sight(const Body& body, Position call) const {
    const Method* callee = links_.at(body, call).method;
    return is_operation(body, call) ||
           (callee != nullptr && callee->id && !callee->is_constructor());
  }

  /// A collector's functions are given to the call that makes it.
  void add_collector(const Body& body, ValueId value) {
    const Type type = body.type(value);
    if (!type.is(Type::Kind::Reference) || type.name() != "java/util/stream/Collector") return;
    const Value& made = body.values[body.identity(value)];
    if (made.is_phi || family(body.at(made.position).op) != Family::Invoke ||
        found_.later.size() > kMaxCalls) {
      found_.gap = Site{body.method->id, made.position};
      return;
    }
    const Method* factory = links_.at(body, made.position).method;
    if (!body.operands(made.position).empty() || factory == nullptr || factory->id)
      found_.later.push_back({body.method->id, made.position});
    for (const ValueId operand : body.operands(made.position)) add_collector(body, operand);
  }

  void add_callers(const Method& helper, Site exit) {
    const ClassLinks& links = links_.of(*helper.owner);
    const auto is_nestmate = [&](const Body& body) {
      const Class& other = *body.method->owner;
      return body.method == &other.methods.front() && &other != helper.owner &&
             std::ranges::count(links_.of(other).all(), &helper, &Link::method) > 0;
    };
    if (std::ranges::any_of(bodies_, is_nestmate) || std::ranges::count(helpers_, &helper) > 0) {
      found_.gap = exit;
      return;
    }
    helpers_.push_back(&helper);
    for (const Method& caller : helper.owner->methods) {
      const Body& body = bodies_[caller.id];
      for (Position position = 0; position < body.code.size(); ++position) {
        if (family(body.at(position).op) != Family::Invoke) continue;
        const Link& link = links_.at(body, position);
        if (link.method == &helper) add_later(body, position);
        if (link.lambda && links[link.lambda->handle].method == &helper)
          add_flat_map(body, position, exit);
      }
    }
  }

  /// The streams that a function returns go on where `flatMap` has joined them.
  void add_flat_map(const Body& body, Position function, Site exit) {
    const std::optional<Position> use = only_use(body, body.result(function));
    if (use && is_operation(body, *use) && body.member(*use).name.starts_with("flatMap")) {
      add_later(body, *use);
    } else {
      found_.gap = exit;
    }
  }

  const Bodies& bodies_;
  const Links& links_;
  StreamPipeline found_;
  std::vector<const Method*> helpers_;
  bool is_handed_on_ = false;
  bool may_push_many_ = false;
};

}  // namespace

bool is_stream(Type type) {
  return type.is(Type::Kind::Reference) && names_stream(type.name());
}

std::optional<Position> only_use(const Body& body, ValueId value) {
  const auto is_it = [&](ValueId each) { return body.identity(each) == value; };
  const auto merges_it = [&](const PhiInput& input) {
    return is_it(input.value) && !is_it(input.phi);
  };
  if (std::ranges::any_of(body.phi_inputs, merges_it)) return std::nullopt;
  std::optional<Position> use;
  for (Position position = 0; position < body.code.size(); ++position) {
    const Op op = body.at(position).op;
    const Family kind = family(op);
    if (kind == Family::Load || kind == Family::Store || kind == Family::Shuffle ||
        kind == Family::Cast || op == Op::ifnull ||
        std::ranges::none_of(body.operands(position), is_it) ||
        (is_operation(body, position) && body.member(position).name == "close"))
      continue;
    if (use) return std::nullopt;
    use = position;
  }
  return use;
}

std::optional<MappingStage> stage_at(const Links& links, const Body& body, Position position) {
  const Op op = body.at(position).op;
  if (family(op) != Family::Invoke || op == Op::invokedynamic || body.operands(position).size() < 2)
    return std::nullopt;
  const MemberRef callee = body.member(position);
  const bool collects =
      callee.owner == kCollectors && (callee.name == "toMap" || callee.name == "mapping");
  const bool is_of_optional = callee.owner == "java/util/Optional" && callee.name == "map";
  const bool maps =
      is_operation(body, position) &&
      (callee.name == "map" || callee.name == "flatMap" || callee.name.starts_with("mapTo"));
  if ((!collects && !maps && !is_of_optional) || links.at(body, position).method == nullptr)
    return std::nullopt;

  // The function changes its type, so it must go straight from its making to the call.
  const ValueId function = body.operands(position)[callee.name == "mapping" ? 0 : 1];
  const Position made = body.values[function].position;
  if (!body.is_result_of(function, Op::invokedynamic) || made < body.block_at(position).first)
    return std::nullopt;
  const std::optional<Lambda>& lambda = links.at(body, made).lambda;
  if (!lambda || lambda->is_serializable || lambda->kind == HandleKind::NewInvokeSpecial)
    return std::nullopt;
  const Site call{body.method->id, position};
  if (collects)
    return MappingStage{call, made, callee.name == "toMap" ? "toMap" : "mapping",
                        find_collect(body, position)};
  if (is_of_optional)
    return made + 1 == position ? std::optional(MappingStage{call, made, ""}) : std::nullopt;
  const std::string_view replacement = replacement_for(callee);
  return replacement.empty() ? std::nullopt : std::optional(MappingStage{call, made, replacement});
}

bool is_collected_at_once(const Body& body, const MappingStage& stage) {
  const Position map = stage.call.position;
  const auto calls = [&](Position position, std::string_view name) {
    return position < body.block_at(map).end && family(body.at(position).op) == Family::Invoke &&
           body.member(position).owner.starts_with(kPackage) && body.member(position).name == name;
  };
  const bool collects = (calls(map + 1, "toList") || calls(map + 1, "toUnmodifiableList")) &&
                        calls(map + 2, "collect");
  return stage.function + 1 == map && body.member(map).owner == "java/util/stream/Stream" &&
         calls(map, "map") &&
         (collects || (calls(map + 1, "toList") && is_operation(body, map + 1)));
}

StreamPipeline find_stages_before(const Bodies& bodies, const Links& links, Site operation) {
  return PipelineFinder(bodies, links).find_before(operation);
}

StreamPipeline find_pipeline(const Bodies& bodies, const Links& links, const MappingStage& stage) {
  return PipelineFinder(bodies, links).find(stage);
}

}  // namespace proxyc::proxies
