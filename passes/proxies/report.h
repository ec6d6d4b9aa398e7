// The proxies' part of what `--report` writes. docs/cli.md has the format.
#pragma once

#include "passes/proxies/pass.h"

namespace proxyc {
class ListWriter;
}

namespace proxyc::proxies {

struct Counts {
  std::size_t classes_analyzed = 0;
  std::size_t classes_with_proxies = 0;
  std::size_t classes_changed = 0;
  std::size_t reachable_methods = 0;
  std::size_t introductions = 0;
  std::size_t claims = 0;
  std::size_t early_claims = 0;

  // The places that may hold a proxy.
  std::size_t twins = 0;
  std::size_t fields = 0;
  std::size_t arrays = 0;
  std::size_t containers = 0;
  std::size_t captures = 0;

  std::size_t steps = 0;
  MarkerCounts markers;
};

Counts count(const Rewrite& rewrite);

void list_introductions(const Analysis& analysis, ListWriter& list);
void list_claims(const Analysis& analysis, ListWriter& list);

/// The claims that come before any real use, each with its remedy.
void list_early_claims(const Analysis& analysis, ListWriter& list);

}  // namespace proxyc::proxies
