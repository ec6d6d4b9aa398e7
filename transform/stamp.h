// The attribute that marks a class as proxyc's own output. It keeps a class from being rewritten
// twice, and shows when a class that it was rewritten together with has been compiled again.
//
//   u2 version (1)   u2 count   u2 classes[count]   u8 checksum of those classes
//
// A count of 65535 stands for every class of the input, and no list follows it.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "core/program/program.h"
#include "transform/class_editor.h"

namespace proxyc {

inline constexpr std::string_view kStampName = "dev.proxyc.Rewritten";

bool is_stamped(const Class& type);

/// Stamped, or known by its contents after a tool has dropped the stamp.
bool is_rewritten(const Class& type);

std::vector<const Class*> input_classes_named_by(const Program& program, const Class& type);

/// The classes that must stay as they are for a rewritten class to be right.
struct Dependencies {
  std::vector<const Class*> classes;
  bool is_whole_input = false;  ///< The run assumed that there are no other callers.
};

/// Adds the stamp as the last attribute, with its checksum left for `fill_in_checksum`.
void add_stamp(ClassEditor& editor, const Dependencies& dependencies);

/// Checksums of class files, which leave out the checksums in their stamps.
class Checksums {
 public:
  /// `replacement` gives the new, stamped bytes of a class, or nothing if it has not changed.
  explicit Checksums(const Program& program, std::function<ByteView(ClassId)> replacement = {})
      : program_(program), replacement_(std::move(replacement)) {}

  std::uint64_t of(const Dependencies& dependencies);

 private:
  std::uint32_t of(const Class& type);
  std::uint64_t of_whole_input();

  const Program& program_;
  std::function<ByteView(ClassId)> replacement_;
  std::unordered_map<const Class*, std::uint32_t> by_class_;
  std::optional<std::uint64_t> whole_input_;
};

void fill_in_checksum(Bytes& bytes, std::uint64_t checksum);

/// Throws an InputError, with the remedy, if a stamped class relies on one that has changed.
/// After repackaging, all that can be checked is that no twin is missing.
void reject_stale_classes(const Program& program);

}  // namespace proxyc
