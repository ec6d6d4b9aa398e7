#include "cli/arguments.h"

#include <fmt/core.h>
#include <CLI/CLI.hpp>

#include <algorithm>

#include "cli/argument_files.h"
#include "cli/terminal.h"
#include "report/diagnostic.h"

namespace proxyc {
namespace {

using Command = Invocation::Command;

constexpr std::string_view kUsage =
    R"(Usage: proxyc --pspec P [OPTIONS] IN -o OUT    rewrite a jar or class folder
       proxyc check --pspec P IN               find where a proxy can be told from its target
       proxyc suggest IN                       list where a marker would pay
       proxyc devirt IN [-o OUT]               classify virtual calls, and bind them
       proxyc explain --pspec P IN [WHERE]     show why each claim is where it is
       proxyc dump IN [WHERE]                  print the typed IR
       proxyc specs [NAME]                     list the built-in specs, or print one
)";

constexpr std::string_view kFooter = R"(Example:
  proxyc --pspec async.json app.jar -o app-async.jar

`proxyc COMMAND --help` shows a command's options. @FILE reads arguments from a file.
Exit status: 0 success, 1 an error in your program, 2 bad usage or unreadable input,
3 a fault in proxyc. OUT is replaced only on success.)";

constexpr std::string_view kWhere = "A package, a class, Class.method, File.java or File.java:LINE";

class Formatter : public CLI::Formatter {
 public:
  explicit Formatter(std::string usage) : usage_(std::move(usage)) { column_width(32); }

  std::string make_usage(const CLI::App* /*app*/, std::string /*name*/) const override {
    return "\n" + usage_;
  }

  std::string make_option_opts(const CLI::Option* option) const override {
    return option->nonpositional() && option->get_items_expected_max() > 0
               ? " " + option->get_option_text()
               : "";
  }

  // Java users write -cp, which CLI11 cannot declare.
  std::string make_option_name(const CLI::Option* option, bool is_positional) const override {
    const std::string name = CLI::Formatter::make_option_name(option, is_positional);
    return name == "--class-path" ? "-cp," + name : name;
  }

 private:
  std::string usage_;
};

void add_input(CLI::App& app, Invocation& invocation) {
  Options& options = invocation.options;
  app.add_option("IN", options.input, "A jar or a folder of classes")->required();
  app.add_option("--class-path", options.class_path, "Libraries, which are read and never changed")
      ->option_text("PATH")
      ->allow_extra_args(false);
  app.add_option("--jdk", options.jdk, "The JDK to read (default: JAVA_HOME, then PATH)")
      ->option_text("HOME");
  app.add_option("--entry", options.entries,
                 "The program starts only in this class; may be repeated")
      ->option_text("CLASS")
      ->allow_extra_args(false);
  app.add_option("-j,--jobs", options.jobs, "Threads to use (default: one on each core)")
      ->option_text("N")
      ->check(CLI::Range(1, 4096));
  app.add_flag("--timings", invocation.shows_timings, "Print the time that each stage took");
}

void add_specs(CLI::App& app, Invocation& invocation) {
  Options& options = invocation.options;
  const bool checks = invocation.command == Command::Check;
  app.add_option("--pspec", options.pspecs,
                 fmt::format("A policy: a file, or a built-in spec such as {}; may be repeated",
                             checks ? "transparency.json" : "async.json"))
      ->option_text("P")
      ->allow_extra_args(false)
      ->required(invocation.command != Command::Dump);
  if (checks) return;
  app.add_option("--ispec", options.ispecs,
                 "An implementation (default: the one that P names); may be repeated")
      ->option_text("I")
      ->allow_extra_args(false);
  app.add_flag_callback(
      "--flow-insensitive", [&options] { options.flow_sensitive = false; },
      "Claim at every use, and not once per variable");
  app.add_flag("--allow-uncovered-exceptions", options.allows_uncovered_exceptions,
               "Only warn of a claim whose checked exception nothing covers");
}

void add_messages(CLI::App& app, Invocation& invocation) {
  Options& options = invocation.options;
  app.add_option("--severity", options.severities,
                 "LEVEL is error, warning, note or off; may be repeated")
      ->option_text("RULE=LEVEL")
      ->allow_extra_args(false);
  app.add_option("--sarif", invocation.output.sarif, "Write the messages as SARIF too")
      ->option_text("FILE");
  app.add_option("--source-root", options.source_roots, "A folder of sources; may be repeated")
      ->option_text("DIR")
      ->allow_extra_args(false);
}

void add_output(CLI::App& app, Invocation& invocation) {
  OutputOptions& output = invocation.output;
  app.add_option("-o,--output", output.output,
                 "The jar to write, or a folder if it ends in /; may be IN")
      ->option_text("OUT")
      ->required();
  app.add_option("--report", output.report, "Write the introductions and claims as JSON")
      ->option_text("FILE");
  add_messages(app, invocation);
  app.add_flag("--werror", invocation.options.makes_warnings_errors, "Make warnings errors");
  app.add_flag("--link-runtime", output.link_runtime, "Put the dev.proxyc runtime into OUT");
  app.add_flag("--strip-signatures", output.strip_signatures, "Unsign a signed jar if it changes");
  app.add_flag("-q,--quiet", invocation.is_quiet, "Print only warnings and errors");
}

void add_findings(CLI::App& app, Invocation& invocation) {
  CheckOptions& check = invocation.check;
  app.add_option("--format", invocation.format, "text (the default), json or sarif")
      ->option_text("FORMAT")
      ->check(CLI::IsMember({"text", "json", "sarif"}));
  add_messages(app, invocation);
  CLI::Option* baseline =
      app.add_option("--baseline", check.baseline, "Leave out the findings that this file lists")
          ->option_text("FILE");
  app.add_option("--write-baseline", check.new_baseline,
                 "List all findings in this file, and succeed")
      ->option_text("FILE")
      ->excludes(baseline);
  app.add_option("--report", check.report, "Write the findings as JSON too")->option_text("FILE");
  app.add_flag("-q,--quiet", invocation.is_quiet, "Print no summary");
}

void add_check(CLI::App& app, Invocation& invocation) {
  CheckOptions& check = invocation.check;
  add_findings(app, invocation);
  app.add_option(
         "--max-methods", check.max_methods,
         fmt::format("Fail past this many methods in context (default: {})", check.max_methods))
      ->option_text("N")
      ->check(CLI::Range(1, 1'000'000'000));
}

void add_suggest(CLI::App& app, Invocation& invocation) {
  app.add_option("--pspec", invocation.options.pspecs,
                 "A spec that says what else blocks, beside async.json; may be repeated")
      ->option_text("P")
      ->allow_extra_args(false);
  app.add_option("--jfr", invocation.recording, "Rank by the times in this flight recording")
      ->option_text("FILE");
  add_findings(app, invocation);
}

CLI::Option* add_analysis(CLI::App& app, Invocation& invocation, const std::string& description) {
  const std::vector<std::string> names(devirt::kPrecisionNames.begin(),
                                       devirt::kPrecisionNames.end());
  const auto choose = [names, &invocation](const std::string& name) {
    const auto index = std::ranges::find(names, name) - names.begin();
    invocation.devirt.precision = static_cast<devirt::Precision>(index);
    invocation.retypes = true;
  };
  CLI::Option* analysis = app.add_option_function<std::string>("--analysis", choose, description)
                              ->option_text("A")
                              ->check(CLI::IsMember(names));
  app.add_option("--plugin", invocation.devirt.plugins,
                 "A plugin that is known in advance; may be repeated")
      ->option_text("JAR")
      ->allow_extra_args(false);
  return analysis;
}

void add_devirt(CLI::App& app, Invocation& invocation) {
  DevirtOptions& devirt = invocation.devirt;
  OutputOptions& output = invocation.output;
  add_analysis(app, invocation, "local, cha, rta, tsmi (the default) or 0cfa");
  app.add_option("--load", devirt.loaded,
                 "List the bound calls that this new plugin invalidates; may be repeated")
      ->option_text("JAR")
      ->allow_extra_args(false);
  app.add_option("-o,--output", output.output, "Bind the calls, and write this jar or folder")
      ->option_text("OUT");
  CLI::Option* report =
      app.add_option("--report", output.report, "Write the application's calls as JSON")
          ->option_text("FILE");
  app.add_flag("--library-sites", devirt.lists_library_sites, "Report the libraries' calls too")
      ->needs(report);
  app.add_flag("--flow-sets", devirt.lists_flows,
               "Report each call's receiver classes, and the reachable methods")
      ->needs(report);
  app.add_flag("--strip-signatures", output.strip_signatures, "Unsign a signed jar if it changes");
  app.add_flag("-q,--quiet", invocation.is_quiet, "Print no summary");
}

void declare(CLI::App& app, Invocation& invocation) {
  const auto describe = [&](std::string description, std::string_view usage) {
    app.description(std::move(description));
    app.formatter(std::make_shared<Formatter>(std::string(usage)));
  };
  switch (invocation.command) {
    case Command::Rewrite:
      describe("proxyc gives Java transparent futures and suspensions, by rewriting class files.",
               kUsage);
      add_specs(app, invocation);
      add_input(app, invocation);
      add_output(app, invocation);
      app.set_version_flag("--version", "proxyc " PROXYC_VERSION, "Print the version");
      app.footer(std::string(kFooter));
      return;
    case Command::Check:
      describe("Reports where a program can tell a proxy from its target.",
               "Usage: proxyc check --pspec P [OPTIONS] IN\n");
      add_specs(app, invocation);
      add_input(app, invocation);
      add_check(app, invocation);
      return;
    case Command::Suggest:
      describe("Lists the blocking calls that a marker would overlap, the best first.",
               "Usage: proxyc suggest [OPTIONS] IN\n");
      add_input(app, invocation);
      add_suggest(app, invocation);
      return;
    case Command::Devirt:
      describe("Finds the virtual calls that have one target, and which plugin would change that.",
               "Usage: proxyc devirt [OPTIONS] IN [-o OUT]\n");
      add_input(app, invocation);
      app.add_option("--pspec", invocation.options.pspecs,
                     "A spec with models of libraries, beside jdk.json; may be repeated")
          ->option_text("P")
          ->allow_extra_args(false);
      add_devirt(app, invocation);
      return;
    case Command::Explain:
      describe(
          "Shows the path from each introduction to its claims, and why the proxy goes no further.",
          "Usage: proxyc explain --pspec P [OPTIONS] IN [WHERE]\n");
      add_specs(app, invocation);
      add_input(app, invocation);
      app.add_option("WHERE", invocation.subject, std::string(kWhere));
      app.add_flag("--dot", invocation.draws, "Print a Graphviz graph");
      return;
    case Command::Dump:
      describe("Prints the typed IR; with --pspec, its qualifiers and claims too.",
               "Usage: proxyc dump [OPTIONS] IN [WHERE]\n");
      add_specs(app, invocation);
      add_input(app, invocation);
      app.add_option("WHERE", invocation.subject, std::string(kWhere));
      add_analysis(app, invocation, "Show current types too, by cha, rta, tsmi or 0cfa")
          ->excludes("--pspec");
      app.get_option("--plugin")->needs("--analysis");
      return;
    case Command::Specs:
      describe("Lists the built-in specs, or prints one.", "Usage: proxyc specs [NAME]\n");
      app.add_option("NAME", invocation.subject, "The spec to print");
  }
}

/// Removes the command word, if there is one.
Command take_command(std::vector<std::string>& words) {
  for (const auto& [name, command] : {std::pair{"explain", Command::Explain},
                                      {"check", Command::Check},
                                      {"suggest", Command::Suggest},
                                      {"devirt", Command::Devirt},
                                      {"dump", Command::Dump},
                                      {"specs", Command::Specs}}) {
    if (words.empty() || words.front() != name) continue;
    words.erase(words.begin());
    return command;
  }
  return Command::Rewrite;
}

}  // namespace

std::variant<Invocation, ExitStatus> parse_arguments(std::span<char* const> arguments) {
  std::vector<std::string> words = expand_argument_files({arguments.begin(), arguments.end()});
  std::ranges::replace_if(
      words, [](const std::string& word) { return word == "-cp" || word == "-classpath"; },
      "--class-path");
  Invocation invocation{.command = take_command(words)};
  CLI::App app("", "proxyc");
  app.set_help_flag("-h,--help", "Print this help");
  declare(app, invocation);
  if (arguments.empty()) {
    fmt::print(stderr, "{}", app.help());
    return ExitStatus::BadInput;
  }

  try {
    std::ranges::reverse(words);
    app.parse(words);
    if (invocation.command == Command::Dump &&
        invocation.devirt.precision == devirt::Precision::Local) {
      throw CLI::ValidationError("--analysis: local gives no current types");
    }
  } catch (const CLI::Success& request) {
    app.exit(request);
    return ExitStatus::Success;
  } catch (const CLI::ParseError& error) {
    print_messages(fmt::format("proxyc: error: {}; see proxyc --help\n", printable(error.what())));
    return ExitStatus::BadInput;
  }
  return invocation;
}

}  // namespace proxyc
