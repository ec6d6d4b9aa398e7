#include "core/archive/output_entries.h"

#include <string>
#include <unordered_set>

#include "core/archive/size_limits.h"
#include "core/base/error.h"

namespace proxyc {

std::vector<OutputEntry> output_entries(const Archive& input, const Changes& changes) {
  std::vector<const Bytes*> replacements(input.size());
  std::vector<bool> removed(input.size());
  const auto unchanged_so_far = [&](std::size_t entry) {
    if (entry < input.size() && replacements[entry] == nullptr && !removed[entry]) return entry;
    throw InternalError("entry " + std::to_string(entry) + " is out of range or changed twice");
  };
  for (const auto& [entry, contents] : changes.replaced) {
    replacements[unchanged_so_far(entry)] = &contents;
  }
  for (const std::size_t entry : changes.removed) removed[unchanged_so_far(entry)] = true;

  std::vector<OutputEntry> entries;
  for (std::size_t entry = 0; entry < input.size(); ++entry) {
    // A duplicate that the JVM ignores must not come to life when the one it loads is removed.
    const bool gone =
        !changes.removed.empty() && removed[input.find(input.name(entry)).value_or(entry)];
    if (!removed[entry] && !gone)
      entries.push_back({input.name(entry), entry, replacements[entry]});
  }

  std::unordered_set<std::string_view> added;
  for (const auto& [name, contents] : changes.added) {
    const std::optional<std::size_t> present = input.find(name);
    if ((present && !removed[*present]) || !added.insert(name).second) {
      throw InternalError("the added entry " + name + " exists already");
    }
    entries.push_back({name, std::nullopt, &contents});
  }
  return entries;
}

FileMode mode_of(const Archive& input, const OutputEntry& entry) {
  const bool executable = entry.original && input.info(*entry.original).executable;
  return executable ? FileMode::executable : FileMode::plain;
}

void check_output_size(const Archive& input, const std::vector<OutputEntry>& entries) {
  SizeBudget budget(input, "files");
  for (const OutputEntry& entry : entries) {
    if (entry.contents == nullptr) budget.spend(entry.name, input.info(*entry.original).size);
  }
}

}  // namespace proxyc
