#include "core/classfile/byte_io.h"

#include <fmt/core.h>

#include "core/base/error.h"

namespace proxyc {

void ByteReader::fail(std::string_view cause) const {
  throw InputError(fmt::format("bad {} at offset {}: {}", what_, position_, cause));
}

}  // namespace proxyc
