// What the rewriting of one class's methods shares.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/classfile/attributes.h"
#include "passes/proxies/plan.h"
#include "passes/proxies/proxy_emitter.h"

namespace proxyc::proxies {

struct RewriteInputs {
  const Analysis& analysis;
  const Plan& plan;
  const Implementation& implementation;
};

/// HotSpot never compiles a method with more bytes of code than this.
inline constexpr std::uint32_t kLongestCompiled = 8000;

/// A method that the rewrite has taken past that.
struct Outgrown {
  MethodId method;
  std::uint32_t length;
};

/// A call that the class's companion starts.
struct DeferredSite {
  /// Where its outline is, and how the companion gets there.
  enum class Home : std::uint8_t {
    Private,   ///< Static, behind a lambda that the site passes on.
    Instance,  ///< The same, but on the `this` of the site.
    Package,   ///< Static and called directly, in a class too old for lambdas.
    Companion,
  };

  const Body* body;
  const Introduction* introduction;
  std::vector<bool> is_holder;  ///< By operand.
  Home home;
  std::string factory_descriptor;
  std::string outline_name;
};

struct ClassContext : RewriteInputs {
  ClassContext(const RewriteInputs& inputs, const Class& type)
      : RewriteInputs(inputs), type(type), editor(type) {}

  const Types& types() const { return analysis.program.types(); }
  ProxyEmitter emitter() { return {editor, types(), implementation}; }

  Instruction call_site(Bootstrap bootstrap, std::string_view name, std::string_view descriptor) {
    const std::size_t index = analysis.links.of(type).bootstraps.size() + added_bootstraps.size();
    added_bootstraps.push_back(std::move(bootstrap));
    return {.op = Op::invokedynamic,
            .index = editor.pool().call_site(static_cast<std::uint16_t>(index), name, descriptor)};
  }

  const Class& type;
  ClassEditor editor;
  std::vector<DeferredSite> deferred_sites;
  std::vector<Bootstrap> added_bootstraps;
  std::vector<Outgrown> outgrown;
  std::map<std::string, PoolIndex> guards;  ///< By all that their code depends on.
  /// The new code is right only together with these classes as this run leaves them.
  std::vector<const Class*> dependencies;
  /// It may hand a holder to any class that it names.
  bool has_holders = false;
};

}  // namespace proxyc::proxies
