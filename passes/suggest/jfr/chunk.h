// One chunk of a flight recording. Each describes its own types, and has its own pools of
// constants. The format has no specification: the JDK's package jdk.jfr.internal.consumer defines
// it.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>
#include "core/classfile/byte_io.h"

namespace proxyc::suggest {

struct RecordedType;

/// A number, a string, an array, an object, or the key of a constant.
struct RecordedValue {
  const RecordedType* type = nullptr;
  bool is_key = false;
  std::uint64_t number = 0;
  std::string text;
  std::vector<RecordedValue> parts;  ///< The elements, or the fields in the order of the type.
};

struct RecordedType {
  struct Part {
    std::string name;
    std::uint64_t type = 0;
    bool is_key = false;
    bool is_array = false;
  };

  std::uint64_t id = 0;
  std::string name;
  std::vector<Part> fields;
};

/// The constructor and `for_each_event` throw InputError.
class Chunk {
 public:
  /// Reads the chunk with which the bytes start.
  explicit Chunk(ByteView bytes);

  std::size_t size() const { return bytes_.size(); }
  double ticks_per_second() const { return ticks_per_second_; }

  /// Empty for an unknown id.
  std::string_view name_of_type(std::uint64_t id) const;

  void for_each_event(const std::function<bool(std::string_view type)>& is_wanted,
                      const std::function<void(const RecordedValue&)>& visit) const;

  /// What the field holds or is the key of. An empty value if there is no such field or constant.
  const RecordedValue& get(const RecordedValue& object, std::string_view field) const;

 private:
  void for_each_record(const std::function<void(std::uint64_t type, ByteReader&)>& visit) const;
  void read_types(ByteReader& in);
  void read_constants(ByteReader& in);
  const RecordedType& type_of(std::uint64_t id, const ByteReader& in) const;
  RecordedValue read_value(ByteReader& in, const RecordedType& type, unsigned depth) const;
  RecordedValue read_field(ByteReader& in, const RecordedType::Part& field, unsigned depth) const;

  ByteView bytes_;
  double ticks_per_second_ = 0;
  std::map<std::uint64_t, RecordedType> types_;
  std::map<std::pair<std::uint64_t, std::uint64_t>, RecordedValue> constants_;  // By type and key.
  mutable std::size_t values_left_ = 0;  // Types can nest so that no bytes make endless values.
};

}  // namespace proxyc::suggest
