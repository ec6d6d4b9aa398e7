// Spec files and a small program for the tests of the spec, pspec and ispec layers.
#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "core/program/program.h"

namespace proxyc {

/// A test with a folder of its own.
class SpecTest : public testing::Test {
 protected:
  SpecTest();
  ~SpecTest() override;

  /// Gives the file's path.
  std::string write(std::string_view name, std::string_view contents) const;

  /// The text of the InputError that `action` throws, without the folder. Empty if there is none.
  std::string error_of(const std::function<void()>& action) const;

  std::filesystem::path folder_;
};

/// The classes of tests/core/spec/java, with the runtime and the JDK behind them.
const Program& sample_program();

int jdk_release();

/// The block of docs/specs.md that opens with a comment naming this file.
std::string documented_example(std::string_view file_name);

}  // namespace proxyc
