#include "core/archive/folder_writer.h"

#include <algorithm>
#include <map>
#include <set>

#include "core/archive/atomic_file.h"
#include "core/archive/deflate.h"
#include "core/archive/entry_name.h"
#include "core/archive/failure.h"
#include "core/archive/folder.h"
#include "core/archive/folder_update.h"
#include "core/archive/interruption.h"
#include "core/archive/output_entries.h"
#include "core/archive/temporary_folder.h"
#include "core/base/parallel.h"

namespace proxyc {
namespace {

namespace fs = std::filesystem;

/// What the folder is to hold, by path below it.
struct Tree {
  std::map<std::string, OutputEntry> files;
  std::set<std::string> folders;
};

void add_to_tree(Tree& tree, const Archive& input, const OutputEntry& entry) {
  // Some tools write an entry for the root itself.
  if (entry.name == "/") return;
  if (!stays_inside(entry.name)) {
    fail_entry(input, entry.name, "this name leads out of the output folder; write a jar instead");
  }
  const std::string path = fs::path(entry.name).lexically_normal().generic_string();
  if (path.substr(0, path.find('/')) == kStagingFolder) {
    fail_entry(input, entry.name, "proxyc needs this name for itself; write a jar instead");
  }
  if (path == ".") return;
  for (std::size_t end = 0; (end = path.find('/', end + 1)) != std::string::npos;) {
    tree.folders.insert(path.substr(0, end));
  }
  if (is_folder_name(path)) return;
  // The last duplicate wins as in the JVM, but "./A.class" is not a name that it would load.
  if (path == entry.name || !tree.files.contains(path)) tree.files[path] = entry;
}

Tree plan_tree(const Archive& input, const std::vector<OutputEntry>& entries) {
  Tree tree;
  for (const OutputEntry& entry : entries) add_to_tree(tree, input, entry);
  for (const std::string& folder : tree.folders) {
    if (tree.files.contains(folder)) {
      fail_entry(input, folder, "both a file and a folder have this name; write a jar instead");
    }
  }
  check_output_size(input, entries);
  return tree;
}

/// Each file of a separate output folder carries this as its mark, which tells a later run that the
/// file is proxyc's and that nobody has changed or moved it.
std::uint32_t mark_for(std::string_view name, ByteView contents) {
  return checksum(contents, checksum(as_bytes(name)));
}

bool is_earlier_output(const fs::path& out, const std::string& name) {
  const std::optional<std::uint32_t> mark = file_mark(out / name);
  return mark && *mark == mark_for(name, read_whole_file(out / name));
}

/// `place(name)` gives the temporary path of a file, and is called from one thread.
template <typename Place>
void write_marked_files(const Archive& input, const Tree& tree, const fs::path& out, Place place) {
  struct Job {
    std::string_view name;
    OutputEntry entry;
    fs::path path;
  };
  std::vector<Job> jobs;
  for (const auto& [name, entry] : tree.files) jobs.push_back({name, entry, place(name)});

  parallel_for(jobs.size(), [&](std::size_t index) {
    check_not_stopped();
    const auto& [name, entry, path] = jobs[index];
    const Bytes original = entry.contents == nullptr ? input.read(*entry.original) : Bytes();
    const Bytes& contents = entry.contents == nullptr ? original : *entry.contents;
    check_io(write_new_file(path, contents, mode_of(input, entry)), out / name, "write");
    set_file_mark(path, mark_for(name, contents));
  });
}

/// Returns false if another run has made the folder in the meantime.
bool write_new_folder(const Archive& input, const Tree& tree, const fs::path& out) {
  const fs::path target = resolve_path(out);
  const WriteInProgress writing;
  NewFolders parents;
  parents.make(target.parent_path());
  const TemporaryFolder temporary(target.parent_path(), out);
  std::error_code error;
  for (const std::string& folder : tree.folders) {
    fs::create_directory(temporary.path() / folder, error);
    check_io(error, out / folder, "write");
  }
  write_marked_files(input, tree, out,
                     [&](const std::string& name) { return temporary.path() / name; });
  check_not_stopped();
  fs::rename(temporary.path(), target, error);
  if (std::error_code absent; error && fs::is_directory(target, absent)) return false;
  check_io(error, out, "write");
  parents.keep();
  return true;
}

void write_over_folder(const Archive& input, const Tree& tree, const fs::path& out) {
  FolderUpdate update(out);
  for (const std::string& name : list_files(out, Symlinks::skip, Unreadable::skip)) {
    if (tree.files.contains(name)) continue;
    if (is_earlier_output(out, name)) {
      update.remove(name);
    } else if (name.ends_with(".class")) {
      fail_file(out / name,
                "the output folder has this class and the input does not; proxyc cannot tell "
                "whether it is stale or yours, so remove it or choose an empty folder");
    }
  }
  write_marked_files(input, tree, out, [&](const std::string& name) { return update.stage(name); });
  update.prepare();
  update.finish();
}

void write_in_place(const Archive& input, const Changes& changes, std::vector<OutputEntry> entries,
                    const fs::path& out) {
  std::erase_if(entries, [](const OutputEntry& entry) { return entry.contents == nullptr; });
  const Tree changed = plan_tree(input, entries);

  FolderUpdate update(out);
  for (const auto& [name, entry] : changed.files) {
    check_not_stopped();
    const fs::path staged = update.stage(name);
    check_io(write_new_file(staged, *entry.contents, FileMode::plain), out / name, "write");
    // A folder that was an output before stays one, so its files must stay known as proxyc's.
    if (is_earlier_output(out, name)) set_file_mark(staged, mark_for(name, *entry.contents));
    inherit_permissions(staged, out / name, FileMode::plain);
  }
  for (const std::size_t entry : changes.removed) {
    const std::string name(input.name(entry));
    if (!changed.files.contains(name)) update.remove(name);
  }
  update.prepare();
  update.finish();
}

bool contains(const fs::path& outer, const fs::path& inner) {
  return std::ranges::mismatch(outer, inner).in1 == outer.end();
}

}  // namespace

void write_folder(const Archive& input, const Changes& changes, const fs::path& out) {
  const std::vector<OutputEntry> entries = output_entries(input, changes);
  const fs::path target = resolve_path(out);
  std::error_code absent;
  if (fs::exists(target, absent) && !fs::is_directory(target, absent)) {
    fail_file(out, "cannot write a folder here: a file is in the way");
  }
  remove_litter(target.parent_path());
  remove_litter(target);
  if (!input.path().empty()) {
    const fs::path source = resolve_path(input.path());
    if (fs::equivalent(source, target, absent)) return write_in_place(input, changes, entries, out);
    if (contains(target, source)) {
      fail_file(out, "the output folder contains the input " + input.label() + "; choose another");
    }
    if (contains(source, target)) {
      fail_file(out, "the output folder is inside the input " + input.label() +
                         ", where the next run would read it; choose another");
    }
  }

  const Tree tree = plan_tree(input, entries);
  if (fs::exists(target, absent) || !write_new_folder(input, tree, out)) {
    write_over_folder(input, tree, out);
  }
}

}  // namespace proxyc
