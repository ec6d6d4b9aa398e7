#include "core/archive/atomic_file.h"

#include "core/archive/failure.h"
#include "core/archive/interruption.h"
#include "core/archive/temporary_folder.h"

namespace proxyc {

namespace fs = std::filesystem;

NewFolders::~NewFolders() {
  std::error_code not_empty;
  for (; !made_.empty(); made_.pop_back()) fs::remove(made_.back(), not_empty);
}

void NewFolders::make(const fs::path& folder) {
  std::error_code error;
  if (!folder.has_relative_path() || fs::is_directory(folder, error)) return;
  make(folder.parent_path());
  if (fs::create_directory(folder, error)) made_.push_back(folder);
  check_io(error, folder, "make the folder");
}

fs::path resolve_path(const fs::path& path) {
  std::error_code error;
  fs::path resolved = fs::absolute(path, error);
  if (!error) resolved = fs::weakly_canonical(resolved, error);
  check_io(error, path, "reach");
  return resolved.has_filename() ? resolved : resolved.parent_path();
}

void inherit_permissions(const fs::path& replacement, const fs::path& original, FileMode mode) {
  // Some file systems have no permissions, which is no reason to fail.
  std::error_code ignored;
  const fs::file_status status = fs::status(original, ignored);
  if (!fs::is_regular_file(status)) return;
  fs::perms permissions = status.permissions() & fs::perms::all;
  if (mode == FileMode::executable && (permissions & fs::perms::owner_exec) == fs::perms::none) {
    // Whoever may read may run; each run bit lies two places below its read bit.
    permissions |= static_cast<fs::perms>((static_cast<unsigned>(permissions) & 0444U) >> 2U);
  }
  fs::permissions(replacement, permissions, ignored);
}

void replace_file(const fs::path& path, ByteView contents, FileMode mode) {
  if (is_stream(path)) return check_io(write_to_stream(path, contents), path, "write");

  const fs::path target = resolve_path(path);
  std::error_code error;
  // A rename would replace even a file that the user has protected.
  if (fs::exists(target, error)) check_io(test_write_access(target), path, "write");
  remove_litter(target.parent_path());

  const WriteInProgress writing;
  NewFolders parents;
  parents.make(target.parent_path());
  const TemporaryFolder temporary(target.parent_path(), path);
  const fs::path file = temporary.path() / "incomplete";
  check_io(write_new_file(file, contents, mode), path, "write");
  inherit_permissions(file, target, mode);
  check_not_stopped();
  fs::rename(file, target, error);
  check_io(error, path, "write");
  parents.keep();
}

}  // namespace proxyc
