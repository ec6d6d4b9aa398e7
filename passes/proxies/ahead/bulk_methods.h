// Finds the bulk method that a rule or an annotation names, and checks that it fits.
#pragma once

#include <variant>
#include "core/ir/body.h"
#include "pspec/batch_rules.h"

namespace proxyc::proxies {

struct BulkMethod {
  const Method* method;
  std::string description;  ///< For the runtime, whose BulkMethod has the format.
};

/// Or else the end of a sentence that says what is wrong. `owner` is the class to look in.
std::variant<BulkMethod, std::string> find_bulk_method(const Program& program, const Class& owner,
                                                       const Method& single, const BulkForm& form);

/// Whether code of that class may call it.
bool can_call(const Class& caller, const Method& bulk);

}  // namespace proxyc::proxies
