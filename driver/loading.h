// Opens the input and the class path that the options name.
#pragma once

#include <memory>
#include <set>
#include <vector>

#include "core/program/program.h"
#include "driver/options.h"
#include "ispec/implementation.h"
#include "report/diagnostic.h"

namespace proxyc {

/// With an implementation, classes that are its output or its support are frozen.
std::unique_ptr<Program> load_program(const Options& options, const Implementation* implementation,
                                      std::vector<Diagnostic>& warnings,
                                      ClassOverrides overrides = {});

/// For `devirt`. The plugins come last among the libraries, and only its own added class is frozen.
std::unique_ptr<Program> load_with_plugins(const Options& options,
                                           std::span<const std::filesystem::path> plugins,
                                           std::vector<Diagnostic>& warnings);

/// `consequence` completes "the class path lacks 3 classes, such as a.B; ...".
void warn_of_missing_classes(std::span<const std::string> missing, std::string_view consequence,
                             std::vector<Diagnostic>& warnings);

std::vector<const Class*> find_entries(const Program& program, const Options& options);

/// The runtime library, which is part of proxyc itself.
std::unique_ptr<Archive> open_runtime();

/// The entries of a copy of the runtime that has been moved to a package where no ispec knows it.
std::set<std::size_t> relocated_runtime(const Archive& input);

/// Goes by the bytes alone, so the class need not be one that can be parsed.
bool names_runtime_class(ByteView class_file);

}  // namespace proxyc
