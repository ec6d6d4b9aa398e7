#include "core/archive/output.h"

#include "core/archive/ascii.h"
#include "core/archive/atomic_file.h"
#include "core/archive/folder_writer.h"
#include "core/archive/jar_writer.h"
#include "core/archive/temporary_folder.h"
#include "core/base/error.h"

namespace proxyc {
namespace {

namespace fs = std::filesystem;

bool names_folder(const Archive& input, const fs::path& out) {
  std::error_code absent;
  if (fs::is_directory(out, absent) || !out.has_filename()) return true;
  const std::string name = out.filename().string();
  const bool names_jar = ends_with_ignoring_case(name, ".jar") ||
                         ends_with_ignoring_case(name, ".war") ||
                         ends_with_ignoring_case(name, ".zip");
  return !names_jar && !is_stream(out) && fs::is_directory(input.path(), absent);
}

FileMode mode_of_file(const fs::path& path) {
  std::error_code absent;
  const fs::file_status status = fs::status(path, absent);
  const bool executable =
      fs::exists(status) && (status.permissions() & fs::perms::owner_exec) != fs::perms::none;
  return executable ? FileMode::executable : FileMode::plain;
}

void write_jar_from_jar(const Jar& input, const Changes& changes, const fs::path& out) {
  const FileMode mode = mode_of_file(input.path());
  if (!changes.replaced.empty() || !changes.added.empty() || !changes.removed.empty()) {
    return replace_file(out, rewrite_jar(input, output_entries(input, changes)), mode);
  }
  std::error_code absent;
  if (!fs::equivalent(input.path(), out, absent)) return replace_file(out, input.file(), mode);
  remove_litter(resolve_path(out).parent_path());
}

void write_jar_from_files(const Archive& input, const Changes& changes, const fs::path& out) {
  std::vector<OutputEntry> entries = output_entries(input, changes);
  if (!input.path().empty()) {
    // A jar written into the input folder must not swallow its previous version.
    const std::string own_name =
        resolve_path(out).lexically_relative(resolve_path(input.path())).generic_string();
    std::erase_if(entries, [&](const OutputEntry& entry) { return entry.name == own_name; });
  }
  replace_file(out, pack_jar(input, std::move(entries)), FileMode::plain);
}

}  // namespace

void write_output(const Archive& input, const Changes& changes, const fs::path& out) {
  if (out.empty()) throw InputError("the output's path is empty");
  if (names_folder(input, out)) {
    write_folder(input, changes, out);
  } else if (const auto* jar = dynamic_cast<const Jar*>(&input)) {
    write_jar_from_jar(*jar, changes, out);
  } else {
    write_jar_from_files(input, changes, out);
  }
}

void write_file_atomically(const fs::path& path, ByteView contents) {
  replace_file(path, contents, FileMode::plain);
}

}  // namespace proxyc
