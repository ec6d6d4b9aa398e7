// A zip file as an Archive. Its names are listed at once, and libzip reads the entries on demand.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <vector>

#include "core/archive/archive.h"
#include "core/archive/platform.h"
#include "core/archive/zip_directory.h"
#include "core/archive/zip_handle.h"

namespace proxyc {

/// Whether the file is a zip, or what is left of one.
bool is_zip(ByteView file);

class Jar final : public Archive {
 public:
  Jar(std::string label, SharedBytes file, std::filesystem::path path);
  ~Jar() override;

  const std::string& label() const override { return label_; }
  std::size_t size() const override { return headers_.size(); }

  /// The JVM takes every name for UTF-8, whatever the entry's flags say.
  std::string_view name(std::size_t entry) const override { return headers_.at(entry).name(); }
  std::optional<std::size_t> find(std::string_view name) const override;
  Bytes read(std::size_t index) const override;
  EntryInfo info(std::size_t entry) const override;
  std::filesystem::path path() const override { return path_; }

  /// All of the file, with any launch script.
  ByteView file() const { return file_.view; }
  const zip::Layout& layout() const { return layout_; }
  std::span<const zip::Header> headers() const { return headers_; }

  /// Of the entry's local header. Fails if that or the data is not where it should be.
  ByteView local_extra(std::size_t entry) const;

 private:
  struct Section;

  void index_entries();
  zip::Handle& handle_of(std::size_t entry) const;
  zip::Packed read_packed(std::size_t entry) const;
  void check_readable(std::size_t entry, zip::Encoding encoding) const;

  std::string label_;
  std::filesystem::path path_;
  SharedBytes file_;
  zip::Layout layout_;
  std::vector<zip::Header> headers_;
  mutable std::vector<Section> sections_;
  boost::unordered_flat_map<std::string_view, std::size_t, std::hash<std::string_view>> by_name_;
};

}  // namespace proxyc
