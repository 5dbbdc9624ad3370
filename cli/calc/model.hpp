// One model of the calculator: its options, and the sheet that it makes of them.
#pragma once

#include <initializer_list>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "report/sheet.hpp"
#include "shop/units.hpp"

namespace turnmill::cli::calc {

/// The options given. It notes which are read and which defaults are taken, so that neither goes
/// unsaid. All that read throw shop::InputError.
class Inputs {
 public:
  explicit Inputs(std::map<std::string, std::string> given) : given_(std::move(given)) {}

  bool has(const std::string& name) const { return given_.contains(name); }
  bool flag(const std::string& name) { return text_if(name).has_value(); }

  std::optional<std::string> text_if(const std::string& name);
  std::string text(const std::string& name);
  std::string text_or(const std::string& name, const std::string& usual);
  /// The index of the option's word; the first word is the default unless it is `needed`.
  enum class Need { needed, optional };
  std::size_t choice(const std::string& name, std::initializer_list<std::string_view> words,
                     Need need = Need::optional);

  std::optional<double> number_if(const std::string& name);
  double number(const std::string& name);
  double number_or(const std::string& name, double usual);
  int count(const std::string& name);
  int count_or(const std::string& name, int usual);
  /// In degrees, returned in radians.
  double angle(const std::string& name) { return shop::radians(number(name)); }
  double angle_or(const std::string& name, double usual) {
    return shop::radians(number_or(name, usual));
  }
  /// Numbers between commas; none if the option is not given.
  std::vector<double> numbers(const std::string& name);
  /// "LOW:HIGH".
  std::optional<shop::Range> range_if(const std::string& name);

  /// Which of two options that exclude each other is given: true for the first.
  bool either(const std::string& first, const std::string& second) const;

  const std::vector<std::string>& assumed() const { return assumed_; }
  std::vector<std::string> unread() const;

 private:
  std::map<std::string, std::string> given_;
  std::set<std::string> read_;
  std::vector<std::string> assumed_;
};

/// Nothing unless all of `text` is a finite number.
std::optional<double> to_number(std::string_view text);
/// The numbers between the separators of the option `name`.
std::vector<double> to_numbers(std::string_view text, char separator, const std::string& name);

struct Input {
  enum class Kind { value, flag };
  const char* name;
  const char* help;
  Kind kind = Kind::value;
};

struct Model {
  const char* name;
  const char* help;
  std::vector<Input> inputs;
  report::Sheet (*run)(Inputs&);
};

Model turning_model();
Model turn_mill_model();
Model trajectory_model();
Model surface_model();
Model round_insert_model();
Model ball_end_model();
Model tool_life_model();
Model fit_taylor_model();
Model face_mill_model();
Model stability_model();
Model force_balance_model();
Model burnish_model();

}  // namespace turnmill::cli::calc
