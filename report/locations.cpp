#include "report/locations.h"

#include "core/calls/lambdas.h"
#include "core/classfile/text.h"

namespace proxyc {

Location locate(const Body& body, Position position) {
  return {source_path(*body.method->owner), line_at(body, position)};
}

std::string name_at(const Body& body, Position position) {
  const Op op = body.at(position).op;
  if (op == Op::checkcast) return to_string(body.type(body.result(position)));
  if (family(op) == Family::NewArray) return "new " + to_string(body.type(body.result(position)));
  if (op == Op::invokedynamic) {
    const std::string_view name = body.member(position).name;
    if (name.starts_with("makeConcat")) return "string concatenation";
    const ClassFile& file = body.method->owner->file;
    return read_dynamic_site(file.pool, read_bootstraps(file), body.at(position).index).lambda
               ? "a lambda or method reference"
               : "the call site " + to_utf8(name);
  }
  const bool names_member = family(op) == Family::Invoke || family(op) == Family::Field;
  return display_name(names_member ? body.member(position) : body.method->ref());
}

}  // namespace proxyc
