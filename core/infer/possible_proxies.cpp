#include "core/infer/possible_proxies.h"

namespace proxyc {

std::vector<bool> find_possible_proxies(const Body& body, const MethodPlaces& places,
                                        const MethodIntroductions& introductions) {
  std::vector<bool> possible(body.values.size());
  for (OperandIndex i = 0; i < body.parameters.size(); ++i) {
    possible[body.parameters[i].index()] = places.parameter_may_widen[i];
  }
  for (const Block& block : body.blocks) {
    for (const ValueId phi : block.phis) possible[phi.index()] = true;
  }
  for (Position position = 0; position < body.code.size(); ++position) {
    const ValueId result = body.result(position);
    if (!result || body.values[result].source) continue;
    possible[result.index()] = places.route(position).kind != Route::Kind::Blocked ||
                               introductions.at(position) != nullptr ||
                               body.at(position).op == Op::checkcast;
  }
  for (const Introduction& introduction : introductions.all) {
    if (introduction.proxy) possible[body.origin(introduction.proxy).index()] = true;
  }
  return possible;
}

}  // namespace proxyc
