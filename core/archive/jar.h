// A zip file as an Archive. libzip finds the entries, and libdeflate inflates them outside its
// lock.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <mutex>
#include <vector>

#include "core/archive/archive.h"
#include "core/archive/platform.h"
#include "core/archive/zip_layout.h"
#include "core/archive/zip_sources.h"

namespace proxyc {

class Jar final : public Archive {
 public:
  Jar(std::string label, SharedBytes file, std::filesystem::path path);

  const std::string& label() const override { return label_; }
  std::size_t size() const override { return entries_.size(); }
  std::string_view name(std::size_t entry) const override { return entries_.at(entry).name; }
  std::optional<std::size_t> find(std::string_view name) const override;
  Bytes read(std::size_t index) const override;
  EntryInfo info(std::size_t entry) const override;
  std::filesystem::path path() const override { return path_; }

  /// All of the file, with any launch script.
  ByteView file() const { return file_.view; }
  const ZipLayout& layout() const { return layout_; }

  /// The part of the file that libzip is given.
  ByteView zip_part() const { return file().first(layout_.end).subspan(layout_.origin); }

  bool is_stored(std::size_t entry) const { return entries_.at(entry).method == ZIP_CM_STORE; }

 private:
  struct Entry {
    std::string_view name;
    std::uint64_t size;
    std::uint64_t packed_size;
    std::uint32_t crc;
    std::uint16_t method;
    bool encrypted;
  };

  void list_entries();
  void check_readable(const Entry& entry) const;
  Bytes read_packed(std::size_t index) const;

  std::string label_;
  std::filesystem::path path_;
  SharedBytes file_;
  ZipLayout layout_;

  /// A zip_t serves one thread at a time. It owns the text of the names.
  mutable std::mutex mutex_;
  ZipHandle zip_;

  std::vector<Entry> entries_;
  boost::unordered_flat_map<std::string_view, std::size_t, std::hash<std::string_view>> by_name_;
};

}  // namespace proxyc
