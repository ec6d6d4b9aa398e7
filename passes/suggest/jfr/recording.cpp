#include "passes/suggest/jfr/recording.h"

#include <fmt/core.h>
#include <algorithm>
#include <array>
#include <charconv>
#include <set>
#include "core/archive/platform.h"
#include "core/base/error.h"
#include "passes/suggest/jfr/chunk.h"

namespace proxyc::suggest {
namespace {

constexpr auto kWaits = std::to_array<std::string_view>(
    {"jdk.SocketRead", "jdk.SocketWrite", "jdk.FileRead", "jdk.FileWrite", "jdk.FileForce",
     "jdk.ThreadSleep", "jdk.ThreadPark", "jdk.JavaMonitorWait"});
constexpr auto kSamples =
    std::to_array<std::string_view>({"jdk.NativeMethodSample", "jdk.ExecutionSample"});

/// Of both kinds of sample, in the JDK's default settings.
constexpr double kUsualPeriod = 0.02;

bool is_wait(std::string_view type) {
  return std::ranges::count(kWaits, type) > 0;
}

/// `20 ms`. Zero for any other setting, such as `everyChunk`.
double parse_seconds(std::string_view text) {
  std::uint64_t number = 0;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), number).ptr;
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  if (text.starts_with(' ')) text.remove_prefix(1);
  for (const auto& [unit, seconds] :
       {std::pair{"ns", 1e-9}, {"us", 1e-6}, {"ms", 1e-3}, {"s", 1}}) {
    if (text == unit) return static_cast<double>(number) * seconds;
  }
  return 0;
}

/// The seconds that one sample stands for, by the name of its event.
using Periods = std::map<std::string, double, std::less<>>;

void read_periods(const Chunk& chunk, Periods& periods) {
  const auto is_setting = [](std::string_view type) { return type == "jdk.ActiveSetting"; };
  chunk.for_each_event(is_setting, [&](const RecordedValue& setting) {
    const auto period = periods.find(chunk.name_of_type(chunk.get(setting, "id").number));
    const double seconds = parse_seconds(chunk.get(setting, "value").text);
    if (period != periods.end() && chunk.get(setting, "name").text == "period" && seconds > 0)
      period->second = seconds;
  });
}

/// Each once, however often a recursion has it on the stack.
std::set<CodeLine> lines_of(const Chunk& chunk, const RecordedValue& stack) {
  const auto symbol = [&](const RecordedValue& object, std::string_view field) {
    return chunk.get(chunk.get(object, field), "string").text;
  };
  std::set<CodeLine> lines;
  for (const RecordedValue& frame : chunk.get(stack, "frames").parts) {
    const RecordedValue& method = chunk.get(frame, "method");
    const auto line = static_cast<std::int32_t>(chunk.get(frame, "lineNumber").number);
    lines.insert({symbol(chunk.get(method, "type"), "name"), symbol(method, "name"),
                  symbol(method, "descriptor"), static_cast<unsigned>(std::max(line, 0))});
  }
  return lines;
}

void add_chunk(const Chunk& chunk, Periods& periods, Recording& recording) {
  read_periods(chunk, periods);
  std::vector<std::pair<const RecordedValue*, Recording::Time>> stacks;
  std::map<const RecordedValue*, std::size_t> indexes;
  const auto is_timed = [&](std::string_view type) {
    return is_wait(type) || periods.contains(type);
  };
  chunk.for_each_event(is_timed, [&](const RecordedValue& event) {
    // Only a constant outlives the event.
    const auto& fields = event.type->fields;
    const auto field = std::ranges::find(fields, "stackTrace", &RecordedType::Part::name);
    if (field == fields.end() || !field->is_key || field->is_array) return;
    const RecordedValue* stack = &chunk.get(event, "stackTrace");
    const auto [index, is_new] = indexes.try_emplace(stack, stacks.size());
    if (is_new) stacks.push_back({stack, {}});
    Recording::Time& time = stacks[index->second].second;
    if (is_wait(event.type->name)) {
      const auto ticks = static_cast<std::int64_t>(chunk.get(event, "duration").number);
      time.waited += std::max(0.0, static_cast<double>(ticks)) / chunk.ticks_per_second();
    } else {
      time.sampled += periods.at(event.type->name);
    }
  });
  for (const auto& [stack, time] : stacks) {
    for (const CodeLine& line : lines_of(chunk, *stack)) {
      Recording::Time& sum = recording.lines[line];
      sum.waited += time.waited;
      sum.sampled += time.sampled;
    }
  }
}

}  // namespace

double Recording::seconds_at(const CodeLine& line) const {
  const auto found = lines.find(line);
  return found == lines.end() ? 0 : std::max(found->second.waited, found->second.sampled);
}

Recording read_recording(const std::filesystem::path& file) {
  const Bytes contents = read_whole_file(file);
  Periods periods;
  for (const std::string_view type : kSamples) periods.emplace(type, kUsualPeriod);
  Recording recording;
  std::size_t offset = 0;
  try {
    do {
      const Chunk chunk(ByteView(contents).subspan(offset));
      add_chunk(chunk, periods, recording);
      offset += chunk.size();
    } while (offset < contents.size());
  } catch (const InputError& error) {
    const std::string place = offset == 0 ? "" : fmt::format("from offset {}: ", offset);
    throw InputError(fmt::format("{}: {}{}", file.string(), place, error.what()));
  }
  return recording;
}

}  // namespace proxyc::suggest
