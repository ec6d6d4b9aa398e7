// Puts together what the passes have to say of a rewrite.
#pragma once

#include "driver/rewriting.h"
#include "passes/proxies/report.h"

namespace proxyc {

/// A plain qualifier's introductions count too, and so do its checks, as claims.
proxies::Counts count(const RewriteResult& result);

/// What `--report` writes. docs/cli.md has the format.
std::string report_json(const RewriteResult& result, const Options& options);

/// The messages alone.
std::string report_sarif(const RewriteResult& result, const Options& options);

}  // namespace proxyc
