// Reads the sections of a check policy that describe libraries: `models`, `unwrap` and `holders`.
#pragma once

#include "pspec/check_spec.h"
#include "spec/family.h"

namespace proxyc::check {

void read_models(const SpecFamily& family, Spec& spec);

}  // namespace proxyc::check
