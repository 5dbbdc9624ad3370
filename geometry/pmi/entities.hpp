// The entities of a STEP file as its text gives them, with no schema behind them.
#pragma once

#include <functional>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace turnmill::geometry::pmi {

/// An entity is missing, or is not what its place asks for. The message says which.
struct NotUnderstood : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// An attribute's value. A typed one, such as LENGTH_MEASURE(2.), is a list with a `word`.
struct Value {
  enum class Kind { unset, reference, number, word, list };

  Kind kind = Kind::unset;
  int label = 0;  ///< Of a reference.
  double number = 0;
  std::string word;  ///< A string or an enumeration, in printable ASCII.
  std::vector<Value> items;

  /// The labels that it refers to, however deep in lists.
  std::vector<int> references() const;
};

struct Entity {
  int label = 0;
  std::string_view text;                ///< From its '#' to its ';'.
  std::vector<std::string_view> types;  ///< One, unless it is complex.
  std::vector<int> references;

  bool is(std::string_view type) const;
  /// Whether the name of one of its types contains `words`.
  bool is_like(std::string_view words) const;
  /// Attribute `index` of those that `type` declares. A simple entity lists its supertypes'
  /// attributes too, `inherited` of them first. Unset if there is none. Throws NotUnderstood.
  Value attribute(std::string_view type, std::size_t index, std::size_t inherited = 0) const;
};

class Entities {
 public:
  /// `text` must outlive this.
  explicit Entities(std::string_view text);

  const std::map<int, Entity>& all() const { return all_; }
  /// Throws NotUnderstood if the file lacks it.
  const Entity& at(int label) const;
  /// The entity that `value`, an attribute of `owner`, refers to. Throws NotUnderstood.
  const Entity& at(const Value& value, const Entity& owner) const;
  /// Those that refer to `label`.
  std::vector<const Entity*> users(int label) const;
  /// The text without the entities that are `unwanted`, nor any that depend on them.
  std::string text_without(const std::function<bool(const Entity&)>& unwanted) const;

 private:
  std::string_view text_;
  std::map<int, Entity> all_;
  std::multimap<int, int> users_;
};

}  // namespace turnmill::geometry::pmi
