#include "passes/suggest/jfr/chunk.h"

#include <fmt/core.h>
#include <algorithm>
#include <charconv>
#include "core/base/error.h"
#include "core/classfile/text.h"

namespace proxyc::suggest {
namespace {

constexpr std::string_view kMagic("FLR\0", 4);
constexpr std::size_t kHeaderSize = 68;
constexpr std::uint64_t kTypesRecord = 0;
constexpr std::uint64_t kConstantsRecord = 1;
constexpr unsigned kMaxDepth = 16;
constexpr std::size_t kMaxValuesPerByte = 4;

enum class StringForm : std::uint8_t { Null, Empty, Key, Utf8, Chars, Latin1 };

std::uint64_t read_u8(ByteReader& in) {
  const std::uint64_t high = in.u4();
  return high << 32 | in.u4();
}

/// Seven bits a byte, the lowest first. A ninth byte has eight.
std::uint64_t read_number(ByteReader& in) {
  std::uint64_t number = 0;
  for (unsigned shift = 0; shift < 56; shift += 7) {
    const std::uint64_t byte = in.u1();
    number |= (byte & 0x7F) << shift;
    if (byte < 0x80) return number;
  }
  return number | std::uint64_t{in.u1()} << 56;
}

void skip_numbers(ByteReader& in, unsigned count) {
  while (count-- > 0) read_number(in);
}

/// As modified UTF-8, in which each half of a surrogate pair stands alone.
void append_char(std::uint16_t unit, std::string& out) {
  if (unit < 0x80) return out.push_back(static_cast<char>(unit));
  if (unit >= 0x800) out.push_back(static_cast<char>(0xE0 | unit >> 12));
  out.push_back(static_cast<char>(unit < 0x800 ? 0xC0 | unit >> 6 : 0x80 | (unit >> 6 & 0x3F)));
  out.push_back(static_cast<char>(0x80 | (unit & 0x3F)));
}

RecordedValue read_string(ByteReader& in) {
  const auto form = static_cast<StringForm>(in.u1());
  if (form > StringForm::Latin1) in.fail("a string has an unknown encoding");
  if (form <= StringForm::Empty) return {};
  std::uint64_t number = read_number(in);
  if (form == StringForm::Key) return {.is_key = true, .number = number};
  if (form == StringForm::Utf8) return {.text = std::string(as_text(in.take(number)))};
  std::string text;
  while (number-- > 0) {
    append_char(static_cast<std::uint16_t>(form == StringForm::Chars ? read_number(in) : in.u1()),
                text);
  }
  return {.text = to_utf8(text)};
}

/// The types are described by a tree, like that of an XML document.
struct Element {
  std::string_view name;
  std::map<std::string_view, std::string_view> attributes;
  std::vector<Element> children;

  std::string_view text(std::string_view key) const {
    const auto found = attributes.find(key);
    return found == attributes.end() ? std::string_view() : found->second;
  }

  std::uint64_t number(std::string_view key) const {
    const std::string_view digits = text(key);
    std::uint64_t value = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value;
  }
};

Element read_element(ByteReader& in, std::span<const std::string> strings, unsigned depth) {
  if (depth == kMaxDepth) in.fail("its description of the types nests too deeply");
  const auto next_string = [&]() -> std::string_view {
    const std::uint64_t index = read_number(in);
    if (index >= strings.size()) in.fail("a string is missing");
    return strings[index];
  };
  Element element{next_string()};
  for (std::uint64_t count = read_number(in); count > 0; --count) {
    const std::string_view key = next_string();
    element.attributes[key] = next_string();
  }
  for (std::uint64_t count = read_number(in); count > 0; --count)
    element.children.push_back(read_element(in, strings, depth + 1));
  return element;
}

RecordedType as_type(const Element& element) {
  RecordedType type{element.number("id"), std::string(element.text("name"))};
  for (const Element& field : element.children) {
    if (field.name != "field") continue;
    type.fields.push_back({std::string(field.text("name")), field.number("class"),
                           field.text("constantPool") == "true", field.number("dimension") > 0});
  }
  return type;
}

}  // namespace

Chunk::Chunk(ByteView bytes) {
  if (!as_text(bytes).starts_with(kMagic)) throw InputError("it is not a flight recording");
  ByteReader in(bytes, "chunk header");
  in.take(kMagic.size());
  if (const unsigned major = in.u2(); major != 2)
    throw InputError(fmt::format("it has version {} of the format, and proxyc reads 2", major));
  in.u2();
  const std::uint64_t size = read_u8(in);
  if (size > bytes.size()) throw InputError("it is cut short");
  in.take(8);
  const std::uint64_t types_offset = read_u8(in);
  if (types_offset < kHeaderSize || types_offset >= size)
    throw InputError("it is not finished; write it with `jcmd PID JFR.dump`");
  in.take(24);
  ticks_per_second_ = static_cast<double>(read_u8(in));
  if (ticks_per_second_ == 0) in.fail("its clock has no speed");

  bytes_ = bytes.first(size);
  values_left_ = kMaxValuesPerByte * size;
  ByteReader types(bytes_, "chunk");
  types.take(types_offset);
  read_number(types);
  if (read_number(types) != kTypesRecord) types.fail("its description of the types is missing");
  read_types(types);
  for_each_record([&](std::uint64_t type, ByteReader& record) {
    if (type == kConstantsRecord) read_constants(record);
  });
}

void Chunk::for_each_record(const std::function<void(std::uint64_t, ByteReader&)>& visit) const {
  for (std::size_t start = kHeaderSize; start < bytes_.size();) {
    ByteReader in(bytes_, "chunk");
    in.take(start);
    const std::uint64_t size = read_number(in);
    if (size < 2 || size > bytes_.size() - start) in.fail("an event has an impossible size");
    const std::size_t content = in.position();
    start += size;
    in = ByteReader(bytes_.first(start), "chunk");
    in.take(content);
    visit(read_number(in), in);
  }
}

void Chunk::read_types(ByteReader& in) {
  skip_numbers(in, 3);  // The start, the duration and an id.
  std::vector<std::string> strings;
  for (std::uint64_t count = read_number(in); count > 0; --count)
    strings.push_back(read_string(in).text);
  const Element root = read_element(in, strings, 0);
  for (const Element& section : root.children) {
    for (const Element& element : section.children) {
      if (element.name == "class") types_[element.number("id")] = as_type(element);
    }
  }
}

void Chunk::read_constants(ByteReader& in) {
  skip_numbers(in, 3);  // The start, the duration and the way to the last such record.
  in.u1();
  for (std::uint64_t pools = read_number(in); pools > 0; --pools) {
    const RecordedType& type = type_of(read_number(in), in);
    for (std::uint64_t count = read_number(in); count > 0; --count) {
      const std::uint64_t key = read_number(in);
      constants_.try_emplace({type.id, key}, read_value(in, type, 0));
    }
  }
}

const RecordedType& Chunk::type_of(std::uint64_t id, const ByteReader& in) const {
  const auto found = types_.find(id);
  if (found == types_.end()) in.fail(fmt::format("the type {} is not described", id));
  return found->second;
}

RecordedValue Chunk::read_value(ByteReader& in, const RecordedType& type, unsigned depth) const {
  if (depth == kMaxDepth || values_left_-- == 0) in.fail("a value nests too deeply");
  RecordedValue value;
  const std::string_view name = type.name;
  if (!type.fields.empty()) {
    value.parts.reserve(type.fields.size());
    for (const RecordedType::Part& field : type.fields)
      value.parts.push_back(read_field(in, field, depth + 1));
  } else if (name == "java.lang.String") {
    value = read_string(in);
  } else if (name == "boolean" || name == "byte") {
    value.number = in.u1();
  } else if (name == "float" || name == "double") {
    in.take(name == "float" ? 4 : 8);
  } else if (name == "char" || name == "short" || name == "int" || name == "long") {
    value.number = read_number(in);
  }
  value.type = &type;
  return value;
}

RecordedValue Chunk::read_field(ByteReader& in, const RecordedType::Part& field,
                                unsigned depth) const {
  const RecordedType& type = type_of(field.type, in);
  const auto read_one = [&] {
    return field.is_key ? RecordedValue{&type, true, read_number(in)} : read_value(in, type, depth);
  };
  if (!field.is_array) return read_one();
  RecordedValue array;
  for (std::uint64_t count = read_number(in); count > 0; --count) array.parts.push_back(read_one());
  return array;
}

std::string_view Chunk::name_of_type(std::uint64_t id) const {
  const auto found = types_.find(id);
  return found == types_.end() ? std::string_view() : found->second.name;
}

void Chunk::for_each_event(const std::function<bool(std::string_view)>& is_wanted,
                           const std::function<void(const RecordedValue&)>& visit) const {
  for_each_record([&](std::uint64_t type, ByteReader& in) {
    if (type > kConstantsRecord && is_wanted(name_of_type(type)))
      visit(read_value(in, type_of(type, in), 0));
  });
}

const RecordedValue& Chunk::get(const RecordedValue& object, std::string_view field) const {
  static const RecordedValue kEmpty;
  if (object.type == nullptr || object.is_key) return kEmpty;
  const auto& fields = object.type->fields;
  const auto found = std::ranges::find(fields, field, &RecordedType::Part::name);
  if (found == fields.end()) return kEmpty;
  const RecordedValue& value = object.parts[static_cast<std::size_t>(found - fields.begin())];
  if (!value.is_key) return value;
  const auto constant = constants_.find({value.type->id, value.number});
  return constant == constants_.end() ? kEmpty : constant->second;
}

}  // namespace proxyc::suggest
