#include "core/models/model_reader.h"
#include "core/spec/json_parser.h"
#include "core/spec/pattern_parser.h"
#include "tests/pspec/describing.h"

namespace proxyc {
namespace {

/// The classes that the runtime's Holders tracks.
constexpr std::string_view kSturdy[] = {"java/util/ArrayList", "java/util/LinkedList",
                                        "java/util/HashMap",   "java/util/LinkedHashMap",
                                        "java/util/TreeMap",   "java/util/EnumMap"};
constexpr std::string_view kFragile[] = {"java/util/Vector",
                                         "java/util/Stack",
                                         "java/util/ArrayDeque",
                                         "java/util/Hashtable",
                                         "java/util/concurrent/CopyOnWriteArrayList",
                                         "java/util/concurrent/ConcurrentLinkedQueue",
                                         "java/util/concurrent/ConcurrentLinkedDeque",
                                         "java/util/concurrent/ConcurrentHashMap"};

std::vector<const Method*> methods_of(const Class& type) {
  std::vector<const Method*> methods;
  for (const Class* ancestor : sample_program().ancestry(type).all) {
    for (const Method& method : ancestor->methods) {
      if (method.is(kPublic) && !method.is(kBridge)) methods.push_back(&method);
    }
  }
  return methods;
}

bool is_new_in_java_21(const Class& type, std::string_view key) {
  const bool is_two_ended = key.find("First(") != key.npos || key.find("Last(") != key.npos;
  return is_two_ended &&
         sample_program().ancestry(type).contains(*sample_program().find("java/util/List"));
}

/// The class of the view that a method gives. Erasure hides that of an iterator's entries.
const Class& class_of_view(const ContainerModel& view, const Method& method) {
  const std::string_view result = split_descriptor(method.descriptor).result;
  return *sample_program().find(view.id == "entry" ? "java/util/Map$Entry"
                                                   : result.substr(1, result.size() - 2));
}

void expect_methods_exist(const ContainerModel& model, const Class& type) {
  static const bool is_before_21 = jdk_release() < 21;
  const std::vector<const Method*> methods = methods_of(type);
  for (const auto& entry : model.methods) {
    const auto& [key, effect] = entry;
    SCOPED_TRACE(std::string(type.name) + "." + key);
    const auto found = std::ranges::find_if(methods, [&](const Method* method) {
      return method->has_receiver() && model.find(method->ref()) == &entry.second;
    });
    if (found == methods.end()) {
      // HashMap shares its model with LinkedHashMap, whose constructor that is.
      const bool is_access_order = type.name == "java/util/HashMap" && key == "<init>(IFZ)";
      EXPECT_TRUE(is_access_order || (is_before_21 && is_new_in_java_21(type, key)));
      continue;
    }
    const DescriptorParts parts = split_descriptor((*found)->descriptor);
    EXPECT_TRUE(!effect.fetches || parts.result == "Ljava/lang/Object;");
    EXPECT_TRUE(!effect.stores || parts.parameters.at(*effect.stores - 1) == "Ljava/lang/Object;");
    if (effect.view != nullptr) {
      expect_methods_exist(*effect.view, class_of_view(*effect.view, **found));
    }
  }
}

TEST(ContainerModels, EveryModelledMethodExistsInTheJdk) {
  const auto policy = load_pspec("wrappers");
  for (const auto names : {std::span<const std::string_view>(kSturdy), {kFragile}}) {
    for (const std::string_view name : names) {
      ASSERT_NE(policy->models().container(name), nullptr) << name;
      expect_methods_exist(*policy->models().container(name), *sample_program().find(name));
    }
  }
}

TEST(ContainerModels, RotatedSynchronizedAndConcurrentClassesAreFragile) {
  const auto policy = load_pspec("wrappers");
  for (const std::string_view name : kSturdy)
    EXPECT_FALSE(policy->models().container(name)->is_fragile);
  for (const std::string_view name : kFragile)
    EXPECT_TRUE(policy->models().container(name)->is_fragile);
  EXPECT_EQ(policy->models().container("java/util/HashSet"), nullptr);
}

TEST(ContainerModels, WhatLooksAtElementsReadsThemOrHasNoModel) {
  const auto policy = load_pspec("wrappers");
  const auto& list = policy->models().container("java/util/ArrayList")->methods;
  EXPECT_TRUE(list.at("remove(I)").fetches);
  EXPECT_TRUE(list.at("remove(Ljava/lang/Object;)").reads);
  EXPECT_FALSE(list.contains("subList(II)") || list.contains("stream()"));

  const auto& map = policy->models().container("java/util/HashMap")->methods;
  EXPECT_EQ(map.at("put(Ljava/lang/Object;Ljava/lang/Object;)").stores, 2U);
  EXPECT_TRUE(map.at("putIfAbsent(Ljava/lang/Object;Ljava/lang/Object;)").reads);
  EXPECT_TRUE(map.at("getOrDefault(Ljava/lang/Object;Ljava/lang/Object;)").fills);
}

TEST(ContainerModels, EveryMethodThatWritesSaysSo) {
  const auto policy = load_pspec("wrappers");
  constexpr std::string_view kVerbs[] = {"add", "clear",  "offer",   "poll", "pop", "push",
                                         "put", "remove", "replace", "set",  "trim"};
  for (const std::string_view name : kSturdy) {
    for (const auto& entry : policy->models().container(name)->methods) {
      const auto is_its_verb = [&](std::string_view verb) { return entry.first.starts_with(verb); };
      if (std::ranges::none_of(kVerbs, is_its_verb)) continue;
      EXPECT_TRUE(entry.second.changes || entry.second.reads) << name << "." << entry.first;
    }
  }
}

TEST(ContainerModels, OnlyAKeySetThatLeadsBackToItsMapIsAView) {
  const auto policy = load_pspec("wrappers");
  EXPECT_EQ(policy->models().container("java/util/HashMap")->methods.at("keySet()").view, nullptr);
  EXPECT_NE(policy->models()
                .container("java/util/concurrent/ConcurrentHashMap")
                ->methods.at("keySet()")
                .view,
            nullptr);
}

/// How many patterns were checked: those that name one class of the JDK.
int expect_each_name_matches(const Json& text) {
  const MethodPattern pattern = parse_method_pattern(text);
  std::string name = pattern.owner.type.name.text();
  if (!name.starts_with("java.") || !pattern.owner.type.name.is_literal()) return 0;
  std::ranges::replace(name, '.', '/');
  if (sample_program().find(name) == nullptr) name[name.rfind('/')] = '$';
  const Class* type = sample_program().find(name);
  EXPECT_NE(type, nullptr) << text.text;
  if (type == nullptr) return 0;

  for (const Glob& alternative : pattern.names) {
    MethodPattern one = pattern;
    one.names = {alternative};
    // A call site has a descriptor of its own.
    if (name.ends_with("StringConcatFactory")) one.result.reset();
    const auto matches = [&](const Method& method) {
      return one.matches(sample_program(), {name, method.name, method.descriptor}, &method);
    };
    EXPECT_TRUE(std::ranges::any_of(
        sample_program().ancestry(*type).all,
        [&](const Class* owner) { return std::ranges::any_of(owner->methods, matches); }))
        << alternative.text() << " in " << text.text;
  }
  return 1;
}

TEST(LibraryRules, EveryNamedMethodExistsInTheJdk) {
  int checked = 0;
  for (const std::string name : {"jdk.json", "reflection.json"}) {
    const SourceText source{name, std::string(find_builtin(builtin_models(), name)->text)};
    const Json root = parse_json(source);
    for (const Json& rule : root.list_at("library")) {
      for (const Json& group :
           rule.find("methods") != nullptr ? rule.list_at("methods") : rule.list()) {
        for (const Json& text : group.list_at("call")) checked += expect_each_name_matches(text);
      }
    }
  }
  EXPECT_GT(checked, 60);
}

}  // namespace
}  // namespace proxyc
