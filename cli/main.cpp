#include <fmt/core.h>

#include <filesystem>
#include <new>

#include "cli/commands.h"
#include "cli/huge_pages.h"
#include "cli/signals.h"
#include "cli/terminal.h"
#include "core/base/error.h"
#include "report/diagnostic.h"

namespace {

using proxyc::ExitStatus;

int fail(ExitStatus status, const char* heading, const char* text) {
  proxyc::print_messages(fmt::format("proxyc: {}: {}\n", heading, proxyc::printable(text)));
  return static_cast<int>(status);
}

}  // namespace

int main(int argc, char** argv) try {
  proxyc::prefer_huge_pages();
  proxyc::handle_signals();
  const auto parsed =
      proxyc::parse_arguments(std::span(argv, static_cast<std::size_t>(argc)).subspan(1));
  if (const ExitStatus* status = std::get_if<ExitStatus>(&parsed)) return static_cast<int>(*status);
  proxyc::run_and_exit(std::get<proxyc::Invocation>(parsed));
} catch (const proxyc::InputError& error) {
  return fail(ExitStatus::BadInput, "error", error.what());
} catch (const std::filesystem::filesystem_error& error) {
  return fail(ExitStatus::BadInput, "error", error.what());
} catch (const std::bad_alloc&) {
  return fail(ExitStatus::InternalFault, "error", "out of memory");
} catch (const std::exception& error) {
  return fail(ExitStatus::InternalFault, "internal error, please report it with the input",
              error.what());
}
