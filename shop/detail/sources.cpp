#include "shop/detail/sources.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "shop/detail/shipped.hpp"
#include "shop/detail/words.hpp"
#include "shop/error.hpp"
#include "shop/file_names.hpp"

namespace turnmill::shop::detail {
namespace {

namespace fs = std::filesystem;

/// A chain of `extends` longer than this is a circle.
constexpr int max_ancestors = 8;

bool is_present(const fs::path& file) {
  std::error_code ignored;
  return fs::exists(file, ignored);
}

std::string no_such_source(std::string_view kind, const std::string& source) {
  return fmt::format("'{}' is neither a known {} nor a file. {}", source, kind,
                     suggestion(source, known_ids(kind)));
}

void drop_key(Node& map, std::string_view key) {
  std::erase_if(map.children, [&](const Node& child) { return child.key == key; });
}

void apply_unverified(Node& map) {
  if (const Node* const list = map.find("unverified")) {
    std::vector<std::string> keys;
    for (const Node& child : map.children) keys.push_back(child.key);
    for (const Value& item : Value(*list, "unverified").list()) {
      const auto named = std::ranges::find(map.children, item.text(), &Node::key);
      if (named == map.children.end()) {
        item.fail(fmt::format("names '{}', which this section does not set. {}", item.text(),
                              suggestion(item.text(), keys)));
      }
      named->unverified = true;
      for (Node& member : named->children) member.unverified = true;
    }
    drop_key(map, "unverified");
  }
  for (Node& child : map.children) {
    if (child.kind == Node::Kind::map) apply_unverified(child);
  }
}

Node load_with_ancestors(std::string_view kind, const std::string& source, int depth) {
  const bool shipped = is_shipped(kind, source);
  if (!shipped && !is_present(source)) throw InputError(no_such_source(kind, source));
  Node own =
      shipped ? shipped_document(fmt::format("{}s/{}.yaml", kind, source)) : read_document(source);
  apply_unverified(own);
  if (own.find("id") == nullptr) {
    own.children.push_back({Node::Kind::scalar, "id", own.place, fs::path(source).stem().string()});
  }
  const Node* const parent = own.find("extends");
  if (parent == nullptr) return own;
  const Value extends(*parent, "extends");
  if (depth == max_ancestors) extends.fail("leads in a circle. End the chain at a whole file.");
  // A shipped id means the shipped file here, so that the user's may have the same name.
  const std::string base = is_shipped(kind, extends.text())
                               ? extends.text()
                               : source_from(kind, extends, fs::path(source).parent_path());
  drop_key(own, "extends");
  Node inherited = load_with_ancestors(kind, base, depth + 1);
  // A material with a cutting force of its own must not keep the thrust of a softer one.
  if (own.find("kc11") != nullptr && own.find("kf11") == nullptr && own.find("mf") == nullptr) {
    drop_key(inherited, "kf11");
    drop_key(inherited, "mf");
  }
  return merged(std::move(inherited), own);
}

/// "C 45" and "c45" are one name.
std::string squeezed(std::string_view name) {
  std::string text = lower_case(name);
  std::erase_if(text, [](char c) { return c == ' ' || c == '-' || c == '_'; });
  return text;
}

bool answers_to(const Node& material, const std::string& name) {
  const Node* const names = material.find("names");
  return names && std::ranges::count(names->children, squeezed(name),
                                     [](const Node& n) { return squeezed(n.text); }) > 0;
}

}  // namespace

std::vector<std::string> shipped_ids(std::string_view kind) {
  std::vector<std::string> ids;
  for (const ShippedFile& file : shipped_files()) {
    if (file.name.starts_with(fmt::format("{}s/", kind))) {
      ids.push_back(fs::path(file.name).stem().string());
    }
  }
  std::ranges::sort(ids);
  return ids;
}

bool is_shipped(std::string_view kind, const std::string& source) {
  return std::ranges::binary_search(shipped_ids(kind), source);
}

std::optional<fs::path> own_file(const fs::path& name) {
  const char* const config = std::getenv("XDG_CONFIG_HOME");
  const char* const home = std::getenv("HOME");
  // The XDG specification has a relative path ignored.
  const bool set = config != nullptr && *config == '/';
  if (!set && home == nullptr) return std::nullopt;
  const fs::path file = (set ? fs::path(config) : fs::path(home) / ".config") / "turnmill" / name;
  return is_present(file) ? std::optional(file) : std::nullopt;
}

std::vector<std::string> known_ids(std::string_view kind) {
  std::vector<std::string> ids = shipped_ids(kind);
  std::error_code ignored;
  for (const auto& entry :
       fs::directory_iterator(own_file(fmt::format("{}s", kind)).value_or(""), ignored)) {
    const std::string id = entry.path().stem().string();
    if (entry.path().extension() == ".yaml" && !is_shipped(kind, id)) ids.push_back(id);
  }
  std::ranges::sort(ids);
  return ids;
}

std::string source_named(std::string_view kind, const std::string& name) {
  const auto source_of = [kind](const std::string& id) {
    return own_file(fmt::format("{}s/{}.yaml", kind, id)).value_or(id).string();
  };
  const std::vector<std::string> ids = known_ids(kind);
  if (std::ranges::count(ids, name) > 0) return source_of(name);
  if (is_present(name)) return name;
  for (const std::string& id : ids) {
    if (squeezed(id) == squeezed(name)) return source_of(id);
  }
  if (kind != "material") return name;
  // Names are not inherited, and the user's own go first.
  for (const std::string& id : ids) {
    if (source_of(id) != id && answers_to(read_document(source_of(id)), name)) return source_of(id);
  }
  for (const std::string& id : shipped_ids(kind)) {
    if (answers_to(shipped_document(fmt::format("materials/{}.yaml", id)), name))
      return source_of(id);
  }
  return name;
}

Node shipped_document(const std::string& name) {
  for (const ShippedFile& file : shipped_files()) {
    if (file.name == name) return parse_document(file.text, "configs/" + name);
  }
  throw InputError("configs/" + name + " was not there when turnmill was built. Build it again.");
}

Node load_source(std::string_view kind, const std::string& source) {
  return load_with_ancestors(kind, source_named(kind, source), 0);
}

fs::path path_from(const Value& value, const fs::path& folder) {
  fs::path file = meant_path(folder, value.text());
  if (!is_present(file)) {
    value.fail(fmt::format("names {}, which does not exist. A path counts from this file's folder.",
                           file.string()));
  }
  return file;
}

std::string source_from(std::string_view kind, const Value& value, const fs::path& folder) {
  const std::string written = value.text();
  const fs::path file = meant_path(folder, written);
  if (is_present(file) && !is_shipped(kind, written)) return file.string();
  std::string named = source_named(kind, written);
  if (named == written && !is_shipped(kind, named)) value.fail(no_such_source(kind, written));
  return named;
}

}  // namespace turnmill::shop::detail
