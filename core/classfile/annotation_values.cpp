#include "core/classfile/annotation_values.h"

#include <algorithm>

#include "core/classfile/attributes.h"

namespace proxyc {
namespace {

void skip_element_value(ByteReader& reader) {
  for (std::size_t left = 1; left > 0; --left) {
    const auto tag = static_cast<char>(reader.u1());
    if (tag == '@') {
      skip_annotation(reader);
      continue;
    }
    const std::uint16_t first = reader.u2();
    if (tag == '[') left += first;
    if (tag == 'e') reader.u2();
  }
}

/// Nothing that is nested is kept, so values may nest to any depth.
Annotation::Element read_element(const ConstantPool& pool, std::string_view name,
                                 ByteReader& reader) {
  ByteReader value = reader;
  skip_element_value(reader);
  const auto tag = static_cast<char>(value.u1());
  const std::uint16_t first = value.u2();
  if (tag == 'e') return {name, pool.utf8(value.u2())};
  if (tag == 's') return {name, pool.utf8(first)};
  if (tag == 'Z') return {name, pool.number(first) != 0 ? "true" : "false"};
  return {name, {}, tag == 'I' ? static_cast<std::int32_t>(pool.number(first)) : 0};
}

Annotation read_annotation(const ConstantPool& pool, ByteReader& reader) {
  Annotation annotation{pool.utf8(reader.u2())};
  if (annotation.type.size() > 2)
    annotation.type = annotation.type.substr(1, annotation.type.size() - 2);
  for (unsigned left = reader.u2(); left > 0; --left) {
    const std::string_view name = pool.utf8(reader.u2());
    ByteReader array = reader;
    const unsigned count = array.u1() == '[' ? array.u2() : 0;
    if (count > 0) reader = array;
    for (unsigned i = 0; i < std::max(count, 1U); ++i)
      annotation.elements.push_back(read_element(pool, name, reader));
  }
  return annotation;
}

std::vector<Annotation> read_list(const ConstantPool& pool, ByteReader& reader) {
  std::vector<Annotation> list;
  for (unsigned left = reader.u2(); left > 0; --left) list.push_back(read_annotation(pool, reader));
  return list;
}

/// Compilers leave out the parameters that they add, which come first.
template <typename T>
std::vector<T> aligned(std::vector<T> found, std::size_t count) {
  if (found.size() < count) found.insert(found.begin(), count - found.size(), T());
  found.resize(count);
  return found;
}

/// Consumes one type of a signature (JVMS 4.7.9.1).
std::string_view take_last_argument(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of('['), text.size()));
  std::string_view argument;
  std::size_t at = 0;
  if (text.starts_with('L') || text.starts_with('T')) {
    for (int depth = 0; at < text.size() && (text[at] != ';' || depth > 0); ++at) {
      depth += text[at] == '<' ? 1 : text[at] == '>' ? -1 : 0;
      if (depth != 1 || (text[at] != '<' && text[at] != ';')) continue;
      std::string_view next = text.substr(at + 1);
      if (next.starts_with('+')) next.remove_prefix(1);
      if (next.starts_with('>')) continue;
      argument = next.starts_with('L') ? next.substr(1, next.find_first_of(";<") - 1) : "";
    }
  }
  text.remove_prefix(std::min(at + 1, text.size()));
  return argument;
}

}  // namespace

std::vector<Annotation> read_annotations(const ConstantPool& pool,
                                         std::span<const Attribute> attributes,
                                         Retention retention) {
  const std::string_view name =
      retention == Retention::Runtime ? "RuntimeVisibleAnnotations" : "RuntimeInvisibleAnnotations";
  const Attribute* attribute = find_attribute(pool, attributes, name);
  if (attribute == nullptr) return {};
  ByteReader reader(attribute->contents, name);
  return read_list(pool, reader);
}

std::vector<std::vector<Annotation>> read_parameter_annotations(
    const ConstantPool& pool, std::span<const Attribute> attributes, std::size_t count) {
  constexpr std::string_view kName = "RuntimeVisibleParameterAnnotations";
  std::vector<std::vector<Annotation>> lists;
  if (const Attribute* attribute = find_attribute(pool, attributes, kName)) {
    ByteReader reader(attribute->contents, kName);
    for (unsigned left = reader.u1(); left > 0; --left) lists.push_back(read_list(pool, reader));
  }
  return aligned(std::move(lists), count);
}

std::string_view last_type_argument(std::string_view type) {
  return take_last_argument(type);
}

std::vector<std::string_view> last_type_arguments(const ConstantPool& pool,
                                                  std::span<const Attribute> attributes,
                                                  std::size_t count) {
  std::vector<std::string_view> arguments;
  if (const Attribute* attribute = find_attribute(pool, attributes, "Signature")) {
    std::string_view text = pool.utf8(ByteReader(attribute->contents, "Signature").u2());
    text.remove_prefix(text.find('(') + 1);
    while (!text.empty() && !text.starts_with(')')) arguments.push_back(take_last_argument(text));
  }
  return aligned(std::move(arguments), count);
}

}  // namespace proxyc
