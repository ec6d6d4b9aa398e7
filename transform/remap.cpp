#include "transform/remap.h"

#include <algorithm>
#include "core/classfile/offset_tables.h"

namespace proxyc {

std::vector<Attribute> remap_tables(ClassEditor& editor, const Body& body,
                                    const std::function<std::uint32_t(Position)>& offset_of,
                                    const TableEdit& edit, unsigned first_handler) {
  const OffsetMap map = [&](std::uint32_t old) {
    const auto found = std::ranges::lower_bound(body.code.offsets, old);
    return offset_of(
        std::min(static_cast<Position>(found - body.code.offsets.begin()), body.code.size()));
  };
  std::vector<Attribute> tables;
  for (const Attribute& attribute : body.code.attributes) {
    Bytes contents = relocate(body.pool(), attribute, map, first_handler);
    edit(attribute.name, contents);
    tables.push_back(editor.attribute(attribute.name, std::move(contents)));
  }
  return tables;
}

}  // namespace proxyc
