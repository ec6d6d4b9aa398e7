// Reads the sections of a spec that say what library code does.
#pragma once

#include <array>
#include "core/models/models.h"
#include "core/spec/pattern.h"
#include "core/spec/rule_record.h"

namespace proxyc {

/// `library` and `models` have one grammar. Each has its own ids.
inline constexpr auto kModelSections = std::to_array<std::string_view>(
    {"library", "models", "unwrap", "holders", "containers", "inlining"});

/// The records must outlive the result. Throws InputError.
Models read_models(const SpecFamily& family, RuleRecords& records);

/// One argument, or the receiver. Throws InputError.
ModelOperand read_one_operand(const Json& name, const MethodPattern& call);

std::span<const BuiltinSpec> builtin_models();

}  // namespace proxyc
