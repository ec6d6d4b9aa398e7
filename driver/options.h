// What a run is asked to do.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace proxyc {

struct Options {
  std::filesystem::path input;
  std::vector<std::string> pspecs;  ///< Files or built-in specs. Only `dump` can do without one.
  std::vector<std::string> ispecs;  ///< Empty for the pspecs' defaults.
  std::vector<std::string> class_path;  ///< Each is a list, as `java -cp` takes it.
  std::filesystem::path jdk;            ///< Empty for JAVA_HOME, then PATH.
  std::vector<std::string> entries;     ///< Binary names of the classes where the program starts.
  unsigned jobs = 0;                    ///< 0 for one on each core.
  bool flow_sensitive = true;
  bool allows_uncovered_exceptions = false;  ///< They are warnings, and not errors.
  bool makes_warnings_errors = false;
  std::vector<std::string> severities;              ///< Each is `RULE=LEVEL`.
  std::vector<std::filesystem::path> source_roots;  ///< Empty for the usual ones.

  /// Told of each stage as it begins, such as "analysing", on the thread that started the run.
  std::function<void(std::string_view)> on_stage = [](std::string_view) {};
};

struct OutputOptions {
  std::filesystem::path output;
  std::filesystem::path report;  ///< Empty for none.
  bool link_runtime = false;
  bool strip_signatures = false;
  std::filesystem::path sarif;  ///< Empty for none.
};

}  // namespace proxyc
