// The command line.
#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <variant>

#include "driver/checking.h"
#include "driver/devirtualizing.h"
#include "driver/options.h"

namespace proxyc {

enum class ExitStatus : std::uint8_t {
  Success = 0,
  ProgramError = 1,
  BadInput = 2,
  InternalFault = 3
};

struct Invocation {
  enum class Command : std::uint8_t { Rewrite, Check, Suggest, Devirt, Explain, Dump, Specs };

  Command command = Command::Rewrite;
  Options options;
  OutputOptions output;
  CheckOptions check;
  DevirtOptions devirt;
  std::filesystem::path recording;
  bool retypes = false;  ///< An analysis has been named.
  std::string format = "text";
  std::string subject;  ///< WHERE, or the name of a spec.
  bool draws = false;
  bool is_quiet = false;
  bool shows_timings = false;
};

/// Gives a status instead if it has printed the help, the version or a complaint.
std::variant<Invocation, ExitStatus> parse_arguments(std::span<char* const> arguments);

}  // namespace proxyc
