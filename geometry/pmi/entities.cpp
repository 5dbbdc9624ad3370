#include "geometry/pmi/entities.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

namespace turnmill::geometry::pmi {
namespace {

/// Splits ISO 10303-21 text into strings, words and single marks, and passes over comments.
class Tokens {
 public:
  explicit Tokens(std::string_view text) : rest_(text) {}

  /// Empty at the end.
  std::string_view next() {
    skip_blanks();
    std::size_t size = 0;
    if (rest_.starts_with('\'')) {
      // Within a string, a quote is doubled.
      while (size < rest_.size() && rest_[size] == '\'') size = after("'", size + 1);
    } else {
      while (size < rest_.size() && in_word(rest_[size])) ++size;
    }
    const std::string_view token = rest_.substr(0, std::max<std::size_t>(size, 1));
    rest_.remove_prefix(token.size());
    return token;
  }

  std::string_view peek() const { return Tokens(rest_).next(); }

 private:
  static bool in_word(char c) {
    return c > ' ' && c != '(' && c != ')' && c != ',' && c != ';' && c != '=' && c != '\'' &&
           c != '/';
  }

  std::size_t after(std::string_view mark, std::size_t from) const {
    const std::size_t found = rest_.find(mark, from);
    return found == std::string_view::npos ? rest_.size() : found + mark.size();
  }

  void skip_blanks() {
    while (!rest_.empty()) {
      const bool comment = rest_.starts_with("/*");
      if (!comment && rest_.front() > ' ') return;
      rest_.remove_prefix(comment ? after("*/", 2) : 1);
    }
  }

  std::string_view rest_;
};

/// 0 if the token is no label.
int label_in(std::string_view token) {
  int label = 0;
  if (token.starts_with('#')) std::from_chars(token.data() + 1, token.data() + token.size(), label);
  return label;
}

bool is_keyword(std::string_view token) {
  return !token.empty() && token.front() >= 'A' && token.front() <= 'Z';
}

/// What stands between a string's quotes or an enumeration's dots, made safe to show on one line.
std::string word_in(std::string_view token) {
  constexpr std::size_t longest = 60;
  std::string word(token.substr(1, token.size() - 2));
  std::erase(word, '\n');
  std::ranges::replace_if(
      word, [](char c) { return c < ' ' || c > '~'; }, '?');
  return word.substr(0, longest);
}

NotUnderstood broken_syntax(int label) {
  return NotUnderstood(fmt::format("the syntax of #{} is broken", label));
}

Value parse_value(Tokens& tokens, int owner, int depth) {
  constexpr int deepest = 16;
  std::string_view token = tokens.next();
  if (token.empty() || depth > deepest) throw broken_syntax(owner);
  if (token == "$" || token == "*") return {};
  if (token.front() == '#') return {.kind = Value::Kind::reference, .label = label_in(token)};
  if (token.front() == '\'' || token.front() == '.') {
    return {.kind = Value::Kind::word, .word = word_in(token)};
  }
  if (token == "(" || is_keyword(token)) {
    Value list{.kind = Value::Kind::list};
    if (token != "(") {
      list.word = token;
      if (tokens.next() != "(") throw broken_syntax(owner);
    }
    while (tokens.peek() != ")") {
      list.items.push_back(parse_value(tokens, owner, depth + 1));
      if (tokens.peek() == ",") tokens.next();
    }
    tokens.next();
    return list;
  }
  if (token.front() == '+') token.remove_prefix(1);
  Value value{.kind = Value::Kind::number};
  const char* const end = token.data() + token.size();
  const auto [stop, fault] = std::from_chars(token.data(), end, value.number);
  if (stop != end || fault != std::errc() || !std::isfinite(value.number)) {
    throw broken_syntax(owner);
  }
  return value;
}

/// Reads on from the '=' after `first`, the entity's label, to its end.
Entity scan_entity(Tokens& tokens, std::string_view first) {
  Entity entity{.label = label_in(first)};
  const int type_depth = tokens.peek() == "(" ? 1 : 0;
  int depth = 0;
  std::string_view token = tokens.next();
  for (; !token.empty() && token != ";"; token = tokens.next()) {
    if (token == "(") ++depth;
    if (token == ")") --depth;
    if (depth == type_depth && is_keyword(token)) entity.types.push_back(token);
    if (const int label = label_in(token); label != 0) entity.references.push_back(label);
  }
  entity.text = {first.data(), token.data() + token.size()};
  return entity;
}

}  // namespace

std::vector<int> Value::references() const {
  if (kind == Kind::reference) return {label};
  std::vector<int> labels;
  for (const Value& item : items) std::ranges::copy(item.references(), std::back_inserter(labels));
  return labels;
}

bool Entity::is(std::string_view type) const { return std::ranges::count(types, type) > 0; }

bool Entity::is_like(std::string_view words) const {
  return std::ranges::any_of(
      types, [&](std::string_view type) { return type.find(words) != std::string_view::npos; });
}

Value Entity::attribute(std::string_view type, std::size_t index, std::size_t inherited) const {
  Tokens tokens(text.substr(text.find('=') + 1));
  const Value whole = parse_value(tokens, label, 0);
  const auto pick = [](const Value& list, std::size_t i) {
    return i < list.items.size() ? list.items[i] : Value();
  };
  if (!whole.word.empty()) return pick(whole, inherited + index);
  const auto record = std::ranges::find(whole.items, type, &Value::word);
  return record == whole.items.end() ? Value() : pick(*record, index);
}

Entities::Entities(std::string_view text) : text_(text) {
  Tokens tokens(text);
  for (std::string_view token = tokens.next(); !token.empty(); token = tokens.next()) {
    if (label_in(token) == 0 || tokens.next() != "=") continue;
    Entity entity = scan_entity(tokens, token);
    for (const int used : entity.references) users_.emplace(used, entity.label);
    all_.emplace(label_in(token), std::move(entity));
  }
}

const Entity& Entities::at(int label) const {
  const auto found = all_.find(label);
  if (found == all_.end()) throw NotUnderstood(fmt::format("#{} is missing", label));
  return found->second;
}

const Entity& Entities::at(const Value& value, const Entity& owner) const {
  if (value.kind != Value::Kind::reference) {
    throw NotUnderstood(fmt::format("#{} lacks a reference", owner.label));
  }
  return at(value.label);
}

std::vector<const Entity*> Entities::users(int label) const {
  std::vector<const Entity*> found;
  for (auto [each, end] = users_.equal_range(label); each != end; ++each) {
    if (found.empty() || found.back()->label != each->second) found.push_back(&at(each->second));
  }
  return found;
}

std::string Entities::text_without(const std::function<bool(const Entity&)>& unwanted) const {
  std::vector<const Entity*> waiting;
  for (const auto& [label, entity] : all_) {
    if (unwanted(entity)) waiting.push_back(&entity);
  }
  std::string text(text_);
  std::set<int> gone;
  while (!waiting.empty()) {
    const Entity& entity = *waiting.back();
    waiting.pop_back();
    if (!gone.insert(entity.label).second) continue;
    std::fill_n(text.begin() + (entity.text.data() - text_.data()), entity.text.size(), ' ');
    std::ranges::copy(users(entity.label), std::back_inserter(waiting));
  }
  return text;
}

}  // namespace turnmill::geometry::pmi
