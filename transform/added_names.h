// The names of what proxyc adds to a program, by which it knows its own output again.
#pragma once

#include <string>
#include <string_view>
#include "core/program/class.h"

namespace proxyc {

/// Everything that proxyc adds to a class has this in its name.
inline constexpr std::string_view kAddedPrefix = "proxyc$";

/// Ends the name of a class that is made for another, and comes and goes with it.
inline constexpr std::string_view kCompanionSuffix = "$proxyc";

/// The part of an added member's name that tells a reader of a stack trace where it came from.
std::string added_name(std::string_view original);

/// The name that a twin with that access gets, unless it is taken.
std::string twin_name(const Method& method, Access access);

}  // namespace proxyc
