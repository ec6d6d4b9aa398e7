#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/graphviz.hpp>

#include <map>
#include <sstream>

#include "report/explain.h"

namespace proxyc {
namespace {

struct Box {
  std::string label;
  std::string_view color;
};

using Graph = boost::adjacency_list<boost::setS, boost::vecS, boost::directedS, Box>;

std::string escaped(std::string_view text) {
  std::string out;
  for (const char c : printable(text)) {
    if (c == '"' || c == '\\') out += '\\';
    out += c;
  }
  return out;
}

}  // namespace

std::string to_dot(std::span<const Explanation> explanations) {
  Graph graph;
  std::map<std::string, Graph::vertex_descriptor> by_label;
  const auto box = [&](const Note& note, std::string_view color) {
    const std::string label = escaped(to_string(note.location)) + "\\n" + escaped(note.text);
    const auto [entry, is_new] = by_label.try_emplace(label);
    if (is_new) entry->second = boost::add_vertex({label, color}, graph);
    return entry->second;
  };

  for (const Explanation& explanation : explanations) {
    auto previous = box(explanation.path.front(), "palegreen");
    const auto extend = [&](Graph::vertex_descriptor next) {
      boost::add_edge(std::exchange(previous, next), next, graph);
    };
    for (const Note& step : std::span(explanation.path).subspan(1)) extend(box(step, "white"));
    extend(box({explanation.location, explanation.why},
               explanation.remedy.empty() ? "lightblue" : "orange"));
  }

  std::ostringstream out;
  const auto write_box = [&](std::ostream& stream, Graph::vertex_descriptor vertex) {
    stream << " [label=\"" << graph[vertex].label << "\", fillcolor=" << graph[vertex].color << ']';
  };
  const auto write_style = [](std::ostream& stream) {
    stream << "node [shape=box, style=filled, fontname=Helvetica];\n";
  };
  boost::write_graphviz(out, graph, write_box, boost::default_writer(), write_style);
  return std::move(out).str();
}

}  // namespace proxyc
