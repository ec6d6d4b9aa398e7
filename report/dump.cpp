#include "report/dump.h"

namespace proxyc {

std::string dump(const Bodies& bodies, const Selection& selection,
                 const std::function<Remarks(const Body&)>& remarks) {
  std::string out;
  for (const Body& body : bodies) {
    if (!selection.includes(body)) continue;
    if (!out.empty()) out += '\n';
    out += print_body(body, remarks ? remarks(body) : Remarks());
  }
  return out;
}

}  // namespace proxyc
