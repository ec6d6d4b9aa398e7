#include "passes/proxies/rewrite.h"

#include <algorithm>
#include <set>

#include "core/base/parallel.h"
#include "passes/proxies/deferred_calls.h"
#include "transform/stamp.h"

namespace proxyc::proxies {
namespace {

constexpr std::string_view kClassSuffix = ".class";

using RewrittenClasses = IdVector<ClassId, RewrittenClass>;

void fill_in_checksums(const Program& program, RewrittenClasses& rewritten) {
  Checksums checksums(program, [&](ClassId id) { return ByteView(rewritten[id].bytes); });
  for (RewrittenClass& type : rewritten) {
    if (!type.bytes.empty()) fill_in_checksum(type.bytes, checksums.of(type.dependencies));
  }
}

std::string companion_path(const Archive& input, const Class& host) {
  std::string path(input.name(host.entry));
  return path.insert(path.size() - kClassSuffix.size(), kCompanionSuffix);
}

/// A companion from an earlier run is stale unless its host is still that run's output.
std::vector<std::size_t> stale_companions(const Program& program) {
  std::set<std::string> current;
  for (const Class* type : program.frozen_classes())
    current.insert(companion_path(program.input(), *type));
  std::vector<std::size_t> stale;
  for (const Class* type : program.frozen_classes()) {
    if (type->name.ends_with(kCompanionSuffix) && is_stamped(*type) &&
        !current.contains(std::string(program.input().name(type->entry)))) {
      stale.push_back(type->entry);
    }
  }
  return stale;
}

Changes collect_changes(const Program& program, RewrittenClasses& rewritten) {
  Changes changes{.removed = stale_companions(program)};
  for (const Class* type : program.classes()) {
    RewrittenClass& result = rewritten[type->id];
    if (!result.bytes.empty()) changes.replaced.push_back({type->entry, std::move(result.bytes)});
    if (result.companion.empty()) continue;
    std::string path = companion_path(program.input(), *type);
    const std::optional<std::size_t> old = program.input().find(path);
    if (!old) {
      changes.added.push_back({std::move(path), std::move(result.companion)});
    } else if (std::erase(changes.removed, *old) > 0) {
      changes.replaced.push_back({*old, std::move(result.companion)});
    } else {
      throw InputError(program.input().label() + ": " + path +
                       ": proxyc needs this name for a class of its own");
    }
  }
  return changes;
}

}  // namespace

RewrittenProgram rewrite_program(const RewriteInputs& inputs) {
  const Program& program = inputs.analysis.program;
  RewrittenClasses rewritten(program.classes().size());
  parallel_for(rewritten.size(), [&](std::size_t index) {
    rewritten[ClassId(index)] = rewrite_class(inputs, *program.classes()[ClassId(index)]);
  });

  RewrittenProgram result;
  for (const RewrittenClass& type : rewritten) {
    result.classes_changed += type.bytes.empty() ? 0 : 1;
    result.overflows.insert(result.overflows.end(), type.overflows.begin(), type.overflows.end());
    result.outgrown.insert(result.outgrown.end(), type.outgrown.begin(), type.outgrown.end());
  }
  if (!result.overflows.empty()) return result;
  fill_in_checksums(program, rewritten);
  result.changes = collect_changes(program, rewritten);
  return result;
}

bool is_frozen(const Implementation& implementation, const Class& type) {
  const auto is_within = [&](const std::string& prefix) { return type.name.starts_with(prefix); };
  const auto is_part_of = [&](const WrapperClass& wrapper) {
    const auto same = [](char wanted, char found) {
      return wanted == found || (wanted == '/' && found == '$');
    };
    const std::string_view start = type.name.substr(0, wrapper.name.size());
    return std::ranges::equal(wrapper.name, start, same) &&
           (start.size() == type.name.size() || type.name[start.size()] == '$');
  };
  return is_rewritten(type) || std::ranges::any_of(implementation.wrappers, is_part_of) ||
         std::ranges::any_of(implementation.support, is_within);
}

}  // namespace proxyc::proxies
