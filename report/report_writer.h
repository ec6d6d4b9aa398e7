// The frame of the JSON that `--report` writes, for a rewrite and for `devirt`.
#pragma once

#include <nlohmann/json.hpp>

#include <span>
#include <string>

#include "core/program/class.h"
#include "report/diagnostic.h"

namespace proxyc {

using ReportJson = nlohmann::ordered_json;

/// The version and the keys of `head`, to which lists can be appended.
std::string begin_report(const ReportJson& head);

void end_report(std::string& out, std::span<const Diagnostic> diagnostics);

/// The keys that say where an entry of a list is.
ReportJson entry_at(const Member& host, const Location& location);

/// One element on each line, which keeps a large report small and easy to search.
class ListWriter {
 public:
  ListWriter(std::string& out, std::string_view key) : out_(out) {
    out_.append(",\n  \"").append(key).append("\": [");
  }
  ListWriter(const ListWriter&) = delete;
  ListWriter& operator=(const ListWriter&) = delete;

  void add(const ReportJson& element) {
    out_.append(std::exchange(is_empty_, false) ? "\n    " : ",\n    ");
    out_ += element.dump(-1, ' ', false, ReportJson::error_handler_t::replace);
  }

  void close() { out_ += is_empty_ ? "]" : "\n  ]"; }

 private:
  std::string& out_;
  bool is_empty_ = true;
};

}  // namespace proxyc
