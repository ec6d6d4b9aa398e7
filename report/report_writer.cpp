#include "report/report_writer.h"
#include "core/classfile/text.h"

namespace proxyc {

std::string begin_report(const ReportJson& head) {
  constexpr int kReportVersion = 1;
  ReportJson all{{"version", kReportVersion}};
  all.update(head);
  std::string out = all.dump(2, ' ', false, ReportJson::error_handler_t::replace);
  out.resize(out.rfind("\n}"));
  return out;
}

void end_report(std::string& out, std::span<const Diagnostic> diagnostics) {
  ListWriter list(out, "messages");
  for (const Diagnostic& diagnostic : diagnostics) {
    ReportJson notes = ReportJson::array();
    for (const auto& [location, text] : diagnostic.notes)
      notes.push_back({{"file", location.path}, {"line", location.line}, {"text", text}});
    list.add({{"severity", to_string(diagnostic.severity)},
              {"rule", diagnostic.rule},
              {"file", diagnostic.location.path},
              {"line", diagnostic.location.line},
              {"text", diagnostic.text},
              {"notes", std::move(notes)},
              {"fix", diagnostic.fix}});
  }
  list.close();
  out += "\n}\n";
}

ReportJson entry_at(const Member& host, const Location& location) {
  return {{"class", dotted(host.owner->name)},
          {"method", to_utf8(host.name)},
          {"descriptor", to_utf8(host.descriptor)},
          {"file", location.path},
          {"line", location.line}};
}

}  // namespace proxyc
