// A zip file as an Archive.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <vector>

#include "core/archive/archive.h"
#include "core/archive/platform.h"
#include "core/archive/zip_reader.h"

namespace proxyc {

/// Whether the file is a zip, or what is left of one.
bool is_zip(ByteView file);

class Jar final : public Archive {
 public:
  Jar(std::string label, SharedBytes file, std::filesystem::path path);

  const std::string& label() const override { return label_; }
  std::size_t size() const override { return records_.size(); }

  /// The JVM takes every name for UTF-8, whatever the entry's flags say.
  std::string_view name(std::size_t entry) const override { return record(entry).name; }
  std::optional<std::size_t> find(std::string_view name) const override;
  Bytes read(std::size_t index) const override;
  EntryInfo info(std::size_t entry) const override;
  std::filesystem::path path() const override { return path_; }

  /// All of the file, with any launch script.
  ByteView file() const { return file_.view; }
  const zip::Layout& layout() const { return layout_; }
  const zip::Record& record(std::size_t entry) const { return records_.at(entry); }

  /// The entry as it lies in the file.
  zip::Payload payload(std::size_t entry) const;

 private:
  void index_entries();
  void check_readable(const zip::Record& entry) const;

  std::string label_;
  std::filesystem::path path_;
  SharedBytes file_;
  zip::Layout layout_;
  std::vector<zip::Record> records_;
  boost::unordered_flat_map<std::string_view, std::size_t, std::hash<std::string_view>> by_name_;
};

}  // namespace proxyc
