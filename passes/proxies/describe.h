// Puts introductions, claims and the paths between them into the user's words.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/solve/analysis.h"
#include "report/locations.h"

namespace proxyc::proxies {

using proxyc::locate;

/// Where a claim runs. One on a method's result stands at the `return` that gives the proxy.
Location locate(const Analysis& analysis, const Label& label);

/// What gives the proxy, as `com.acme.Shop.fetch`.
std::string introduced_call(const Body& body, const Introduction& introduction);

/// Completes "claimed because ...".
std::string why_claimed(const Analysis& analysis, const Label& label);

/// The steps of a witness path that a programmer would recognise: where the proxy is introduced,
/// stored, passed and returned. Every message that shows a path shows this one.
std::vector<Note> describe_path(const Analysis& analysis, std::span<const NodeId> path);

}  // namespace proxyc::proxies
