#include "core/archive/temporary_folder.h"

#include <fmt/core.h>

#include <random>

#include "core/archive/failure.h"

namespace proxyc {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kPrefix = ".proxyc-";
constexpr std::string_view kSuffix = ".tmp";
constexpr std::size_t kDigits = 16;

std::string random_name() {
  std::random_device random;
  return fmt::format("{}{:08x}{:08x}{}", kPrefix, random(), random(), kSuffix);
}

}  // namespace

TemporaryFolder::TemporaryFolder(const fs::path& parent, const fs::path& output) {
  // Until it is locked, another run may take the new folder for litter and remove it.
  constexpr int kAttempts = 100;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    path_ = parent / random_name();
    std::error_code error;
    const bool is_new = fs::create_directory(path_, error);
    check_io(error, output, "write");
    if (!is_new) continue;
    lock_.emplace(path_, std::try_to_lock);
    if (lock_->state() != FolderLock::State::busy && fs::exists(path_, error)) return;
  }
  fail_file(output, "cannot write: something keeps removing the temporary folder beside it");
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

bool is_temporary_name(std::string_view name) {
  return name.starts_with(kPrefix) && name.ends_with(kSuffix) &&
         name.size() == kPrefix.size() + kDigits + kSuffix.size() &&
         name.find_first_not_of("0123456789abcdef", kPrefix.size()) == kPrefix.size() + kDigits;
}

void remove_litter(const fs::path& folder) {
  std::error_code error;
  for (fs::directory_iterator child(folder, error), end; !error && child != end;
       child.increment(error)) {
    if (!is_temporary_name(child->path().filename().string())) continue;
    // Release 0.1.0 gave such names to files too.
    std::error_code ignored;
    const fs::file_status status = child->symlink_status(ignored);
    if (!fs::is_directory(status) && !fs::is_regular_file(status)) continue;
    const FolderLock lock(*child, std::try_to_lock);
    if (lock.state() == FolderLock::State::held) fs::remove_all(*child, ignored);
  }
}

}  // namespace proxyc
