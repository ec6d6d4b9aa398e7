// The attribute that marks a class as proxyc's own output. It keeps a class from being rewritten
// twice, and shows when a class that it was rewritten together with has been compiled again.
//
//   u2 version (1)   u2 count   u2 classes[count]   u8 checksum of those classes
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "core/program/program.h"
#include "transform/class_editor.h"

namespace proxyc {

bool is_stamped(const Class& type);

std::vector<const Class*> input_classes_named_by(const Program& program, const Class& type);

/// Adds the stamp as the last attribute, with its checksum left for `seal_stamp`.
void add_stamp(ClassEditor& editor, std::span<const Class* const> dependencies);

/// A checksum of a class file, leaving out the checksum in its stamp.
std::uint32_t fingerprint(ByteView bytes, bool is_stamped);

using Fingerprints = std::function<std::uint32_t(const Class&)>;

void seal_stamp(const Program& program, Bytes& bytes, std::span<const Class* const> dependencies,
                const Fingerprints& fingerprints);

/// Throws an InputError, with the remedy, if a stamped class relies on one that has changed.
void reject_stale_classes(const Program& program);

}  // namespace proxyc
