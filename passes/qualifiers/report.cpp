#include "passes/qualifiers/report.h"

#include "passes/qualifiers/describe.h"

namespace proxyc::qualifiers {
namespace {

ReportJson plain_entry(const PlainDescriber& words, const Inference& inference,
                       const Occurrence& occurrence) {
  ReportJson entry = entry_at(words.host(occurrence), words.locate(occurrence));
  entry["reason"] = occurrence.rule->id;
  entry["qualifier"] = inference.qualifier.name;
  return entry;
}

}  // namespace

ReportJson count_by_qualifier(std::span<const Inference> plain) {
  ReportJson counts = ReportJson::object();
  for (const Inference& inference : plain) {
    const std::vector<bool>& reaches = inference.reaches_label;
    counts[inference.qualifier.name] = {
        {"introductions", reaches.size()},
        {"unreached", std::count(reaches.begin(), reaches.end(), false)},
        {"coercions", inference.labels.size()}};
  }
  return counts;
}

void list_introductions(const Bodies& bodies, const Inference& inference, ListWriter& list) {
  const PlainDescriber words(bodies, inference);
  for (std::size_t i = 0; i < inference.flows.introductions.size(); ++i) {
    ReportJson entry = plain_entry(words, inference, inference.flows.introductions[i]);
    entry["text"] = words.what(inference.flows.introductions[i]);
    entry["reaches_coercion"] = static_cast<bool>(inference.reaches_label[i]);
    list.add(entry);
  }
}

void list_labels(const Bodies& bodies, const Inference& inference, ListWriter& list) {
  const PlainDescriber words(bodies, inference);
  for (const PlainLabel& label : inference.labels) {
    ReportJson entry = plain_entry(words, inference, *label.coercion);
    entry["text"] = words.why(*label.coercion);
    entry["source"] = to_string(words.locate(words.source(label)));
    list.add(entry);
  }
}

}  // namespace proxyc::qualifiers
