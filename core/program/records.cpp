#include "core/program/records.h"

#include <string>
#include <vector>

namespace proxyc {

bool is_record(const Class& type) {
  const ClassFile& file = type.file;
  return file.super_class != 0 && file.pool.class_name(file.super_class) == "java/lang/Record";
}

const Field* field_of_parameter(const Method& constructor, unsigned parameter) {
  if (!constructor.is_constructor() || !is_record(*constructor.owner)) return nullptr;
  std::vector<const Field*> fields;
  std::string canonical = "(";
  for (const Field& field : constructor.owner->fields) {
    if (field.is(kStatic)) continue;
    fields.push_back(&field);
    canonical += field.descriptor;
  }
  return constructor.descriptor == canonical + ")V" ? fields.at(parameter) : nullptr;
}

const Field* field_of_accessor(const Method& method) {
  if (method.is(kStatic) || !method.descriptor.starts_with("()") || !is_record(*method.owner))
    return nullptr;
  const Field* field = method.owner->field(method.name, method.descriptor.substr(2));
  return field != nullptr && !field->is(kStatic) ? field : nullptr;
}

}  // namespace proxyc
