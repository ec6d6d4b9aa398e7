// What the JVM does that no bytecode shows. A JDK need not have all of these.
#pragma once

#include <span>
#include "core/program/class.h"

namespace proxyc::devirt {

std::span<const std::string_view> classes_that_the_jvm_instantiates();
std::span<const MemberRef> methods_that_the_jvm_calls();
std::span<const MemberRef> fields_that_the_jvm_sets();

}  // namespace proxyc::devirt
